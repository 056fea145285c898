"""The range of a file's numbers, and the digits that survived saving."""

import math
from dataclasses import replace

import numpy as np

from ..._core.spelling import counted, spell
from .. import tails
from ..resolution import SAFE_BITS, from_floats
from ..rounding import nearest, sample
from .stream import DICE, Answer, Array, Choices, Question, Stream


def settle(record: Stream, low: int | None, modulus: int | None) -> Stream:
    """The record with its values counted from 0, on the range that is given or else on a guess."""
    x, modulus = record.values, modulus or record.modulus or None
    if x.dtype.kind == "f" and np.all((x == np.rint(x)) & (abs(x) < 1e38)):
        x = x.astype(np.int64) if abs(x).max() < 2.0**63 else np.array([*map(int, x)], object)
    first = (x if record.counts is None else record.counts)[:5].tolist()
    record = replace(record, values=x, first=first, guessed=not modulus and record.counts is None)
    return (_of_fractions if x.dtype.kind == "f" else _of_integers)(record, low, modulus)


def spanned(record: Stream) -> Stream:
    """Whole numbers on the range from the least to the greatest, which raises no question."""
    least = int(record.values.min())
    return settle(record, least, max(int(record.values.max()) - least + 1, 2))


def answer(least: int, most: int) -> Answer:
    return {"low": int(least), "modulus": int(most) - int(least) + 1}


