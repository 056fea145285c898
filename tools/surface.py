"""Record what a release promises, for tests/released to hold: python -m tools.surface"""

import argparse
import dataclasses
import hashlib
import importlib
import inspect
import json
import re
from pathlib import Path
from typing import Any

import nbformat
import numpy as np

from randviz import cli, engines, explore, labs, montecarlo, samplers

ROOT = Path(__file__).resolve().parents[1]
RECORD = ROOT / "tests" / "released" / "surface.json"
MODULES = [
    *("engines", "theory", "samplers", "montecarlo", "simulations", "labs"),
    *("battery", "battery.sp800_22", "battery.files"),
    *("explore", "explore.frame", "explore.marks", "explore.style"),
]
SEEDS = (1234, 2**40 + 7)
DRAWS = {
    "uniform": lambda rng: samplers.uniform(rng, 999, -1, 3, ends="()"),
    "integers": lambda rng: samplers.integers(rng, 999, 1, 7),
    "wide integers": lambda rng: samplers.integers(rng, 999, 0, 10**15),
    "bernoulli": lambda rng: samplers.bernoulli(rng, 999, 0.3),
    "categorical": lambda rng: samplers.categorical(rng, 999, [1, 2, 4]),
    "alias": lambda rng: samplers.categorical(rng, 999, [1, 2, 4], method="alias"),
    "shuffle": lambda rng: samplers.shuffle(rng, range(52)),
    "permutations": lambda rng: samplers.permutations(rng, 99, 5),
    "inverse_transform": lambda rng: samplers.inverse_transform(rng, 999, np.sqrt),
    "exponential": lambda rng: samplers.exponential(rng, 999, 2),
    "normal": lambda rng: samplers.normal(rng, 999, 1, 2),
    "stable": lambda rng: samplers.stable(rng, 999, 1.5, 0.5),
    "rejection": lambda rng: samplers.rejection(rng, 999, np.sqrt, 1, (0, 1)).samples,
    "box_rejection": lambda rng: (
        samplers.box_rejection(rng, 999, lambda p: p[:, 0] < p[:, 1], [(0, 1)] * 2).samples
    ),
    **{f"ball {d}": lambda rng, d=d: samplers.ball(rng, 999, d) for d in (1, 2, 3, 5)},
    **{f"sphere {d}": lambda rng, d=d: samplers.sphere(rng, 999, d) for d in (1, 2, 3, 5)},
    "cap": lambda rng: samplers.cap(rng, 999, 1, (1, 2, 3)),
    "band": lambda rng: samplers.band(rng, 999, 0, 0.5),
    "halton": lambda rng: samplers.halton(999, 3, rng),
    "sobol": lambda rng: samplers.sobol(512, 3, rng),
    "latin_hypercube": lambda rng: samplers.latin_hypercube(rng, 999, 3),
    "grid": lambda rng: samplers.grid(9, 2, rng),
    "pi": lambda rng: montecarlo.pi(rng, 300_000).history.value,
    **{
        f"integrate {method}": lambda rng, method=method: montecarlo.integrate(
            lambda x: np.exp(x.sum(axis=1)), [(0, 1), (0, 2)], rng, 300_000, method=method
        ).interval()
        for method in ("plain", "antithetic", "stratified")
    },
}


def arguments(function: Any) -> list[str] | None:
    """Each as it stands in a def, with * for keyword-only, / for positional-only, = if optional."""
    marks = {0: "/", 1: "", 2: "...", 3: "*", 4: "**"}
    try:
        listed = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # a constant, or a class built into Python
        return None
    return [marks[p.kind] + p.name + ("" if p.default is p.empty else "=") for p in listed]


