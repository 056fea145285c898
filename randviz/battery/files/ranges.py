"""Stage 6: the range of a file's numbers, and the digits that survived saving."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.spelling import spell
from .. import tails
from ..resolution import from_floats
from ..rounding import nearest, on_grid, sample
from .stream import DICE, Doubt, Numbers, option

_DICE = (6, 12, 20)
_SETTLE = f"{option('modulus')} and {option('low')} settle it."
# Integers from 0, their modulus, the range in words, and what 0 stands for if it is a whole value.
Settled = tuple[NDArray[Any], int, str, int | None]


def of_fractions(numbers: Numbers, modulus: int | None, low: int | None) -> Settled:
    """Check that fractions lie in [0, 1], and turn them into integers."""
    x = numbers.values.astype(np.float64, copy=False)
    outside, broken = ~((x >= 0) & (x <= 1)), x != np.rint(x)
    if outside.any():
        whole = broken.mean() < 0.5
        i = int(np.argmax(broken if whole and broken.any() else outside))
        if whole or not np.isfinite(x[i]):
            kind = "a whole number" if whole else "a number from 0 to 1"
            raise ValueError(f"{numbers.where(i)}: {x[i]} is not {kind}, as the others are.")
        raise ValueError(
            f"{numbers.where(i)}: {x[i]} is not between 0 and 1. The tests are for whole numbers, "
            "or for fractions meant to be uniform from 0 to 1. Put other values through their "
            "distribution function first."
        )
    if low:
        raise ValueError(f"{option('low')} is for whole numbers, and these are not.")
    values, steps, note = from_floats(numbers.values, modulus)
    numbers.notes.append(note)
    if modulus is None and steps < len(x) and (x.min(), x.max()) == (0, 1):
        question = (
            f"If 0 and 1 should each come as often as the rest, give {option('modulus', steps + 1)}"
            f". If the values were rounded, give {steps}."
        )
        numbers.doubts.append(Doubt(question, {"modulus": steps + 1}))
    return values, steps, "fractions from 0 to 1", None


def of_integers(numbers: Numbers, modulus: int | None, low: int | None) -> Settled:
    """Hold integers to the range given, or guess one."""
    values = numbers.values
    least, most = int(values.min()), int(values.max())
    if (least, most, modulus, low) == (-1, 1, None, None) and values.all():
        return (values > 0).astype(np.uint8), 2, "-1 and 1, tested as the bits 0 and 1", 0
    step = int(np.gcd.reduce(values - least)) if 0 <= least < most <= 10**4 else 1
    faces = (most - least) // step + 1
    spaced = step > 1 and not modulus and 2 < faces <= 20
    if (step > 1 and modulus == faces) or (spaced and step % 5 == 0):
        words = f"{faces} faces from {least} to {most}, in steps of {step}"
        return ((values - least) // step).astype(np.uint16), faces, words, None
    if spaced:
        question = f"If the faces go in steps of {step}, give {option('modulus', faces)}."
        numbers.doubts.append(Doubt(question, {"modulus": faces}))
    unit, base = _rounding(values, max(most, -least))
    if base == 10 and _are_float32(values):
        numbers.values = values = np.array([int(v) for v in values.astype(np.float32)], object)
        least, most = int(values.min()), int(values.max())
        unit, base = _rounding(values, max(most, -least))
    slack = unit // 2  # 4294967295 to five digits is 4295000000
    if modulus is None:
        low, modulus = _infer(least, most, slack, low, numbers)
    elif low is None and least >= 1 and most == modulus and unit == 1:
        low = 1
        numbers.notes.append(f"The values are taken to count from 1. {option('low')} settles it.")
    low = low or 0
    high = low + modulus - 1
    if least < low - slack or most > high + slack:
        i = int(np.argmin(values) if least < low - slack else np.argmax(values))
        raise ValueError(
            f"{numbers.where(i)}: {values[i]} is outside the range {spell(low)} to {spell(high)}. "
            f"Check {option('modulus')} and {option('low')}."
        )
    width = modulus.bit_length() - 1
    words = f"integers from {spell(low)} to {spell(high)}"
    if modulus == 2**width:
        words += f" ({width} bit{'s' * (width > 1)})"

    if unit > 1:
        return *_surviving(numbers, low, modulus, unit, base), words, None
    if modulus > 2**64 or values.dtype == object:
        shifted = values.astype(object) - low
        return shifted if modulus > 2**64 else shifted.astype(np.uint64), modulus, words, low
    # Arithmetic modulo 2^64 is exact for signed values too. Small ranges keep their small type.
    shifted = values.astype(np.uint64) - np.uint64(low % 2**64) if low else values
    return shifted.astype(np.min_scalar_type(modulus - 1), copy=False), modulus, words, low


def _infer(least: int, most: int, slack: int, low: int | None, numbers: Numbers) -> tuple[int, int]:
    """The smallest customary range that the values fill, or else the range they span."""
    n = len(numbers.values)
    distinct = len(np.unique(numbers.values[: 2**16]))
    if distinct < min(n, 2**16) / 2 and distinct < (most - least) / 10:
        n = distinct  # going round a short cycle again says nothing more about the range
    _doubt_strays(numbers, least, most)
    sizes = sorted({2**k for k in range(1, 130)} | {10**k for k in range(1, 39)})
    fitting = [
        (start, size)
        for size in sizes
        for start in ((0, 1, -size // 2) if low is None else (low,))
        if start - slack <= least and most < start + size + slack
    ]
    for start, size in fitting[:6]:
        # The chance that n values spread over the range would all stay within this span.
        # The larger a round size, the less likely that values come near it by accident.
        chance = min((most - least + 1 + 2 * slack) / size, 1) ** n
        if chance > max(0.25 / size, 1e-6):
            if chance < 0.01 and most > least:
                question = f"The range may be {spell(size)} values or only {least} to {most}."
                narrow = {"low": least - slack, "modulus": most - least + 1 + 2 * slack}
                numbers.doubts.append(Doubt(f"{question} {_SETTLE}", narrow, chance))
            width = size.bit_length() - 1
            if size != 2**width or start == 1:
                numbers.notes.append(f"The range is a guess from the values. {_SETTLE}")
            elif width not in (1, 8, 16, 32, 64):
                numbers.notes.append(
                    f"The values use {width} bits, so only those are tested. If the generator "
                    f"should give more, say so with {option('bits')}."
                )
            return start, size

    numbers.notes.append(
        f"The range is {'a guess' if least == 1 and most in _DICE else 'unclear'}: the values "
        f"run from {least} to {most}, and are tested as if that were all of it. Values missing "
        f"at either end would go unnoticed. {_SETTLE}"
    )
    for faces in _DICE:
        face = {(1, faces - 1): faces, (2, faces): 1}.get((least, most))
        if face and (low is None or low == least == 1) and faces * (1 - 1 / faces) ** n < 1e-5:
            numbers.unless = (
                f"{face} never comes in {n:,} values, so as a die of {faces} faces this is not "
                f"fair: test it with {option('low', 1)} and {option('modulus', faces)}. If only "
                f"{least} to {most} can come, give {option('low', least)} and "
                f"{option('modulus', faces - 1)}."
            )
    if low is None:
        low = 0 if 0 <= least * n < 10 * (most - least) and most > 10 * n else least
    return low, max(most - low + 1, 2)


def _doubt_strays(numbers: Numbers, least: int, most: int) -> None:
    """A few values beyond all the others may be slips, such as 44 typed for 4."""
    values, n = numbers.values, len(numbers.values)
    if n < 20:
        return
    few = max(3, n // 150) if most <= 30 else 3
    low, high = map(int, np.partition(values, [few, -few - 1])[[few, -few - 1]])
    faces, strays = high - low + 1, int(np.sum((values < low) | (values > high)))
    far = low < high and (least < low - faces // 2 or most > high + faces // 2)
    # One 7 among 200 rolls is not far out, but a real face would come more often.
    a_die = low in (0, 1) and faces in (2, *DICE)
    rare = a_die and tails.binomial(strays, n, 1 - faces / (most - least + 1)) < 0.002
    if far or rare:
        i = int(np.argmax(values) if most - high > low - least else np.argmin(values))
        question = (
            f"{numbers.where(i)}: {values[i]} is far from the rest. All but {strays} of the {n:,} "
            f"values run from {low} to {high}. Mend it if it is a slip. If not, {_SETTLE}"
        )
        numbers.doubts.append(Doubt(question, {"within": (low, high)}))
        numbers.unless = question if rare else ""


def _rounding(values: NDArray[Any], most: int) -> tuple[int, int]:
    """The step to which the largest values were rounded, and whether in base 2 or 10.

    Rounding keeps a number of significant digits, so it leaves small values on finer steps than
    large ones. A generator whose last digits are stuck has one step throughout, and is to blame.
    """
    if most < 10**5:
        return 1, 1
    sizes = {abs(int(value)) for value in sample(values)}
    found = []
    for base, customary in ((2, (24, 53)), (10, range(2, 20))):
        # The top power of the base may hold only the few values that were rounded up to it.
        power = 1
        while sum(size >= power * base for size in sizes) >= 12:
            power *= base
        large = math.gcd(*(size for size in sizes if size >= power))
        unit = math.gcd(large, power)
        digits = round(math.log(power // unit, base)) + 1
        whole = math.gcd(power, *sizes)
        if unit == base ** round(math.log(unit, base)) > whole and digits in customary:
            found.append((unit, base))
    return max(found, default=(1, 1))


def _are_float32(values: NDArray[Any]) -> bool:
    """Whether the values are float32 numbers, written with just enough digits to name them."""
    some = [int(value) for value in sample(values) if 2**24 < abs(int(value)) < 2**127]
    x = np.array(some, dtype=np.float64)
    narrow = x.astype(np.float32)
    zeros = np.array([len(str(value)) - len(str(value).rstrip("0")) for value in some])
    spacing = np.abs(np.spacing(narrow)).astype(np.float64)
    return on_grid(np.abs(x - narrow), 0.5 * 10.0**zeros, spacing)


def _surviving(
    numbers: Numbers, low: int, modulus: int, unit: int, base: int
) -> tuple[NDArray[Any], int]:
    """Integers that would be uniform had the values been so before they were rounded."""
    x = numbers.values.astype(np.float64)
    how = "significant digits" if base == 10 else "the precision of a float"
    lost = f"Saving kept only {'some ' * (base == 10)}{how}: large values step by {spell(unit)}."
    width = (modulus // unit).bit_length() - 13  # so far above the rounding as not to feel it
    if width >= 30:
        width = min(width, 40)
        numbers.notes.append(f"{lost} Only the leading {width} bits are tested.")
        leading = np.clip((x - low) / float(modulus) * 2**width, 0, 2**width - 1)
        return leading.astype(np.uint64), 2**width

    if modulus // unit > 10**5:
        unit *= base  # halves went to even, which biases the last digit kept
    steps = nearest(x / float(unit))
    first, last = (low + unit // 2) // unit + 1, (low + modulus - 1 + unit // 2) // unit - 1
    count = max(last - first + 1, 2)
    note = f"{lost} They are tested as {spell(count)} steps of {spell(unit)}."
    # The steps at the two ends are only partly in range. Far too many values there is a fault.
    ends = (steps < first) | (steps > last)
    if 0 < ends.sum() <= 20 + 3 * len(steps) / count:
        note += f" Left out, as lying in the partial steps at the ends: {ends.sum():,}."
        steps = steps[~ends]
    numbers.notes.append(note)
    return ((steps - first) % count).astype(np.uint64), count
