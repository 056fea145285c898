"""The classic tests. Each reads n values of a generator, or an array, and returns a Result."""

import math
from typing import cast

import numpy as np

from .._core.checks import integer, real
from .._core.own import is_generator
from .._core.spelling import counted, spell
from .._core.types import Floats, Source
from ..engines.base import OwnEngine, as_engine
from . import tails
from .result import Result, charted, not_applicable
from .sample import DEFAULT_N, MAX_VALUES, Data, Sample, as_array, take
from .tails import MIN_EXPECTED

MAX_CELLS = 2**20


def chi_square(
    source: Data, n: int | None = None, *, bins: int | None = None, modulus: int | None = None
) -> Result:
    """Do equal bins get equal shares? By default there are as many as the data allow, up to 256.

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    return _tuples("chi_square", take(source, n, modulus), 1, bins, 256)


def serial(
    source: Data,
    n: int | None = None,
    *,
    dim: int = 2,
    bins: int | None = None,
    modulus: int | None = None,
) -> Result:
    """Do non-overlapping tuples fill a grid of bins**dim cells evenly?

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    dim = integer("dim", dim, 2, 12)
    return _tuples(f"serial_{dim}d", take(source, n, modulus), dim, bins, round(4096 ** (1 / dim)))


def _tuples(name: str, sample: Sample, dim: int, bins: int | None, most: int) -> Result:
    asked = bins is not None
    # Merging a die's faces would hide its loading, which costs more than a rougher p-value does.
    by_face = dim == 1 and not asked and max(2 * sample.modulus, 20) <= len(sample)

    def needs(bins: int) -> int:
        each = 5 if asked else MIN_EXPECTED  # 5 is the textbook minimum
        each = 2 if by_face and sample.modulus <= most else each
        if dim > 2 and bins**dim >= 2000:
            # Planes show only on a fine grid. A sum over k cells that each expect e is skewed
            # by 1.4 / (e sqrt(k)) more than chi-square is, so thousands can make do with one.
            each = 1
        narrowest = sample.modulus // bins
        return dim * round(each * (sample.modulus / narrowest) ** dim)

    if bins is None:
        choices = range(2, min(most, sample.modulus) + 1)
        bins = max((b for b in choices if needs(b) <= len(sample)), default=2)
    bins = min(integer("bins", bins, 2, int(MAX_CELLS ** (1 / dim) + 1e-9)), sample.modulus)
    if len(sample) < needs(bins):
        return not_applicable(name, needs(bins))
    count, shape = len(sample) // dim, (bins,) * dim
    axes = sample.cells(bins)[: count * dim].reshape(count, dim).T
    observed = np.bincount(np.ravel_multi_index(tuple(axes), shape), minlength=bins**dim)
    expected = count * np.prod(sample.chances(bins)[np.indices(shape)], axis=0)
    what = f"{count:,} {'values' if dim == 1 else 'tuples'} in {bins**dim:,} cells"
    return tails.fit(name, what, observed.reshape(shape), expected)


def widest_gap(u: Floats, step: float = 0.0) -> tuple[float, int, float]:
    """The Kolmogorov-Smirnov distance of sorted u from uniform, its index, and the level there.

    For values that come in steps, the true function is a staircase too: at u it rises to u + step.
    """
    n = len(u)
    above = np.arange(1, n + 1) / n - u  # at the top of each stair; its foot is 1 / n lower
    top, foot = int(above.argmax()), int(above.argmin())
    return max(
        (float(above[top]) - step, top, (top + 1) / n), (float(u[foot]) - foot / n, foot, foot / n)
    )


