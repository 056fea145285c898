"""Five tests from Marsaglia's Diehard battery, scaled to the data at hand."""

import math

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .._core.spelling import spell
from . import tails
from .patterns import cyclic_counts, shorter
from .result import Result, charted, not_applicable
from .sample import Data, take
from .tails import MIN_EXPECTED

# The parking lot's null distribution is known only from Marsaglia's simulation at these sizes.
SIDE, ATTEMPTS, PARKED_MEAN, PARKED_SD = 100, 12_000, 3523, 21.9
SQUEEZE_START, SQUEEZE_STEPS = 2**31 - 1, 48


def birthday_spacings(
    source: Data,
    n: int | None = None,
    *,
    birthdays: int | None = None,
    dim: int = 2,
    modulus: int | None = None,
) -> Result:
    """Sort the birthdays of a year, and count the spacings that repeat. A lattice repeats many.

    A birthday is made of `dim` values. Diehard's own sizes are birthdays=512, dim=1.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    dim = integer("dim", dim, 1, 4)
    sample = take(source, n, modulus, lambda empty: empty.needed(2**18, 19))

    def width(birthdays: int) -> int:  # bits from each value, for about 2 repeats a year or more
        return ((birthdays**3).bit_length() - 4) // dim

    if birthdays is None:
        sizes = (2**k for k in range(8, 15))
        fitting = (b for b in sizes if sample.needed(b * dim, width(b)) <= len(sample))
        birthdays = max(fitting, default=256)
    birthdays = integer("birthdays", birthdays, 256, 2**20)
    bits = width(birthdays)
    words = sample.words(bits)
    years, days = len(words) // (birthdays * dim), 2 ** (bits * dim)
    if not years:
        return not_applicable("birthday_spacings", sample.needed(birthdays * dim, bits))
    parts = words[: years * birthdays * dim].reshape(years, birthdays, dim)
    dates = np.sort(sum(parts[..., i] << bits * (dim - 1 - i) for i in range(dim)))
    spacings = np.sort(np.diff(dates, append=dates[:, :1] + days))  # the year is a circle
    repeats = np.count_nonzero(spacings[:, 1:] == spacings[:, :-1], axis=1)
    # Equal pairs less equal triples. The usual b^3 / (4 days) is 0.6% high at Diehard's sizes.
    rate = birthdays * (birthdays - 1) ** 2 / (4 * days) - birthdays**5 / (18 * days**2)
    total, most = int(repeats.sum()), int(3 * rate) + 6
    finding = (
        f"{years:,} {'year' if years == 1 else 'years'} of {birthdays:,} birthdays gave "
        f"{total:,} repeated {'spacing' if total == 1 else 'spacings'}, "
        f"where about {years * rate:,.0f} are expected"
    )
    result = Result("birthday_spacings", finding, total, (tails.poisson(total, years * rate),))
    poisson = np.array([math.exp(-rate) * rate**k / math.factorial(k) for k in range(most)])
    seen = np.bincount(np.minimum(repeats, most), minlength=most + 1)
    due = years * np.append(poisson, 1 - poisson.sum())
    return charted(result, seen, due, repeats=repeats, rate=rate, days=days, birthdays=dates[0])


def parking_lot(
    source: Data, n: int | None = None, *, lots: int = 2, modulus: int | None = None
) -> Result:
    """Try 12,000 times to park a unit square in a 100 by 100 lot, for up to `lots` lots.

    source is a generator or an array, of which n values in range(modulus) are read.
    The Result has .p_value, .passed and .summary, and .observed and .expected for a picture.
    """
    lots = integer("lots", lots, 1, 1000)
    sample = take(source, n, modulus, lambda empty: empty.needed(2 * ATTEMPTS * lots, 20))
    u = sample.uniforms(2 * ATTEMPTS * lots)
    lots = len(u) // (2 * ATTEMPTS)
    if not lots:
        return not_applicable("parking_lot", sample.needed(2 * ATTEMPTS, 20))
    attempts = SIDE * u[: 2 * ATTEMPTS * lots].reshape(lots, ATTEMPTS, 2)
    parked = np.array([park(lot) for lot in attempts])
    cars = parked.sum(axis=1)
    finding = f"a lot took {cars.mean():,.0f} cars, where about {PARKED_MEAN:,} are expected"
    z = (cars.mean() - PARKED_MEAN) / PARKED_SD * math.sqrt(lots)
    result = Result("parking_lot", finding, cars.mean(), (tails.normal(z),))
    first_lot = {"attempts": attempts[0], "parked": parked[0]}
    return charted(result, cars, PARKED_MEAN, **first_lot, standard_deviation=PARKED_SD)


def park(attempts: NDArray[np.float64]) -> list[bool]:
    """Whether each car found room: it crashes if one is parked within 1 along both axes."""
    # A unit square of the lot holds at most one car, so only nine squares need a look.
    row = SIDE + 2
    around = (0, -1, 1, -row, row, -row - 1, -row + 1, row - 1, row + 1)
    squares: list[tuple[float, float] | None] = [None] * row**2
    parked = []
    for x, y in zip(*attempts.T.tolist()):
        here = (int(x) + 1) * row + int(y) + 1
        for offset in around:
            car = squares[here + offset]
            if car and abs(car[0] - x) <= 1 and abs(car[1] - y) <= 1:
                parked.append(False)
                break
        else:
            squares[here] = x, y
            parked.append(True)
    return parked


def monkey(
    source: Data, n: int | None = None, *, bits: int | None = None, modulus: int | None = None
) -> Result:
    """A monkey types letters of `bits` bits. How many two-letter words never appear?

    It types between a half and two keys for each possible word. Diehard's own sizes (OPSO)
    are bits=10, n=2**21 + 1.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    if bits is not None:
        bits = integer("bits", bits, 5, 12)
    width = bits or 9
    sample = take(source, n, modulus, lambda empty: empty.needed(2 * 4**width + 1, width))
    if bits is None:
        fitting = (b for b in range(5, 13) if sample.needed(4**b // 2 + 1, b) <= len(sample))
        bits = max(fitting, default=5)
    letters, words = 2**bits, 4**bits
    keys = sample.words(bits, 2 * words + 1).astype(np.intp)
    if len(keys) <= words // 2:
        return not_applicable("monkey", sample.needed(words // 2 + 1, bits))
    seen = np.zeros((letters, letters), dtype=bool)
    seen[keys[:-1], keys[1:]] = True
    missing, rate = words - int(np.count_nonzero(seen)), (len(keys) - 1) / words
    mean = missing_words(letters, len(keys))
    deviation = math.sqrt(words * math.exp(-rate) * (1 - (1 + rate) * math.exp(-rate)))
    missed = f"{len(keys):,} keystrokes miss {missing:,} of {spell(words)} words"
    finding = f"{missed}, where about {mean:,.0f} are expected"
    result = Result("monkey", finding, missing, (tails.normal((missing - mean) / deviation),))
    return charted(result, missing, mean, seen=seen, standard_deviation=deviation)


def missing_words(letters: int, keys: int) -> float:
    """The exact mean number of two-letter words that never appear."""
    # Two states while the word is untyped: the last key was not its first letter, or it was.
    p = 1 / letters
    like_ab, like_aa = [[1 - p, p], [1 - 2 * p, p]], [[1 - p, p], [1 - p, 0]]
    ab, aa = (np.linalg.matrix_power(np.array(m), keys)[0].sum() for m in (like_ab, like_aa))
    return float(letters * (letters - 1) * ab + letters * aa)


def count_the_ones(source: Data, n: int | None = None, *, modulus: int | None = None) -> Result:
    """Spell each byte A to E by its ones (up to 2, 3, 4, 5, 6 or more), and count the words.

    Words overlap and have five letters, or as few as two when the data are short.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    sample = take(source, n, modulus, lambda empty: empty.needed_for_bits(8 * 256_000))
    bits = sample.bits()
    letters = np.bitwise_count(np.packbits(bits[: len(bits) // 8 * 8])).clip(2, 6) - 2
    chances = np.array([37, 56, 70, 56, 37]) / 256
    least = {length: math.ceil(MIN_EXPECTED / chances[0] ** length) for length in range(2, 6)}
    length = max((k for k in least if least[k] <= len(letters)), default=0)
    if not length:
        return not_applicable("count_the_ones", sample.needed_for_bits(8 * least[2]))
    observed = cyclic_counts(letters, length, 5)
    expected = len(letters) * chances[np.indices((5,) * length)].prod(axis=0).ravel()
    # Overlapping words are dependent, so neither sum is chi-square. Their difference is.
    statistic = tails.pearson(observed, expected)
    statistic -= tails.pearson(shorter(observed, 5), shorter(expected, 5))
    dof = 5**length - 5 ** (length - 1)
    what = f"the {length}-letter words in {len(letters):,} bytes"
    result = tails.against_chi_square("count_the_ones", what, statistic, dof)
    singly = np.bincount(letters, minlength=5)
    return charted(result, observed, expected, letters=singly, chances=chances)


def squeeze(source: Data, n: int | None = None, *, modulus: int | None = None) -> Result:
    """How many steps of k -> ceil(k u) bring 2^31 - 1 down to 1? A round has 48 values to use.

    The first and last classes are 'or fewer' and 'or more'.
    source is a generator or an array, of which n values in range(modulus) are read.
    """
    sample = take(source, n, modulus, lambda empty: empty.needed(2**18, 20))
    u = sample.uniforms()
    rounds = len(u) // SQUEEZE_STEPS
    if rounds < 100:
        return not_applicable("squeeze", sample.needed(100 * SQUEEZE_STEPS, 20))
    k = np.full((SQUEEZE_STEPS + 1, rounds), float(SQUEEZE_START))
    for step, factor in enumerate(u[: rounds * SQUEEZE_STEPS].reshape(rounds, -1).T):
        k[step + 1] = np.ceil(k[step] * factor)
    chances = squeeze_chances(SQUEEZE_START, SQUEEZE_STEPS)
    x = np.flatnonzero(rounds * chances >= MIN_EXPECTED / 2)
    steps = np.count_nonzero(k > 1, axis=0).clip(x[0], x[-1])
    expected = rounds * np.diff(np.r_[0, chances.cumsum()[x[:-1]], 1])
    observed = np.bincount(steps - x[0], minlength=len(x))
    what = f"the lengths of {rounds:,} squeezes"
    return tails.fit("squeeze", what, observed, expected, x=x, paths=k[:, :100].T.copy())


def squeeze_chances(start: int, most: int) -> NDArray[np.float64]:
    """The exact chance of needing 0, 1, ... `most` steps.

    After the first step, each j from 2 to start is landed on r times or more with chance j^-r,
    independently. So the further steps have the generating function exp(sum S_r z^r / r) / start,
    where S_r sums j^-r, and differentiating it gives this recurrence.
    """
    from scipy.special import digamma, zeta

    r = np.arange(2, most + 1)
    sums = np.r_[digamma(start + 1) - digamma(2), zeta(r, 2) - zeta(r, start + 1)]
    further = [1 / start]
    for count in range(1, most):
        further.append(np.dot(sums[:count], further[::-1]) / count)
    return np.array([0, *further])
