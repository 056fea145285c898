"""What every generator can do."""

import copy
from abc import abstractmethod
from typing import Any, Self

from .._core.checks import integer
from .._core.stream import MAX_STEPS, FloatStream
from .distributions import Distributions

MAX_BULK_SKIP = 10**9  # outputs that NumPy can make and throw away in a few seconds


class Engine(Distributions):
    """A stream of integers in range(modulus).

    next(), raw(), random() and jump() all walk the same stream, and so do NumPy's familiar
    uniform, normal, exponential, integers, choice, permutation and shuffle. A subclass writes
    its recurrence in __next__, and may override _raw and _jump with something faster.
    """

    longest_period: int | None = None  # the state repeats within this many outputs, if known
    _longest_skip = MAX_STEPS  # for a jump with no short cut

    @property
    @abstractmethod
    def state(self) -> Any:
        """A hashable snapshot of everything that changes from one output to the next."""

    def jump(self, k: int) -> None:
        """Skip k outputs, in place. Most engines do it in about log2(k) steps."""
        self._jump(integer("k", k, 0))

    def copy(self) -> Self:
        """An engine that continues from here on its own."""
        return copy.deepcopy(self)

    def __copy__(self) -> Self:
        return self.copy()  # a shallow copy would share its state with the original

    def _jump(self, k: int) -> None:
        # With no short cut, skipping costs as much as drawing.
        for done in range(0, self._within_reach("k", k, self._longest_skip), 2**16):
            self._raw(min(2**16, k - done))


class _FloatEngine(FloatStream, Engine):
    _longest_skip = MAX_BULK_SKIP

    def __repr__(self) -> str:
        return f"as_engine({type(self.rng).__name__})"

    @property
    def state(self) -> Any:
        raise TypeError(f"{type(self.rng).__name__} is not an engine, so its state is not known.")


def as_engine(rng: object) -> Engine:
    """Check that rng is a Source, and give it the engine interface. Drawing advances rng itself."""
    return rng if isinstance(rng, Engine) else _FloatEngine(rng)
