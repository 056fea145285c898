"""Monte Carlo."""

from itertools import product

import numpy as np

from randviz.explore.style import (
    ACCEPTED,
    EXACT,
    GREY,
    INK,
    MUTED,
    REJECTED,
    SAMPLE,
    power_of_ten,
)
from randviz.theory.laws import normal_density

from .parts import cage, generator
from .sheet import (
    DOWN,
    LARGE,
    LEFT,
    RIGHT,
    SIDE,
    UP,
    WHITE,
    WIDE,
    Floats,
    Plot,
    Sheet,
    arc,
    curve,
    rectangle,
    tint,
    under,
)


def _quarter(plot: Plot) -> None:
    plot.fill(np.vstack([(0, 0), arc((0, 0), 1, 0, 90)]), tint(ACCEPTED, 0.15), ACCEPTED)
    plot.outline()


def _darts(plot: Plot, points: Floats, size: float = 12) -> None:
    hit = (points**2).sum(axis=1) <= 1 + 1e-9
    plot.dots(points[hit], ACCEPTED, size)
    plot.dots(points[~hit], REJECTED, size - 1, "x")


def _grid(ticks: Floats, dim: int = 2) -> Floats:
    return np.array(list(product(ticks, repeat=dim)))


def quarter_circle() -> Sheet:
    sheet = Sheet(SIDE, 640)
    plot = sheet.plot((90, 60), (560, 560))
    _quarter(plot)
    plot.axes("$x$", "$y$", [0, 1], [0, 1])
    points = generator().random((90, 2))
    labels = {(0.4, 0.42): "area $\\pi/4$\nscore 4", (0.86, 0.92): "score 0"}
    for place, words in labels.items():
        points = points[(abs(points - place) > (0.16, 0.09)).any(axis=1)]
        plot.text(place, words, size=LARGE)
    _darts(plot, points)
    return sheet


def cancelling() -> Sheet:
    sheet, n = Sheet(SIDE, 540), np.arange(101)
    plot = sheet.plot((105, 90), (500, 430), (0, 100), (-42, 42))
    scores = 4 * ((generator().random((14, 100, 2)) ** 2).sum(axis=2) <= 1)
    sigma = np.sqrt(np.pi * (4 - np.pi))
    band = np.vstack([curve(n, sigma * n**0.5)[::-1], curve(n, -sigma * n**0.5)])
    plot.fill(band, tint(EXACT, 0.15))
    for run in scores:
        plot.line(curve(n, np.append(0, np.cumsum(run - np.pi))), tint(SAMPLE, 0.65), 1.5)
    plot.line(band, EXACT, 4)
    plot.text(band[0], r"$\sigma\sqrt{n}$", RIGHT, EXACT, LARGE)
    plot.line([(0, 0), (42 / sigma, 42)], GREY, 3, dashed=True)
    plot.text((42 / sigma, 39), r"$\sigma n$, if none cancelled", RIGHT, GREY)
    plot.axes("darts $n$", "total deviation", [0, 50, 100], [-30, 0, 30])
    return sheet


def slope() -> Sheet:
    sheet = Sheet(SIDE, 580)
    plot = sheet.plot((135, 90), (540, 460), (0, 4), (-4, 0))
    powers = {k: power_of_ten(10.0**k) for k in range(-4, 5)}
    plot.axes(
        "$n$", "error", {k: powers[k] for k in range(5)}, {k: powers[k] for k in range(-4, 1)}
    )
    plot.line([(0, 0), (4, -2)], SAMPLE, 5)
    plot.line([(0, 0), (4, -4)], GREY, 4)
    plot.line([(1, -0.5), (3, -0.5), (3, -1.5)], EXACT, 3, dashed=True)
    plot.text((2, -0.5), "× 100", UP, EXACT)
    plot.text((3, -1), "÷ 10", RIGHT, EXACT)
    plot.text((3.55, -2), "$p = 1/2$", DOWN, SAMPLE, LARGE)
    plot.text((2.8, -3), "$p = 1$", LEFT, GREY, LARGE)
    return sheet


def two_grids() -> Sheet:
    sheet, k = Sheet(WIDE, 350), 5
    grids = {"edge\nto edge": np.linspace(0, 1, k), "midpoints": (np.arange(k) + 0.5) / k}
    for left, (name, ticks) in zip((200, 760), grids.items()):
        plot = sheet.plot((left, 25), (300, 300))
        plot.outline()
        for cut in np.linspace(0, 1, k + 1) if ticks[0] else ticks:
            plot.line([(cut, 0), (cut, 1)], MUTED, 1.5)
            plot.line([(0, cut), (1, cut)], MUTED, 1.5)
        plot.dots(_grid(ticks), SAMPLE, 16)
        plot.text((0, 0.5), name, (-30, 0), size=LARGE)
    return sheet


def half_cells() -> Sheet:
    sheet, k = Sheet(SIDE, 680), 7
    plot, half = sheet.plot((115, 65), (490, 490)), 0.5 / (k - 1)
    plot.fill(rectangle(-half, -half, 1 + half, 1 + half), tint(EXACT, 0.25))
    plot.fill(rectangle(0, 0, 1, 1), WHITE)
    _quarter(plot)
    for cut in np.linspace(-half, 1 + half, k + 1):
        plot.line([(cut, -half), (cut, 1 + half)], MUTED, 1)
        plot.line([(-half, cut), (1 + half, cut)], MUTED, 1)
    plot.line(rectangle(0, 0, 1, 1), INK, 2.5)
    _darts(plot, _grid(np.linspace(0, 1, k)), 16)
    plot.text((0.5, 1 + half), "outside the square, yet counted", (0, 20), EXACT)
    return sheet