def kolmogorov_smirnov(source: Data, n: int | None = None, *, modulus: int | None = None) -> Result:
    """How far does the sample's distribution function stray from the uniform one?

    source is a generator or an array, of which n values in range(modulus) are read.
    A short list of floats is taken as written, and gets the textbook's D and its exact p-value.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    rng = as_engine(cast(Source, source), modulus) if is_generator(source) else None
    if isinstance(rng, OwnEngine) and not rng.declared:  # a few floats do not show their grid
        source = rng.values(DEFAULT_N if n is None else integer("n", n, 0, MAX_VALUES))
    u, step = _short_list(source, n) if modulus is None else None, 0.0
    if u is None:
        sample = take(source, n, modulus)
        u, step = sample.floats, 1 / sample.modulus
    u, n = np.sort(u), len(u)
    if n < (fewest := 20 if isinstance(source, Sample) else 5):  # 20 in a whole battery
        return not_applicable("kolmogorov_smirnov", fewest)
    d, where, level = widest_gap(u, step)
    if step and n >= 20:
        p, distance = tails.kolmogorov(d, n), f"{d:.2g}"
    else:
        from scipy.stats import kstwo

        p, distance = kstwo.sf(d, n), f"D = {d:.4g}"
    finding = f"the distribution of {n:,} values strays at most {distance} from uniform"
    result = Result("kolmogorov_smirnov", finding, d, (p,))
    return charted(result, np.arange(1, n + 1) / n, u + step, x=u, where=where, level=level)


def _short_list(source: Data, n: int | None) -> Floats | None:
    """The source's floats, if they are too few for their rounding to sway the test."""
    if isinstance(source, Sample) or is_generator(source):
        return None
    u = as_array(source)[: None if n is None else integer("n", n, 0)]
    if len(u) > 10_000 or u.dtype.kind != "f" or not np.all((u >= 0) & (u <= 1)):
        return None
    if u.any() and not any(u % 1):  # bits, as numpy.loadtxt gives them
        return None
    # Rounding to k levels moves D by up to 1 / k, and chance moves it by about 1 / sqrt(n).
    fine = len(np.unique(u)) >= 5 * math.sqrt(len(u))
    return u.astype(np.float64) if fine or len(u) <= 100 else None


def autocorrelation(
    source: Data, n: int | None = None, *, lags: int = 10, modulus: int | None = None
) -> Result:
    """Is a value correlated with the one 1, 2, ... steps later? One p-value for each lag.

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    lags = integer("lags", lags, 1, 1000)
    sample = take(source, n, modulus)
    n = len(sample)
    if n < 90 + lags:
        return not_applicable("autocorrelation", 90 + lags)
    # About the sample's own mean, or a bias would pass for correlation. A constant has no mean
    # to stray from, and is taken as wholly correlated.
    y = sample.floats - sample.floats.mean() if np.ptp(sample.floats) else np.ones(n)
    lag = np.arange(1, lags + 1)
    r = np.array([np.einsum("i,i", y[:-k], y[k:]) for k in lag]) / np.einsum("i,i", y, y)
    error = np.sqrt((n - lag) / (n * (n + 2.0)))  # Ljung and Box
    worst = np.abs(r / error).argmax()
    finding = f"the strongest correlation up to lag {lags} is {r[worst]:.2g}, at lag {lag[worst]}"
    result = Result("autocorrelation", finding, r[worst], tuple(map(tails.normal, r / error)))
    return charted(result, r, 0.0, x=lag, standard_error=error)


def runs(source: Data, n: int | None = None, *, modulus: int | None = None) -> Result:
    """Does the stream cross the middle as often as a coin changes sides?

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    sample = take(source, n, modulus)
    values, half = sample.values, sample.modulus // 2
    if sample.modulus % 2:
        values = values[values != half]  # the middle value is on neither side
    n = len(values)
    if n < 20:
        return not_applicable("runs", 20, "values off the middle" if len(sample) > n else "values")
    high = values >= half
    lengths = np.diff(np.flatnonzero(np.r_[True, high[1:] != high[:-1], True]))
    count, longest = len(lengths), int(lengths.max())
    made = f"{n:,} values make {counted(count, 'run')} above or below the middle"
    finding = f"{made}, where about {(n + 1) / 2:,.0f} are expected"
    result = Result("runs", finding, count, (tails.binomial(count - 1, n - 1, 0.5),))
    length = np.arange(1, min(max(longest, n.bit_length()), n, 64) + 1)
    observed = np.bincount(lengths, minlength=len(length) + 1)[length]
    expected = np.where(length < n, n - length + 3, 4) * 0.5 ** (length + 1)
    return charted(result, observed, expected, x=length, longest=longest)


