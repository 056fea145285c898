import numpy as np

from ... import samplers
from ..frame import Explorer, Integer, Panel, Values
from ..marks import dots, segments
from ..style import EXACT, GREY, INK, PALE
from .square import SQUARE


class VanDerCorput(Explorer):
    """Count, and mirror the digits in the point. Each new number lands in a widest gap."""

    inputs = {
        "n": Integer(7, 1, 128, "points", typed=(1, 10_000)),
        "base": Integer(2, 2, 10, typed=(2, 36)),
    }
    presets = {
        "Base 2": {},
        "Base 2, five full rounds": {"n": 32},
        "Base 3": {"base": 3, "n": 9},
        "Base 10": {"base": 10, "n": 24},
    }
    panels, widths, play, interval = "AB", (2, 3), "n", 600
    ROWS = 8

    def compute(self, s: Values) -> Values:
        x = samplers.radical_inverse(np.arange(s.n), s.base)
        rows = []
        for k in range(max(s.n - self.ROWS, 0), s.n):
            digits = np.base_repr(k, s.base)
            whole = s.base ** len(digits)
            fraction = f"{round(x[k] * whole)}/{whole}" if k else "0"
            rows.append((str(k), digits, f"0.{digits[::-1]}", fraction))
        return Values(x=x, rows=rows, gap=np.diff(np.sort(x), append=1).max())

    def draw(self, s: Values, r: Values, table: Panel, line: Panel) -> None:
        table.frame((0, 1), (self.ROWS + 0.6, -0.6), "Count, then mirror", bare=True)
        size = min(14, 104 / len(r.rows[-1][1]), 120 / len(r.rows[-1][3]))  # so that long rows fit
        for i, row in enumerate([("k", f"base {s.base}", "mirrored", "value"), *r.rows]):
            colour = GREY if i == 0 else EXACT if i == len(r.rows) else INK
            for x, side, text in zip((0.09, 0.36, 0.42, 0.97), "rrlr", row):
                ha = "left" if side == "l" else "right"
                table.text(x, i, text, c=colour, ha=ha, va="center", size=size)
        top = max(2 ** (s.n - 1).bit_length(), 8)
        ticks = range(0, top, top // 8)
        title = "Where each one lands"
        line.frame(SQUARE[0], (top * 1.08, -top / 16), title, "value", "k", yticks=ticks)
        k, floor = np.arange(s.n), np.full(s.n, top * 1.02)
        line.plot(*segments(r.x, k, r.x, floor), color=PALE, lw=1.5)
        line.plot(r.x, floor, "|", color=INK, ms=16, mew=1.5, label="all so far")
        dots(line, np.column_stack([r.x, k]))
        line.plot([r.x[-1]] * 2, [k[-1], floor[0]], "D-", color=EXACT, ms=9, label="newest")

    def describe(self, s: Values, r: Values) -> str:
        k, digits, mirrored, fraction = r.rows[-1]
        return (
            f"{k} is {digits} in base {s.base}. Mirrored, that is {mirrored}, or {fraction}. "
            f"The widest gap left is {r.gap:.6g}."
        )
