"""Speed and memory of the engines. Run with: python -m benchmarks.engines"""

from functools import partial

import numpy as np

from randviz import engines
from randviz.engines.catalog import LCGS

from .measure import Report, peak_bytes, ratio, size

SEED, N = 1234, size(10**6, 10**3)
# The time for raw(10**6), as a multiple of NumPy's.
LIMITS = {
    **dict.fromkeys(LCGS, 1.0),
    **dict.fromkeys(["java", "msvc"], 1.0),
    **dict.fromkeys(["mt19937", "pcg64"], 1.3),
    "xoshiro256ss": 4.0,
    **dict.fromkeys(["pcg32", "mwc", "xorshift32"], 3.0),
    **dict.fromkeys(["lagged_fibonacci", "glibc", "mother", "middle_square"], 10.0),
}
# Either side of each way that an LCG takes its steps, short of Python's own integers.
MODULI = [10**9, 2**32 - 1, 2**32 + 1, 2**48 - 59, 10**18, 2**61 - 1, 2**62 - 57, 2**62 - 1]


def fresh_draw(name: str, n: int) -> None:
    """What an explorer does each time a control moves."""
    engines.make(name, SEED).random(n)


def main() -> None:
    report = Report()
    baseline = partial(np.random.PCG64(SEED).random_raw, N)
    for name in engines.names():
        draw = partial(engines.make(name, SEED).raw, N)
        report.add(f"{name}: raw(10**6) / PCG64", ratio(draw, baseline, 40), LIMITS[name])
    for m in MODULI:
        draw = partial(engines.LCG(5**55, 1, m, SEED).raw, N)
        report.add(f"m = {m}: raw(10**6) / PCG64", ratio(draw, baseline, 40), 4.0)
    draw = partial(engines.LCG(5**55, 1, 2**128, SEED).random, N)
    floats = partial(np.random.default_rng(SEED).random, N)
    report.add("m = 2^128: random(10**6) / NumPy's", ratio(draw, floats, 40), 10.0)
    for name in engines.names():
        for power, limit in ((3, 0.5), (5, 1.5)):
            time = ratio(partial(fresh_draw, name, 10**power), baseline)
            report.add(f"{name}: make and random(10**{power}) / PCG64's 10**6", time, limit)
    for name in engines.names():
        peak = peak_bytes(partial(engines.make(name, SEED).raw, 10 * N))
        report.add(f"{name}: peak memory of raw(10**7) / its output", peak / (80 * N), 3.0)
    report.finish()


if __name__ == "__main__":
    main()
