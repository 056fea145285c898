"""How many different values an array could have held, worked out from the values themselves.

A fraction's digits can be empty for two reasons. The generator may have had fewer than were
written: a 31-bit integer divided by 2^31 still prints 17. Or saving may have rounded them away.
"""

import math
import zlib
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.spelling import counted, spell
from .._core.types import Floats
from .rounding import nearest, on_grid, sample

WORD_SIZES = (1, 8, 16, 24, 31, 32, 48, 53, 63, 64, 128)
SAFE_BITS = 30  # what any generator in common use can fill, whatever its modulus
SMALLEST = 16
_DIVISORS = {2**k - less for k in range(2, 51) for less in (0, 1)}

Reading = tuple[NDArray[Any], int, str]  # whole numbers, their modulus, and why


def infer_modulus(values: NDArray[Any]) -> int:
    """The usual word size that these integers fill from end to end, or an error."""
    low, high = int(values.min()), int(values.max())
    modulus = 2 ** high.bit_length()
    chance_of_so_narrow = ((high - low + 1) / modulus) ** len(values)
    if high.bit_length() not in WORD_SIZES or chance_of_so_narrow < 1e-6:
        raise ValueError(
            f"These integers run from {spell(low)} to {spell(high)}, which does not settle their "
            "range. Give modulus=m for values in range(m); subtract 1 first if they count from 1."
        )
    return modulus


def from_floats(u: NDArray[Any], modulus: int | None) -> Reading:
    """Floats in [0, 1] as integers, keeping only the digits that mean something."""
    values, modulus, note = _integers(u.astype(np.float64, copy=False), u.dtype, modulus)
    return values.astype(np.uint64), modulus, note


