"""A planned step is a state, worked out from the explorer's call."""

import numpy as np
import pytest

from randviz import explore
from randviz.explore.frame.scene import CORNER
from randviz.explore.frame.steps import states


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("cycles", {"a": 3, "c": 1, "m": 7}),
        ("cycles", {"a": 3, "c": 1, "m": 7, "step": 6}),
        ("middle_square", {"seed": 1234, "step": 4}),
        ("alias_table", {"weights": "2, 7, 3, 8"}),
        ("multiplier_hunt", {"m": 101}),
        ("peg_board", {"n": 500}),
    ],
)
def test_play_leads_to_where_the_button_stops(name, given):
    view = getattr(explore, name)(**given)
    _, played = states(view, ["Play"])
    view._display.release()  # which spares the drawing
    view.controls["play"].playing = True
    while view.controls["play"].playing:
        view._step()
    assert view.settings == played.settings


def test_states_do_not_depend_on_the_controls_and_leave_them_alone():
    view, steps = explore.pi(n=10_000), ["Play", "New seed", "New seed", "Reset"]
    planned = states(view, steps)
    view.set(n=50, seed=77, generator="randu")
    assert states(view, steps) == planned and view.settings["n"] == 50
    found = [(state.settings["n"], state.settings["seed"]) for state in planned]
    assert found == [(10**4, 1), (10**6, 1), (10**6, 2), (10**6, 3), (10**4, 1)]


def test_a_new_seed_wraps_round_a_small_modulus():
    seeds = [s.settings["seed"] for s in states(explore.cycles(m=7, seed=5), ["New seed"] * 2)]
    assert seeds == [5, 6, 0]


def test_the_camera_stays_where_its_step_put_it():
    by_hand = {"settings": {"n": "500"}, "eye": [1, 2, 3]}
    steps = ["Spin", "Edge-on", "A good generator", by_hand, {"settings": {}}]
    first, spun, turned, good, own, last = states(explore.lattice(generator="randu"), steps)
    assert spun == first._replace(spin=True) and not turned.spin
    assert np.dot(turned.eye, [9, -6, 1]) == 0 and good.eye == turned.eye != CORNER
    assert own.settings == first.settings | {"n": 500} and own.eye == (1, 2, 3)
    assert last == first


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("Edge on", "no button or example 'Edge on'. Did you mean 'Edge-on'"),
        (7, "no button or example 7. It has .*'Reset'"),
        ({"colour": 1}, "lattice has no setting colour"),
        ({"settings": {"colour": 1}}, "lattice has no setting colour"),
        ({"n": -1}, "n must be at least"),
        ({"settings": {}, "eye": [1, 2]}, "eye must be a list of three"),
        ({"a": 5, "c": 1, "m": 16, "generator": "pcg32"}, "leave out generator"),
    ],
)
def test_a_bad_step_is_named_with_its_cause(step, words):
    with pytest.raises(ValueError, match=f"Step 2, .*{words}"):
        states(explore.lattice(), ["Spin", step])


def test_a_value_that_only_the_computation_refuses_is_found():
    with pytest.raises(ValueError, match="Step 1, .*weights"):
        states(explore.alias_table(), [{"weights": "one, two"}])
