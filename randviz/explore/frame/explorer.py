"""The explorer: controls, a pure function of their values, a picture and a sentence."""

import copy
import inspect
import math
import random
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager, suppress
from functools import partial
from importlib import metadata
from numbers import Real
from pathlib import Path
from types import SimpleNamespace
from typing import Any, ClassVar

import ipywidgets as widgets

from ..._core.files import writing
from ..._core.progress_bar import quiet
from ..._core.slips import alone
from ..._core.spelling import quote
from ..._notebook.kernel import LEARNER, sent
from ..style import LOCK, styled
from . import origin, sources, steps, stills
from .cells import close_on_rerun
from .controls import Control, Integer, Number, typed
from .dashboard import NO_PRESET, Dashboard, button, release
from .display import Display
from .player import Player
from .remote import Actions, Remote
from .scene import read_eye
from .yours import Yours

Values = SimpleNamespace  # settings and results alike are read as attributes
BUDGET = 3 * 10**7  # random numbers: about a second's work


class Explorer(ABC):
    """A subclass lists its inputs and presets, and writes compute, draw and describe."""

    inputs: ClassVar[dict[str, Control]]
    presets: ClassVar[dict[str, dict[str, Any]]] = {}  # each is a change to the defaults
    panels = "A"  # a mosaic: "AB;AC" puts A on the left, and B above C
    widths: Sequence[float] = ()  # of its columns; equal if not given
    views: Sequence[str] = ()  # camera buttons. With any, draw() gets a 3D Scene first
    play = ""  # the input that Play steps through its slider's stops
    interval = 150  # milliseconds between those steps; up to 200, a long slider plays smoothly
    about_generator = False  # if not, and another input comes first, its controls start folded
    slow = False  # if so, sliders act on release and compute() may show progress
    multiplied: Sequence[str] = ()  # inputs whose product is the work, which BUDGET limits
    yours_count = 0  # values to ask of the learner's function, if the explorer has no n

    name: ClassVar[str]
    _ends_early: ClassVar[bool]
    settings: dict[str, Any]
    result: Any
    summary: str

    @abstractmethod
    def compute(self, s: Values) -> Any:
        """The result for settings s. s.rng is the chosen generator, at its start.

        A ValueError raised here is shown to the learner as a sentence about their values.
        """

    @abstractmethod
    def draw(self, s: Values, r: Any, /, *panels: Any, **unused: Any) -> None:
        """Frame each panel and add the marks for result r."""

    @abstractmethod
    def describe(self, s: Values, r: Any) -> str:
        """One or two sentences on what the picture shows, with the numbers."""

    def unused(self, s: Values, r: Any) -> set[str]:
        """The inputs that have no effect at these settings. They are dimmed."""
        return set()

    def follow(self, s: Values, changed: Set[str]) -> dict[str, Any]:
        """The further settings that must move because those named have."""
        return {}

    def played_out(self, s: Values, r: Any) -> bool:
        """Whether Play should stop here, short of the slider's end."""
        return False

    def __init_subclass__(cls) -> None:
        cls.name = re.sub("(?<!^)(?=[A-Z])", "_", cls.__name__).lower()
        cls._ends_early = cls.played_out is not Explorer.played_out
        # So that help() and Shift+Tab list the inputs as arguments.
        arguments = [
            inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=spec.default)
            for name, spec in getattr(cls, "inputs", {}).items()
        ]
        cls.__signature__ = inspect.Signature(arguments)  # type: ignore[attr-defined]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._controls = {name: copy.copy(spec) for name, spec in self.inputs.items()}
        for name, control in self._controls.items():
            control.name = name
        self._defaults = {name: control.default for name, control in self._controls.items()}
        self._check_names(kwargs)
        given = inspect.signature(type(self)).bind(*args, **kwargs).arguments
        try:
            self._first = self.settings = self._changed(self._defaults, given)
        except ValueError as problem:
            alone(problem)
            raise
        self._presets = {k: self._changed(self._defaults, v) for k, v in self.presets.items()}
        self._start = steps.State(self._first)  # where a talk's steps begin: as it was displayed
        self._busy, self._stills = False, stills.Stills(self._make_stills)
        self._build()
        try:
            with self._working():
                self._update(self._first)
        except BaseException:
            self.close()
            raise
        source = partial(origin.listing, type(self))
        take = partial(steps.take, self)
        actions = Actions(
            self._slide, self._snap, self._apply, take, self._step, self._redraw, source
        )
        player = self.controls.get("play")
        self._remote = Remote(actions, self._board, self._display, self._stills, player)
        close_on_rerun(self.close)

    def set(self, **changes: Any) -> None:
        """Move controls from code. A bad value raises ValueError, and the picture stays."""
        self._check_names(changes)
        with self._working():
            try:
                self._update(self._changed(self.settings, changes))
            except ValueError as problem:
                self._complain(str(problem), list(changes))
                raise

    def look(self, view: str) -> None:
        """Turn a 3D scene's camera, as the button of that name does."""
        if view not in self.views:
            raise ValueError(f"view must be one of {list(self.views)}, not {quote(view)}.")
        self._look(view)

    def stops(self, name: str) -> list[Any]:
        """The values along a control's slider, or none if it has no slider."""
        return getattr(self._controls[name], "stops", [])

    @property
    def call(self) -> str:
        """The call that reproduces the present settings."""
        changes = self._differences(self._defaults)
        arguments = (f"{k}={self._controls[k].code(v)}" for k, v in changes.items())
        return f"{origin.called(type(self), self.name)}({', '.join(arguments)})"

    @classmethod
    def show_source(cls) -> None:
        """Print where this explorer's code lives, and the code."""
        print(origin.listing(cls))

    def save(self, path: str | Path) -> None:
        """Write the picture to a file. Its suffix picks the format: .svg, .pdf or .png."""
        kind = Path(path).suffix.lower()[1:]
        if kind not in ("svg", "pdf", "png"):
            raise ValueError(f"path must end in .svg, .pdf or .png, not {quote(str(path))}.")
        with writing(Path(path)) as file:
            self._display.save(file, kind)

    def png(self) -> bytes:
        """The picture as a notebook stores it: a PNG of 1100x450 pixels in 200 colours."""
        return self._display.small_png()

    def close(self) -> None:
        """Release the widgets and the figure. set, summary and save go on working."""
        with LOCK:
            release(self._board)
            if "play" in self.controls:
                release(self.controls["play"])
            self._display.release()
            self._board.picture, self._board.scene = b"", {}

    def __repr__(self) -> str:
        return self.summary

    def _ipython_display_(self) -> None:
        if self.settings == self._first:
            self._restore(sent(LEARNER, "explorers", self.call))
        self._start = steps.State(self.settings, self._display.eye)
        self._stills.show(self._board)
        self._remote.kept = self._remote.state()

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """For hosts that take one output and know nothing of _ipython_display_."""
        live = stills.view_of(self._board) if self._board.comm else {}
        return live | stills.picture(self.png()) | {"text/plain": self.summary}

    def _restore(self, left: Any) -> None:
        """Go back to where the learner left off, unless the controls refuse what was stored."""
        if not isinstance(left, dict):
            return
        with suppress(ValueError, TypeError, KeyError, AttributeError), self._working():
            if left.get("eye"):
                self._board.eye = self._display.eye = read_eye(left["eye"])
                self._board.send({"turn": self._display.eye})
            kept = self._kept(self.settings)
            moved = {k: v for k, v in left.get("settings", {}).items() if k not in kept}
            self._update(self._changed(self.settings, moved))

    def _differences(self, start: dict[str, Any]) -> dict[str, Any]:
        """The fewest changes that lead from start to the present settings."""
        hidden = sources.implied(self.settings)
        return {k: v for k, v in self.settings.items() if k not in hidden and v != start[k]}

    def _moved(self) -> dict[str, Any]:
        """What the learner changed, as text since a browser rounds large integers."""
        changes = self._differences(self._first)
        plain = {k: v for k, v in changes.items() if isinstance(v, str | Real)}  # no own objects
        return {k: v if isinstance(v, bool) else str(v) for k, v in plain.items()}

    def _make_stills(self) -> list[dict[str, str]]:
        return [stills.picture(self.png()), stills.caption(self.summary, self.call)]

    def _check_names(self, given: dict[str, Any]) -> None:
        for name in given.keys() - self.inputs.keys():
            has = ", ".join(self.inputs)
            if name in sources.PARAMETERS and "generator" in self.inputs:
                has += ". For an LCG of your own, give generator=engines.LCG(a, c, m)"
            raise alone(TypeError(f"{self.name} has no setting {name}. It has {has}."))

    def _changed(self, settings: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
        changes = {name: self._controls[name].read(value) for name, value in given.items()}
        settings = sources.reconcile(settings, changes)
        return settings | self.follow(Values(**settings), changes.keys())

    def _build(self) -> None:
        for name, control in self._controls.items():
            control.build(partial(lambda name, value: self._apply({name: value}), name))
        menu = widgets.Dropdown(options=[NO_PRESET, *self.presets], description="example")
        typed(menu, self._example)
        tools = {"preset": menu}
        if isinstance(played := self._controls.get(self.play), Number):
            tools["play"] = player = Player(played, self.interval, self.slow)
            player.observe(self._play_changed, ["playing", "interval"])
            player.observe(lambda _: self._step(), "value")
        tools |= {view: button(view.capitalize(), partial(self.look, view)) for view in self.views}
        tools["reset"] = button("Reset", self._reset)
        if isinstance(self._controls.get("seed"), Integer):
            tools["new_seed"] = button("New seed", self._reseed)
        self.controls = {name: control.widget for name, control in self._controls.items()} | tools
        self._display = Display(self.panels, self.widths, solid=bool(self.views))
        self._board = Dashboard(
            tools,
            self._controls,
            name=self.name,
            call=self.call,
            title=self.name.replace("_", " "),
            slow=self.slow,
            folded=not self.about_generator and sources.can_fold(self.inputs),
            plotly=metadata.version("plotly") if self.views else "",
        )
        self._board.eye = self._display.eye
        self._show_play()

    @contextmanager
    def _working(self) -> Iterator[None]:
        """Take the lock, and ignore the events that our own changes to the widgets cause."""
        with styled(), self._board.hold_sync():
            self._busy = True
            try:
                yield
            finally:
                self._busy = False

    def _compute(self, settings: dict[str, Any]) -> tuple[Values, Any, str]:
        """The s and r that draw() takes, and the verdict on a learner's function."""
        if math.prod(settings[name] for name in self.multiplied) > BUDGET:
            work = " × ".join(self.multiplied)
            raise ValueError(f"{work} must be at most {BUDGET:,}, to be quick. Lower one of them.")
        s = Values(**settings)
        if "generator" in settings:
            s.rng = sources.fresh(settings)
        verdict, yours, s.strays = "", self._controls.get("yours"), slice(0)
        if isinstance(yours, Yours) and s.yours is not None:
            s.n = self.yours_count or s.n
            verdict = yours.run(s, settings)
        with self._board.progress_bar(self.slow) as report, quiet(report):
            return s, self.compute(s), verdict

    def _update(self, settings: dict[str, Any]) -> None:
        s, result, verdict = self._compute(settings)
        # The controls go first, so that the browser deals with them while we draw.
        for name, control in self._controls.items():
            control.show(settings[name])
        self.controls["preset"].value = self._preset_name(settings)
        try:
            own = self.describe(s, result) if self.yours_count or not verdict else ""
            summary = f"{verdict} {own}".strip()
            self._board.show(**self._display.show(partial(self.draw, s, result)))
        except ValueError as fault:  # past compute(), no error is the learner's
            raise RuntimeError(f"{self.name} could not draw its result: {fault}") from fault
        self.settings, self.result, self.summary = settings, result, summary
        replaced = {"mistake"} & settings.keys() if verdict else set()
        self._board.report(
            settings, self.unused(s, result) | replaced, summary=summary, call=self.call
        )
        self._board.show(moved=self._moved())

    def _redraw(self) -> None:
        with styled(), self._board.hold_sync():
            self._board.show(**self._display.show(self._display.draw))

    def _look(self, view: str) -> None:
        with styled():
            self._display.look(view)
            self._board.eye = self._display.eye
            self._board.send({"turn": self._display.eye})
            if self._display.flat:
                self._redraw()

    def _kept(self, settings: dict[str, Any]) -> Set[str]:
        """The settings that hold the learner's own code, which nothing stored may replace."""
        own = sources.is_own(settings, self._controls.get("generator"))
        return settings.keys() & {"yours", *(sources.NAMES if own else ())}

    def _with_example(self, settings: dict[str, Any], name: str) -> dict[str, Any]:
        return self._presets.get(name, settings) | {k: settings[k] for k in self._kept(settings)}

    def _example(self, name: str) -> None:
        kept = self._kept(self.settings)
        self._load(self._with_example(self.settings, name))
        if kept & self.presets.get(name, {}).keys() and not self._board.notes:
            where = "generator" if "generator" in kept else "a"
            self._board.notes = {where: "Yours stays until you choose another here."}

    def _preset_name(self, settings: dict[str, Any]) -> str:
        kept = self._kept(settings)
        names = settings.keys() - sources.idle(settings) - kept
        for preset, wanted in self._presets.items():
            changes = self.presets[preset].keys()
            if kept - {"yours"} and (not changes or changes & kept):
                continue  # its name may speak of another generator
            if all(wanted[name] == settings[name] for name in names):
                return preset
        return NO_PRESET

    def _complain(self, sentence: str, names: list[str]) -> None:
        # The sentence usually starts with the name of the setting at fault.
        first_word = sentence.partition(" ")[0]
        known = [name for name in names if name in self._controls]
        culprit = first_word if first_word in known else [*known, *self._controls][0]
        self._board.notes = {culprit: sentence}
        for name, control in self._controls.items():
            if not isinstance(control.widget, widgets.Text):
                control.show(self.settings[name])  # a menu must not claim what is not drawn
        self._stop()

    def _apply(self, changes: dict[str, Any]) -> None:
        """An event has no caller to raise a ValueError to, so its sentence is enough."""
        with LOCK:
            if self._busy:
                return
            try:
                with suppress(ValueError):
                    self.set(**changes)
            except Exception as fault:
                with self._working():
                    self._complain(f"{type(fault).__name__}: {fault}", list(changes))
                raise

    def _slide(self, name: str, stop: int) -> None:
        self._apply({name: self.stops(name)[stop]})

    def _snap(self, changes: dict[str, Any]) -> dict[str, Any]:
        return {name: self._controls[name].nearest(x) for name, x in changes.items()}

    def _go(self, state: steps.State) -> None:
        with LOCK:
            self._stop()
            turned = self._display.flat and state.eye != self._display.eye
            self._board.eye = self._display.eye = state.eye
            if state.settings != self.settings or self._board.notes or turned:
                self._load(state.settings)
            self._board.send({"turn": state.eye, "spin": state.spin, "wide": state.wide})

    def _load(self, settings: dict[str, Any]) -> None:
        with LOCK:
            if not self._busy:
                self._stop()
                with self._working():
                    try:
                        self._update(settings)
                    except ValueError as problem:  # the learner's function may refuse an example
                        self._complain(str(problem), ["yours"])

    def _reset(self) -> None:
        self._load(self._first)
        if self.views:
            self._look("corner")

    def _reseed(self) -> None:
        with LOCK, self._board.hold_sync():
            seeds = sources.other_seeds(self.settings, self._controls["seed"])
            # A few, in case the generator refuses one. The learner's own stream is left alone.
            for seed in random.SystemRandom().sample(seeds, min(len(seeds), 5)):
                self._apply({"seed": seed})
                if not self._board.notes:
                    return

    def _next(self) -> Any:
        """The value that Play would go to, or None if it has played out."""
        ended = self.played_out(Values(**self.settings), self.result)
        return None if ended else self.controls["play"].after(self.settings[self.play])

    def _step(self) -> None:
        """Go on one step, or from the end back to the start."""
        with LOCK:
            value = self._next()
            self._apply({self.play: self.stops(self.play)[0] if value is None else value})
            if self._next() is None:
                self._stop()

    def _play_changed(self, change: Any) -> None:
        if change.name == "playing" and change.new and self._next() is None:
            self._step()
        if change.name == "playing" and self._display.racing:
            self._display.racing = False
            self._board.scene = self._display.overlay()
        self._show_play()

    def _show_play(self) -> None:
        if player := self.controls.get("play"):
            self._board.play = {k: getattr(player, k) for k in ("playing", "interval", "smooth")}

    def _stop(self) -> None:
        if "play" in self.controls:
            self.controls["play"].playing = False
