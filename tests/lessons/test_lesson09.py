import numpy as np
from pytest import approx
from scipy import stats

from randviz import samplers
from randviz.explore.lesson00.render import scene
from tests.lessons.prompts import after, cells, closed, run

HEIGHT = stats.uniform(-1, 2)


def fits(sample, law):
    return stats.kstest(sample, law.cdf).pvalue > 1e-3


def plausible(hits, chance):
    return stats.binomtest(int(hits.sum()), len(hits), chance).pvalue > 1e-3


def whole(x):
    return np.allclose(x, np.round(x), atol=1e-4)


def test_the_cells_of_the_tour_run_alone():
    names = {"__name__": "__main__"}
    tour = [c for c in cells("lesson09") if "tour" in c.metadata.get("tags", [])]
    results = [run(cell, names) for cell in tour if cell.cell_type == "code"]
    for view in (value for value, _ in results if value is not None):
        view.close()
    assert "".join(printed for _, printed in results).count(": 0.25") == 2


def test_predict_plain_radius(prompt):
    r = prompt.explorer().result
    inner = np.hypot(*r.crowded.T) < 0.5
    prompt.says("Half of them have $r < 1/2$", plausible(inner, 1 / 2))
    x, y = np.meshgrid(*[np.linspace(-1, 1, 500)] * 2)
    area = np.sum(np.hypot(x, y) < 0.5) / np.sum(np.hypot(x, y) < 1)
    prompt.says("a quarter of the area", area == approx(1 / 4, abs=0.002))
    prompt.truth("Crowded at the centre", inner.mean() > 1.5 * area)


def test_try_disk_spiral(prompt):
    view = prompt.explorer()

    def turns():
        z = view.result.even @ [1, 1j]
        return [k for k in range(40) if whole(k * abs(z) ** 2 - np.angle(z) / (2 * np.pi))]

    prompt.says("goes round seven times", turns() == [7])
    first = view.result.root
    view.set(a=20)
    prompt.says("twenty times with $a = 20$", turns() == [20])
    radii = [first, view.result.root]
    prompt.says("the radii on their own are right", all(fits(r, stats.powerlaw(2)) for r in radii))


def test_predict_orange_slices(prompt):
    shares = prompt.explorer().result.shares
    prompt.truth("They have the same", np.ptp(shares) < 1e-5)
    prompt.says("an eighth of the peel", shares == approx([1 / 8] * 8, abs=1e-5))


def test_predict_uniform_angles(prompt):
    r = prompt.explorer().result
    z = r.points[:, 2]
    prompt.truth("Crowded at the poles", r.polar.mean() > 2 * 2 * HEIGHT.sf(0.9))
    prompt.says(
        "Every circle of latitude gets the same number", fits(np.arccos(z), stats.uniform(0, np.pi))
    )


def test_try_pole(prompt):
    view = prompt.explorer()
    view.look("top")
    view.close()
    view.set(method="uniform height")
    x, y, z = view.result.points.T
    prompt.says("The knot at the pole vanishes", fits(z, HEIGHT))
    prompt.says("close to 10%", plausible(view.result.polar, 0.1))
    prompt.says("The rim still looks darker", np.mean(np.hypot(x, y) > 0.9) > 2 * (1 - 0.9**2))

    def flat_map(example):
        view.controls["preset"].value = example
        return (view.result.points[:, 2] + 1) / 2, view.result.longitude / 360

    up, along = flat_map("Too small a multiplier")
    prompt.says("a coil", whole(7 * up - along))
    up, along = flat_map("A poor multiplier")
    ribs = (5 * along - up)[up > 0]  # the pole has no longitude
    prompt.says("five ribs", whole(ribs - ribs[0]) and len(set(ribs.round())) == 5)
    points = np.unique(np.column_stack(flat_map("A short period, m = 2048")), axis=0)
    counts = np.histogram2d(*points.T, bins=10, range=[(0, 1), (0, 1)])[0]
    prompt.says("too regular to be chance", stats.chisquare(counts.ravel()).pvalue > 1 - 1e-6)


def test_predict_cap_or_band(prompt):
    view = prompt.explorer()
    cap = view.summary
    view.controls["preset"].value = "A band, z in [0, 1/2]"
    prompt.says(
        r"$\cos 60° = 1/2$, their heights are $[1/2, 1]$ and $[0, 1/2]$",
        "0.5 to 1 lie 0° to 60°" in cap and "0 to 0.5 lie 60° to 90°" in view.summary,
    )
    quarters = all("cover 25.0%" in sentence for sentence in (cap, view.summary))
    prompt.says("each is a quarter of the sphere", quarters)
    prompt.truth("They are equal", quarters)


def test_try_narrow_cap(prompt):
    view = prompt.explorer()
    prompt.choose(view, "A tilted spray")
    view.set(low="0.98", tilt=100, turn=40)
    r = view.result
    prompt.says(
        "full height of 2 is 0.02, so type 0.98",
        r.high - r.low == approx(0.02) and "cover 1.0%" in view.summary,
    )
    prompt.says("reaches 11°", round(np.degrees(np.arccos(r.points @ r.axis)).max()) == 11)


def test_predict_slice_of_ball(prompt):
    view = prompt.explorer()
    points = view.result.points
    x, _, z = abs(points[abs(points[:, 1]) < view.THICKNESS / 2]).T
    prompt.truth("Crowded along the z axis", np.sum(x < 0.1) > 3 * np.sum(z < 0.1))
    r = np.linalg.norm(points, axis=1)
    prompt.says("$r < 1/2$, has its proper 12.5%", plausible(r < 0.5, 0.125))
    prompt.says("the radii alone would pass it", fits(r, stats.powerlaw(3)))


