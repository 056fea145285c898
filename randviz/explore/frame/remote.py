"""The kernel's side of what the browser asks of an explorer: a method for each request."""

import io
import json
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, NamedTuple

from ..style import LOCK
from . import cells, scene
from .dashboard import Dashboard
from .display import Display
from .gestures import Move
from .panel import Frame
from .stills import Stills

LARGEST = 4096  # pixels across

_at_leisure = ThreadPoolExecutor(1, "randviz")  # for work that must not hold up a moving control


class Actions(NamedTuple):
    """All that the browser may ask of an explorer."""

    slide: Callable[[str, int], None]  # move a setting to that stop of its slider
    snap: Callable[[dict[str, Any]], dict[str, Any]]  # round a gesture's settings to the controls
    apply: Callable[[dict[str, Any]], None]
    take: Callable[[list[Any], bool], None]  # go to the state after these steps of a talk
    step: Callable[[], None]  # one step of Play
    redraw: Callable[[], None]
    source: Callable[[], str]


class Remote:
    def __init__(
        self, actions: Actions, board: Dashboard, display: Display, stills: Stills, player: Any
    ) -> None:
        self.actions, self.board, self.display = actions, board, display
        self.stills, self.player = stills, player
        self.move: Move | None = None  # the gesture under way
        self.frames: list[Frame] = []  # the panels' axes, for as long as a grip is held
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
                self.display.held = []  # so that a lost release cannot freeze the axes
                if number:
                    took = round(1000 * (time.perf_counter() - start))
                    self.board.answered = {"number": number, "ms": took}

    def on_slide(self, name: str, stop: int) -> None:
        self.actions.slide(name, stop)

    def on_touch(
        self, at: list[float] | None = None, press: list[float] | None = None, held: bool = False
    ) -> None:
        """While a grip is held, every panel keeps its axes. They catch up when it is let go."""
        if press:
            self.move = self.display.grasp(int(press[0]), *press[1:])
        self.display.held = self.frames = self.display.frames() if held else []
        if at and self.move and (changes := self.move(*at)):
            self.actions.apply(self.actions.snap(changes))
        elif not at:
            self.actions.redraw()

    def on_nudge(self, press: list[float], by: list[float]) -> None:
        """An arrow key drags a grip just far enough to change a setting."""
        left, top = press[1:]
        if move := self.display.grasp(int(press[0]), left, top):
            tried = (move(left + k * by[0], top + k * by[1]) for k in [1e-6, *range(1, 100)])
            first, *rest = (self.actions.snap(changes or {}) for changes in tried)
            if further := [changes for changes in rest if changes != first]:
                self.actions.apply(further[0])

    def on_take(self, steps: list[str], moving: bool) -> None:
        """Each step is in JSON, since a browser would round a large integer."""
        self.actions.take([json.loads(step) for step in steps], moving)

    def on_play(self, playing: bool) -> None:
        self.player.playing = playing

    def on_tick(self, size: list[int] | None = None, eye: list[float] | None = None) -> None:
        """Given an eye, the 3D scene is drawn flat, as seen from there."""
        if self.player.playing:
            self.display.racing = bool(eye)
            self.display.eye = tuple(eye or self.display.eye)
            self.on_step(size)

    def on_step(self, size: list[int] | None = None) -> None:
        """A step at a teaching pace has time to arrive sharp."""
        self.display.held = self.frames
        self.actions.step()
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
            if wanted():
                self.keep(state)
            if size and picture and (png := picture.sharp(*_bounded(size), wanted)) and wanted():
                self.board.send({"sharp": version}, [png])

        self.resting = _at_leisure.submit(work)
        self.resting.add_done_callback(Future.result)  # so that a fault is logged, not lost

    def on_save(self, eye: list[float] | None = None) -> None:
        """The notebook is being saved, so the stills cannot wait for a rest."""
        if eye:
            self.display.eye = self.board.eye = tuple(eye)
        self.keep(self.state())

    def keep(self, state: tuple[Any, ...]) -> None:
        if self.kept == state:
            return
        stills = self.stills.make()
        with LOCK:  # a save must not find them kept before they are sent, nor old ones follow it
            if state[:-1] != self.state()[:-1]:
                return
            if state[-1] == self.stills.page:
                self.stills.renew(stills)
            else:  # a reloaded page has forgotten the ids by which renew() finds the outputs
                self.board.send({"stills": stills})
            self.kept = state

    def state(self) -> tuple[Any, ...]:
        return self.display.version, self.display.eye, cells.page()

    def on_flatten(self) -> None:
        if not self.display.flat:
            self.display.flat = True
            self.actions.redraw()

    def on_library(self) -> None:
        self.board.send({"library": True}, [scene.library()])

    def on_download(self) -> None:
        self.display.save(file := io.BytesIO(), "png")
        self.board.send({"download": f"{self.board.setup['name']}.png"}, [file.getvalue()])

    def on_source(self) -> None:
        self.board.send({"source": self.actions.source()})


def _bounded(size: list[int]) -> tuple[int, int]:
    shrink = min(1, LARGEST / max(size))
    return max(round(size[0] * shrink), 110), max(round(size[1] * shrink), 45)