def gaps(
    source: Data,
    n: int | None = None,
    *,
    low: float = 0.0,
    high: float = 0.25,
    modulus: int | None = None,
) -> Result:
    """Are the waits between visits to [low, high) geometric? The last class is 'or more'.

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    low, high = real("low", low, 0, 1), real("high", high, 0, 1)
    sample = take(source, n, modulus)
    first, last = (math.ceil(edge * sample.modulus) for edge in (low, high))
    n, p = len(sample), (last - first) / sample.modulus
    if not 0 < p < 1:
        raise ValueError(
            f"[low, high) must hold some of the possible values but not all, not [{low}, {high})."
        )
    needs = math.ceil(2 * MIN_EXPECTED / (p * min(p, 1 - p)))
    if n < needs:
        return not_applicable("gaps", needs)
    visits = np.flatnonzero((sample.values >= first) & (sample.values < last))
    count = len(visits)
    if count < n * p / 4:  # too few gaps to compare, which is a finding in itself
        finding = f"{count:,} values lie in the interval, where about {n * p:,.0f} are expected"
        return Result("gaps", finding, count, (tails.binomial(count, n, p),))
    longest = 1
    while longest < 100 and n * p * (1 - p) ** longest * min(p, 1 - p) >= 2 * MIN_EXPECTED:
        longest += 1
    length = np.arange(longest + 1)
    chances = (1 - p) ** length * np.where(length < longest, p, 1)
    waits = np.minimum(np.diff(visits, prepend=-1) - 1, longest)
    observed = np.bincount(waits, minlength=longest + 1)
    return tails.fit("gaps", f"the lengths of {count:,} gaps", observed, count * chances)


def parity(
    source: Data, n: int | None = None, *, terms: int = 2, modulus: int | None = None
) -> Result:
    """Is the sum of `terms` successive integers even half the time?

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    terms = integer("terms", terms, 1, 1000)
    sample = take(source, n, modulus)
    count = len(sample) // terms
    if count < 20:
        return not_applicable("parity", 20 * terms)
    last_bits = (sample.values[: count * terms] & 1).astype(np.uint8).reshape(count, terms)
    odd = int(np.count_nonzero(np.bitwise_xor.reduce(last_bits.T.copy())))
    # An odd modulus has one more even value than odd.
    p = (1 - (sample.modulus % 2 / sample.modulus) ** terms) / 2
    finding = f"{odd:,} of {count:,} sums are odd, where about {count * p:,.0f} are expected"
    result = Result("parity", finding, odd, (tails.binomial(odd, count, p),))
    return charted(result, [count - odd, odd], [count * (1 - p), count * p])


def collisions(
    source: Data, n: int | None = None, *, bits: int | None = None, modulus: int | None = None
) -> Result:
    """Do values repeat as often as they should? Too few repeats is a fault too.

    Whole values are compared when their range suits n; otherwise, words of `bits` bits.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    sample = take(source, n, modulus)
    n = len(sample)
    # The count is Poisson while the cells stay sparse, and telling if 8 or more are expected.
    if bits is None and 0 < 32 * n <= sample.modulus <= n**2 // 16:
        balls, cells = sample.values, sample.modulus
    else:
        if bits is None:
            suitable = (b for b in range(13, 33) if 4 * 2**b <= (n * sample.words_each(b) / 8) ** 2)
            bits = max(suitable, default=13)
        bits = integer("bits", bits, 10, 64)
        balls, cells = sample.words(bits, 2**bits // 16), 2**bits
        least = math.isqrt(4 * cells)
        if len(balls) < least:
            return not_applicable("collisions", sample.needed(least, bits))
    n, ordered = len(balls), np.sort(balls)
    repeats = int(np.count_nonzero(ordered[1:] == ordered[:-1]))
    mean = n + cells * math.expm1(n * math.log1p(-1 / cells))
    seen = f"{n:,} draws from {spell(cells)} cells repeat {counted(repeats, 'time')}"
    finding = f"{seen}, where about {mean:,.1f} is expected"
    result = Result("collisions", finding, repeats, (tails.poisson(repeats, mean),))
    return charted(result, repeats, mean, draws=balls, cells=cells)
