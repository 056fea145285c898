"""A planned step is a state, worked out from the explorer's call."""

from pathlib import Path

import nbformat
import numpy as np
import pytest

from randviz import explore
from randviz.explore.frame.scene import CORNER
from randviz.explore.frame.steps import states, take
from tests.lessons.prompts import run

RELEASED = [
    Path(__file__).parents[2] / "released" / commit / "03_lcg_cycles.ipynb"
    for commit in ("89e0770", "2ec37de")
]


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


def test_a_bad_step_in_the_hall_gets_its_sentence_and_the_next_does_without_it():
    view = explore.cycles()
    take(view, [{"a": 4}, "Ful period"], True)
    assert "Did you mean 'Full period'" in str(view._board.notes) and view.settings["a"] == 4
    take(view, [{"a": 4}, "Ful period", {"c": 0}], True)
    assert view.call == "explore.cycles(a=4, c=0)" and not view._board.notes


def test_play_runs_only_when_its_step_is_the_one_just_asked_for():
    view = explore.pi(n=10_000)
    take(view, ["Play"], True)
    assert view.controls["play"].playing and view.settings["n"] == 10_000
    take(view, ["Play"], False)
    assert not view.controls["play"].playing and view.settings["n"] == 10**6


def test_steps_begin_from_what_the_cell_displayed():
    view = explore.lattice()
    view.set(n=500)
    view.look("edge-on")
    view._ipython_display_()
    shown, spun = states(view, ["Spin"])
    assert spun.settings["n"] == 500 and spun.eye == shown.eye != CORNER


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.parent.name)
def test_the_steps_that_earlier_releases_stored_can_be_taken(path):
    cells = [c for c in nbformat.read(path, 4).cells if "steps" in c.metadata.get("randviz", {})]
    assert cells
    for cell in cells:
        view, _ = run(cell, {"explore": explore})
        assert len({repr(state) for state in states(view, cell.metadata["randviz"]["steps"])}) > 1
