"""What the NIST tests share."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..._core.own import is_generator
from ..._core.spelling import quote
from .. import tails
from ..result import Result, charted, not_applicable
from ..sample import MAX_VALUES, Data, as_array, take

Bits = NDArray[np.uint8]
RECOMMENDED = 1_000_000


def as_bits(bits: Data) -> Bits:
    """Zeros and ones from an array, text, bytes, or the next million bits of a generator."""
    if is_generator(bits):
        sample = take(bits, None, None, lambda empty: empty.needed_for_bits(RECOMMENDED))
        return sample.bits(RECOMMENDED)
    array = as_array(bits)
    size = len(array) * (8 if isinstance(bits, bytes | bytearray) else 1)
    if size > MAX_VALUES:
        raise ValueError(f"bits must number at most {MAX_VALUES:,}, not {size:,}.")
    if isinstance(bits, bytes | bytearray):
        return np.unpackbits(array)
    wrong = array > 1 if array.dtype.kind == "u" else (array != 0) & (array != 1)
    if wrong.any():
        i = int(wrong.argmax())
        raise ValueError(
            f"bits must be 0 or 1, but bits[{i}] is {quote(array[i : i + 1].tolist()[0])}. "
            "Use battery.run for other numbers."
        )
    return array.astype(np.uint8, copy=False)


def too_few(name: str, bits: Bits, needs: int) -> Result | None:
    return not_applicable(name, needs, "bits") if len(bits) < needs else None


def blocks(bits: Bits, size: int) -> Bits:
    """Whole blocks, one a row. NIST discards the bits left over."""
    return bits[: len(bits) // size * size].reshape(-1, size)


def classes(name: str, what: str, values: NDArray[Any], first: int, chances: ArrayLike) -> Result:
    """Pearson's test on classes first, first + 1, ..., the outer two taking all beyond them."""
    expected = len(values) * np.asarray(chances)
    x = first + np.arange(len(expected))
    observed = np.bincount(values.clip(x[0], x[-1]) - first, minlength=len(x))
    result = tails.against_chi_square(name, what, tails.pearson(observed, expected), len(x) - 1)
    return charted(result, observed, expected, x=x)
