"""Measure against a baseline in the same run, and report against a target.

With RANDVIZ_TINY set, a benchmark does the least that shows it to work, and judges nothing.
"""

import os
import time
import tracemalloc
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def size(full: T, tiny: T) -> T:
    return tiny if os.environ.get("RANDVIZ_TINY") else full


def ratio(work: Callable[[], object], baseline: Callable[[], object], repeats: int = 15) -> float:
    """Best time of work over best time of baseline. They alternate, so both meet the same load."""
    best = [float("inf")] * 2
    for _ in range(size(repeats, 1)):
        for i, job in enumerate((work, baseline)):
            start = time.perf_counter()
            job()
            best[i] = min(best[i], time.perf_counter() - start)
    return best[0] / best[1]


def peak_bytes(work: Callable[[], object]) -> int:
    """The most memory that Python and NumPy held at once for work."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


class Report:
    """A table of figures and their upper limits. finish() exits with 1 if any was missed."""

    def __init__(self) -> None:
        self.missed = 0

    def add(self, name: str, value: float, limit: float) -> None:
        self.missed += value > limit
        verdict = "MISSED" if value > limit else "ok"
        print(f"{name:<62}{value:>9.2f}   at most {limit:<6g}{verdict}", flush=True)

    def finish(self) -> None:
        raise SystemExit(size(1, 0) if self.missed else 0)