def members(kind: type) -> list[str]:
    """The public names that a class of ours, or one of its own bases, defines."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("randviz")]
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return sorted({n for base in ours for n in [*vars(base), *fields] if n[0] != "_"})


def names() -> dict[str, list[str] | None]:
    """Every name with no underscore, with its arguments if it can be called."""
    found: dict[str, Any] = {"explore.upload_box": explore.upload_box}
    for path in MODULES:
        module = importlib.import_module(f"randviz.{path}")
        defined = [
            name
            for name, thing in vars(module).items()
            if name[0] != "_"
            and (name.isupper() or getattr(thing, "__module__", "") == module.__name__)
        ]
        for name in getattr(module, "__all__", defined):
            thing = found[f"{path}.{name}"] = getattr(module, name)
            if inspect.isclass(thing) and path != "explore":
                found |= {f"{path}.{name}.{m}": getattr(thing, m, None) for m in members(thing)}
    return {name: arguments(thing) for name, thing in found.items()}


def documented(found: dict[str, Any]) -> dict[str, Any]:
    """Those names that stand as code in the docs or the lessons. Only they are promised."""
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    prose, code = [page.read_text(encoding="utf-8") for page in pages], []
    for path in ROOT.glob("notebooks/*.ipynb"):
        for cell in nbformat.read(path, as_version=4).cells:
            (code if cell.cell_type == "code" else prose).append(cell.source)
    code += [span for text in prose for span in re.findall(r"```.*?```|`[^`]+`", text, re.DOTALL)]
    text = "\n".join(code)
    words = set(re.findall(r"\w+", text))

    def is_shown(name: str) -> bool:
        owner, last = name.split(".")[-2:]
        if name.startswith("explore.frame.") and owner not in ("frame", "Explorer"):
            return f"{owner.lower()}.{last}" in text or (owner == "Panel" and f"`{last}(" in text)
        if owner in ("marks", "style"):
            return f"{owner}.{last}" in text
        return last in words

    return {name: found[name] for name in found if is_shown(name)}


def flags() -> dict[str, list[str]]:
    """Each command's options, and the words that an option with a fixed choice takes."""
    (commands,) = (a for a in cli.parser()._actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: [
            f"{flag} {choice}".strip()
            for action in command._actions
            for flag in action.option_strings or [action.dest]
            for choice in action.choices or [""]
        ]
        for name, command in commands.choices.items()
    }


def choices() -> dict[str, list[str]]:
    """What each explorer's menus, examples and cameras accept by name."""
    found = {}
    for kind in (getattr(explore, name) for name in explore.__all__):
        menus = {k: v.options for k, v in kind.inputs.items() if hasattr(v, "options")}
        found[kind.name] = [
            f"{menu}: {option}"
            for menu, options in (menus | {"view": kind.views}).items()
            for option in options
            if menu != "generator" or option not in engines.names()
        ]
    return found


def exercises() -> dict[str, int]:
    return {exercise.name: exercise.lesson for exercise in labs.exercises() if exercise.lesson < 14}


def stream(name: str) -> str:
    """A digest of the first outputs and floats from two seeds."""
    outputs = [(g.raw(5000).tolist(), g.random(5).tolist()) for g in _started(name)]
    return hashlib.sha256(repr(outputs).encode()).hexdigest()[:16]


def _started(name: str) -> list[engines.Engine]:
    return [engines.make(name, seed) for seed in SEEDS]


def sample(name: str) -> list[float]:
    """The two ends of a sample and a sum that depends on its order, from two kinds of source."""
    marks = []
    for rng in (engines.make("minstd_rand", 7), np.random.default_rng(7)):
        x = np.ravel(DRAWS[name](rng)).astype(np.float64)
        marks += [x[0], x[-1], x @ np.linspace(1, 2, len(x))]
    return [float(mark) for mark in marks]


if __name__ == "__main__":
    record = {
        "names": documented(names()),
        "flags": flags(),
        "choices": choices(),
        "exercises": exercises(),
        "streams": {name: stream(name) for name in engines.names()},
        "samples": {name: sample(name) for name in DRAWS},
    }
    parts = (
        f'"{part}": {{\n' + ",\n".join(f'"{k}": {json.dumps(v)}' for k, v in rows.items()) + "\n}"
        for part, rows in record.items()
    )
    RECORD.write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8", newline="\n")
