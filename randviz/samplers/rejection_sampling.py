"""Rejection sampling: throw darts at something simple, and keep those that hit the target."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core.checks import positive
from .._core.progress_bar import progress_bar
from .._core.spelling import quote
from .._core.types import Floats, Function, HasRandom, Source
from .blocks import ABOVE_ZERO, BLOCK, uniforms
from .checks import MAX_VALUES, box, evaluate, function, heights, how_many, one_of
from .inverse import InverseCDF

Curve = Callable[[float], float]
Darts = tuple[np.ndarray, ...]  # the fields of Proposals, for one batch

BUDGET = 5 * 10**7  # numbers that any run may draw and keep; a large n is allowed more
PATIENCE = 10**6  # proposals to wait for the first success
SLACK = 1 + 1e-9  # an envelope that just touches the density may dip under it by rounding


def first_hit(rng: HasRandom, density: Curve, envelope: Curve, proposal: Curve) -> float:
    """Throw darts under the envelope until one is under the density. rejection does it in bulk."""
    while True:
        u, v = rng.random(2)
        x = proposal(u)
        if v * envelope(x) < density(x):
            return x


@dataclass(frozen=True, repr=False, eq=False)
class Proposals:
    """Every point proposed, in order, and whether it was accepted.

    Under an envelope, heights says where each dart landed between 0 and the envelope, and
    too_low marks the points at which the envelope was below the density.
    """

    points: Floats
    accepted: NDArray[np.bool_]
    heights: Floats | None = None
    too_low: NDArray[np.bool_] | None = None

    @property
    def samples(self) -> Floats:
        """The accepted points."""
        return self.points[self.accepted]

    @property
    def rate(self) -> float:
        """The share of proposals that were accepted."""
        return int(self.accepted.sum()) / max(len(self.accepted), 1)

    def __repr__(self) -> str:
        return f"<{self.accepted.sum():,} of {len(self.points):,} accepted, rate {self.rate:.4g}>"


def rejection(
    rng: Source,
    n: int,
    density: Function,
    envelope: Function | float,
    proposal: Function | tuple[float, float],
    *,
    count: str = "accepted",
    strict: bool = True,
) -> Proposals:
    """Sample a density by throwing darts under an envelope, and keeping those under both.

    rng: an engine or a NumPy Generator. Each dart takes its place, then its height.
    n, count: how many points are "accepted", or with count="proposed", how many are thrown.
    density: a function of an array, of any area.
    envelope: the function C g(x), or a constant height.
    proposal: the inverse CDF of g, or (low, high) to have that worked out from envelope.
    strict: whether an envelope found below the density is an error.

    Returns Proposals: .samples are the accepted points, and .rate is their share.

    >>> samplers.rejection(engines.make("pcg32"), 100, lambda x: 6 * x * (1 - x), 1.5, (0, 1))
    <100 of 145 accepted, rate 0.6897>
    """
    function("density", density)
    roof = envelope if callable(envelope) else _flat(positive("envelope", envelope))
    inverse_cdf = proposal if callable(proposal) else _inverted(envelope, proposal)

    def throw(u: Floats) -> Darts:
        x = evaluate("proposal", inverse_cdf, u[:, 0].clip(ABOVE_ZERO))
        curve, top = heights("density", density, x), heights("envelope", roof, x)
        height = u[:, 1] * top
        return x, height < curve, height, curve > top * SLACK

    def inspect(darts: Proposals) -> None:
        if strict and darts.too_low is not None and darts.too_low.any():
            x = darts.points[darts.too_low]
            curve, top = heights("density", density, x), heights("envelope", roof, x)
            i = (top / curve).argmin()
            raise ValueError(
                f"envelope is too low: at x = {x[i]:.6g} it is {top[i]:.6g}, but density is "
                f"{curve[i]:.6g}. Raise it, or pass strict=False to see the damage."
            )

    cause = "density is 0, or far below envelope, nearly everywhere that points are proposed"
    return _repeat(rng, n, 2, count, throw, cause, inspect)


def box_rejection(
    rng: Source, n: int, inside: Function, bounds: ArrayLike, *, count: str = "accepted"
) -> Proposals:
    """Uniform points of a shape, by throwing darts at a box round it.

    rng: an engine or a NumPy Generator.
    n, count: how many points are "accepted", or with count="proposed", how many are thrown.
    inside: a function from points of shape (k, dim) to k booleans.
    bounds: (low, high) for each axis.

    Returns Proposals: .samples are the accepted points, and .rate is their share.

    >>> samplers.box_rejection(engines.make("pcg32"), 99, lambda p: p.sum(1) < 1, [(0, 1)] * 2)
    <99 of 187 accepted, rate 0.5294>
    """
    function("inside", inside)
    low, high = box(bounds)

    def throw(u: Floats) -> Darts:
        points = low + (high - low) * u
        verdicts = evaluate("inside", inside, points)
        odd = verdicts[(verdicts != 0) & (verdicts != 1)]
        if len(odd):
            raise ValueError(f"inside must give True or False for each point, not {odd[0]:g}.")
        return points, verdicts == 1

    return _repeat(rng, n, len(low), count, throw, "inside is false in nearly all of the box")


def _flat(height: float) -> Function:
    return lambda x: height


class _InverseOfEnvelope(InverseCDF):
    _name = "envelope"  # so that errors name the argument that the caller gave


def _inverted(envelope: Function | float, ends: tuple[float, float]) -> Function:
    low, high = box(ends, "proposal")
    if len(low) != 1:
        raise ValueError(f"proposal must be a function or one (low, high), not {quote(ends)}.")
    if callable(envelope):
        return _InverseOfEnvelope(envelope, low[0], high[0])
    return lambda u: np.minimum(low + (high - low) * u, np.nextafter(high, low))


def _repeat(
    rng: Source,
    n: int,
    width: int,
    count: str,
    throw: Callable[[Floats], Darts],
    cause: str,
    inspect: Callable[[Proposals], None] = lambda darts: None,
) -> Proposals:
    """Throw darts in batches until n count. throw maps rows of u to the fields of Proposals."""
    n = how_many(n, width)
    one_of("count", count, "accepted", "proposed")
    limit = min(max(BUDGET // width, 16 * n), MAX_VALUES // width)
    batches: list[list[np.ndarray]] = []
    done = tried = 0
    with progress_bar("Rejection sampling", n) as advance:
        while done < n or not batches:
            # Even at a rate well above the one seen so far, would the limit be passed?
            hope = done + 6 * math.sqrt(done) + 20
            if tried >= limit or n * tried > hope * limit or (tried >= PATIENCE and not done):
                raise ValueError(
                    f"Only {done:,} of {tried:,} proposals were accepted, too few to reach "
                    f"n = {n:,} within the limit of {limit:,}. Either {cause}, or rng is stuck. "
                    'Lower n, or pass count="proposed" to throw exactly n darts.'
                )
            expected = math.ceil((n - done) * (tried + 1) / (done + 1))
            fields = throw(uniforms(rng, min(expected, 4 * BLOCK // width), width))
            counted = np.flatnonzero(fields[1] | (count == "proposed"))[: n - done]
            done += len(counted)
            # Stop at the dart that completes the sample, so that batch sizes leave no trace.
            end = counted[-1] + 1 if done == n > 0 else None
            batches.append([field[:end] for field in fields])
            inspect(Proposals(*batches[-1]))
            tried += len(fields[1])
            advance(len(counted))
    return Proposals(*map(np.concatenate, zip(*batches)))
