"""Checks of the counts, arrays, boxes and functions that samplers and estimators are given."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import integer, real
from .._core.spelling import quote
from .._core.types import Floats, Function

MAX_VALUES = 2**28  # numbers in one result: 2 GiB
MAX_DIM = 1000
LARGEST = 1e300  # leaves room to add results up without overflow


def how_many(n: int, width: int = 1) -> int:
    """Check n, the number of draws, when each holds width numbers."""
    return integer("n", n, 0, MAX_VALUES // max(width, 1))


def one_of(name: str, value: Any, *options: str) -> None:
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


def numbers(name: str, values: Any) -> Floats:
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


def function(name: str, f: Any) -> None:
    """Check that f can be called."""
    if not callable(f):
        raise TypeError(f"{name} must be a function, not {quote(f)}.")


def call(name: str, f: Function, x: Floats, shape: tuple[int, ...] | None = None) -> Floats:
    """Call a learner's function, and insist on one value (or row) for each point of x."""
    function(name, f)
    shape = shape or (len(x),)
    if not len(x):  # np.vectorize, for one, refuses an empty array
        return np.empty(shape)
    try:
        with np.errstate(all="ignore"):  # the message below says more than a warning would
            result = f(x.copy())
    except (TypeError, ValueError) as error:
        error.add_note(
            f"{name} is given an array of shape {x.shape}, all points at once. "
            "Use np.exp in place of math.exp, and np.where in place of if."
        )
        raise
    y = numbers(f"The result of {name}", result)
    if y.ndim == 0 and x.ndim == 1:  # a constant; for rows, more likely a sum without its axis
        y = np.full(shape, y)
    if y.shape not in (shape, (*shape, 1)) and (*y.shape, 1) != shape:
        raise ValueError(
            f"{name} must map an array of shape {x.shape} to shape {shape}, not {y.shape}."
        )
    return y.reshape(shape)


def evaluate(name: str, f: Function, x: Floats, shape: tuple[int, ...] | None = None) -> Floats:
    """Like call, for a function that must be finite."""
    y = call(name, f, x, shape)
    if not np.isfinite(y).all():
        i = np.argwhere(~np.isfinite(y))[0, 0]
        raise ValueError(
            f"{name} must be finite, but it is {quote(y[i].tolist())} at {quote(x[i].tolist())}."
        )
    return y


def heights(name: str, f: Function, x: Floats) -> Floats:
    """Like evaluate, for a curve that may not go below zero."""
    y = evaluate(name, f, x)
    if (y < 0).any():
        i = y.argmin()
        raise ValueError(
            f"{name} must be at least 0, but it is {y[i]:g} at {quote(x[i].tolist())}."
        )
    return y