def _integers(x: Floats, dtype: np.dtype[Any], modulus: int | None) -> Reading:
    # The smallest values go last. Floats keep the most places for them, so they say the most.
    smallest = np.unique(x[: 2**20])[:SMALLEST]
    some = np.concatenate([sample(x), smallest])
    places = _decimal_places(some)
    large = places[some >= 0.1] if np.any(some >= 0.1) else places
    decimals = max(int(np.median(large)), 1)  # one value in ten drops a final zero

    # steps: how finely the file divides [0, 1). error: how far saving may have moved each value.
    twice_rounded = 0.0
    if dtype.itemsize < 8 or _are_float32(some, places):
        narrow = np.float16 if dtype.itemsize == 2 else np.float32
        x, some = (v.astype(narrow).astype(np.float64) for v in (x, some))
        steps = finest = 2 ** (np.finfo(narrow).nmant + 1)
        error = np.spacing(some.astype(narrow)).astype(np.float64)
        saved = f"The values have the precision of {np.dtype(narrow).name}"
    else:
        steps, finest = 10**decimals, 2**53
        if 5 <= decimals <= 7:  # C programs often print a float32, which was rounded already
            twice_rounded = 2.0**-24
        error = 0.5 * 10.0 ** -np.maximum(places, decimals) + 2 * np.spacing(some)
        error += twice_rounded * some
        saved = f"The values were saved to {counted(decimals, 'decimal place')}"

    if modulus is None:
        if divisor := _exact_divisor(x, finest):
            # Arithmetic such as 1 - exp(-x) rounds halves to even, which biases the last bits.
            sound = min(finest // 2, 2**48)
            if divisor <= sound:
                return _numerators(x, divisor)
            note = f"A float's last bits may be rounded, so {spell(sound)} equal steps are tested."
            return np.floor(x * sound) % sound, sound, note
        grid = 10 ** min(int(places.max()), 9)
        if 0 < (divisor := _exact_divisor(x, grid)) < min(steps, grid):  # fiftieths, say
            return _numerators(x, divisor)
    elif modulus <= min(finest, steps) and _exact_divisor(x, modulus):
        return _numerators(x, modulus, modulus)
    elif 2 < modulus <= min(finest, 10**9) and _exact_divisor(x, modulus - 1):  # 0, 0.1, ... 1
        return _numerators(x, modulus - 1, modulus)

    unusual = _denominator(some[-len(smallest) :], error[-len(smallest) :])
    if steps <= 10**7:
        unusual |= _sieve(some, error, min(steps // 2, 2**20))
    slack = 0.5 / steps + twice_rounded + 1e-15
    for divisor in [modulus, modulus - 1] if modulus else sorted(_DIVISORS | unusual):
        likely = divisor < min(steps, finest) and (modulus or _are_multiples(some, error, divisor))
        if likely and np.all(np.abs(x - np.rint(x * divisor) / divisor) <= slack):
            return _numerators(x, divisor, modulus)

    if places.max() == decimals and 2 <= decimals <= 5 and (crowded := _crowded(x, steps, modulus)):
        return crowded
    if steps > 2**SAFE_BITS or (modulus and modulus < steps):
        fine = max(min(steps, finest) // 2**12, 2**SAFE_BITS)  # too coarse to feel the rounding
        cells = min(modulus or 2**SAFE_BITS, fine)
        why = (
            f"The values are not exact multiples of 1/{_bracket(modulus)}"
            if modulus
            else "The values do not show how many digits the generator made"
        )
        return (
            np.minimum(x * cells, cells - 1),
            cells,
            f"{why}, so they are tested as {spell(cells)} equal steps. "
            "State the modulus if you know what the generator divided by.",
        )
    # Rounding gives 0 and 1 half a step each, so together they make one like any other.
    # Seven decimals and float32 are so near a generator's own grid that they fill unevenly.
    merged = {10**7: 10, 2**24: 2}.get(steps, 1)
    cells = steps // merged
    return (
        nearest(x * steps) % steps // merged,
        cells,
        f"{saved}, so they are rounded to and tested as {spell(cells)} steps, with 1 joined to 0. "
        "The digits lost in saving are not held against the generator.",
    )


def _crowded(x: Floats, steps: int, modulus: int | None) -> Reading | None:
    """Fractions k/m saved to fewer steps than m, so that some steps get more k than others.

    Drawing each k afresh from those that round to its step makes it uniform again.
    """
    saved = np.rint(x * steps).astype(np.intp)
    # The log likelihood to beat is that of equal steps, and by a margin if m is only a guess.
    best = -len(x) * math.log(steps) - np.isin(saved, (0, steps)).sum() * math.log(2)
    best, found = best + (0 if modulus else 10), None
    for m in [modulus] if modulus else [2**bits for bits in range(4, 16)]:
        for divisor, count in ((m, m), (m - 1, m), (m, m + 1)) if steps < m <= 2**20 else ():
            rounded = np.rint(np.arange(count) * steps / divisor).astype(np.intp)
            for tie in np.flatnonzero(np.arange(count) * 2 * steps % (2 * divisor) == divisor):
                rounded[tie] = round(Fraction(tie / divisor) * steps)  # as the float was printed
            sizes = np.bincount(rounded, minlength=steps + 1)[saved]
            if sizes.all() and (likelihood := np.log(sizes / count).sum()) > best:
                # A fixed seed could be the very one that made the values.
                rng = np.random.default_rng(zlib.crc32(saved.astype("<i8").tobytes()))
                k = rounded.searchsorted(saved) + rng.integers(sizes)
                note = f"The values are rounded multiples of 1/{divisor}. Lost digits are redrawn."
                best, found = likelihood, (k, count, note)
    return found


def _exact_divisor(x: Floats, grid: int) -> int:
    """The least common denominator of x if it divides grid, or else 0."""
    k = np.rint(x * grid)
    if not np.array_equal(k / grid, x):
        return 0
    return max(grid // int(np.gcd.reduce(k.astype(np.int64), initial=grid)), 2)


def _numerators(x: Floats, divisor: int, modulus: int | None = None) -> Reading:
    k = np.rint(x * divisor).astype(np.int64)
    note = f"The values are multiples of 1/{_bracket(divisor)}, so the numerators are tested."
    if modulus:
        return k % modulus, modulus, note
    if divisor > 2 and divisor % 2 == 0 and np.all(k % 2 == 1) and len(k) > 40:
        return k // 2, divisor // 2, f"{note} All are odd, as (k + 0.5)/m makes them: k is used."
    # C's rand() / RAND_MAX reaches both 0 and 1.
    closed = divisor >= 2**15 - 1 and (divisor + 1).bit_count() == 1
    rounded = str(divisor).rstrip("0") == "1"  # a power of ten: 0 and 1 have half a step each
    if closed or (k.min() == 0 and k.max() == divisor and not rounded):
        return k, divisor + 1, note
    return k % divisor, divisor, note


def _bracket(divisor: int) -> str:
    return f"({spell(divisor)})" if " " in spell(divisor) else spell(divisor)


def _decimal_places(x: Floats) -> NDArray[np.int64]:
    """How many decimal places each value needs."""
    shortest = (np.format_float_positional(value) for value in x)
    return np.array([len(text.partition(".")[2]) for text in shortest], dtype=np.int64)


def _are_float32(x: Floats, places: NDArray[np.int64]) -> bool:
    narrow = x.astype(np.float32)
    error = 0.5 * 10.0**-places + 2 * np.spacing(x)
    return on_grid(np.abs(x - narrow), error, np.spacing(narrow).astype(np.float64))


def _are_multiples(x: Floats, error: Floats, divisor: int) -> bool:
    k = np.rint(x * divisor)
    near = on_grid(np.abs(x - k / divisor), error, 1 / divisor)
    return near and len(np.unique(k)) == len(np.unique(x))  # each multiple is saved one way


def _sieve(x: Floats, error: Floats, limit: int) -> set[int]:
    """The least divisor below limit that fits. Few digits fit many fractions, so try them all."""
    _, distinct = np.unique(x, return_index=True)
    if len(distinct) < 64:  # one of so many divisors might fit by luck
        return set()
    chosen = distinct[:: len(distinct) // 64]
    divisors = np.arange(2.0, limit)
    for value, most in zip(x[chosen], error[chosen]):
        scaled = value * divisors
        divisors = divisors[np.abs(scaled - np.rint(scaled)) <= most * divisors]
    return {int(divisor) for divisor in divisors[:1]}


def _denominator(x: Floats, error: Floats) -> set[int]:
    """A guess at an unusual modulus, by continued fractions: good to the root of the precision."""
    limit = max(int((2 * error.max()) ** -0.5), 1)
    common = math.lcm(*(Fraction(value).limit_denominator(limit).denominator for value in x))
    return {common} if 2 <= common <= limit else set()
