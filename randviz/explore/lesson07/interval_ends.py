import numpy as np

from ... import engines, samplers
from .. import marks
from ..frame import ANY, Choice, Explorer, Integer, Panel, Values
from ..style import ACCEPTED, GREY, INK, MUTED, PALE, REJECTED, SAMPLE, plain


class IntervalEnds(Explorer):
    """Four ways to turn m outputs into u, and where each lands when u is stretched."""

    FORMULAS = {
        "[0, 1)": "x / m",
        "(0, 1]": "(x + 1) / m",
        "(0, 1)": "(x + ½) / m",
        "[0, 1]": "x / (m − 1)",
    }
    COLOURS = {"[0, 1)": SAMPLE, "(0, 1]": REJECTED, "(0, 1)": ACCEPTED, "[0, 1]": REJECTED}
    inputs = {
        "ends": Choice("[0, 1)", FORMULAS),
        "m": Integer(12, 2, 48, typed=(2, 2**32)),
        "low": Integer(1, -10, 6, typed=ANY),
        "high": Integer(7, -5, 12, typed=ANY),
    }
    presets = {
        "A die from twelve outputs": {},
        "Dividing by m − 1": {"ends": "[0, 1]"},
        "Neither end": {"ends": "(0, 1)"},
        "From −3 to 3": {"low": -3, "high": 3, "m": 24},
    }
    panels = "AB"
    DOTS = 100  # more outputs than this are drawn as a line from the first to the last

    def compute(self, s: Values) -> Values:
        if s.low >= s.high:
            raise ValueError(f"high must be above low = {s.low}, not {s.high}.")

        def every_output(low: int, high: int, ends: str) -> np.ndarray:
            stride, n = (1, s.m) if s.m <= self.DOTS else (s.m - 1, 2)
            counter = engines.LCG(a=1, c=stride, m=s.m, seed=-stride)
            return samplers.uniform(counter, n, low, high, ends=ends[0] + ends[-1])

        u = {ends: every_output(0, 1, ends) for ends in self.FORMULAS}
        y = {ends: every_output(s.low, s.high, ends) for ends in ("[0, 1)", s.ends)}
        return Values(u=u, y=y)

    def draw(self, s: Values, r: Values, rows: Panel, line: Panel) -> None:
        unit, names = (-0.05, 1.05), dict(enumerate(self.FORMULAS.values()))
        rows.frame(unit, (3.5, -0.5), "From x to u", "u", xticks=[0, 1], yticks=names, left=125)
        for end in (0, 1):
            marks.guide(rows, [end, end], [-0.5, 3.5])
        joined, count = "-" if s.m > self.DOTS else "", len(r.y[s.ends])
        for row, (ends, u) in enumerate(r.u.items()):
            colour = self.COLOURS[ends] if ends in r.y else MUTED
            rows.plot(u, np.full(count, row), joined + "o", color=colour, ms=min(10, 220 / count))
            if joined:  # too fine to see which ends are reached, so an open one is hollow
                missed = [end for end in (0, 1) if end not in u]
                rows.plot(missed, [row] * len(missed), "o", c=colour, mfc="white", ms=10, mew=2)
            rows.text(0.5, row - 0.17, ends, ha="center", color=INK if ends in r.y else GREY)
        faces = range(s.low, s.high + 1)
        banded, room = len(faces) <= 60, max(1, len(faces) / 10)
        marked = faces if len(faces) < 12 else (s.low, (s.low + s.high) // 2, s.high)
        ticks = {k: plain(k, 12) for k in marked}
        limits = s.low - 0.3 * room, s.high + room
        title = "Stretched: a band to each integer" if banded else "Stretched"
        ylabel = "(high − low) u + low"
        line.frame(unit, limits, title, "u", ylabel, xticks=[0, 1], yticks=ticks)
        for face in faces[:-1:2] if banded else ():
            line.fill([0, 1, 1, 0], [face, face, face + 1, face + 1], color=PALE, lw=0)
        marks.guide(line, [0, 1], [s.high, s.high])
        line.text(0, s.high + 0.1 * room, "out of range", color=GREY, size=13, va="bottom")
        for (ends, y), marker in zip(r.y.items(), "ox"):
            size, colour = min(10, 300 / count), self.COLOURS[ends]
            line.plot(
                r.u[ends], y, joined + marker, c=colour, ms=size, mew=2.5, label=self.FORMULAS[ends]
            )

    def describe(self, s: Values, r: Values) -> str:
        y = r.y[s.ends]
        verdict = f"the last gives {s.high}, one too many" if y[-1] == s.high else "they all do"
        # Enough digits to tell one value from the next.
        digits = 1 + len(str(s.m * max(-s.low, s.high) // (s.high - s.low)))
        first, last = (plain(float(f"{x:.{max(digits, 3)}g}"), 15) for x in (y[0], y[-1]))
        they = "They"
        if s.ends != "[0, 1)":
            they = f"That is the range {s.ends[0]}{s.low}, {s.high}{s.ends[-1]}. As integers they"
        return (
            f"With u = {self.FORMULAS[s.ends]}, the {s.m} values run from {first} to "
            f"{last}. {they} should stay below {s.high}, and {verdict}."
        )
