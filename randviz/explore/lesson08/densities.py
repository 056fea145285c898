"""The densities that can be sampled, and the histogram of a mistaken method."""

import warnings
from functools import cache
from typing import Any

import numpy as np

from ... import samplers
from ..._core.spelling import quote
from ..frame import ANY, Real, Values

# A curve of any area, and the interval that is drawn.
DENSITIES: dict[str, tuple[Any, float, float]] = {
    "exponential": (lambda x: np.exp(-x), 0, 5),
    "ramp": (lambda x: x, 0, 1),
    "arch": (lambda x: x * (1 - x), 0, 1),
    "half-normal": (lambda x: np.exp(-(x**2) / 2), 0, 5),
    "two humps": (lambda x: np.exp(-2 * (x + 1.5) ** 2) + np.exp(-((x - 1.5) ** 2)) / 2, -4, 4),
}
OWN_INTERVAL = {
    "low": Real(0, -100, 100, step=0.5, typed=ANY),
    "high": Real(1, -100, 100, step=0.5, typed=ANY),
}
BINS = 40


@cache
def _named(name: str) -> Values:
    density, low, high = DENSITIES[name]
    end = 30 if name == "exponential" else high  # its tail runs on past the picture
    return curves(samplers.InverseCDF(density, low, end), low, high)


def curves(inverse: samplers.InverseCDF, low: float, high: float) -> Values:
    x = np.linspace(low, high, 401)
    # Judged by bins, so that a density that is infinite at a point does not flatten the picture.
    peak = np.diff(inverse.cdf(x[::10])).max() * BINS / (high - low)
    f = inverse.density(x).clip(max=1000 * peak)
    return Values(inverse=inverse, span=(float(low), float(high)), x=x, f=f, peak=peak)


def chosen_density(s: Values) -> Values:
    """The chosen density. The learner's own is called only here, and only its values are kept."""
    if isinstance(s.density, str):
        return _named(s.density)

    def theirs(x: np.ndarray) -> Any:
        try:
            return s.density(x)
        except Exception as error:
            raise ValueError(
                f"density is your own function, and it raised {type(error).__name__}: "
                f"{quote(str(error))}. It is given a whole array of x, so use np.exp in place of "
                "math.exp, and np.where in place of if."
            ) from error

    if s.high - s.low < 1e-6:
        raise ValueError(f"high must be above low = {s.low:g} by 0.000001 or more, not {s.high:g}.")
    try:
        with warnings.catch_warnings(action="ignore"):  # the sentence below says it
            inverse = samplers.InverseCDF(theirs, s.low, s.high)
    except TypeError as error:
        raise ValueError(f"density is your own function. {error}") from error
    if not inverse.trusted:
        raise ValueError(
            "density has no finite area, or too much detail for a table of its CDF. "
            "Move low and high away from any point where it is infinite."
        )
    return curves(inverse, s.low, s.high)


def idle_inputs(s: Values) -> set[str]:
    return set(OWN_INTERVAL) if isinstance(s.density, str) else set()