def core(record: Stream) -> list[int]:
    """The least and the greatest value, but for a few that may be slips."""
    x = record.values
    few = max(3, len(x) // 150) if x.max() <= 30 else 3
    few = few if len(x) >= 20 and record.counts is None else 0
    return np.partition(x, [few, -few - 1])[[few, -few - 1]].tolist()


def _of_fractions(record: Stream, low: int | None, modulus: int | None) -> Stream:
    x = record.values
    outside, broken = ~((x >= 0) & (x <= 1)), x != np.rint(x)
    if outside.any() and 0 < broken.mean() < 0.5:
        raise ValueError(f"{record.where(broken.argmax())} is not a whole number, as the rest are.")
    if outside.any():
        problem = f"{record.where(outside.argmax())} is not between 0 and 1, nor a whole number."
        raise ValueError(f"{problem} Put such values through their distribution function first.")
    if low:
        raise ValueError("A lowest value is for whole numbers, and these are not.")
    record.values, steps, note = from_floats(x, modulus)
    record.rounded, record.guessed = not modulus and steps < 2**SAFE_BITS, False
    # Rounding gives 0 and 1 half a step each.
    due, ends = len(x) / steps, np.sum(~broken)
    if record.rounded and x.max() == 1 and steps % 10 == 0 and ends > due + 3 * due**0.5 + 3:
        choices: Choices = {"Yes": {"modulus": steps + 1}, "No": {"modulus": steps}}
        raise Question("Should 0 and 1 each come as often as any other value?", choices)
    record.notes.append(note)
    return replace(record, modulus=steps, low=None, range="fractions from 0 to 1")


def _of_integers(record: Stream, low: int | None, modulus: int | None) -> Stream:
    x = record.values
    least, most = int(x.min()), int(x.max())
    start = least if low is None else low
    step = int(np.gcd.reduce(x - start)) if -1 <= start <= least < most <= 10**4 else 1
    faces = (most - start) // step + 1
    if step > 1 and faces <= 20:
        customary = step % 5 == 0 or (start, most) == (-1, 1)  # a percentile die, or a walk's steps
        if (customary and modulus in (None, 100)) or faces <= (modulus or 0) <= most - start:
            faces = modulus if modulus and modulus != 100 else faces
            words = f"{faces} faces from {start} to {start + step * (faces - 1)} in steps of {step}"
            return replace(record, values=(x - start) // step, modulus=faces, low=None, range=words)
        if not modulus and faces > 2:
            choices: Choices = {"Yes": {"modulus": faces}, "No": answer(min(start, 1), most)}
            raise Question(f"The values go in steps of {step}. Do the faces?", choices)
    unit = _rounding(x)
    slack = unit // 2  # 4294967295 to five digits is 4295000000
    if modulus is None:
        _ask_about_ends(record, least, most)
        span = start, max(most - start + 1, 2)
        low, modulus = _guess(x, slack, low) if record.guessed else span
    elif low is None:  # a die counts from 1, and a generator from 0
        low = int(least >= 1 and (most == modulus or modulus <= 100))
    limits = f"{spell(low)} to {spell(low + modulus - 1)}"
    if least < low - slack or most >= low + modulus + slack:
        place = record.where(x.argmin() if least < low - slack else x.argmax())
        raise ValueError(f"{place} is outside the range {limits}, which was stated.")
    if record.counts is not None and modulus > 2**16:
        raise ValueError(f"A tally may have {2**16:,} faces, not {spell(modulus)}.")
    bits = f" ({counted(modulus.bit_length() - 1, 'bit')})" if modulus.bit_count() == 1 else ""
    record = replace(record, modulus=modulus, low=low, range=f"integers from {limits}{bits}")
    if unit > 1:
        return _surviving(record, low, unit)
    if modulus > 2**64 or x.dtype == object:
        x = x.astype(object) - low
    elif low:  # arithmetic modulo 2^64 is exact for signed values too
        x = x.astype(np.uint64) - np.uint64(low % 2**64)
    return replace(record, values=x.astype(np.min_scalar_type(modulus - 1), copy=False))


def _guess(values: Array, slack: int, low: int | None) -> tuple[int, int]:
    """The start and size of the least customary range that the values fill, or else their span."""
    least, most, n = int(values.min()), int(values.max()), len(values)
    for size in sorted({2**k for k in range(1, 130)} | {10**k for k in range(1, 39)}):
        # The chance that n values spread over the range would all stay within this span.
        # The larger a round size, the less likely that values come near it by accident.
        if min((most - least + 1 + 2 * slack) / size, 1) ** n > max(0.25 / size, 1e-6):
            for start in (0, 1, -size // 2) if low is None else (low,):
                if start - slack <= least and most < start + size + slack:
                    return start, size
    if low is None:
        low = 0 if 0 <= least * n < 10 * (most - least) and most > 10 * n else least
    return low, max(most - low + 1, 2)


def _ask_about_ends(record: Stream, least: int, most: int) -> None:
    """Raise if a usual die lacks its first or last face, or a few values may be slips."""
    x, n, (low, high) = record.values, record.count, core(record)
    for faces in (6, 12, 20):
        face = {(1, faces - 1): faces, (2, faces): 1}.get((least, most))
        if face and faces * (1 - 1 / faces) ** n < 1e-5 and not is_bell(x, record.counts):
            choices = {f"Yes, it is a d{faces}": answer(1, faces), "No": answer(least, most)}
            raise Question(f"{face} never comes in {n:,} values. Can it?", choices)
    faces, strays = high - low + 1, int(np.sum((x < low) | (x > high)))
    far = low < high and (least < low - faces // 2 or most > high + faces // 2)
    # One 7 among 200 rolls is not far out, but a real face would come more often.
    a_die = strays and low in (0, 1) and faces in (2, *DICE)
    if far or (a_die and tails.binomial(strays, n, 1 - faces / (most - least + 1)) < 0.002):
        place = record.where(x.argmax() if most - high > low - least else x.argmin())
        reason = f"{place} is far from the rest. All but {strays} of the {n:,} values run from"
        choices = {"It is no slip": answer(least, most)}
        raise Question(f"{reason} {low} to {high}. Mend it if it is a slip.", choices)


def is_bell(values: Array, counts: Array | None) -> bool:
    """Whether values bunch round the middle of their range, as sums do."""
    place = (values - values.min() + 0.5) / (float(np.ptp(values)) + 1) - 0.5
    mean, square = np.average([place, place**2], axis=1, weights=counts)
    return bool(np.ptp(values) > 3 and abs(mean) < 0.15 and square - mean**2 < 0.26**2)


def _rounding(values: Array) -> int:
    """The step to which the largest values were rounded, or 1.

    Rounding keeps a number of significant digits, so it leaves small values on finer steps than
    large ones. A generator whose last digits are stuck has one step throughout, and is to blame.
    """
    sizes = sorted({abs(int(value)) for value in sample(values)})
    unit = math.gcd(10**128, *sizes[-20:])
    return unit if sizes[-1] >= 10**5 and unit > 4 * math.gcd(*sizes) else 1


def _surviving(record: Stream, low: int, unit: int) -> Stream:
    """Steps that would be uniform had the values been so before they were rounded."""
    # Halves went to even, which biases the last digits kept. Give them up where there are many.
    if record.modulus // unit > 10**5:
        unit *= 10 ** (len(str(record.modulus // unit)) // 4)
    steps = nearest(record.values.astype(np.float64) / float(unit))
    first, last = (low + unit // 2) // unit + 1, (low + record.modulus - 1 + unit // 2) // unit - 1
    count = max(last - first + 1, 2)
    # The steps at the two ends are only partly in range. Far too many values there is a fault.
    ends = (steps < first) | (steps > last)
    ends &= ends.sum() <= 20 + 3 * len(steps) / count
    record.notes.append(f"Rounded values are tested in steps of {spell(unit)}, but for the ends.")
    values = ((steps - first) % count).astype(np.uint64)
    return replace(record, values=values, modulus=count, low=None, rounded=True).only(~ends, "")
