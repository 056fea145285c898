"""Handles follow the hand, bounds hold when typed, and Play changes what it should."""

import inspect
import re

import numpy as np
import pytest

from randviz import explore
from tests.explore.inspection import ask, layers, panels

DRAGGED = ["density_and_cdf", "discrepancy", "inverse_transform", "rejection", "tilted_panel"]


def grips(view):
    return np.array([grip for area in view._board.areas for grip in area["grips"]]) * (1100, 450)


@pytest.mark.parametrize("name", DRAGGED)
def test_no_drag_jumps_wherever_it_starts(name):
    view = getattr(explore, name)()
    for preset in view.presets:
        view.controls["preset"].value = preset
        for index, area in enumerate(view._board.areas):
            left, top, width, height = area["box"]
            x, y = left + 0.7 * width, top + 0.8 * height
            before = view._snap(view._display.grasp(index, x, y)(x, y + 1e-9))
            ask(view, "touch", at=[x, y], press=[index, x, y])
            assert view.controls["preset"].value == preset
            ask(view, "touch", at=[x + 1 / 1100, y - 1 / 450])
            for key in before:
                stops = view.stops(key)
                if stops and not (name == "discrepancy" and "own_box" not in view.presets[preset]):
                    was = view._presets[preset][key]
                    assert abs(view.settings[key] - was) <= 0.03 * (stops[-1] - stops[0]), preset
            view.controls["preset"].value = preset
    view.close()


@pytest.mark.parametrize("name", DRAGGED)
def test_an_arrow_moves_the_handle_its_way_at_once(name):
    view = getattr(explore, name)()
    axis = 1 if name in ("rejection", "inverse_transform") else 0
    for sign in (1, -1):
        start, by = grips(view)[0], np.eye(2)[axis] * sign / 300
        ask(view, "nudge", press=[0, *view._board.areas[0]["grips"][0]], by=by.tolist())
        assert 0 < sign * (grips(view)[0] - start)[axis] < 25
    view.close()


def axes(view):
    return [(panel.viewLim.bounds, panel.bbox.bounds) for panel in panels(view)]


def way(view, name, area, handle):
    """The setting that a handle moves, and its places over that setting's whole slider."""
    panel = [panel for panel in panels(view) if panel.gestures][area]
    (x, y), s = panel.gestures[handle].grip, view.settings
    key, place = {
        "density_and_cdf": (("low", "high")[handle], lambda end: (end, y)),
        "discrepancy": ("width", lambda side: (side, side)),
        "inverse_transform": ("u", lambda u: (x, u)),
        "rejection": ("C", lambda c: (x, y * c / s["C"])),
        "tilted_panel": ("tilt", lambda t: 0.42 * np.sin(np.radians([t, 90 - t]))),
    }[name]
    stops = view.stops(key)
    values = [stops[round(k * (len(stops) - 1))] for k in (0.5, 0.75, 1, 0.25, 0)]
    places = (panel.transData - panel.figure.transFigure).transform([place(v) for v in values])
    return key, zip(values, (places * (1, -1) + (0, 1)).tolist())


def test_every_explorer_with_a_handle_is_dragged_here():
    sources = {name: inspect.getsource(getattr(explore, name)) for name in explore.__all__}
    assert [name for name, code in sources.items() if "on_drag" in code] == DRAGGED


@pytest.mark.parametrize("name", DRAGGED)
@pytest.mark.parametrize("example", [0, -1])
def test_one_drag_covers_the_whole_range_while_the_axes_hold_still(name, example):
    view = getattr(explore, name)()
    for area, handles in enumerate([len(area["grips"]) for area in view._board.areas]):
        for handle in range(handles):
            view.controls["preset"].value = list(view.presets)[example]
            start, before = view._board.areas[area]["grips"][handle], axes(view)
            key, path = way(view, name, area, handle)
            ask(view, "touch", at=start, press=[area, *start], held=True)
            for value, at in path:
                ask(view, "touch", at=at, held=True)
                assert view.settings[key] == pytest.approx(value) and axes(view) == before
                if name in ("rejection", "discrepancy", "tilted_panel"):  # the rest ride a curve
                    assert view._board.areas[area]["grips"][handle] == pytest.approx(at, abs=1e-3)
            ask(view, "touch", held=False)
            again = eval(view.call, {"explore": explore})
            assert axes(view) == axes(again)
            again.close()
    view.close()


def test_the_axes_catch_up_even_if_the_release_is_lost():
    view = explore.rejection()
    x, y = view._board.areas[0]["grips"][0]
    ask(view, "touch", at=[x, y], press=[0, x, y], held=True)
    ask(view, "touch", at=[x, y - 0.3], held=True)
    assert view.settings["C"] > panels(view)[0].get_ylim()[1] == 2
    ask(view, "touch", at=[x, y], held=True)
    assert view.settings["C"] == 1.5
    view.set(C=20)
    assert panels(view)[0].get_ylim()[1] > 20


@pytest.mark.parametrize("proposal", ["flat", "exponential", "normal"])
def test_the_least_c_covers_f_when_it_is_typed(proposal):
    view = explore.rejection(proposal=proposal, n=10)
    view.close()
    for density in view.inputs["density"].options:
        view.set(density=density)
        if found := re.search(r"covers f is ([\d.]+)\.$", view.summary):
            view.set(C=found[1])
            assert "too low" not in view.summary
            view.set(C=min(float(found[1]) - 0.01, 0.99999 * float(found[1])))
        else:
            view.set(C=10**6)
        assert "too low" in view.summary and "off 0.0%" not in view.summary


@pytest.mark.parametrize("name", ["cap", "integral"])
def test_a_stated_least_width_is_accepted(name):
    assert getattr(explore, name)(low=0.1, high=0.101).settings["high"] == 0.101


# The panels that Play leaves alone, since they show a rule, the start under a lens, or bars
# that have converged to within a pixel.
STILL = {
    "exponential_waits": ["Arrivals, and how many fall in each second"],
    "modulo_bias": ["Outputs piled by x % k", "Using every output"],
    "waiting_line": ["At the till"],
}
SAMPLES = [name for name in explore.__all__ if getattr(explore, name).play in ("n", "runs", "rays")]


@pytest.mark.parametrize("name", sorted(set(SAMPLES) - {"complexity_profile", "van_der_corput"}))
def test_the_end_of_play_still_changes_every_cloud_of_a_sample(name):
    view, seen = getattr(explore, name)(), []
    for stop in np.take(view.stops(view.play), [-7, -1], mode="wrap").tolist():
        view.set(**{view.play: stop})
        pixels = np.array(view._display.picture.pixels())[::-1]
        boxes = [np.array(panel.bbox.extents, dtype=int) for panel in panels(view)]
        seen.append([pixels[y0:y1, x0:x1].tobytes() for x0, y0, x1, y1 in boxes])
        if view.views:
            seen[-1].append(b"".join(map(bytes, layers(view))))
    names = [panel.heading.get_text() for panel in panels(view)] + ["the scene"]
    assert [k for k, old, new in zip(names, *seen) if old == new] == STILL.get(name, [])
    view.close()
