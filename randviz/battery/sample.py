"""The numbers under test, and exact ways to see them as cells, words or bits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core.checks import integer
from .._core.own import GENERATORS, is_generator
from .._core.slips import alone
from .._core.spelling import MAX_BITS, quote, spell
from .._core.types import Floats, Outputs, Source
from ..engines.base import OwnEngine, as_engine
from .resolution import SAFE_BITS, from_floats, infer_modulus

MAX_VALUES = 2**27  # 1 GiB as uint64
DEFAULT_N = 100_000
_MODULI = {bytes: 256, bytearray: 256, str: 2}  # of the sources whose type settles it


@dataclass(frozen=True, eq=False)
class Sample:
    """Integers that should be independent and uniform on range(modulus)."""

    values: Outputs
    modulus: int

    def __len__(self) -> int:
        return len(self.values)

    def head(self, n: int) -> "Sample":
        return self if n >= len(self) else Sample(self.values[:n], self.modulus)

    @cached_property
    def floats(self) -> Floats:
        """Each value over the modulus."""
        return self.values.astype(np.float64) / float(self.modulus)

    def chances(self, bins: int) -> Floats:
        """The exact chance of each bin, as the modulus need not divide evenly among them."""
        edges = [-(-i * self.modulus // bins) for i in range(bins + 1)]
        return np.array([(b - a) / self.modulus for a, b in zip(edges, edges[1:])])

    def cells(self, bins: int) -> NDArray[np.intp]:
        """The bin of each value."""
        if self.modulus * bins < 2**64:
            return (self.values * bins // self.modulus).astype(np.intp)
        return (self.values // -(-self.modulus // bins)).astype(np.intp)

    def bits(self, limit: int | None = None) -> NDArray[np.uint8]:
        """Fair bits from every value, most significant first.

        range(modulus) splits into blocks whose sizes are powers of two, and a value gives its
        place in its block. A die's 0 to 3 give two bits; its 4 and 5 give one.
        """
        values = self.values[: self.needed_for_bits(limit)] if limit else self.values
        width = (self.modulus - 1).bit_length()
        digits = _binary(values, width)
        if self.modulus.bit_count() == 1:
            return digits.ravel()[:limit]
        # The block is named by the first binary digit at which value and modulus differ.
        first = (digits != _binary(np.array([self.modulus], dtype=object), width)).argmax(axis=1)
        return digits[np.arange(width) > first[:, None]][:limit]

    def words(self, width: int, limit: int | None = None) -> NDArray[np.uint64]:
        """Uniform integers of `width` bits: the top of each value, if it has that many."""
        if self._holds(width):
            values = self.values[: self.needed(limit, width)] if limit else self.values
            step = self.modulus >> width
            if step << width != self.modulus:
                values = values[values < step << width]  # the remainder would fill a short cell
            return (values[:limit] // step).astype(np.uint64, copy=False)
        bits = self.bits(limit and limit * width)
        return pack(bits[: len(bits) // width * width].reshape(-1, width))

    def uniforms(self, limit: int | None = None) -> Floats:
        """Floats in (0, 1) that are good to 20 bits, however coarse the values."""
        return (self.words(20, limit) + 0.5) / 2**20

    def words_each(self, width: int) -> float:
        """The words that one value gives, on average."""
        if self._holds(width):
            return (self.modulus >> width << width) / self.modulus
        return self._bits_each() / width

    def needed(self, words: int, width: int) -> int:
        """How many values give this many words."""
        return self._with_margin(words / self.words_each(width))

    def needed_for_bits(self, bits: int) -> int:
        return self._with_margin(bits / self._bits_each())

    def _with_margin(self, mean: float) -> int:
        # Unless the modulus is a power of two, the yield is itself a matter of chance.
        return math.ceil(mean if self.modulus.bit_count() == 1 else mean + 4 * math.sqrt(mean))

    def _bits_each(self) -> float:
        m = self.modulus
        return sum(k << k for k in range(m.bit_length()) if m >> k & 1) / m

    def _holds(self, width: int) -> bool:
        return self.modulus % 2**width == 0 or self.modulus >> width >= 16


# What a test reads: a generator, numbers, text of 0 and 1, or bytes.
Data = Source | ArrayLike | Sample
Numbers = NDArray[Any]  # of whatever type they came in


def pack(rows: NDArray[np.uint8]) -> NDArray[np.uint64]:
    """Read each row of at most 64 bits as a number."""
    packed = np.zeros((len(rows), 8), dtype=np.uint8)
    packed[:, : (rows.shape[1] + 7) // 8] = np.packbits(rows, axis=1)
    return packed.view(">u8").ravel() >> np.uint64(64 - rows.shape[1])


def _binary(values: Outputs, width: int) -> NDArray[np.uint8]:
    """One row of `width` binary digits for each value."""
    if width == 1:
        return values.astype(np.uint8)[:, None]
    size = (width + 7) // 8
    if width <= 64:
        octets = values.astype(">u8").view(np.uint8).reshape(-1, 8)[:, -size:]
    else:
        joined = b"".join(value.to_bytes(size, "big") for value in values)
        octets = np.frombuffer(joined, dtype=np.uint8).reshape(-1, size)
    return np.unpackbits(octets.ravel()).reshape(-1, 8 * size)[:, -width:]


def take(
    source: Data,
    n: int | None,
    modulus: int | None,
    default: Callable[[Sample], int] = lambda empty: DEFAULT_N,
) -> Sample:
    """The next n values of a generator, or at most the first n of an array.

    Without n, an array gives all it has. A generator gives as many as `default` asks for when
    shown an empty sample of its modulus.
    """
    if n is not None:
        n = integer("n", n, 0, MAX_VALUES)
    if modulus is not None:
        modulus = integer("modulus", modulus, 2, 2**MAX_BITS)
    if isinstance(source, Sample):
        sample = source
    elif is_generator(source):
        sample = _draw(cast(Source, source), n, modulus, default)
    else:
        own = next((m for kind, m in _MODULI.items() if isinstance(source, kind)), None)
        sample = _from_array(as_array(source), modulus or own)
    return sample if n is None else sample.head(n)


def _draw(
    rng: Source, n: int | None, modulus: int | None, default: Callable[[Sample], int]
) -> Sample:
    engine, empty = as_engine(rng, modulus), np.empty(0, dtype=np.uint64)
    if isinstance(engine, OwnEngine) and not engine.standard:
        # The resolution of floats shows only in the values, so allow for a coarse one.
        n = default(Sample(empty, engine.declared or 2**15)) if n is None else n
        return _from_array(engine.values(n), engine.declared)
    n = default(Sample(empty, engine.modulus)) if n is None else n
    return _from_array(engine.raw(n), engine.modulus)


def as_array(source: Data) -> Numbers:
    if isinstance(source, bytes | bytearray):
        return np.frombuffer(source, dtype=np.uint8)
    if isinstance(source, str):
        text = "".join(source.split())
        if text.strip("01"):
            raise ValueError(
                f"Text must hold only 0, 1 and spaces, not {quote(source)}. "
                "For a named generator use engines.make; for a file, battery.run_file."
            )
        return np.frombuffer(text.encode("ascii"), dtype=np.uint8) - ord("0")
    try:
        array = np.asarray(source)
    except ValueError:
        raise ValueError(f"source must have rows of one length, not {quote(source)}.") from None
    # NumPy rounds a list to floats when some of its integers are 2**63 or more.
    if array.dtype.kind == "f" and array.size and not isinstance(source, np.ndarray):
        exact = np.asarray(source, dtype=object)
        if all(isinstance(value, int | np.integer) for value in exact.flat):
            array = exact
    if array.ndim and array.dtype.kind in "biuf":
        return array.ravel()
    if array.ndim and all(isinstance(value, int | np.integer) for value in array.flat):
        return np.array([int(value) for value in array.flat], dtype=object)
    problem = f"source must be an array of numbers or {GENERATORS}, not {quote(source)}."
    raise alone(TypeError(problem))


def _from_fractions(u: Floats, modulus: int | None) -> Sample:
    outside = ~((u >= 0) & (u <= 1))
    if not outside.any():
        values, modulus, _ = from_floats(u, modulus)
        outside = u == 1  # only a coarse grid or rounding can excuse a 1
        if modulus < 2**SAFE_BITS or not outside.any():
            return Sample(values, modulus)
    i = int(outside.argmax())
    raise ValueError(
        f"source must hold floats in [0, 1) or integers, but source[{i}] is {u[i]}. "
        "Put other values through their distribution function first."
    )


def _from_array(array: Numbers, modulus: int | None) -> Sample:
    if not array.size:
        modulus = modulus or 2
        return Sample(np.empty(0, dtype=np.uint64 if modulus <= 2**64 else object), modulus)
    if array.dtype.kind == "f":
        exact = np.abs(array) <= 2.0 ** (np.finfo(array.dtype).nmant + 1)
        if not (np.all(exact & (array == np.rint(array))) and array.any()):
            return _from_fractions(array, modulus)
        array = array.astype(np.int64)  # numpy.loadtxt gives whole numbers as floats
    if array.dtype.kind == "b":
        modulus = modulus or 2
    if array.min() < 0:
        i = int(array.argmin())
        raise ValueError(
            f"source[{i}] is {spell(int(array[i]))}, but integers must lie in range(modulus). "
            "Subtract the lowest possible value first."
        )
    modulus = modulus or infer_modulus(array)
    if int(array.max()) >= modulus:
        i = int(array.argmax())
        raise ValueError(
            f"source[{i}] is {spell(int(array[i]))}, but modulus = {spell(modulus)} allows only "
            f"0 to {spell(modulus - 1)}. Subtract 1 first if the values count from 1."
        )
    return Sample(array.astype(np.uint64 if modulus <= 2**64 else object, copy=False), modulus)