def thinning() -> Sheet:
    sheet, n = Sheet(WIDE, 330), 64
    line = sheet.plot((20, 190), (384, 1))
    line.dots(curve((np.arange(n) + 0.5) / n, 0), SAMPLE, 5)
    square = sheet.plot((470, 70), (240, 240))
    square.outline()
    square.dots(_grid((np.arange(8) + 0.5) / 8), SAMPLE, 10)
    cube = sheet.space((925, 190), 200, turn=17, tilt=12, about=0.5)
    cage(cube)
    ticks = (np.arange(4) + 0.5) / 4
    for depth, x in enumerate(ticks):
        cube.dots(np.insert(_grid(ticks), 0, x, axis=1), tint(SAMPLE, (depth + 1) / 4), 10)
    for d, x in enumerate((212, 590, 925), 1):
        sheet.text((x, 32), f"$d = {d}$: {round(n ** (1 / d))} a side")
    return sheet


def midpoint() -> Sheet:
    sheet, x = Sheet(WIDE, 320), np.linspace(-1, 1, 41)
    for left, bend, words in (60, 0, "a slope cancels"), (620, 0.22, "a bend does not"):
        plot = sheet.plot((left, 60), (420, 245), (-1, 1), (0, 1.7))
        y = 1 + 0.45 * x + bend * x**2
        plot.fill(rectangle(-1, 0, 1, 1), tint(SAMPLE, 0.15), SAMPLE)
        plot.fill(np.vstack([curve(x, y)[20:], (1, 1)]), tint(EXACT, 0.5))
        plot.fill(np.vstack([curve(x, y)[:21], (-1, 1)]), tint(SAMPLE, 0.6))
        plot.line(curve(x, y), INK, 4)
        plot.line([(0, 0), (0, 1)], SAMPLE, 2, dashed=True)
        plot.dots((0, 1), SAMPLE, 16)
        plot.caption(words)
    return sheet


def summit() -> Sheet:
    sheet, d, r = Sheet(SIDE, 520), 300, np.linspace(0, 6, 601)
    plot, x = sheet.plot((60, 90), (630, 400), (0, 6), (0, 4.2)), (np.arange(1000) + 0.5) / 1000
    shells = [
        (np.sin(np.pi * x), EXACT, "where the\nintegral is", (-24, 0)),
        (np.ones_like(x), SAMPLE, "random\npoints", (0, 75)),
    ]
    for weights, colour, words, side in shells:
        # The squared distance is a sum of d independent squares, and so is very nearly normal.
        mean, square = (np.average((x - 0.5) ** k, weights=weights) for k in (2, 4))
        density = 2 * r * normal_density(r**2, d * mean, np.sqrt(d * (square - mean**2)))
        plot.fill(under(r, density), tint(colour), alpha=0.8)
        plot.line(curve(r, density)[density > 1e-3], colour, 4)
        plot.text((r[density.argmax()], 0.83 * density.max()), words, side, colour, LARGE)
    plot.text((0, 3.9), f"$d = {d}$", RIGHT, size=LARGE)
    plot.axes("distance from the summit", "density", range(7))
    return sheet


def three_spreads() -> Sheet:
    sheet, n = Sheet(WIDE, 290), 8
    u = np.array([0.07, 0.71, 0.38, 0.82, 0.33, 0.76, 0.3, 0.88])
    rows = [sheet.plot((190, y), (880, 1)) for y in (250, 125, 45)]
    for row, name in zip(rows, ("plain", "antithetic", "stratified")):
        row.line([(0, 0), (1, 0)], MUTED)
        row.text((0, 0), name, (-24, 0))
    plain, antithetic, stratified = rows
    plain.dots(curve(u, 0), SAMPLE, 18)
    for x in u[: n // 2]:
        angle = np.linspace(0, np.pi)
        bow = curve(0.5 + (x - 0.5) * np.cos(angle), 170 * abs(x - 0.5) * np.sin(angle))
        antithetic.line(bow, tint(EXACT, 0.6), 2)
        antithetic.dots((x, 0), SAMPLE, 18)
        antithetic.dots((1 - x, 0), EXACT, 15, "ring")
    for cut in np.arange(n + 1) / n:
        stratified.line([(cut, -20), (cut, 20)], MUTED, 2)
    stratified.dots(curve((np.arange(n) + u) / n, 0), SAMPLE, 18)
    return sheet


def importance() -> Sheet:
    sheet, x = Sheet(SIDE, 560), np.linspace(0, 1)
    plot = sheet.plot((55, 60), (510, 470), (0, 1), (0, 3))
    plot.axes("$x$", "", [0, 1], range(4))
    f, g = np.exp(x), 0.5 + x
    plot.fill(under(x, g), tint(SAMPLE, 0.15))
    for y, colour, words in (
        (f, INK, "$f = e^x$"),
        (g, SAMPLE, "$g$"),
        (f / g, EXACT, "score\n$f/g$"),
    ):
        plot.line(curve(x, y), colour, 5)
        plot.text((1, y[-1] + 0.1 * (colour == EXACT)), words, RIGHT, colour, LARGE)
    u = (np.arange(16) + 0.5) / 16
    plot.dots(curve(np.sqrt(2 * u + 1 / 4) - 1 / 2, 0.1), SAMPLE, 12)
    plot.text((0.6, 0.16), "points with density $g$", UP, SAMPLE)
    return sheet
