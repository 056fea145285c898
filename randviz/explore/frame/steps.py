"""The state that each planned step of a talk leads to. It depends on nothing that was pressed."""

import json
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import partial
from typing import Any, NamedTuple

from ..._core.spelling import quote
from ..style import styled
from . import sources
from .display import Display
from .scene import CORNER, read_eye

View = Any  # an Explorer, whose file imports this one


class State(NamedTuple):
    settings: dict[str, Any]
    eye: tuple[float, ...] = CORNER
    spin: bool = False
    wide: bool = False


def states(view: View, steps: Sequence[Any]) -> list[State]:
    """The state that the cell showed, and then the one after each step. The view is not moved.

    Each is computed, so a ValueError names the first step that could not be shown, and why.
    """
    found = [view._start]
    for number, step in enumerate(steps, 1):
        try:
            found.append(after(view, found[-1], step))
            view._compute(found[-1].settings)
        except ValueError as problem:
            written = json.dumps(step, ensure_ascii=False, default=repr)
            raise ValueError(f"Step {number}, {written}: {problem}") from None
    return found


def take(view: View, steps: Sequence[Any], moving: bool) -> None:
    """Go to the state after these steps. If moving, a Play at their end runs to that state.

    A bad step gets its sentence, and the steps after it do without it.
    """
    plays = moving and steps[-1] == "Play" and "play" in view.controls
    state, complaint = view._start, ""
    for step in steps[:-1] if plays else steps:
        try:
            state, complaint = after(view, state, step), ""
        except ValueError as problem:
            complaint = str(problem)
    view._go(state)
    if plays:
        view.controls["play"].playing = True
    elif complaint:
        with view._working():
            view._complain(complaint, [])


def drawing(view: View, state: State) -> tuple[Display, str]:
    """A state's picture and sentence, apart from those that the explorer shows."""
    display = Display(view.panels, view.widths, solid=bool(view.views))
    s, result, verdict = view._compute(state.settings)
    display.draw, display.eye = partial(view.draw, s, result), state.eye
    return display, verdict or view.describe(s, result)


def after(view: View, state: State, step: Any) -> State:
    """A step holds settings, or names an example or a button."""
    settings = state.settings
    if isinstance(step, dict) and isinstance(step.get("settings"), dict):  # a whole state
        eye = read_eye(step.get("eye") or CORNER)
        return State(_changed(view, view._first, step["settings"]), eye, wide=state.wide)
    if isinstance(step, dict):
        return state._replace(settings=_changed(view, settings, step))
    if step not in (names := _names(view)):
        close = get_close_matches(str(step), names, 1)
        hint = f"Did you mean {close[0]!r}?" if close else f"It has {', '.join(map(repr, names))}."
        raise ValueError(f"{view.name} has no button or example {quote(step)}. {hint}")
    match step:
        case "Reset":
            return State(view._first)
        case "Pause":
            return state
        case "Play":
            return state._replace(settings=_played(view, settings))
        case "Step":
            return state._replace(settings=_stepped(view, settings))
        case "New seed":
            return state._replace(settings=_reseeded(view, settings))
        case "Spin":
            return state._replace(spin=True)
        case "Wide":
            return state._replace(wide=True)
        case _ if step in view.presets:
            return state._replace(settings=view._with_example(settings, step))
    return state._replace(eye=_eye(view, state, step), spin=False)


def _names(view: View) -> list[str]:
    names = [*view.presets, *(name.capitalize() for name in view.views), "Reset"]
    names += ["Play", "Pause", "Step"] if "play" in view.controls else []
    names += ["New seed"] if "new_seed" in view.controls else []
    return names + (["Spin", "Wide"] if view.views else [])


def _changed(view: View, settings: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    try:
        view._check_names(changes)
    except TypeError as problem:
        raise ValueError(problem) from None
    return view._changed(settings, changes)


def _ended(view: View, settings: dict[str, Any]) -> bool:
    """Whether Play stops early here. Few explorers ever do, and the rest are spared the work."""
    return view._ends_early and view.played_out(*view._compute(settings)[:2])


def _stepped(view: View, settings: dict[str, Any]) -> dict[str, Any]:
    """One step on, or from the end back to the start."""
    value = None if _ended(view, settings) else view.controls["play"].after(settings[view.play])
    first = view.stops(view.play)[0]
    return view._changed(settings, {view.play: first if value is None else value})


def _played(view: View, settings: dict[str, Any]) -> dict[str, Any]:
    way = [_stepped(view, settings)]
    while (value := view.controls["play"].after(way[-1][view.play])) is not None:
        way.append(view._changed(way[-1], {view.play: value}))
    return way[bisect_left(way, True, hi=len(way) - 1, key=partial(_ended, view))]


def _reseeded(view: View, settings: dict[str, Any]) -> dict[str, Any]:
    """The next seed that the generator accepts."""
    seeds = sources.other_seeds(settings, view._controls["seed"])
    for seed in sorted(seeds, key=lambda seed: seed < settings["seed"])[:5]:
        new = view._changed(settings, {"seed": seed})
        with suppress(ValueError):
            if "generator" in new:
                sources.fresh(new)
            return new
    raise ValueError("This generator takes no other seed.")


def _eye(view: View, state: State, button: str) -> tuple[float, ...]:
    """Only draw() knows where a button looks from."""
    display, _ = drawing(view, state)
    with styled():
        display.still().release()
    return {k.capitalize(): eye for k, eye in display.scene.views.items()}.get(button, CORNER)
