"""The kernel's side of what the browser asks of an explorer: a method for each request."""

import io
import json
import time
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING, Any

from ..._spelling import quote
from ..style import LOCK
from . import cells, origin, scene
from .gestures import Move

if TYPE_CHECKING:
    from .explorer import Explorer

LARGEST = 4096  # pixels across

_at_leisure = ThreadPoolExecutor(1, "randviz")  # for work that must not hold up a moving control


class Remote:
    def __init__(self, view: "Explorer") -> None:
        self.view, self.board, self.display = view, view._board, view._display
        self.move: Move | None = None  # the gesture under way
        self.kept = self.state()  # as the notebook's stills show it
        self.resting: Future[None] | None = None
        self.board.on_msg(lambda _, request, __: self.answer(**request))

    def answer(self, do: str, number: str = "", **details: Any) -> None:
        """Act, then send all that changed in one message. The browser waits for its number."""
        start = time.perf_counter()
        with LOCK, self.board.hold_sync():
            try:
                getattr(self, f"on_{do}")(**details)
            finally:
                if number:
                    took = round(1000 * (time.perf_counter() - start))
                    self.board.answered = {"number": number, "ms": took}

    def on_slide(self, name: str, stop: int) -> None:
        self.view._apply({name: self.view.stops(name)[stop]})

    def on_touch(self, at: list[float], press: list[float] | None = None) -> None:
        if press:
            self.move = self.display.grasp(int(press[0]), *press[1:])
        if self.move and (changes := self.move(*at)):
            controls = self.view._controls
            self.view._apply({k: controls[k].nearest(value) for k, value in changes.items()})

    def on_take(self, step: str) -> None:
        """A step of a talk, in JSON: settings, or the name of an example."""
        wanted = json.loads(step)
        if isinstance(wanted, dict):
            self.view._apply(wanted)
        elif wanted in self.view.presets:
            self.view._load(self.view._presets[wanted])
        else:
            self.view._complain(f"There is no button or example {quote(wanted)}.", [])

    def on_play(self, playing: bool) -> None:
        self.view.controls["play"].playing = playing

    def on_tick(self, size: list[int] | None = None, eye: list[float] | None = None) -> None:
        """Given an eye, the 3D scene is drawn flat, as seen from there."""
        if self.view.controls["play"].playing:
            self.display.racing = bool(eye)
            self.display.eye = tuple(eye or self.display.eye)
            self.on_step(size)

    def on_step(self, size: list[int] | None = None) -> None:
        """A step at a teaching pace has time to arrive sharp."""
        self.view._step()
        if size and (picture := self.display.picture):
            self.board.show(picture=picture.sharp(*_bounded(size), lambda: True))

    def on_rest(self, size: list[int] | None, eye: list[float] | None = None) -> None:
        """Nothing has moved for a moment: renew the stills, and send a sharp picture."""
        if eye:
            self.display.eye = self.board.eye = tuple(eye)
        version, picture, state = self.display.version, self.display.picture, self.state()

        def wanted() -> bool:
            return self.display.version == version

        def work() -> None:
            if wanted() and self.kept != state:
                stills, self.kept = self.view._make_stills(), state
                if state[-1] == self.view._stills.page:
                    self.view._stills.renew(stills)
                else:  # a reloaded page has forgotten the ids by which renew() finds the outputs
                    self.board.send({"stills": stills})
            if size and picture and (png := picture.sharp(*_bounded(size), wanted)) and wanted():
                self.board.send({"sharp": version}, [png])

        self.resting = _at_leisure.submit(work)
        self.resting.add_done_callback(Future.result)  # so that a fault is logged, not lost

    def state(self) -> tuple[Any, ...]:
        return self.display.version, self.display.eye, cells.page()

    def on_flatten(self) -> None:
        if not self.display.flat:
            self.display.flat = True
            self.view._redraw()

    def on_library(self) -> None:
        self.board.send({"library": True}, [scene.library()])

    def on_download(self) -> None:
        self.display.save(file := io.BytesIO(), "png")
        self.board.send({"download": f"{self.view.name}.png"}, [file.getvalue()])

    def on_source(self) -> None:
        self.board.send({"source": origin.source(type(self.view))})


def _bounded(size: list[int]) -> tuple[int, int]:
    shrink = min(1, LARGEST / max(size))
    return max(round(size[0] * shrink), 110), max(round(size[1] * shrink), 45)
