"""The raw stream of integers that engines give and samplers draw from."""

import math
import random
from abc import ABC, abstractmethod
from typing import Self, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from . import own
from .checks import integer
from .slips import YourCodeError, line_of
from .spelling import spell
from .types import Floats, Outputs

MAX_DRAW = 2**31  # 16 GiB of output: beyond this, a request is a slip of the keyboard
MAX_STEPS = 2**24  # steps taken one at a time in one call: several seconds of Python
BELOW_ONE = 1 - 2**-53  # the largest double below 1
NUMPY = np.random.Generator, np.random.RandomState
STANDARD = *NUMPY, random.Random, random.SystemRandom  # their floats have 53 random bits


class RawStream(ABC):
    """Integers in range(modulus), one at a time, in bulk or as floats."""

    modulus: int

    @abstractmethod
    def __next__(self) -> int:
        """Take one step and return the output."""

    def __iter__(self) -> Self:
        return self

    def raw(self, n: int) -> Outputs:
        """The next n outputs: uint64, or Python ints when the modulus is above 2**64."""
        return self._raw(integer("n", n, 0, MAX_DRAW))

    @overload
    def random(self, size: None = None) -> float: ...
    @overload
    def random(self, size: int | tuple[int, ...]) -> Floats: ...
    def random(self, size: int | tuple[int, ...] | None = None) -> float | Floats:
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

    def _raw(self, n: int) -> Outputs:
        self._within_reach("n", n, MAX_STEPS)
        return np.fromiter(self, dtype=np.uint64 if self.modulus <= 2**64 else object, count=n)

    def _uniforms(self, n: int) -> Floats:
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


class OwnStream(RawStream):
    """Any other source: of integers below the modulus given, or of floats in [0, 1).

    Without a modulus, floats are seen as 53-bit integers.
    """

    def __init__(self, rng: object, modulus: int | None = None) -> None:
        self.rng, self.standard = rng, type(rng) in STANDARD or rng is random
        if self.standard:
            modulus, self._at_once = 2**53, type(rng) in NUMPY
        else:
            own.check_generator("rng", rng)
            self._at_once = own.takes_size(rng)
        self.declared = modulus

    @property
    def modulus(self) -> int:  # type: ignore[override]
        return self.declared or 2**53

    def values(self, n: int) -> Floats | Outputs:
        """The next n numbers as the source gives them, or fewer if it comes to an end."""
        return own.draw(self.rng, n, self.declared, self._at_once)

    def __next__(self) -> int:
        return int(self._raw(1)[0])

    def _raw(self, n: int) -> Outputs:
        x, m = self._exactly(n), np.float64(self.modulus)
        if x.dtype.kind != "f":
            return cast(Outputs, x)
        if self.modulus == 2**53:
            return (x * m).astype(np.uint64)
        nearest = np.rint(x * m)  # k / m, times m, can fall just short of k
        whole = np.where(nearest / m == x, nearest, np.floor(x * m))
        return whole.astype(np.uint64) if m <= 2**64 else np.array([*map(int, whole)], object)

    def _uniforms(self, n: int) -> Floats:
        x = self._exactly(n)
        return x.astype(np.float64) / (1 if x.dtype.kind == "f" else float(self.modulus))

    def _exactly(self, n: int) -> Floats | Outputs:
        if len(x := self.values(n)) < n:
            raise YourCodeError(
                "Your generator came to an end, and more numbers are needed. Make a new one that "
                f"goes on for ever, as with while True.{line_of(self.rng, 'for', 'while')}"
            )
        return x


def as_stream(rng: object) -> RawStream:
    """Check that rng is a Source, and give its raw stream. Drawing advances rng itself."""
    return rng if isinstance(rng, RawStream) else OwnStream(rng)


def shape_of(size: ArrayLike) -> list[int]:
    """Check a size, given as in NumPy, and return its sides."""
    sides = size if isinstance(size, tuple | list) else np.ravel(size).tolist()
    shape = [integer("size", side, 0, MAX_DRAW) for side in sides]
    integer("size", math.prod(shape), 0, MAX_DRAW)
    return shape
