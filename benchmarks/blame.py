"""How often do the explorers blame a right sampler that is passed as yours=?

python -m benchmarks.blame --samples 10000
"""

import argparse
from typing import Any

import numpy as np
from scipy import stats

from randviz import explore
from randviz.explore.frame import Values
from randviz.explore.frame.yours import LEVEL

from .measure import size


def _directions(rng: np.random.Generator, n: int, dim: int) -> Any:
    cloud = rng.standard_normal((n, dim))
    return cloud / np.linalg.norm(cloud, axis=1, keepdims=True)


def _cap(rng: np.random.Generator, s: Values) -> Any:
    z = rng.uniform(s.low, s.high, (s.n, 1))
    return np.hstack([np.sqrt(1 - z * z) * _directions(rng, s.n, 2), z])


# Made from NumPy alone. render has sphere's tests.
RIGHT = {
    "modulo_bias": lambda rng, s: rng.integers(s.k, size=s.n),
    "shuffle_bias": lambda rng, s: rng.random((s.n, s.size)).argsort(),
    "exponential_waits": lambda rng, s: rng.exponential(1 / s.rate, s.n),
    "box_muller": lambda rng, s: rng.standard_normal((s.n, 2)),
    "disk": lambda rng, s: _directions(rng, s.n, 4)[:, :2],
    "sphere": lambda rng, s: _directions(rng, s.n, 3),
    "ball": lambda rng, s: _directions(rng, s.n, 5)[:, :3],
    "cap": _cap,
}


def blamed(name: str, n: int, samples: int) -> int:
    """How many of so many right samples fail, at the explorer's other default settings."""
    inputs, rng = getattr(explore, name).inputs, np.random.default_rng([n, *name.encode()])
    s, count = Values(**{key: control.default for key, control in inputs.items()} | {"n": n}), 0
    for _ in range(samples):
        s.yours = RIGHT[name](rng, s).astype(float)
        s.strays = ~inputs["yours"].belongs(s, s.yours)
        count += inputs["yours"].verdict(s)[0]
    return count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--samples", type=int, default=size(10_000, 5), help="for each explorer and size"
    )
    samples, sizes, total = parser.parse_args().samples, (100, 2000), 0
    print(f"| Blamed, of {samples:,} | {' | '.join(f'n = {n:,}' for n in sizes)} |\n|---|--:|--:|")
    for name in RIGHT:
        counts = [blamed(name, n, samples) for n in sizes]
        total += sum(counts)
        print(f"| `{name}` | {' | '.join(map(str, counts))} |", flush=True)
    runs = samples * len(sizes) * len(RIGHT)
    bound = stats.binomtest(total, runs, alternative="less").proportion_ci().high
    print(f"\nFalse alarms: {total} of {runs:,}, under {bound:.3%} at 95% confidence")
    raise SystemExit(bool(stats.binom.sf(total - 1, runs, LEVEL) < 0.01))


if __name__ == "__main__":
    main()
