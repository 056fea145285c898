"""Runs in a lesson's kernel, where each explorer is drawn in every state that its page offers."""

import base64
import hashlib
import io
import json
from itertools import product
from pathlib import Path
from typing import Any

from IPython.display import display
from PIL import Image

from randviz.explore.frame import Explorer, Panel
from randviz.explore.frame.controls import Choice, Toggle
from randviz.explore.frame.picture import HEIGHT, WIDTH
from randviz.explore.frame.scene import CORNER
from randviz.explore.frame.steps import State
from randviz.explore.style import styled

from . import live, menu

KIND = "application/vnd.randviz.snapshots+json"
SHARPNESS = 1.4  # pixels for each of the notebook's

# Of the cell that is about to run: its talk's steps, and what the lesson asks a reader to do.
steps: list[Any] = []
actions: dict[str, list[Any]] = {}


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

    def take(self) -> dict[str, Any]:
        view = self.view
        if live.is_live(view):  # one picture, for a browser that runs no scripts
            return {"live": live.spec(view), "still": self.frame()}
        first = view._start = State(view.settings, self.display.eye)
        drawn = [self.entry(entry) for entry in menu.entries(view, steps, actions)]
        view._go(first)  # later cells may read it
        return {"states": drawn, "views": list(view.views)}

    def entry(self, entry: menu.Entry) -> dict[str, Any]:
        """A frame for each combination of its controls' values. The last control turns fastest."""
        view, settings = self.view, entry.state.settings
        offered = {name: self.ordered(name, values) for name, values in entry.values.items()}
        frames = []
        for values in product(*offered.values()):
            changed = view._changed(settings, dict(zip(offered, values)))
            view._go(entry.state._replace(settings=changed))
            if view._board.notes:
                raise ValueError(f"{entry.label} could not be drawn: {view._board.notes}")
            frames.append(self.frame())
        controls = [self.control(entry, name, values) for name, values in offered.items()]
        found = {"group": entry.group, "label": entry.label, "controls": controls, "frames": frames}
        return found | (self.scene() if view.views else {})

    def ordered(self, name: str, values: set[Any]) -> list[Any]:
        control = self.view._controls[name]
        return sorted(values, key=control.options.index if isinstance(control, Choice) else None)

    def control(self, entry: menu.Entry, name: str, values: list[Any]) -> dict[str, Any]:
        control = self.view._controls[name]
        kind = {Choice: "menu", Toggle: "tick"}.get(type(control), "slider")
        return {
            "kind": "seed" if name == "seed" else kind,
            "label": control.label,
            "texts": list(map(getattr(control, "text", str), values)),
            "at": values.index(entry.state.settings[name]),
            "plays": entry.plays and name == self.view.play,
        }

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
