"""Speed of the spectral test at its largest: python -m benchmarks.spectral"""

import random
import time

from randviz import theory

from .measure import Report, size


def main() -> None:
    """The target is in seconds, since it is how long a person waits."""
    report, rng = Report(), random.Random(1)
    for bits in size((32, 64, 128, 256), (32,)):
        slowest = 0.0
        for _ in range(size(100, 1)):
            a, start = rng.getrandbits(bits) | 1, time.perf_counter()
            for dim in range(2, 13):
                theory.spectral(a, 2**bits, dim)
            slowest = max(slowest, time.perf_counter() - start)
        report.add(f"m = 2^{bits}: seconds for dimensions 2 to 12, at worst", slowest, 1)
    report.finish()


if __name__ == "__main__":
    main()
