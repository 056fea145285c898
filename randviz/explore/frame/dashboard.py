"""The widgets around a picture, and the state that the scripts in web/explorer/ show."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
from traitlets import Bytes, Dict, Int, List, Unicode

from . import sources
from .controls import Choice, Control, Number
from .sources import PARAMETERS, Nearby

NO_PRESET = "(your settings)"
BUILT = Path(__file__).with_name("built")


def button(label: str, action: Callable[[], None]) -> Any:
    widget = widgets.Button(description=label)
    widget.on_click(lambda _: action())
    return widget


def bundle(name: str) -> str:
    """A file of web/explorer/ with all that it imports, as `npm run build` leaves it."""
    return (BUILT / name).read_text(encoding="utf-8")


class Stage(anywidget.AnyWidget):
    """Carries the scripts and styles. board is the id of the box that it stands in."""

    _esm = bundle("stage.js")
    _css = bundle("explorer.css")
    board = Unicode().tag(sync=True)


class Dashboard(widgets.VBox):
    """Lays the widgets out. It decides nothing.

    An update's picture, sentence and numbers travel as one message of these traits. They are here
    and not on the Stage, because anywidget drops every message to a widget whose script took a
    busy browser over two seconds to load.
    """

    setup = Dict().tag(sync=True)  # what never changes
    picture = Bytes().tag(sync=True)
    version = Int().tag(sync=True)
    titles: Any = List().tag(sync=True)
    areas: Any = List().tag(sync=True)
    scene = Dict().tag(sync=True)
    eye: Any = List().tag(sync=True)
    words = Dict().tag(sync=True)  # the summary, the call, and the generator's lines
    stops = Dict().tag(sync=True)  # each slider's, as text
    positions = Dict().tag(sync=True)  # each slider's stop, and its value as text
    moved = Dict().tag(sync=True)  # the settings that differ from the call that made it
    idle: Any = List().tag(sync=True)
    notes = Dict().tag(sync=True)  # a complaint, under the name of its control
    play = Dict().tag(sync=True)
    answered = Dict().tag(sync=True)  # the browser's latest request, and how long it took

    def __init__(self, tools: dict[str, Any], controls: dict[str, Control], **setup: Any) -> None:
        boxes = {name: control.box for name, control in controls.items()}
        lcg = all(isinstance(controls.get(name), Nearby) for name in "ac") and "m" in controls
        numbers = [boxes.pop(name) for name in (*PARAMETERS * lcg, "seed") if name in boxes]
        menu = [boxes.pop("generator")] if "generator" in boxes else []
        dice = [tools["new_seed"]] if "new_seed" in tools else []
        buttons = [tool for name, tool in tools.items() if name not in ("play", "new_seed")]
        for tool in buttons + dice:
            tool.add_class("rv-tool")
        if lcg:
            numbers, dice = [widgets.HBox([*numbers, *dice], _dom_classes=["rv-numbers"])], []
        rows = [
            widgets.HBox(buttons, _dom_classes=["rv-toolbar"]),
            widgets.HBox([*boxes.values(), *menu, *numbers, *dice], _dom_classes=["rv-controls"]),
        ]
        setup |= {
            "lcg": lcg,
            "labels": {name: control.label for name, control in controls.items()},
            "groups": {k: c.groups for k, c in controls.items() if isinstance(c, Choice)},
            "boxes": {k: c.widget.model_id for k, c in controls.items() if isinstance(c, Number)},
            "buttons": len(buttons) + ("new_seed" in tools),
        }
        super().__init__(setup=setup, _dom_classes=["randviz"])
        self.children, self.controls = [*rows, Stage(board=self.model_id)], controls

    def show(self, **state: Any) -> None:
        for name, value in state.items() if self.comm else ():
            setattr(self, name, value)

    def report(self, settings: dict[str, Any], unused: set[str], **words: str) -> None:
        """Bring all that surrounds the picture up to date with good settings."""
        if self.setup["lcg"]:
            words["recurrence"] = sources.recurrence(settings)
        if self.setup["folded"]:
            words["brief"] = sources.in_brief(settings)
        sliders = {k: c for k, c in self.controls.items() if isinstance(c, Number)}
        for name, control in sliders.items():
            control.reported = control.text(settings[name])
        self.show(
            words=words,
            stops={name: control.texts() for name, control in sliders.items()},
            positions={k: (c.position(settings[k]), c.reported) for k, c in sliders.items()},
            idle=sorted(unused | sources.idle(settings)),
            notes={},
        )

    @contextmanager
    def progress_bar(self, shown: bool) -> Iterator[Callable[[float], None]]:
        """Yield a function that takes the share of the work that is done."""
        last = -1.0

        def report(share: float) -> None:
            nonlocal last
            if shown and abs(share - last) >= 0.02:
                self.send({"progress": (last := share)})

        report(0)
        try:
            yield report
        finally:
            if shown:
                self.send({"progress": None})


def release(widget: Any) -> None:
    """ipywidgets keeps every widget alive until it is closed, layouts and styles included."""
    parts = [*getattr(widget, "children", ()), widget.layout, getattr(widget, "style", None)]
    widget.close()
    for part in parts:
        if isinstance(part, widgets.DOMWidget):
            release(part)
        elif part is not None:
            part.close()
