"""The entries of a ready-made picture's menu, and the controls that each entry has."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

import numpy as np

from randviz.explore.frame import Explorer, sources
from randviz.explore.frame.steps import State, after, states

from .actions import RENAMED

FRAMES = 12  # of a Play whose slider has too many stops to show them all
ALL_STOPS = 32
SEEDS = 4


@dataclass
class Entry:
    group: str
    label: str
    state: State
    values: dict[str, set[Any]] = field(default_factory=dict)  # that each control can take
    plays: bool = False

    def offer(self, name: str, values: list[Any]) -> None:
        self.values.setdefault(name, {self.state.settings[name]}).update(values)

    def reaches(self, state: State) -> bool:
        own = self.state.settings
        moved = [
            name
            for name in own
            if name not in sources.idle(own) and own[name] != state.settings[name]
        ]
        return state.eye == self.state.eye and all(
            state.settings[name] in self.values.get(name, ()) for name in moved
        )


def entries(view: Explorer, steps: list[Any], actions: dict[str, list[Any]]) -> list[Entry]:
    """The lesson's picture, the examples, and whichever of the talk's pictures those lack."""
    first = view._start
    found = [Entry("In the lesson", _example(view, first) or "As first shown", first)]
    examples = {}
    for name, changes in view.presets.items():
        if view._kept(view.settings).isdisjoint(changes):  # the lesson's own generator stays
            entry = Entry("Examples", RENAMED.get(name, name), after(view, first, name))
            examples[name] = next((e for e in found if e.reaches(entry.state)), entry)
            if examples[name] is entry:
                found.append(entry)
    for cell, some in actions.items():
        entry = found[0]
        for action in some:
            if isinstance(action, str) and action in examples:
                entry = examples[action]
            else:
                _allow(view, entry, action, cell)
    for entry in _of_the_talk(view, steps):
        if not any(other.reaches(entry.state) for other in found):
            found.append(entry)
    seen: Counter[str] = Counter()
    for entry in found:
        seen[entry.label] += 1
        entry.label += ("", " again", " once more", " yet again")[min(seen[entry.label], 4) - 1]
    return found


def _allow(view: Explorer, entry: Entry, action: Any, cell: str) -> None:
    if action == "Play":
        entry.plays = True
        entry.offer(view.play, _spread(view.stops(view.play)))
    elif action == "New seed":
        seeds = states(view, [action] * (SEEDS - 1))
        entry.offer("seed", [state.settings["seed"] for state in seeds])
    elif isinstance(action, dict) and action.keys() <= view.inputs.keys() and not view.views:
        for name, values in action.items():
            entry.offer(name, [view._controls[name].read(value) for value in values])
    else:
        raise ValueError(f"In actions.toml, {cell} has {action!r}, which {view.name} cannot offer.")


def _spread(stops: list[Any]) -> list[Any]:
    if len(stops) <= ALL_STOPS:
        return stops
    space = np.geomspace if stops[0] > 0 else np.linspace  # a count's early values matter most
    targets = space(stops[0], stops[-1], FRAMES)
    return [min(stops, key=lambda stop: abs(stop - target)) for target in targets]


def _example(view: Explorer, state: State) -> str:
    name = view._preset_name(state.settings)
    return RENAMED.get(name, name) if name in view.presets else ""


def _of_the_talk(view: Explorer, steps: list[Any]) -> Iterator[Entry]:
    way, camera = states(view, steps), ""
    for step, before, state in zip(steps, way, way[1:]):
        camera = f", {step.lower()}" if str(step).lower() in view.views else camera
        label = _example(view, state) or _change(view, before.settings, state.settings)
        yield Entry("From the talk", label + camera, state)


def _change(view: Explorer, before: dict[str, Any], now: dict[str, Any]) -> str:
    """What changed, in words. Its number may be the very one that a Try asks for."""
    moved = [name for name in now if now[name] != before[name]]
    if "generator" in moved:
        return "With another generator"
    words = []
    for name in moved:
        label, value = view._controls[name].label, now[name]
        if isinstance(value, bool):
            words.append(f"“{label}” {'ticked' if value else 'unticked'}")
        elif (
            name == "seed"
            or isinstance(value, str)
            and not hasattr(view._controls[name], "options")
        ):
            words.append(f"“{label}” changed")
        elif isinstance(value, Real):
            words.append(f"“{label}” {'raised' if value > before[name] else 'lowered'}")
        else:
            words.append(f"{label} set to “{value}”")
    return f"With {' and '.join(words)}" if words else "The same"
