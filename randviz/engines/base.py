"""What every generator can do."""

import copy
import random
from abc import abstractmethod
from typing import Any, Never, Self, cast

import numpy as np

from .._core.checks import integer
from .._core.slips import YourCodeError
from .._core.spelling import MAX_BITS, spell
from .._core.stream import MAX_STEPS, NUMPY, OwnStream
from .._core.types import Floats, Outputs, Source
from .distributions import Distributions

MAX_BULK_SKIP = 10**9  # outputs that NumPy can make and throw away in a few seconds
MAX_KEPT = 2**25  # numbers of a source that cannot be copied: 256 MiB
COPYABLE = *NUMPY, random.Random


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


class OwnEngine(OwnStream, Engine):
    """The engine interface for any other source. Its state is hidden.

    A source may not survive copying, so copies share it, and a record of what it has given.
    """

    _longest_skip = MAX_BULK_SKIP
    _record: list[Floats | Outputs] | None = None  # one array, in a list that the copies share
    _place = 0

    def __repr__(self) -> str:
        return f"as_engine({type(self.rng).__name__})"

    @property
    def state(self) -> Never:
        raise TypeError(f"{type(self.rng).__name__} is not an engine, so its state is not known.")

    def __deepcopy__(self, memo: object) -> Self:
        if type(self.rng) in COPYABLE:
            return type(self)(copy.deepcopy(self.rng))
        self._record = self._record or [np.empty(0, np.uint64)]
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def values(self, n: int) -> Floats | Outputs:
        if self._record is None:
            return super().values(n)
        kept, end = self._record[0], self._place + n
        if end > MAX_KEPT:
            raise YourCodeError(
                f"This needs more than {spell(MAX_KEPT)} numbers of your generator, which is all "
                "that can be kept. Ask for fewer."
            )
        if end > len(kept):  # with some to spare, so that single draws seldom copy the record
            more = super().values(end - len(kept) + len(kept) // 16)
            kept = self._record[0] = (
                cast(Floats, np.concatenate([kept, more])) if len(kept) else more
            )
        start, self._place = self._place, end
        return kept[start:end].copy()


def as_engine(rng: Source, modulus: int | None = None) -> Engine:
    """An engine that draws from rng, and so advances it.

    rng is an object with a random(), a generator with yield, or a function of no arguments.
    If it gives integers, modulus says that they run from 0 to modulus - 1.
    """
    if modulus is not None:
        modulus = integer("modulus", modulus, 2, 2**MAX_BITS)
    engine = rng if isinstance(rng, Engine) else OwnEngine(rng, modulus)
    if modulus not in (None, engine.modulus):
        raise ValueError(
            f"modulus = {spell(modulus or 0)} is not this generator's, which is "
            f"{spell(engine.modulus)}. Leave it out."
        )
    return engine


def preview(engine: Engine, most: int) -> list[int]:
    """The next outputs, as many as there are up to most. The engine stays put."""
    if isinstance(engine, OwnEngine):
        most = len(engine.copy().values(most))
    return list(engine.copy().raw(most).tolist())
