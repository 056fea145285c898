"""Runs in a lesson's kernel, where each explorer is drawn in every state that its page offers."""

import base64
import hashlib
import io
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from IPython.display import display
from PIL import Image

from randviz.explore.frame import Explorer, Panel
from randviz.explore.frame.picture import HEIGHT, WIDTH
from randviz.explore.frame.scene import CORNER
from randviz.explore.frame.steps import State, after, states
from randviz.explore.style import styled

KIND = "application/vnd.randviz.snapshots+json"
FILMED = {"convergence", "peg_board", "pi", "render"}  # those whose point is Play
FRAMES = 12
SHARPNESS = 1.4  # pixels for each of the notebook's

steps: list[Any] = []  # the planned steps of the cell that is about to run


def install(folder: str) -> None:
    def show(view: Explorer) -> None:
        display({KIND: Snapshots(view, Path(folder)).take()}, raw=True)

    Explorer._ipython_display_ = show  # type: ignore[method-assign, assignment]
    Panel.on_drag = lambda *_, **__: None  # type: ignore[method-assign]  # no dead handles


def store(folder: Path, content: bytes, suffix: str) -> str:
    """A file is named for its content, so that lessons share it and a browser may keep it."""
    name = hashlib.sha256(content).hexdigest()[:16] + suffix
    (folder / name).write_bytes(content)
    return name


class Snapshots:
    def __init__(self, view: Explorer, folder: Path) -> None:
        self.view, self.folder, self.display = view, folder, view._display
        self.first = view.settings
        view._start = State(self.first, self.display.eye)

    def take(self) -> dict[str, Any]:
        view, eye = self.view, self.display.eye
        drawn: dict[Any, dict[str, Any]] = {}
        for group, label in self.visit():
            key = view.call, self.display.eye
            if key not in drawn:
                drawn[key] = {"group": group, "label": label} | self.state()
        view._go(State(self.first, eye))  # later cells may read it
        played = view.name in FILMED and view._controls[view.play].label
        return {"states": list(drawn.values()), "views": list(view.views), "played": played}

    def visit(self) -> Iterator[tuple[str, str]]:
        """Put the explorer in each state in turn, and name it."""
        view, camera = self.view, ""
        yield "In the lesson", self.name()
        for step, state in zip(steps, states(view, steps)[1:]):
            camera = f", {step.lower()}" if str(step).lower() in view.views else camera
            if step != "Play" or view.name not in FILMED:  # the page has that button
                view._go(state)
                yield "In the lesson", self.name() + camera
        for name, changes in view.presets.items():
            if view._kept(view.settings).isdisjoint(changes):  # the lesson's own generator stays
                view._go(after(view, State(self.first), name))
                if view._board.notes:
                    raise ValueError(f"The example {name} failed: {view._board.notes}")
                yield "Examples", name

    def name(self) -> str:
        view = self.view
        if (example := view._preset_name(view.settings)) in view.presets:
            return example
        changes = [self.words(name) for name in view._differences(self.first)]
        return ", ".join(changes) or "As first shown"

    def words(self, name: str) -> str:
        control, value = self.view._controls[name], self.view.settings[name]
        if isinstance(value, bool):
            return control.label if value else f"{control.label}: off"
        return f"{control.label}: {getattr(control, 'text', str)(value)}"

    def state(self) -> dict[str, Any]:
        view = self.view
        frames, at = [self.frame()], 0
        if view.name in FILMED:
            own, now = frames[0], view.settings[view.play]
            values = _spread(view.stops(view.play), now)
            frames, at = [], values.index(now)
            for value in values:
                view.set(**{view.play: value})
                frames.append((own if value == now else self.frame()) | {"value": f"{value:,}"})
            view.set(**{view.play: now})
        return {"frames": frames, "at": at} | (self.scene() if view.views else {})

    def frame(self) -> dict[str, Any]:
        kept = None if self.view.views else self.display.picture  # which has no 3D scene in it
        with styled():
            still = kept or self.display.still()
            png = still.sharp(round(WIDTH * SHARPNESS), round(HEIGHT * SHARPNESS), lambda: True)
        spans = [panel.cell.intervalx / WIDTH for panel in still.panels]
        titles = [panel.heading.get_text() for panel in still.panels]
        if not kept:
            still.release()
        webp = io.BytesIO()
        Image.open(io.BytesIO(png or b"")).save(webp, "webp", quality=80, method=2)
        edges = {float(x) for span in spans for x in span}
        return {
            "picture": store(self.folder, webp.getvalue(), ".webp"),
            "alt": "; ".join(dict.fromkeys(filter(str.strip, titles))) or self.view.name,
            "cuts": sorted(x for x in edges if not any(a < x < b for a, b in spans)),
            "sentence": self.view.summary,
            "call": self.view.call,
        }

    def scene(self) -> dict[str, Any]:
        """The scene is a script, since a page that is opened from a disk cannot fetch."""
        scene = self.display.scene
        data = json.dumps(scene.message(), default=lambda raw: base64.b64encode(raw).decode())
        script = f"document.currentScript.scene = {data}".encode()
        views = {view: scene.views.get(view, CORNER) for view in self.view.views}
        return {"scene": store(self.folder, script, ".js"), "eye": self.display.eye, "views": views}


def _spread(stops: list[Any], now: Any) -> list[Any]:
    """A dozen values along a slider, among them the present one."""
    if stops[0] > 0:  # a count, whose early values matter most
        chosen: list[Any] = []
        for target in np.geomspace(stops[0], stops[-1], FRAMES):
            free = [stop for stop in stops if stop not in chosen]
            chosen.append(min(free, key=lambda stop: abs(stop - target)))
    else:
        chosen = [stops[round(k)] for k in np.linspace(0, len(stops) - 1, FRAMES)]
    chosen.remove(min(chosen, key=lambda value: abs(value - now)))
    return sorted([*chosen, now])
