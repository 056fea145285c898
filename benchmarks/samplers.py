"""Speed and memory of the samplers and estimators: python -m benchmarks.samplers"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats

from randviz import montecarlo, samplers

from .measure import Report, peak_bytes, ratio, size

N = size(10**6, 10**3)


def main() -> None:
    rng, report = np.random.default_rng(1), Report()
    chances = rng.dirichlet(np.ones(100))
    choice = partial(rng.choice, 100, N, p=chances)
    jobs: dict[str, tuple[Callable[[int], object], Callable[[], object]]] = {
        "exponential": (partial(samplers.exponential, rng), partial(rng.exponential, size=N)),
        "normal": (partial(samplers.normal, rng), partial(rng.normal, size=N)),
        "categorical": (partial(samplers.categorical, rng, weights=chances), choice),
        "categorical by alias": (
            partial(samplers.categorical, rng, weights=chances, method="alias"),
            choice,
        ),
    }
    for alpha in (1, 1.5):
        jobs[f"stable, alpha = {alpha}"] = (
            partial(samplers.stable, rng, alpha=alpha, beta=0.5),
            partial(stats.levy_stable.rvs, alpha, 0.5, size=N, random_state=rng),
        )
    for name, (ours, theirs) in jobs.items():
        report.add(f"{name}: 10^6 draws / NumPy or SciPy", ratio(partial(ours, N), theirs, 5), 4)

    estimators: dict[str, Callable[[int], object]] = {
        "pi": partial(montecarlo.pi, rng),
        "integrate": partial(montecarlo.integrate, np.exp, (0, 1), rng),
    }
    for name, job in ({name: ours for name, (ours, _) in jobs.items()} | estimators).items():
        report.add(f"{name}: 10^7 draws / 10^6 draws", growth(job), 12)
    for name, job in estimators.items():
        report.add(f"{name}: MB held for 10^8 points", peak_bytes(partial(job, 100 * N)) / 1e6, 300)
    report.finish()


def growth(job: Callable[[int], object]) -> float:
    """Time for 10 N draws over time for N.

    The small job runs ten times and its results are kept, so that both sides last as long,
    meet the same load, and need as much fresh memory.
    """
    return 10 * ratio(lambda: job(10 * N), lambda: [job(N) for _ in range(10)], 7)


if __name__ == "__main__":
    main()
