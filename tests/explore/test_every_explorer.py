"""What every explorer promises. What each one draws is checked in its lesson's folder."""

import inspect
import re

import numpy as np
import pytest

from randviz import engines, explore
from randviz.explore.frame import Choice, Toggle, Words
from tests.explore.inspection import (
    coordinates,
    crowding,
    disagreement,
    fingerprint,
    layers,
    panels,
)

pytestmark = pytest.mark.filterwarnings("error")
slow = pytest.mark.slow
every = pytest.mark.parametrize("name", explore.__all__)
with_generator = pytest.mark.parametrize(
    "name", [name for name in explore.__all__ if "generator" in getattr(explore, name).inputs]
)


@pytest.fixture
def view(name):
    view = getattr(explore, name)()
    yield view
    view.close()


def assert_sound(view):
    assert view.summary.endswith("."), view.call
    assert not re.search(r"\b(nan|inf|None)\b(?! of)|np\.", view.summary), view.call
    data = [coordinates(mark) for panel in panels(view) for mark in panel.marks()]
    data += [xyz[~np.isnan(xyz).all(axis=1)] for xyz in layers(view)]
    assert sum(part.size for part in data) > 0, view.call
    assert all(np.isfinite(part).all() for part in data), view.call


def attempt(view, /, **changes):
    """Either a sound picture, or a sentence and the picture as it was. Says which."""
    before = fingerprint(view)
    try:
        view.set(**changes)
    except ValueError as problem:
        assert re.fullmatch(r".{15,400}\.", str(problem), re.DOTALL), changes
        assert fingerprint(view) == before
        return False
    assert_sound(view)
    return True


@every
def test_is_documented_and_has_defaults(name):
    kind = getattr(explore, name)
    assert kind.__doc__ and len(kind.presets) >= 2
    assert all(p.default is not p.empty for p in inspect.signature(kind).parameters.values())
    assert not kind.inputs.keys() & {"preset", "play", "reset", "new_seed", "rng"}


@every
def test_presets_are_legible_and_their_calls_reproduce_them(view):
    first, seen = fingerprint(view), set()
    for preset in view.presets:
        view.controls["preset"].value = preset
        assert view.controls["preset"].value == preset
        assert_sound(view)
        assert crowding(view) == [], preset
        assert view._display.quick, "draw() should call frame() and otherwise only add marks"
        assert len(view.summary) <= 240, "two lines have room for no more"
        again = eval(view.call, {"explore": explore})
        assert fingerprint(again) == fingerprint(view), f"{preset} depends on what came before"
        again.close()
        seen.add(fingerprint(view))
    assert len(seen) == len(view.presets)
    view.controls["reset"].click()
    assert fingerprint(view) == first


@slow
@every
def test_the_picture_is_what_matplotlib_would_draw(view):
    for preset in (list(view.presets)[k] for k in (1, -1)):  # the second finds the caches full
        view.controls["preset"].value = preset
    assert disagreement(view) < 25


@every
def test_shows_its_source(name, capsys):
    getattr(explore, name).show_source()
    where, _, code = capsys.readouterr().out.partition("\n")
    assert where.endswith(f"{name}.py") and f"class {getattr(explore, name).__name__}(" in code


def extremes(control):
    """The values at the edges of what the control allows."""
    if isinstance(control, Choice):
        return control.options
    if isinstance(control, Toggle):
        return [False, True]
    if isinstance(control, Words):
        return ["", (control.default + " ") * (control.longest // (len(control.default) + 1))]
    return sorted({control.low, control.stops[0], control.stops[-1], control.high})


@slow
@every
def test_each_control_at_its_extremes(view):
    for name, control in view.inputs.items():
        if name in ("generator", "yours"):
            continue
        drawn = set()
        for value in extremes(control):
            if attempt(view, **{name: value}):
                drawn.add(fingerprint(view))
                assert crowding(view) == [], view.call
        view.controls["reset"].click()
        idle = name in view._board.idle
        if isinstance(control, Choice | Toggle):
            assert drawn, f"no value of {name} can be drawn"
        # Every seed of a full-period LCG gives the same set of points.
        if not idle and name != "seed" and not isinstance(control, Words):
            assert drawn - {fingerprint(view)}, f"{name} changes nothing"


@slow
@with_generator
def test_takes_the_catalog_and_the_learners_own(view):
    # A slow explorer's cost is per generator, so it gets one of each kind.
    names = ["randu", "mmix", "middle_square", "pcg32"] if view.slow else engines.names()
    for name in names:
        assert attempt(view, generator=name) or name == "middle_square"
    assert attempt(view, generator="pcg32", seed=2)
    second = fingerprint(view)
    assert attempt(view, seed=3) and fingerprint(view) != second
    for own in (np.random.default_rng(5), engines.make("mt19937", 5)):
        view.set(generator=own)
        first = fingerprint(view)
        own.random(3)
        view.set()
        assert fingerprint(view) == first


ZEROS, SHORT, STILL = (2, 0, 8, 0), (2, 1, 10, 1), (1, 0, 2**128, 2**128 - 1)
# The only cases in which there is nothing to draw. Anything else must give a picture.
REFUSED = {
    "biased_bits": [ZEROS, SHORT, STILL],
    "directions": [ZEROS],
    "projections": [SHORT],
    "scoreboard": [ZEROS],
}


@slow
@with_generator
def test_a_degenerate_generator_gives_a_picture_or_a_sentence(view):
    first = fingerprint(view)
    for lcg in (ZEROS, SHORT, STILL):
        drawn = lcg not in REFUSED.get(view.name, [])
        assert attempt(view, generator=engines.LCG(*lcg)) == drawn, lcg
        assert not drawn or fingerprint(view) != first, lcg


@slow
@every
def test_saves_and_shows_a_still(view, tmp_path):
    view.save(tmp_path / "picture.svg")
    assert "<path" in (tmp_path / "picture.svg").read_text(encoding="utf-8")
    bundle = view._repr_mimebundle_()
    assert bundle["text/plain"] == view.summary
    assert bundle["image/png"].startswith("iVBOR") and len(bundle["image/png"]) < 200_000
