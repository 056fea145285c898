"""Reading a million numbers, against numpy.loadtxt, which is told the form and checks nothing.

Run with: python -m benchmarks.files
"""

import io
import subprocess
import sys
from functools import partial

import numpy as np

from randviz.battery.files import read

from .measure import Report, peak_bytes, ratio, size


def lines(form: str, values: np.ndarray) -> bytes:
    return "\n".join(form.format(i, value) for i, value in enumerate(values.tolist())).encode()


def main() -> None:
    report = Report()
    words = np.random.default_rng(1).integers(0, 2**32, size(10**6, 1000))
    cases = {
        "integers": (lines("{1}", words), {}),
        "five-digit fractions": (lines("{1:.5g}", words / 2**32), {}),
        "numpy.savetxt": (lines("{1:.18e}", words), {}),
        "R's write.csv": (
            lines('"{0}",{1:.15g}', words / 2**32),
            {"delimiter": ",", "usecols": 1},
        ),
    }
    for name, (data, told) in cases.items():

        def loadtxt(data: bytes = data, told: dict = told) -> object:
            return np.loadtxt(io.BytesIO(data), **told)

        report.add(f"read {name} / numpy.loadtxt", ratio(partial(read, data), loadtxt, 3), 6)

    large, small = (partial(read, lines("{1}", np.tile(words, k))) for k in (10, 1))
    report.add("time at ten times the input", ratio(large, small, 2), 13)
    report.add("memory at ten times the input", peak_bytes(large) / peak_bytes(small), 13)

    def python(*words: str) -> partial:
        return partial(subprocess.run, [sys.executable, *words], capture_output=True, check=True)

    help_time = ratio(python("-m", "randviz", "--help"), python("-c", "import numpy"), 5)
    report.add("randviz --help / starting Python and importing NumPy", help_time, 1)
    report.finish()


if __name__ == "__main__":
    main()
