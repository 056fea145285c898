"""yours=: a learner's own sampler, run under guard, and judged beside the right one."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

import ipywidgets as widgets
import numpy as np

from ... import engines
from ..._core.slips import YourCodeError, line_of
from ..._core.spelling import quote
from ..._core.types import Floats
from ..._notebook.guard import Wrong
from ..._notebook.runner import Runner, by_name
from ..._notebook.values import name_of, show
from ...engines.distributions import Distributions
from . import sources
from .controls import Control, Listener

FIRST = 16  # values in a first call, which shows how slow the function is
SECONDS = 1.0  # that one picture may spend in it
LEVEL = 0.001  # the chance that any of an explorer's tests blames a right function
FEWEST = 100  # values that all the tests can run on
STANDARD = {"mean": 0, "std": 1}  # what a function gives without being told
Test = tuple[str, float]  # what was found, in words, and its p-value


class Yours(Control):
    """A function of (rng, n, ...). The explorer finds its sample in s.yours, or else None.

    judge(s, sample) gives the tests. The first is the explorer's own measure.
    shape(s) is the shape of one item, and belongs(s, sample) says which are in the right place.
    offers(s) gives the parameters that may follow n, which a function takes by name.
    fewest(s) is the n that the tests need, if that is more than FEWEST.
    modulus(s) is the modulus that rng must have, if not the generator's own.
    """

    def __init__(
        self,
        judge: Callable[[Any, Floats], list[Test]],
        shape: Callable[[Any], tuple[int, ...]],
        belongs: Callable[[Any, Floats], Any],
        place: str,
        offers: Callable[[Any], dict[str, Any]] = lambda s: {},
        fewest: Callable[[Any], int] = lambda s: 0,
        modulus: Callable[[Any], int | None] = lambda s: None,
    ) -> None:
        super().__init__(None)
        self.judge, self.shape, self.belongs, self.place = judge, shape, belongs, place
        self.offers, self.fewest, self.modulus = offers, fewest, modulus
        self.kept: tuple[Any, Any] = None, None  # the last request, and what came of it

    def read(self, given: Any) -> Any:
        if given is not None and not callable(given):
            raise YourCodeError(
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
        return name_of(value, "your_own")

    def run(self, s: Any, settings: dict[str, Any]) -> str:
        """Put the sample in s.yours, its strays in s.strays, and lower s.n. Gives the sentence."""
        f, wanted, offered = s.yours, s.n, self.offers(s)
        try:
            runner = Runner(f, self.shape(s), by_name(f, offered), seconds=5)
            source = [settings.get(name) for name in sources.NAMES]
            request = f, wanted, runner.item, repr(runner.keywords), source, self.modulus(s)
            if request != self.kept[0]:
                self.kept = request, _sampled(runner, wanted, settings, self.modulus(s))
        except Wrong as wrong:
            raise YourCodeError(str(wrong)) from None
        s.yours, ignores, note = self.kept[1]
        s.n, s.strays = len(s.yours), ~self.belongs(s, s.yours)
        if ignores:
            return f"Not judged, since {ignores}"
        failed, words = self.verdict(s)
        untold = [k for k in offered if k in settings and settings[k] != STANDARD.get(k)]
        if failed and not runner.keywords and untold:
            due = ", ".join(f"{k} = {show(settings[k])}" for k in untold)
            note += f" It takes no {' or '.join(untold)}, and was judged for {due}."
        if failed and not s.strays.any() and settings["generator"] != "pcg32":
            note += " The fault may be the generator's."
        if s.n < wanted:
            note += f" It is slow, so n is cut to {s.n:,}."
        return f"{name_of(f, 'Your function')} {words}{note}"

    def verdict(self, s: Any) -> tuple[bool, str]:
        """Whether s.yours fails, and the words that follow its name."""
        if s.strays.any():
            first = show(s.yours[s.strays][0].round(2).tolist())
            return True, (
                f"fails: {s.strays.sum():,} of {s.n:,} cannot be right, such as {first}, "
                f"which is not {self.place}."
            )
        tests = self.judge(s, s.yours)
        for words, p in tests:
            if p < LEVEL / len(tests):  # Bonferroni's bound
                return True, f"fails: {words}. Chance does not explain that."
        if s.n < (fewest := max(self.fewest(s), FEWEST)):
            return False, f"gave too few values to judge: that takes {fewest:,}, not {s.n:,}."
        return False, f"passes: {tests[0][0]}. Chance explains that."


class _Narrowed(Distributions):
    """Fair outputs from 0 to modulus - 1, made from those of another generator."""

    def __init__(self, rng: engines.Engine, modulus: int) -> None:
        self.modulus = modulus
        self._outputs = (x for _ in count() for x in rng.integers(modulus, size=1024).tolist())

    def __next__(self) -> int:
        return int(next(self._outputs))


def _sampled(
    runner: Runner, wanted: int, settings: dict[str, Any], modulus: int | None
) -> tuple[Floats, str, str]:
    """The sample, a sentence if it ignores rng, and a note on where its numbers came from."""
    rng: Callable[[], object] = partial(sources.for_sampler, settings)
    note, numpys = "", partial(np.random.default_rng, settings["seed"])
    # Whether it heeds rng is tried with a good generator, since a poor one may hide that.
    good: Callable[[int], object] = np.random.default_rng
    if modulus:
        rng, good = (
            lambda: _Narrowed(sources.fresh(settings), modulus),
            lambda seed: _Narrowed(engines.PCG32(seed), modulus),
        )
        note = f" Its rng gave outputs from 0 to {modulus - 1}."
    elif settings["generator"] == "pcg32" and _needs(numpys, runner, rng):
        rng = numpys  # as in a lab. It may stand in for our default, which is a PCG too
        note = " It needs NumPy's own generator, so it drew from that in place of pcg32."
    elif isinstance(rng(), engines.Engine):
        good = engines.PCG32
    elif isinstance(rng(), np.random.RandomState):
        good = np.random.RandomState
    return _affordable(runner, wanted, rng), runner.ignores(good, FIRST), note


def _needs(numpys: Callable[[], object], runner: Runner, ours: Callable[[], object]) -> bool:
    """Whether a first call fails with our generator, and gets further with NumPy's."""
    try:
        runner.draw(ours, FIRST)
    except Wrong as wrong:
        error = wrong.__cause__
        if isinstance(error, AttributeError) and hasattr(numpys(), error.name or ""):
            return True
        if isinstance(error, TypeError | ValueError):  # as when rng is handed to SciPy
            with suppress(Wrong):
                runner.draw(numpys, FIRST)
                return True
        raise
    return False


def _affordable(runner: Runner, wanted: int, rng: Callable[[], object]) -> Floats:
    """Ask for more and more, each time from the start of the stream, while there is time."""
    n = min(wanted, FIRST)
    while True:
        cpu, clock = time.thread_time(), time.monotonic()
        sample = runner.draw(rng, n)
        spent = max(time.thread_time() - cpu, (time.monotonic() - clock) / 5, 1e-6)
        if (largest := abs(sample).max()) >= 1e15:
            line = line_of(runner.f, "return", "yield")
            raise Wrong(f"{runner.called(n)} gave {largest:g}, which cannot be drawn.{line}")
        more = min(wanted, 16 * n, int(n * SECONDS / spent))
        if more < min(wanted, 2 * n) or n == wanted:
            return sample
        n = more