def test_try_cores(prompt):
    view = prompt.explorer()
    view.close()
    for example, words, share in [
        ("Cube root, uniform height", "in place of an eighth", 1 / 8),
        ("A uniform radius", "They put a half", 1 / 2),
        ("The disk's square root", "a quarter of the points in the core", 1 / 4),
    ]:
        prompt.choose(view, example)
        prompt.says(words, view.result.core == approx(share, abs=0.01))
    prompt.choose(view, "The right recipe with RANDU")
    x, y, z = view.result.points.T
    r = np.linalg.norm(view.result.points, axis=1)
    plane = 9 * r**3 - 6 * (z / r + 1) / 2 + np.arctan2(y, x) / (2 * np.pi) % 1
    prompt.says("lie on the 15 planes", whole(plane) and len(set(plane.round())) == 15)


def test_predict_ten_dimensions(prompt):
    view = prompt.explorer()
    view.close()
    for dim, percent in [(2, 79), (3, 52)]:
        view.set(dim=dim, n=200_000)
        assert 100 * view.result.rate == approx(percent, abs=1)
    view.set(dim=10)
    prompt.truth("About one in 400", plausible(view.result.accepted, 1 / 400))
    prompt.says("a quarter of one per cent", round(100 * samplers.ball_share(10), 2) == 0.25)
    prompt.says("about 400 darts", "costs 401.5 darts" in view.summary)
    falls = np.diff(np.log([samplers.ball_share(dim) for dim in view.stops("dim")]))
    prompt.says("falls faster with every dimension", (np.diff(falls) < 0).all())


def test_try_another_frame(prompt):
    w = np.array([0, 3, 4]) / np.linalg.norm([0, 3, 4])
    p = np.cross(w, [0, 0, 1])
    p /= np.linalg.norm(p)
    prompt.says(r"$\mathbf w = (0, 0.6, 0.8)$", w == approx([0, 0.6, 0.8]))
    prompt.says(r"$\mathbf p = (1, 0, 0)$", p == approx([1, 0, 0]))
    prompt.says(r"$\mathbf q = (0, 0.8, -0.6)$", np.cross(w, p) == approx([0, 0.8, -0.6]))
    prompt.says("the cross product is $(0, 0, 0)$", not np.cross([0, 0, 2], [0, 0, 1]).any())


def test_predict_normalised_square(prompt):
    view = prompt.explorer()
    view.set(n=50_000)
    from_axis = abs((view.result.angle + 45) % 90 - 45)
    prompt.truth("Crowded at the diagonals", np.mean(from_axis > 22.5) > 0.55)
    # A CDF of tan θ has slope 1 / cos² θ, which doubles from 0° to 45°.
    prompt.says(
        "at 45° is twice that at 0°", fits(np.tan(np.radians(from_axis)), stats.uniform(0, 1))
    )


def test_try_gaussians(prompt):
    view = prompt.explorer()
    view.close()
    prompt.choose(view, "Gaussians centred on 0.5")
    r = view.result
    prompt.says("still round", np.cov(r.cloud.T) == approx(np.eye(2), abs=0.05))
    prompt.says("69% of the first coordinates", plausible(r.points[:, 0] > 0, 0.69))
    prompt.choose(view, "Gaussians in the plane")
    first = {}
    for dim in (2, 3, 10, 50):
        view.set(dim=dim)
        first[dim] = view.result.points[:, 0]
    counts = np.histogram(first[2], 10, (-1, 1))[0]
    prompt.says(r"piles up at $\pm 1$", min(counts[[0, -1]]) > 2 * counts[1:-1].mean())
    prompt.says("flat in three dimensions", fits(first[3], HEIGHT))
    prompt.says("gathers near 0", first[50].std() < first[10].std() < first[3].std())
    prompt.says("must add up to 1", (view.result.points**2).sum(axis=1) == approx(1))
    prompt.says(
        r"about $1/\sqrt{d}$", all(x.std() == approx(d**-0.5, rel=0.05) for d, x in first.items())
    )
    prompt.says("almost at right angles", np.median(np.degrees(np.arccos(abs(first[50])))) > 80)


def test_predict_angles_scene(prompt):
    view, balls, up = closed(prompt), scene().seen >= 0, scene().normal[2]
    for seed in (1, 2):
        r = after(view, seed=seed)
        upper, lower = (np.mean((r.shade - r.exact)[balls & (s * up > 0.1)]) for s in (1, -1))
        prompt.says("upper half of each ball sees too much sky", upper > 0.04)
        prompt.says("the lower half too little", lower < -0.04)
    r = after(view, rays=256)
    prompt.truth("It is smooth, but wrongly lit", r.error > 2 * r.by_chance)


def test_try_larger_of_two(prompt):
    mean, total, larger = (
        prompt.edited("(u + v) / 2", radius)
        for radius in ("(u + v) / 2", "u + v", "np.maximum(u, v)")
    )
    assert "does not explain" in mean.summary and "cannot be right" in total.summary
    prompt.says("half of the points off", np.mean(total.result.plain > 1) == approx(0.5, abs=0.04))
    right = stats.kstest(larger.result.plain, lambda r: r**2).pvalue > 0.01
    prompt.says("has chance $r^2$", right and larger.summary.endswith("Chance explains that."))
