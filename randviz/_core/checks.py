"""Argument checks whose errors name the argument, its value and what is allowed."""

import math
import numbers
import operator

from .spelling import quote, spell


def integer(name: str, value: object, low: int | None = None, high: int | None = None) -> int:
    """Return value as a Python int, which cannot overflow, with low <= value <= high."""
    try:
        number = operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {quote(value)}.") from None
    if (low is not None and number < low) or (high is not None and number > high):
        limits = [
            f"{words} {spell(limit)}"
            for words, limit in (("at least", low), ("at most", high))
            if limit is not None
        ]
        raise ValueError(f"{name} must be {' and '.join(limits)}, not {spell(number)}.")
    return number


def real(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """Return value as a finite float with low <= value <= high."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {quote(value)}.")
    try:
        number = float(value)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"{name} must be finite, not {quote(value)}.")
    if not low <= number <= high:
        limits = [
            f"{words} {limit:g}"
            for words, limit in (("at least", low), ("at most", high))
            if math.isfinite(limit)
        ]
        raise ValueError(f"{name} must be {' and '.join(limits)}, not {quote(number)}.")
    return number


def positive(name: str, value: object) -> float:
    """Return value as a finite float above zero."""
    number = real(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be above 0, not {number:g}.")
    return number
