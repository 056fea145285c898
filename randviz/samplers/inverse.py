"""The inverse CDF of any density, from a table of strips."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import integer
from .._core.spelling import quote
from .._core.stream import BELOW_ONE
from .._core.types import Floats, Function
from .checks import call, heights, interval, numbers
from .quadrature import refine

TOLERANCE = 1e-4  # the largest error in u that passes without a warning


def cdf_of(areas: Floats) -> Floats:
    """The CDF at the edges of strips is a running total of their areas, scaled to end at 1."""
    totals = np.append(0, areas.cumsum())
    return totals / totals[-1]


def read_back(u: Floats, cdf: Floats, edges: Floats) -> Floats:
    """Go across from u to the strip in which the CDF passes it, and down to x."""
    i = cdf.searchsorted(u, side="right") - 1  # never a strip with no area
    across = (u - cdf[i]) / (cdf[i + 1] - cdf[i])
    left, right = edges[i], edges[i + 1]
    return np.minimum(left + across * (right - left), np.nextafter(right, left))


class InverseCDF:
    """The inverse CDF of a density, found numerically. Call it with u.

    density: a function of an array, of any area. It may have gaps, jumps and poles.
    low, high: the ends of the interval, which must be finite.
    cells: how many equal strips to try first. If they are too coarse, finer ones replace them.

    It also has .cdf(x), .density(x), the unscaled .area, and .error, an estimate of the largest
    error in u. If that cannot be brought below 1e-4, it warns, and .trusted is False.

    >>> inverse = samplers.InverseCDF(lambda x: x**-2.35, 1, 1e6)
    >>> inverse([0.5, 0.9]).round(2)
    array([1.67, 5.5 ])
    """

    _name = "density"

    def __init__(self, density: Function, low: float, high: float, *, cells: int = 2**14) -> None:
        low, high = interval(low, high)
        cells = integer("cells", cells, 1, 2**24)
        equal = np.linspace(low, high, cells + 1)
        middles = (equal[:-1] + equal[1:]) / 2
        y = heights(self._name, density, middles)
        unit = float(y.max()) or 1.0  # heights are measured in this, so that sums cannot overflow

        def curve(x: Floats) -> Floats:
            # np.vectorize takes its type from the first value, so every call starts alike.
            return call(self._name, density, np.append(middles[0], x))[1:] / unit

        edges, shares, self.error = refine(curve, low, high, cells)
        if not shares.any():
            raise ValueError(
                f"{self._name} is 0 at all the points tried from {low:g} to {high:g}. "
                "Move low and high to where it is above 0."
            )
        if y.any():
            # Both CDFs are straight between their edges, so they differ most at one of them.
            rough, fine, both = cdf_of(y / unit), cdf_of(shares), np.append(equal, edges)
            gap = np.abs(np.interp(both, equal, rough) - np.interp(both, edges, fine)).max()
            if self.error + gap < TOLERANCE / 2:
                edges, shares, self.error = equal, y / unit / cells, self.error + float(gap)
        self._x, self._cdf = edges, cdf_of(shares)
        with np.errstate(all="ignore"):  # a strip may be narrower than the gap between floats
            self._density = np.nan_to_num(shares / shares.sum() / np.diff(edges))
        self.area = unit * float(shares.sum()) * (high - low)
        if not self.trusted:
            warnings.warn(
                f"This inverse CDF cannot be trusted: its error in u may be {self.error:.1g}, and "
                f"could not be brought below {TOLERANCE:g}. Either {self._name} has no finite "
                "area, or it has more detail than floats or the table can hold.",
                RuntimeWarning,
                stacklevel=2,
            )

    @property
    def trusted(self) -> bool:
        """Whether the error in u was brought below 1e-4."""
        return self.error < TOLERANCE

    def __repr__(self) -> str:
        doubt = "" if self.trusted else f", which cannot be trusted: u may err by {self.error:.1g}"
        return f"<InverseCDF on [{self._x[0]:g}, {self._x[-1]:g}], area {self.area:.6g}{doubt}>"

    def __call__(self, u: ArrayLike) -> Floats:
        """The x below which the share u of the area lies."""
        shares = numbers("u", u)
        if not np.all((shares >= 0) & (shares <= 1)):
            raise ValueError(f"u must be at least 0 and at most 1, not {quote(u)}.")
        return read_back(np.minimum(shares, BELOW_ONE), self._cdf, self._x)

    def cdf(self, x: ArrayLike) -> Floats:
        """The share of the area that lies below x."""
        return np.interp(numbers("x", x), self._x, self._cdf)

    def density(self, x: ArrayLike) -> Floats:
        """The density of the samples: scaled to area 1, and 0 outside [low, high]."""
        x = numbers("x", x)
        i = self._x[1:-1].searchsorted(x, side="right")
        return self._density[i] * ((x >= self._x[0]) & (x <= self._x[-1]))
