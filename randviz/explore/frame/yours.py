"""yours=: a learner's own sampler, run under guard, and judged beside the right one."""

import inspect
import linecache
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import ipywidgets as widgets
import numpy as np

from ..._core.spelling import quote
from ..._notebook import guard
from ..._notebook.values import brief, show
from . import sources
from .controls import Control, Listener

FIRST = 16  # values in a first call, which shows how slow the function is
SECONDS = 1.0  # that one picture may spend in it
LEVEL = 0.001  # a result that is rarer than this is not put down to chance
Judge = Callable[[Any, Any], tuple[str, float, float]]


class Yours(Control):
    """A function of (rng, n, ...). The explorer finds its sample in s.yours, or else None.

    judge(s, sample) gives a measure in words, its p-value, and that of a broader test.
    shape(s) is the shape of one item, and belongs(s, sample) says which are where they should be.
    offers(s) gives the parameters that may follow n, which a function takes by name or in order.
    """

    def __init__(
        self,
        judge: Judge,
        shape: Callable[[Any], tuple[int, ...]],
        belongs: Callable[[Any, Any], Any],
        offers: Callable[[Any], dict[str, Any]] = lambda s: {},
    ) -> None:
        super().__init__(None)
        self.judge, self.shape, self.belongs, self.offers = judge, shape, belongs, offers
        self.kept: tuple[Any, Any] = None, None  # the last request, and its sample

    def read(self, given: Any) -> Any:
        if given is not None and not callable(given):
            raise ValueError(
                f"yours must be a function's name, with no brackets after it, not {quote(given)}."
            )
        return given

    def parts(self, listener: Listener) -> list[Any]:
        self.widget = widgets.Label()
        return [widgets.HBox([self.widget])]  # a box has room for a complaint beside the text

    def show(self, value: Any) -> None:
        self.widget.value = f"yours: {self.code(value)}" if value else ""
        self.box.layout.display = None if value else "none"

    def code(self, value: Any) -> str:
        name = getattr(value, "__name__", "")
        return name if name.isidentifier() else "your_own"

    def run(self, s: Any, settings: dict[str, Any]) -> str:
        """Put the sample in s.yours, its strays in s.strays, and lower s.n. Gives the sentence."""
        f, wanted = s.yours, s.n
        extras = _arguments(f, self.offers(s))
        request = f, wanted, repr(extras), [settings.get(name) for name in sources.NAMES]
        if request != self.kept[0]:
            self.kept = request, self._affordable(f, wanted, extras, self.shape(s), settings)
        s.yours = self.kept[1]
        s.n, s.strays = len(s.yours), ~self.belongs(s, s.yours)
        words, p, broader = self.judge(s, s.yours)
        if s.strays.any():
            first = show(s.yours[s.strays][0].round(2).tolist())
            ending = f"But {s.strays.sum():,} of them cannot be right, such as {first}."
        elif p < LEVEL:
            ending = "Chance does not explain that."
        elif broader < LEVEL:
            ending = "Chance explains that, but they are too uneven in another way."
        else:
            ending = "Chance explains that."
        slow = f" It is slow, so n is cut to {s.n:,}." if s.n < wanted else ""
        return f"With {self.code(f)}, {words}. {ending}{slow}"

    def _affordable(self, f: Any, wanted: int, extras: Any, shape: Any, settings: Any) -> Any:
        """Ask for more and more, each time from the start of the stream, while there is time."""
        n = min(wanted, FIRST)
        while True:
            cpu, clock = time.thread_time(), time.monotonic()
            sample = _sample(f, lambda n=n: (sources.fresh(settings), n, *extras), (n, *shape))
            spent = max(time.thread_time() - cpu, (time.monotonic() - clock) / 5, 1e-6)
            more = min(wanted, 16 * n, int(n * SECONDS / spent))
            if more < min(wanted, 2 * n) or n == wanted:
                return sample
            n = more


def _arguments(f: Any, offered: dict[str, Any]) -> list[Any]:
    try:
        parameters = list(inspect.signature(f).parameters.values())[2:]
    except ValueError:  # some built-in functions have no signature
        return []
    plain = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    if all(p.name in offered or p.default is not p.empty for p in plain):
        return [offered.get(p.name, p.default) for p in plain]
    return list(offered.values())[: len(plain)]


def _sample(f: Any, arguments: Callable[..., tuple[Any, ...]], shape: tuple[int, ...]) -> Any:
    def call() -> Any:
        try:
            return guard.call_and_listen(f, arguments(), take=shape[0], seconds=5)[0]
        except guard.Wrong as wrong:
            where = "" if "\nAt line" in str(wrong) else _end(f)
            raise ValueError(f"{wrong}{where}") from None

    given, called = call(), guard.describe(f, arguments())
    sample = np.array(np.nan)
    with suppress(ValueError, TypeError, OverflowError):
        if not np.iscomplexobj(given):
            sample = np.ma.filled(np.ma.asarray(given, dtype=float), np.nan)
    if sample.shape != shape:
        got = f"shape {sample.shape}" if sample.ndim else show(given)
        raise ValueError(f"{called} should give real numbers of shape {shape}, not {got}.{_end(f)}")
    if not (sound := np.abs(sample) < 1e15).all():
        with np.errstate(all="raise", under="ignore"):
            call()  # to find the line where it arose
        raise ValueError(f"{called} gave {sample[~sound][0]:g}, which cannot be drawn.{_end(f)}")
    return sample


def _end(f: Any) -> str:
    """The function's last line, where its result is handed back."""
    if not (code := getattr(f, "__code__", None)):
        return ""
    number = max(line or 0 for _, _, line in code.co_lines())
    line = linecache.getline(code.co_filename, number).strip()
    return f"\nAt line {number}, in {code.co_name}:\n    {brief(line, 200)}"
