"""The raw stream of integers that engines give and samplers draw from."""

import math
import random
from abc import ABC, abstractmethod
from typing import Any, Self, cast, overload

import numpy as np
from numpy.typing import NDArray

from .checks import integer
from .spelling import quote, spell
from .types import Source

MAX_DRAW = 2**31  # 16 GiB of output: beyond this, a request is a slip of the keyboard
MAX_STEPS = 2**24  # steps taken one at a time in one call: several seconds of Python
BELOW_ONE = 1 - 2**-53  # the largest double below 1


class RawStream(ABC):
    """Integers in range(modulus), one at a time, in bulk or as floats."""

    modulus: int

    @abstractmethod
    def __next__(self) -> int:
        """Take one step and return the output."""

    def __iter__(self) -> Self:
        return self

    def raw(self, n: int) -> NDArray[Any]:
        """The next n outputs: uint64, or Python ints when the modulus is above 2**64."""
        return self._raw(integer("n", n, 0, MAX_DRAW))

    @overload
    def random(self, size: None = None) -> float: ...
    @overload
    def random(self, size: int | tuple[int, ...]) -> NDArray[np.float64]: ...
    def random(self, size: int | tuple[int, ...] | None = None) -> float | NDArray[np.float64]:
        """The next outputs divided by the modulus, in [0, 1).

        size is None for one float, or a count or a shape for an array, as in NumPy.
        """
        # Above 2**53 the quotient can round up to 1.0, so it is held just below.
        if size is None:
            return min(next(self) / self.modulus, BELOW_ONE)
        shape = shape_of(size)
        u = self._uniforms(math.prod(shape))
        if self.modulus > 2**53:
            np.minimum(u, BELOW_ONE, out=u)
        return u.reshape(shape)

    def _raw(self, n: int) -> NDArray[Any]:
        self._within_reach("n", n, MAX_STEPS)
        return np.fromiter(self, dtype=np.uint64 if self.modulus <= 2**64 else object, count=n)

    def _uniforms(self, n: int) -> NDArray[np.float64]:
        u = self._raw(n).astype(np.float64)
        u /= float(self.modulus)
        return u

    def _within_reach(self, name: str, steps: int, limit: int) -> int:
        """Refuse at once a walk that would look like a hang."""
        if steps > limit:
            raise ValueError(
                f"{name} must be at most {spell(limit)}, not {spell(steps)}: this generator "
                "has no short cut, and would have to take every step."
            )
        return steps


class FloatStream(RawStream):
    """A source of floats in [0, 1), such as a NumPy Generator, seen as 53-bit integers."""

    modulus = 2**53

    def __init__(self, rng: object) -> None:
        if isinstance(rng, type):
            name = rng.__name__
            raise TypeError(f"rng must be a generator, not the class {name}. Call it: {name}(...).")
        if not callable(getattr(rng, "random", None)):
            raise TypeError(f"rng must be an engine or a NumPy Generator, not {quote(rng)}.")
        self.rng = cast(Source, rng)

    def __next__(self) -> int:
        return int(self._raw(1)[0])

    def _raw(self, n: int) -> NDArray[Any]:
        one_at_a_time = self.rng is random or isinstance(self.rng, random.Random)
        draws = [self.rng.random() for _ in range(n)] if one_at_a_time else self.rng.random(n)
        u = np.asarray(draws, dtype=np.float64)
        if u.shape != (n,) or not np.all((u >= 0) & (u < 1)):
            raise ValueError(f"Your generator's random({n}) must return {n} floats in [0, 1).")
        return (u * self.modulus).astype(np.uint64)


def as_stream(rng: object) -> RawStream:
    """Check that rng is a Source, and give its raw stream. Drawing advances rng itself."""
    return rng if isinstance(rng, RawStream) else FloatStream(rng)


def shape_of(size: Any) -> list[int]:
    """Check a size, given as in NumPy, and return its sides."""
    sides = size if isinstance(size, tuple | list) or np.ndim(size) else [size]
    shape = [integer("size", side, 0, MAX_DRAW) for side in sides]
    integer("size", math.prod(shape), 0, MAX_DRAW)
    return shape
