"""Checks of the counts, arrays, boxes and functions that samplers and estimators are given."""

import math
import re
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import integer, real
from .._core.own import required
from .._core.slips import YourCodeError, alone, line_of, raised_at
from .._core.spelling import counted, quote
from .._core.types import Floats, Function

MAX_VALUES = 2**28  # numbers in one result: 2 GiB
MAX_DIM = 1000
LARGEST = 1e300  # leaves room to add results up without overflow


def how_many(n: int, width: int = 1) -> int:
    """Check n, the number of draws, when each holds width numbers."""
    return integer("n", n, 0, MAX_VALUES // max(width, 1))


def one_of(name: str, value: object, *options: str) -> None:
    """Check that value is among the options."""
    if not isinstance(value, str) or value not in options:
        allowed = ", ".join(map(repr, options))
        raise ValueError(f"{name} must be one of {allowed}, not {quote(value)}.")


def interval(low: float, high: float) -> tuple[float, float]:
    """Check the ends of a finite interval that is not empty."""
    low, high = real("low", low, -LARGEST, LARGEST), real("high", high, -LARGEST, LARGEST)
    if low >= high:
        raise ValueError(f"high must be above low = {low!r}, not {high!r}.")
    return low, high


def numbers(name: str, values: object) -> Floats:
    """Return values as an array of floats."""
    try:
        array = np.asarray(values)
        if values is not None and array.dtype.kind in "biufO":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        pass
    raise TypeError(f"{name} must be an array of real numbers, not {quote(values)}.")


def box(bounds: ArrayLike, name: str = "bounds", infinite: bool = False) -> tuple[Floats, Floats]:
    """The lower and upper corners of a box given as (low, high) for each axis."""
    pairs = np.atleast_2d(numbers(name, bounds))
    if pairs.shape[1:] != (2,) or not 1 <= len(pairs) <= MAX_DIM:
        raise ValueError(
            f"{name} must be a (low, high) pair for each of 1 to {MAX_DIM} axes, "
            f"not {quote(bounds)}."
        )
    for low, high in pairs.tolist():
        if not low < high:
            raise ValueError(f"{name} must have low below high, not ({low!r}, {high!r}).")
        if not (infinite or math.isfinite(high - low)):
            raise ValueError(f"{name} must be finite, not ({low!r}, {high!r}).")
    return pairs[:, 0], pairs[:, 1]


def function(name: str, f: object) -> None:
    """Check that f can be called."""
    if not callable(f):
        raise TypeError(f"{name} must be a function, not {quote(f)}.")


def call(name: str, f: Function, x: Floats, shape: tuple[int, ...] | None = None) -> Floats:
    """Call a learner's function, and insist on one value (or row) for each point of x.

    If the points are rows, f takes them whole, or takes one argument for each axis.
    """
    function(name, f)
    shape = shape or (len(x),)
    if not len(x):  # np.vectorize, for one, refuses an empty array
        return np.empty(shape)
    takes = f.nin if isinstance(f, np.ufunc) else len(required(f))
    axes = x.shape[1] if x.ndim == 2 else 1
    if takes > 1 and takes != axes:
        raise YourCodeError(
            f"{name} takes {takes} arguments, but a point has {counted(axes, 'coordinate')}. "
            f"Take one argument for each, and give any other a default.{line_of(f)}"
        )
    arguments = list(x.T.copy()) if takes > 1 else [x.copy()]
    given = f"{name} is given an array of shape {arguments[0].shape}, all points at once."
    by_axis = "Take one argument for each axis, as in f(x, y), or write x, y = p.T."
    try:
        with np.errstate(all="ignore"):  # the message below says more than a warning would
            result = f(*arguments)
    except Exception as error:
        if "unpack" in str(error) and takes <= 1 < axes:
            error.add_note(f"{given} {by_axis}")
        elif re.search("to Python scalars|truth value", str(error)):
            error.add_note(f"{given} Use np.exp in place of math.exp, and np.where in place of if.")
        notes = getattr(error, "__notes__", [])
        words = [f"{name} raised {type(error).__name__}: {error}", *notes]
        alone(error, "\n".join(words) + raised_at(error))
        raise
    try:
        y = numbers(f"The result of {name}", result)
    except TypeError as error:
        raise alone(error, f"{error}{line_of(f, 'return')}") from None
    if y.ndim == 0 and _is_constant(f, arguments, y):
        y = np.full(shape, y)
    if takes > 1 and isinstance(result, tuple):  # as it took x, y, so it returns them
        y = y.T
    if y.shape not in (shape, (*shape, 1)) and (*y.shape, 1) != shape:
        advice = f" {by_axis}" if takes <= 1 < axes else ""
        if y.ndim == 0:
            advice = f" {given} Does a sum, max or norm mix them together? Give it an axis."
        raise YourCodeError(
            f"{name} must map an array of shape {x.shape} to shape {shape}, not {y.shape}."
            f"{advice}{line_of(f, 'return')}"
        )
    return y.reshape(shape)


def _is_constant(f: Function, arguments: list[Floats], y: Floats) -> bool:
    """Whether points give y when alone too. A sum without its axis also gives one number."""
    points = ([a[i : i + 1] for a in arguments] for i in range(min(len(arguments[0]), 256)))
    with suppress(IndexError, ValueError):  # as for x[1], which takes a point for a coordinate
        return all(np.array_equal(f(*point), y, equal_nan=True) for point in points)
    return False


def evaluate(name: str, f: Function, x: Floats, shape: tuple[int, ...] | None = None) -> Floats:
    """Like call, for a function that must be finite."""
    y = call(name, f, x, shape)
    if not np.isfinite(y).all():
        i = np.argwhere(~np.isfinite(y))[0, 0]
        raise YourCodeError(
            f"{name} must be finite, but it is {quote(y[i].tolist())} at {quote(x[i].tolist())}."
            + line_of(f, "return")
        )
    return y


def heights(name: str, f: Function, x: Floats) -> Floats:
    """Like evaluate, for a curve that may not go below zero."""
    y = evaluate(name, f, x)
    if (y < 0).any():
        i = y.argmin()
        raise YourCodeError(
            f"{name} must be at least 0, but it is {y[i]:g} at {quote(x[i].tolist())}."
            + line_of(f, "return")
        )
    return y
