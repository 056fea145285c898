"""What web/live needs to know of an explorer: its controls, their labels and its examples."""

from typing import Any

from randviz.engines.catalog import LCGS
from randviz.explore.frame import Explorer, sources
from randviz.explore.frame.controls import Choice, Control, Integer

PICTURES = ("cycles", "lattice", "convergence", "disk", "sphere", "pi")
MOST = {"m": 2**32, "n": 10**6}  # that a browser's doubles keep exact, and a phone keeps quick
GENERATORS = [
    *(name for name, (_, _, m) in LCGS.items() if m <= MOST["m"]),
    sources.CUSTOM,
    "mt19937",
    "pcg32",
]


def is_live(view: Explorer) -> bool:
    """A page cannot run the lesson's own generator or sampler, so those stay ready-made."""
    return view.name in PICTURES and _within_reach(view.settings)


def _within_reach(settings: dict[str, Any]) -> bool:
    return (
        settings.get("yours") is None
        and settings["generator"] in GENERATORS
        and all(settings.get(name, 0) <= most for name, most in MOST.items())
    )


def spec(view: Explorer) -> dict[str, Any]:
    return {
        "name": view.name,
        "controls": [_control(c) for name, c in view._controls.items() if name != "yours"],
        "first": _texts(view.settings, set()),
        "examples": {
            name: _texts(s, _implied(s)) for name, s in view._presets.items() if _within_reach(s)
        },
        "lcgs": {name: list(map(str, LCGS[name])) for name in GENERATORS if name in LCGS},
        "views": list(view.views),
        "play": view.play or "n",
        "folded": sources.can_fold(view.inputs),
    }


def _implied(settings: dict[str, Any]) -> set[str]:
    return sources.implied(settings) or {"generator"}


def _texts(settings: dict[str, Any], omitted: set[str]) -> dict[str, str]:
    """Integers travel as text, since JavaScript would round the large ones."""
    return {
        name: str(value).lower() if isinstance(value, bool) else str(value)
        for name, value in settings.items()
        if name not in {"yours", *omitted}
    }


def _control(control: Control) -> dict[str, Any]:
    found: dict[str, Any] = {"name": control.name, "label": control.label}
    if isinstance(control, Choice):
        found["options"] = GENERATORS if control.name == "generator" else control.options
    if isinstance(control, Integer):
        most = min(MOST.get(control.name, control.high), control.high)
        found["limits"] = [str(control.low), str(most)]
        if not isinstance(control, sources.Nearby):
            found["stops"] = [stop for stop in control.stops if stop <= most]
    return found
