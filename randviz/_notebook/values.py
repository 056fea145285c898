"""Compare and show values without caring which of Python's many types holds them."""

import math
import numbers
import re
from collections import deque
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from .._core.spelling import spell

SEQUENCES = (list, tuple, range, deque, np.ndarray)


def plain(x: Any) -> Any:
    """A NumPy scalar as the Python one it holds."""
    if isinstance(x, np.generic | np.ndarray) and x.ndim == 0:
        return x.item()
    return float(x) if isinstance(x, Decimal) else x


def same(got: Any, want: Any, tolerance: float = 0.0, rel: float | None = None) -> bool:
    """Whether got is want, to within the larger of tolerance and rel * |want|.

    Unless rel is given, integers must be exact and other numbers agree to nine digits.
    """
    got, want = plain(got), plain(want)
    if isinstance(want, numbers.Real):
        if not isinstance(got, numbers.Real):
            return False
        if any(isinstance(x, float) and not math.isfinite(x) for x in (got, want)):
            return bool(got == want)
        if rel is None:
            rel = 0 if isinstance(want, int) else 1e-9
        x, y = Fraction(got), Fraction(want)  # type: ignore[call-overload]
        return abs(x - y) <= max(Fraction(tolerance), Fraction(rel) * abs(y))
    if isinstance(want, str):
        return isinstance(got, str) and got.strip().casefold() == want.casefold()
    if isinstance(want, Mapping):
        return (
            isinstance(got, Mapping)
            and got.keys() == want.keys()
            and all(same(got[key], want[key], tolerance, rel) for key in want)
        )
    if isinstance(want, Set):
        return (
            isinstance(got, (Set, *SEQUENCES))
            and len(got) == len(want)
            and all(any(same(x, y, tolerance, rel) for x in got) for y in want)
        )
    if isinstance(want, SEQUENCES):
        return (
            isinstance(got, SEQUENCES)
            and len(got) == len(want)
            and all(same(x, y, tolerance, rel) for x, y in zip(got, want))
        )
    return type(got) is type(want) and bool(got == want)


def difference(got: Any, want: Any, tolerance: float = 0.0, rel: float | None = None) -> int | None:
    """The first index at which two sequences differ. None if they do not, or are not sequences."""
    if not all(isinstance(plain(x), SEQUENCES) for x in (got, want)):
        return None
    pairs = enumerate(zip(got, want))
    return next((i for i, (x, y) in pairs if not same(x, y, tolerance, rel)), None)


def show(x: Any, depth: int = 0) -> str:
    """A short text for x that is the same on every run."""
    x = plain(x)
    if isinstance(x, int):
        return str(x) if x.bit_length() <= 512 else spell(x)
    if isinstance(x, float):
        return repr(float(f"{x:.12g}"))
    if isinstance(x, Fraction):
        return f"{show(x.numerator)}/{show(x.denominator)}"
    if isinstance(x, (Set, Mapping, *SEQUENCES)):
        if depth > 2:
            return "..."
        if isinstance(x, Mapping):
            items = [f"{show(k, depth + 1)}: {show(x[k], depth + 1)}" for k in islice(x, 12)]
        else:
            items = [show(item, depth + 1) for item in islice(x, 12)]
        ends = "()" if isinstance(x, tuple) else "{}" if isinstance(x, Set | Mapping) else "[]"
        if len(x) > 12:
            items.append("...")
        return ends[0] + brief(", ".join(items), 300) + ends[1]
    return brief(repr(x), 80)


def name_of(f: object, otherwise: str = "f") -> str:
    """A function's name. A lambda has none."""
    name = getattr(f, "__name__", "")
    return name if name.isidentifier() else otherwise


def brief(text: str, length: int, lines: int = 4) -> str:
    """Cut text short, and drop memory addresses, which change from run to run."""
    kept = "".join(text[:length].splitlines(keepends=True)[:lines])
    return re.sub(" at 0x[0-9a-fA-F]+", "", kept) + ("" if kept == text else "...")
