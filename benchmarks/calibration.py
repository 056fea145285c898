"""Are the battery's p-values uniform on a good generator, and how often does it cry wolf?

python -m benchmarks.calibration --seeds 1000
python -m benchmarks.calibration --seeds 10000 --count 1000 --modulus 6
python -m benchmarks.calibration --seeds 10000 --count 100 --modulus 7 --guess
python -m benchmarks.calibration --seeds 2000 --record "d20 tally"
"""

import argparse
import io
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from scipy import stats

from randviz import battery
from randviz.battery.report import LEVEL


def _csv(heading: str, rows: Iterable[Iterable[Any]]) -> str:
    return "\n".join([heading, *(",".join(map(str, row)) for row in rows)]) + "\n"


def _tally(rng: np.random.Generator, faces: int, n: int, heading: str = "face,count") -> str:
    return _csv(heading, enumerate(rng.multinomial(n, [1 / faces] * faces), 1))


def _class_tally(rng: np.random.Generator) -> str:
    counts = rng.multinomial(60, [1 / 6] * 6, size=30)
    return _csv("student,1,2,3,4,5,6", ((k, *row) for k, row in enumerate(counts, 1)))


def _long(rng: np.random.Generator, dice: list[int], n: int) -> str:
    rolls = (rng.integers(1, faces + 1, n) for faces in dice)
    names = [f"d{faces} no. {k}" for k, faces in enumerate(dice, 1)]
    return _csv("die,roll", ((name, x) for name, own in zip(names, rolls) for x in own))


# Fair dice, as people record them.
RECORDS: dict[str, Callable[[np.random.Generator], str]] = {
    "d6 tally": lambda rng: _tally(rng, 6, 60),
    "d20 tally": lambda rng: _tally(rng, 20, 60),
    "d100 tally": lambda rng: _tally(rng, 100, 1274),
    "bare tally": lambda rng: _tally(rng, 20, 1000, heading=""),
    "class tally": _class_tally,
    "d6 and d20": lambda rng: _long(rng, [6, 20], 200),
    "ten d6": lambda rng: _long(rng, [6] * 10, 50),
    "ten columns": lambda rng: _csv("", rng.integers(1, 7, (50, 10))),
    "short d20": lambda rng: _csv("roll", rng.integers(1, 21, (60, 1))),
    "percentile die": lambda rng: _csv("roll", 10 * rng.integers(10, size=(300, 1))),
    "sums": lambda rng: _csv("sum", rng.integers(1, 7, (2, 300, 1)).sum(axis=0)),
    "sorted draws": lambda rng: _csv("", np.sort(rng.random((100, 49)).argsort()[:, :6] + 1)),
    "rounded": lambda rng: _csv("u", ([f"{k / 1023:.3f}"] for k in rng.integers(1024, size=5000))),
}


def _report(rng: np.random.Generator, options: argparse.Namespace) -> battery.Report:
    if options.record:
        return battery.run_file(RECORDS[options.record](rng))
    if options.count is None:
        return battery.run(rng)
    values = rng.integers(options.modulus, size=options.count, dtype=np.uint64)
    np.save(file := io.BytesIO(), values)
    given = {} if options.guess else {"modulus": options.modulus}
    return battery.run_file(file.getvalue(), **given)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=1000, help="seeds of NumPy's PCG64, from 0")
    parser.add_argument("--count", type=int, help="test arrays this long, not the generator")
    parser.add_argument("--modulus", type=int, default=2**32, help="the range of those arrays")
    parser.add_argument("--guess", action="store_true", help="let the reader guess that range")
    parser.add_argument("--record", choices=RECORDS, help="test files of this shape instead")
    options = parser.parse_args()

    p_values, alarms, questions = defaultdict(list), {}, 0
    for seed in range(options.seeds):
        try:
            report = _report(np.random.default_rng(seed), options)
        except ValueError:  # a question in place of a verdict
            questions += 1
            continue
        for result in report.results:
            # One p-value a seed, taking a test's several in turn, keeps them independent.
            if result.applicable:
                p_values[result.name].append(result.p_values[seed % len(result.p_values)])
        if report.verdict == "fail":
            alarms[seed] = [r.name for r in report.results if r.passed is False]

    print("| Test | Runs | p < 0.01 | p < 0.1 | p < 0.5 | Uniform? | No excess? |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, found in p_values.items():
        shares = [f"{np.mean(np.array(found) < p):.1%}" for p in (0.01, 0.1, 0.5)]
        # A small count has p-values in steps, never uniform. They must not be too small, though.
        sides = ("two-sided", "greater")
        fits = [f"{stats.kstest(found, 'uniform', alternative=s).pvalue:.3f}" for s in sides]
        print(f"| `{name}` | {len(found)} | {' | '.join(shares + fits)} |")
    bound = stats.binomtest(len(alarms), options.seeds, alternative="less").proportion_ci().high
    print(f"\nFalse alarms: {len(alarms)} of {options.seeds}, under {bound:.2%} at 95% confidence")
    print(f"Questions: {questions}")
    for seed, names in alarms.items():
        print(f"  seed {seed}: {', '.join(names)}")
    raise SystemExit(bool(stats.binom.sf(len(alarms) - 1, options.seeds, LEVEL) < 0.01))


if __name__ == "__main__":
    main()
