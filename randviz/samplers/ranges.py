"""From a generator's outputs to floats in an interval and integers in a range."""

import math
from itertools import count

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .._core.spelling import spell
from .._core.stream import RawStream, as_stream
from .._core.types import Floats, Source
from .blocks import BLOCK
from .checks import how_many, interval, one_of

Integers = NDArray[np.integer]  # or Python ints, where 64 bits are too few

MAX_INTEGER = 2**256
PATIENCE = 1000  # over half of all words are kept, so no sound generator loses this many in a row


def below(rng: RawStream, k: int) -> int:
    """One fair integer in range(k). integers does this in bulk, and for k above the modulus.

    Each value gets an equal run of outputs, and the spare ones, in the middle, are thrown away.
    """
    each, spare = divmod(rng.modulus, k)
    middle = k // 2 * each
    while True:
        x = next(rng)
        if x < middle:
            return x // each
        if x >= middle + spare:
            return (x - spare) // each


def uniform(
    rng: Source, n: int, low: float = 0.0, high: float = 1.0, *, ends: str = "[)"
) -> Floats:
    """An array of n floats spread evenly from low to high.

    rng: an engine or a NumPy Generator.
    ends: "[)", "(]", "()" or "[]". An end with a square bracket can come up.

    >>> samplers.uniform(engines.make("pcg32"), 3, 0, 10).round(2)
    array([6.07, 0.48, 8.07])
    """
    low, high = interval(low, high)
    one_of("ends", ends, "[)", "(]", "()", "[]")
    least = low if ends[0] == "[" else math.nextafter(low, high)
    most = high if ends[1] == "]" else math.nextafter(high, low)
    if least > most:
        raise ValueError(f"No float lies strictly between low = {low!r} and high = {high!r}.")
    stream = as_stream(rng)
    m = stream.modulus
    shift, divisor = {"[)": (0, m), "(]": (1, m), "()": (0.5, m), "[]": (0, m - 1)}[ends]
    u = (stream.raw(how_many(n)).astype(np.float64) + shift) / float(divisor)
    # Rounding can miss an end that is included, or land on one that is not.
    return np.where(u == 1, high, (high - low) * u + low).clip(least, most)


def integers(rng: Source, n: int, low: int, high: int) -> Integers:
    """An array of n integers with low <= x < high, all exactly as likely.

    rng: an engine or a NumPy Generator.
    low, high: up to 2**256 either side of 0. Beyond int64, the array holds Python ints.

    >>> samplers.integers(engines.make("pcg32"), 8, 1, 7).tolist()
    [4, 1, 5, 4, 4, 1, 5, 5]
    """
    n = how_many(n)
    low = integer("low", low, -MAX_INTEGER, MAX_INTEGER)
    high = integer("high", high, -MAX_INTEGER, MAX_INTEGER)
    if high <= low:
        raise ValueError(f"high must be above low = {spell(low)}, not {spell(high)}.")
    stream, span = as_stream(rng), high - low
    digits = places_for(span, stream.modulus)
    offsets = np.zeros(n, np.uint64 if span <= 2**64 else object)
    done = lost = 0
    while done < n and span > 1:
        words = _words(stream, min(n - done, BLOCK), digits)
        values, fair = _share_out(words, stream.modulus**digits - span, span)
        values = values[fair]
        offsets[done : done + len(values)] = values
        done += len(values)
        lost = 0 if len(values) else _lose(lost + len(words))
    if low < -(2**63) or high > 2**63:
        return offsets.astype(object) + low
    offsets += np.uint64(low % 2**64)  # wraps round to the right signed value
    return offsets.view(np.int64)


def picks(rng: Source, spans: Integers) -> NDArray[np.int64]:
    """One exactly uniform integer below each span in turn. Every span is at least 2."""
    stream, spans = as_stream(rng), spans.astype(np.uint64)
    digits = places_for(int(spans.max(initial=2)), stream.modulus)
    out = np.empty(len(spans), np.int64)
    words = _words(stream, 0, digits)
    # Batches are small where words are often thrown away.
    batch = BLOCK if stream.modulus**digits > BLOCK * int(spans.max(initial=2)) else 1024
    done = lost = 0
    while done < len(spans):
        if not len(words):
            words = _words(stream, min(len(spans) - done, batch), digits)
        span = spans[done : done + len(words)].astype(words.dtype)
        # Subtracting in two steps keeps a modulus of 2**64 within uint64.
        values, fair = _share_out(words, (stream.modulus**digits - 1) - (span - 1), span)
        # A word thrown away hands its span on to the next, so the rest must be shared out again.
        kept = len(words) if fair.all() else int(fair.argmin())
        out[done : done + kept] = values[:kept]
        done, words = done + kept, words[kept + 1 :]
        lost = 0 if kept else _lose(lost + 1)
    return out


def places_for(size: int, base: int) -> int:
    """How many digits the numbers in range(size) need."""
    return next(places for places in count() if base**places >= size)


def _words(stream: RawStream, n: int, digits: int) -> Integers:
    """n numbers, each made of consecutive outputs read as digits in base modulus."""
    outputs = stream.raw(n * digits).reshape(n, digits)
    if stream.modulus**digits > 2**64:
        outputs = outputs.astype(object)
    words = outputs[:, 0]
    for i in range(1, digits):
        words = words * stream.modulus + outputs[:, i]
    return words


def _share_out(
    words: Integers, excess: Integers | int, span: Integers | int
) -> tuple[Integers, NDArray[np.bool_]]:
    """Give each of span values an equal run of the span + excess possible words.

    Returns each word's value, and whether it has one. Dividing reads the high bits, an LCG's best.
    The spare words are taken from the middle, so that the least and greatest always have a value.
    """
    each, spare = excess // span + 1, excess % span
    gap = span // 2 * each
    above = words >= gap + spare
    closed: Integers = np.where(above, words - spare, words)
    return closed // each, above | (words < gap)


def _lose(lost: int) -> int:
    if lost >= PATIENCE:
        raise ValueError(
            f"rng seems to be stuck: {spell(lost)} draws in a row fell among the spare outputs "
            "that must be thrown away to avoid bias. Choose another generator or seed."
        )
    return lost
