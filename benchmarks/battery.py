"""The battery's speed and memory. Run with: python -m benchmarks.battery"""

from functools import partial

import numpy as np

from randviz import battery, engines
from randviz.battery import sp800_22

from .measure import Report, peak_bytes, ratio, size


def all_but_dft(sequences):
    for bits in sequences:
        for name in sp800_22.__all__:
            if name != "dft":
                getattr(sp800_22, name)(bits)


def main() -> None:
    report = Report()
    many = np.random.default_rng(1).integers(0, 2, size(10**7, 10**5), dtype=np.uint8)
    bits = many[: len(many) // 10]
    fft = partial(np.fft.rfft, bits)
    small, large = partial(battery.nist, bits), partial(battery.nist, many)

    report.add("15 NIST tests on 10^6 bits / one FFT of them", ratio(small, fft), 20)
    sources = {
        "NumPy's PCG64": np.random.default_rng(1),
        **{name: engines.make(name) for name in ("mt19937", "minstd_rand0", "middle_square")},
        "a 128-bit LCG": engines.LCG(a=2**64 + 13, c=1, m=2**128),
    }
    for name, source in list(sources.items())[: size(None, 1)]:
        report.add(f"run on {name} / that FFT", ratio(partial(battery.run, source), fft, 3), 150)
    # NumPy's FFT itself slows 15 to 20 times when it outgrows the cache, so dft is held to that.
    dft, long_fft = partial(sp800_22.dft, many), partial(np.fft.rfft, many)
    report.add("NIST's dft on 10^7 bits / one FFT of them", ratio(dft, long_fft, 5), 2)
    # Ten short runs last as long as one long one, so other load on the machine slows both alike.
    growth = 10 * ratio(partial(all_but_dft, [many]), partial(all_but_dft, np.split(many, 10)), 5)
    report.add("time of the other 14, 10^7 bits / 10^6 bits", growth, 15)
    report.add("NIST memory, 10^7 bits / 10^6 bits", peak_bytes(large) / peak_bytes(small), 12)

    words = engines.make("mt19937").raw(size(10**6, 10**4))
    small, large = partial(battery.run, words[: len(words) // 10]), partial(battery.run, words)
    report.add("run time, 10^6 words / 10^5 words", ratio(large, small, 3), 15)
    report.add("run memory, 10^6 words / 10^5 words", peak_bytes(large) / peak_bytes(small), 12)
    report.finish()


if __name__ == "__main__":
    main()
