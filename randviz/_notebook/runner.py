"""The one way to run a learner's sampler, f(rng, n, ...), in a lab or in an explorer."""

import copy
import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from .._core.own import parameters, required
from .._core.slips import line_of, raised_at
from .._core.types import Floats
from .guard import Wrong, call_and_listen, describe
from .values import name_of, show

_REDRAW = "A loop that waits for a number to keep must draw afresh each time, and keep some."


def by_name(f: object, offered: Mapping[str, Any], needed: bool = False) -> dict[str, Any]:
    """Those of the offered values that f names after rng and n. If needed, it must name all."""
    f = _undecorated(f)
    listed, fixed = parameters(f), f.keywords if isinstance(f, partial) else {}
    names = [p.name for p in listed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    start = ", ".join(["rng", "n", *(offered if needed else ())])
    if not _takes_two(f) or "n" in names[:1] or {"rng", *offered} & {*names[1:2]}:
        raise Wrong(
            f"{name_of(f)} must take ({start}): first a generator to draw from, and then how many "
            f"values to return.{line_of(f)}"
        )
    takes_any = any(p.kind == p.VAR_KEYWORD for p in listed)
    taken = {k: x for k, x in offered.items() if (takes_any or k in names) and k not in fixed}
    missing = [name for name in offered if name not in taken] if needed and listed else []
    if unknown := [name for name in required(f) if name not in (*names[:2], *offered)]:
        advice = "give it a default, since only rng and n are on offer here"
        if offered:
            advice = f"rename it to one of those on offer ({', '.join(offered)})"
            advice += "" if missing else ", or give it a default"
        raise Wrong(f"{name_of(f)} has no value for {unknown[0]}: {advice}.{line_of(f)}")
    if missing:
        raise Wrong(f"{name_of(f)} has no {missing[0]}, but must take ({start}).{line_of(f)}")
    return taken


def _undecorated(f: object) -> object:
    """The function to which a decorator's wrapper(*args, **kwargs) hands them on, or else f."""
    if not inspect.isfunction(f) or f.__code__.co_argcount:
        return f
    held = [x for x in inspect.getclosurevars(f).nonlocals.values() if inspect.isfunction(x)]
    return held[0] if len(held) == 1 else f


def _takes_two(f: Any) -> bool:
    try:
        inspect.signature(f).bind_partial(None, None)
    except TypeError:
        return not callable(f)  # the guard has a sentence for what is no function
    except ValueError:  # some built-in functions have no signature
        pass
    return True


@dataclass(frozen=True)
class Runner:
    """Runs f under guard, and raises Wrong at a slip. item is the shape of one value."""

    f: Any
    item: tuple[int, ...]
    keywords: Mapping[str, Any] = field(default_factory=dict)
    args: tuple[Any, ...] = ()
    seconds: float | None = None

    def called(self, n: int) -> str:
        return describe(self.f, (np.random, n, *self.args), self.keywords)

    def draw(self, rng: Callable[[], object], n: int) -> Floats:
        """n finite values, drawn from the generator that rng() makes."""
        given, sample, shape = self._call(rng(), n), None, (n, *self.item)
        with suppress(TypeError, ValueError, OverflowError):
            if np.asarray(given).dtype.kind in "biufO":
                sample = np.asarray(given).astype(np.float64)
        if sample is None:
            fault = f"should give {_spoken(shape)}, all real, but gave {show(given)}."
        elif sample.shape != shape:
            fault = f"should give {_spoken(shape)}, but gave {_spoken(sample.shape)}."
            fault += _advice(sample.shape, shape)
        elif np.ma.is_masked(given):
            fault = "gave masked values, which are no numbers."
        elif np.isfinite(sample).all():
            return sample
        else:
            fault = (
                f"gave {sample[~np.isfinite(sample)][0]}. Look for a division by zero, "
                "or a number that a root, a power, a logarithm or an arccos cannot take."
            )
            try:
                with np.errstate(all="raise", under="ignore"):
                    self._call(rng(), n)  # to find the line where it arose
            except Wrong as wrong:
                if line := raised_at(wrong.__cause__ or wrong):
                    raise Wrong(f"{self.called(n)} {fault}{line}") from None
        raise Wrong(f"{self.called(n)} {fault}{line_of(self.f, 'return', 'yield')}")

    def ignores(self, rng: Callable[[int], object], n: int) -> str:
        """A sentence, if f takes its randomness from anywhere but rng. A constant takes none."""
        first, again, *others = (self.draw(partial(rng, k), n) for k in (1, 1, 2, 3))
        advice = "Draw from the rng passed in, not from np.random, random or another generator."
        if not np.array_equal(first, again):
            fault = "does not draw from rng alone: the same seed gave two different samples"
        elif (first != first[0]).any() and all(np.array_equal(first, x) for x in others):
            fault = "ignores rng: different seeds gave the same sample"
        else:
            return ""
        return f"{name_of(self.f)} {fault}. {advice}"

    def _call(self, rng: object, n: int) -> Any:
        args, keywords = copy.deepcopy((self.args, self.keywords))
        endless = _REDRAW if n < 20 else ""
        return call_and_listen(self.f, (rng, n, *args), n, endless, self.seconds, keywords)[0]


def _spoken(shape: tuple[int, ...]) -> str:
    if len(shape) > 2:
        return f"an array of shape {shape}"
    if not shape:
        return "a single number"
    return " rows of ".join(f"{k:,}" for k in shape) + (" number" if shape[-1] == 1 else " numbers")


def _advice(got: tuple[int, ...], shape: tuple[int, ...]) -> str:
    if got == shape[::-1]:
        return " Make each point a row, as np.column_stack([x, y]) does."
    if got == shape[1:]:
        return f" Return all {shape[0]:,}, in a list or an array."
    if got[1:] == shape[1:] and got[0] < shape[0]:
        return f" That is only {got[0]:,} of the {shape[0]:,}. Do you stop too soon?"
    if got[1:] == shape[1:]:
        return " Do you make n of them, in a new list at each call?"
    return ""
