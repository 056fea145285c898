"""The methods that a user of NumPy's Generator expects, made from randviz.samplers.

Arguments, shapes and types follow NumPy. The values do not, because NumPy has its own algorithms.
"""

import math
from collections.abc import Mapping
from typing import Any, overload

import numpy as np
from numpy.lib.array_utils import normalize_axis_index
from numpy.typing import ArrayLike, DTypeLike, NDArray

from .. import samplers
from .._core.checks import integer
from .._core.spelling import quote, spell
from .._core.stream import RawStream, shape_of
from .._core.types import Floats
from ..samplers.checks import MAX_VALUES

Shape = int | tuple[int, ...]
Size = Shape | None
Drawn = float | Floats


class Distributions(RawStream):
    """Part of every Engine. With size=None a method gives one value, or one for each parameter."""

    def uniform(self, low: ArrayLike = 0.0, high: ArrayLike = 1.0, size: Size = None) -> Drawn:
        """Floats with low <= x < high, from one output each. size is a count or a shape."""
        low, high = _reals("low", low), _reals("high", high)
        shape = _shape(size, low=low, high=high)
        with np.errstate(all="ignore"):
            width = high - low
        if not np.isfinite(width).all():
            raise OverflowError("high - low must be finite.")
        _not_negative("high - low", width)
        u = samplers.uniform(self, math.prod(shape)).reshape(shape)
        return _floats(np.minimum(low + width * u, np.nextafter(high, low)), size)

    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: Shape) -> Floats: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ...) -> Drawn: ...
    def normal(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, size: Size = None) -> Drawn:
        """Normal values with mean loc and standard deviation scale, by Box-Muller.

        size is a count or a shape. Two outputs make two values, and an odd one over is dropped.
        """
        loc, scale = _reals("loc", loc), _not_negative("scale", _reals("scale", scale))
        shape = _shape(size, loc=loc, scale=scale)
        z = samplers.normal(self, math.prod(shape)).reshape(shape)
        return _floats(loc + scale * z, size)

    def standard_normal(self, size: Size = None) -> Drawn:
        """Normal values with mean 0 and standard deviation 1."""
        return self.normal(size=size)

    def exponential(self, scale: ArrayLike = 1.0, size: Size = None) -> Drawn:
        """Waiting times with mean scale, which is 1 / rate. size is a count or a shape."""
        scale = _not_negative("scale", _reals("scale", scale))
        shape = _shape(size, scale=scale)
        return _floats(scale * samplers.exponential(self, math.prod(shape)).reshape(shape), size)

    def standard_exponential(self, size: Size = None) -> Drawn:
        """Waiting times with mean 1."""
        return self.exponential(size=size)

    def integers(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        size: Size = None,
        dtype: DTypeLike = np.int64,
        endpoint: bool = False,
    ) -> Any:
        """Integers with low <= x < high, all exactly as likely. integers(6) gives 0 to 5.

        endpoint=True includes high. size is a count or a shape, and dtype an integer type or bool.
        """
        kind = np.dtype(dtype).name
        if not kind.startswith(("int", "uint", "bool")):
            raise TypeError(f"dtype must be an integer type or bool, not {kind}.")
        low, high = (0, low) if high is None else (low, high)
        low, high = _whole("low", low), _whole("high", high)
        shape = _shape(size, low=low, high=high)
        if not (n := math.prod(shape)):
            return np.empty(shape, kind)
        spans = np.asarray(high - low + bool(endpoint), dtype=object)
        if spans.min() < 1:
            rule, gap = "at least" if endpoint else "above", spans.min() - bool(endpoint)
            raise ValueError(f"high must be {rule} low, but high - low is {spell(gap)}.")
        least, most = (0, 1) if kind == "bool" else (np.iinfo(kind).min, np.iinfo(kind).max)
        integer(f"low, for {kind},", low.min(), least)
        integer(f"high, for {kind},", high.max(), None, most + (not endpoint))
        if spans.size == 1:
            offsets = samplers.integers(self, n, 0, spans.item())
        else:
            offsets = _below_each(self, np.broadcast_to(spans, shape).ravel())
        # Sums wrap round in uint64, and come out right once they are cut to the type.
        starts = np.asarray(low % 2**64, dtype=np.uint64)
        x = np.asarray(np.add(offsets.astype(np.uint64).reshape(shape), starts)).astype(kind)
        if size is None and not shape:
            return x.item() if dtype is int or dtype is bool else x[()]
        return x

    def choice(
        self,
        a: ArrayLike,
        size: Size = None,
        replace: bool = True,
        p: ArrayLike | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """Items of a along that axis, or of range(a) if a is an integer. size is a count or shape.

        p gives each item's chance, and must sum to 1. With replace=False no item comes twice.
        The order is random whatever shuffle says.
        """
        items, shape = np.asarray(a), _shape(size)
        if items.ndim:
            count = items.shape[normalize_axis_index(axis, items.ndim)]
        elif isinstance(items.item(), int):
            count = integer("a", items.item(), 0, 2**63)
        else:
            raise ValueError(f"a must be a list, an array or an integer, not {quote(a)}.")
        n, chances = math.prod(shape), None if p is None else _chances(p, count)
        possible = count if chances is None else int(np.count_nonzero(chances))
        if n and not count:
            raise ValueError("a has no items to choose from.")
        if n > possible and not replace:
            raise ValueError(
                f"size must be at most {spell(possible)}, the number of items that can be chosen, "
                f"when replace=False, not {spell(n)}."
            )
        if not replace:
            chosen = _distinct(self, n, count, chances)
        elif chances is None:
            chosen = self.integers(count, size=n)
        else:
            chosen = samplers.categorical(self, n, chances)
        places = chosen.item() if size is None else chosen.reshape(shape)
        found = items.take(places, axis) if items.ndim else places
        return found if size is None else np.asarray(found)

    def permutation(self, x: ArrayLike, axis: int = 0) -> NDArray[Any]:
        """A copy of x shuffled along that axis, or range(x) shuffled if x is an integer."""
        if isinstance(x, int | np.integer):
            return samplers.permutations(self, 1, integer("x", max(x, 0), 0, MAX_VALUES))[0]
        items = np.array(x)
        normalize_axis_index(axis, items.ndim, "x must be an integer, or an array with that axis")
        self.shuffle(items, axis)
        return items

    def shuffle(self, x: Any, axis: int = 0) -> None:
        """Shuffle a list, or an array along that axis, in place, by Fisher-Yates."""
        if isinstance(x, np.ndarray) and x.ndim:
            if not x.flags.writeable:
                raise ValueError("x is read-only. permutation(x) gives a shuffled copy.")
            x[...] = x.take(self.permutation(x.shape[normalize_axis_index(axis, x.ndim)]), axis)
        elif not hasattr(x, "__setitem__") or isinstance(x, Mapping) or getattr(x, "ndim", 1) != 1:
            raise TypeError(f"x must be a list or an array, to change in place, not {quote(x)}.")
        elif axis != 0:
            raise NotImplementedError(f"axis must be 0 unless x is an array, not {quote(axis)}.")
        else:
            for i, item in enumerate(samplers.shuffle(self, x)):
                x[i] = item


def _below_each(rng: Distributions, spans: NDArray[np.integer]) -> NDArray[np.uint64]:
    """One integer below each span."""
    if spans.max() > 2**63:
        return np.array([rng.integers(span, dtype=np.uint64) for span in spans])
    offsets, wide = np.zeros(len(spans), np.uint64), spans > 1
    offsets[wide] = samplers.ranges.picks(rng, spans[wide])
    return offsets


def _distinct(rng: Distributions, n: int, count: int, chances: Floats | None) -> NDArray[np.int64]:
    """n of range(count), each chosen from those that are left."""
    if chances is not None:  # a race: an item that arrives at its own rate wins that often
        runners = np.flatnonzero(chances)
        with np.errstate(over="ignore"):
            return runners[np.argsort(rng.exponential(size=len(runners)) / chances[runners])[:n]]
    # The first n swaps of Fisher-Yates. count may be vast, so keep only what has moved.
    moved: dict[int, int] = {}
    for i, j in enumerate(rng.integers(np.arange(n), count).tolist()):
        moved[i], moved[j] = moved.get(j, j), moved.get(i, i)
    return np.array([moved[i] for i in range(n)], dtype=np.int64)


def _chances(p: ArrayLike, count: int) -> Floats:
    chances = _not_negative("p", _reals("p", p))
    if chances.shape != (count,):
        raise ValueError(f"p must have {spell(count)} chances in a row, not shape {chances.shape}.")
    kind = np.asarray(p).dtype  # chances in float32 are allowed their own rounding
    if not abs(chances.sum() - 1) <= math.sqrt(np.finfo(kind if kind.kind == "f" else float).eps):
        raise ValueError(f"p must sum to 1, not {chances.sum():.12g}.")
    return chances


def _shape(size: Size, **parameters: NDArray[np.generic]) -> tuple[int, ...]:
    """The shape of a result: size if it is given, or else that of the parameters together."""
    shapes = {name: value.shape for name, value in parameters.items()}
    if size is not None:
        shapes["size"] = tuple(shape_of(size))
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        shape = None
    if shape is None or shape != shapes.get("size", shape):
        listed = ", ".join(f"{name} {sides}" for name, sides in shapes.items())
        raise ValueError(f"These shapes do not fit together: {listed}.")
    integer("size", math.prod(shape), 0, MAX_VALUES)
    return shape


def _reals(name: str, value: ArrayLike) -> Floats:
    if value is None or np.asarray(value).dtype.kind not in "biufO":
        raise TypeError(f"{name} must be a number or an array of numbers, not {quote(value)}.")
    return np.asarray(value, dtype=np.float64)


def _not_negative(name: str, values: Floats) -> Floats:
    if (values < 0).any():
        raise ValueError(f"{name} must be at least 0, not {np.nanmin(values):g}.")
    return values


def _whole(name: str, value: ArrayLike) -> NDArray[np.object_]:
    """An array of Python ints. As in NumPy, a float such as 1e6 loses its fraction."""
    if not np.isfinite(_reals(name, value)).all():
        raise ValueError(f"{name} must be finite, not {quote(value)}.")
    return np.asarray(np.frompyfunc(int, 1, 1)(np.asarray(value, dtype=object)), dtype=object)


def _floats(x: Floats, size: Size) -> Drawn:
    return float(x) if size is None and x.ndim == 0 else np.asarray(x)
