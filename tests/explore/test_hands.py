"""Handles follow the hand, bounds hold when typed, and Play changes what it should."""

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


@pytest.mark.parametrize("proposal", ["flat", "exponential", "normal"])
def test_the_least_c_covers_f_when_it_is_typed(proposal):
    view = explore.rejection(proposal=proposal, n=10)
    view.close()
    for density in view.inputs["density"].options:
        view.set(density=density)
        if found := re.search(r"covers f is ([\d.]+)\.$", view.summary):
            view.set(C=found[1])
            assert "too low" not in view.summary
            view.set(C=float(found[1]) - 0.01)
        else:
            view.set(C=8)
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
