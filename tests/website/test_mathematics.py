"""web/live has a second copy of a little mathematics. These tests hold it to the package's."""

import json
import random
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from randviz import engines, explore, theory
from randviz._core.spelling import parse_integer
from randviz.explore.frame import sources
from tools.website import live

WEB = Path(__file__).resolve().parents[2] / "web"
CASES = 120  # for each picture


@pytest.fixture(scope="module")
def browser_finds(tmp_path_factory):
    if not shutil.which("node") or not (WEB / "node_modules").exists():
        pytest.skip("This needs Node.js, and `npm ci` in web/.")
    script = tmp_path_factory.mktemp("live") / "report.cjs"
    options = {"entryPoints": ["live/report.ts"], "bundle": True, "platform": "node"}
    build = f"require('esbuild').buildSync({json.dumps(options | {'outfile': str(script)})})"
    subprocess.run(["node", "--input-type=commonjs", "-e", build], cwd=WEB, check=True)

    def find(**asked):
        text = json.dumps(asked)
        return json.loads(subprocess.check_output(["node", script], input=text, encoding="utf-8"))

    return find


def any_source(rng):
    """Mostly LCGs, with the moduli and multipliers that give tails, short cycles and ties."""
    seed = rng.choice([0, 1, rng.randrange(2**32), rng.randrange(2**70)])
    if rng.random() < 0.2:
        return {
            "generator": rng.choice([g for g in live.GENERATORS if g != "lcg"]),
            "seed": seed,
        }
    smooth = 2 ** rng.randrange(12) * 3 ** rng.randrange(1, 6) * 5 ** rng.randrange(4) * 7
    moduli = [rng.randrange(2, 300), 2 ** rng.randrange(1, 33), smooth, rng.randrange(2, 2**32)]
    m = rng.choice([*moduli, *moduli, 2**31 - 1, 2**32, 2**32 - 5])
    a = rng.choice([rng.randrange(m), rng.randrange(12), 420 * rng.randrange(m) + 1, m - 1])
    return {"a": a, "c": rng.choice([0, 1, rng.randrange(2 * m)]), "m": m, "seed": seed}


def any_settings(rng, view):
    settings = any_source(rng)
    for name, control in view._controls.items():
        if name == "n":
            settings[name] = rng.choice([control.low, 400, rng.randrange(10, 3000), 12_345])
        elif name not in (*sources.NAMES, "yours"):
            choices = view.stops(name) or getattr(control, "options", [False, True])
            settings[name] = rng.choice(choices)
    return settings


def numbers(name, s, r):
    """What the package found, under the names that web/live/results.ts uses."""
    g = s.rng
    match name:
        case "cycles" if isinstance(g, engines.LCG):
            return {
                "tail": r.orbit.tail,
                "period": r.orbit.period,
                "checklist": [[line.rule, line.holds, line.reason] for line in r.checklist[1]],
                "cycles": list(map(list, theory.cycle_structure(g.a, g.c, g.m).items())),
            }
        case "lattice" if r.test:
            found = {"plane": r.plane.tolist(), "offset": r.offset, "cutting": r.test.planes}
            return found | {"normal": list(r.normal)}
        case "convergence":
            distances = pytest.approx(r.distances.tolist(), rel=1e-12)
            heights = pytest.approx(r.heights.tolist(), rel=1e-9)
            return {"distance": r.distance, "distances": distances, "heights": heights}
        case "disk":
            return {"inner": [np.mean(r.plain < 0.5), np.mean(r.root < 0.5)]}
        case "sphere":
            return {"polar": r.polar.mean()}
        case "pi":
            return {"hits": round(r.estimate.value * s.n / 4), "value": r.estimate.value}
    return {}


@pytest.mark.parametrize("name", live.PICTURES)
def test_a_live_picture_finds_and_says_what_the_notebook_does(browser_finds, name):
    view, rng = getattr(explore, name)(), random.Random(name)
    view.close()
    spec = live.spec(view)
    cases = [live._texts(any_settings(rng, view), set()) for _ in range(CASES)]
    cases += spec["examples"].values()
    for case, found in zip(cases, browser_finds(spec=spec, cases=cases), strict=True):
        given = {k: {"true": True, "false": False}.get(text, text) for k, text in case.items()}
        settings = view._changed(view.settings, given)
        s, r, _ = view._compute(settings)
        due = {"stream": sources.fresh(settings).raw(700).tolist(), **numbers(name, s, r)}
        assert {key: found[key] for key in due} == due, case
        assert found["sentence"] == view.describe(s, r), case


def test_a_box_reads_integers_as_the_notebooks_does(browser_finds):
    texts = ["2^31 - 1", "2³¹−1", "2**31-1", "1<<32", "0x5DEECE66D", "1,000", "1 000", "1_000"]
    texts += ["1e6", "2.5e3", "7^5", "2^3^2", "-2^2", "3×(4+1)", "007", " 12 ", "10 - 2 - 3"]
    texts += ["", "abc", "1.5", "1.000", "1,5", "2^-1", "9^9^9", "1e999", "(1", "1 2", "2^", "1/2"]
    texts += ["0x", "<b>", "constructor", "(" * 150, "1" * 300]
    for text, found in zip(texts, browser_finds(texts=texts), strict=True):
        due = None
        with suppress(ValueError):
            due = str(parse_integer("a", text))
        assert found == due, text
