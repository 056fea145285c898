from typing import Any

import numpy as np

from ..frame import Choice, Explorer, Integer, Panel, Toggle, Values
from ..style import EXACT, GREY, INK, MUTED, PALE, REJECTED, SAMPLE, ceiling, lowered
from .squaring import fate_of, follow, square_digits


class MiddleSquare(Explorer):
    """Square the state and keep the middle digits, step by step. A long seed loses its start."""

    ROWS = 6
    inputs = {
        "seed": Integer(1234, 0, 2**128, stops=range(10_000)),
        "step": Integer(4, 0, 10**6, stops=range(121)),
        "digits": Choice(4, [2, 4, 6, 8, 10]),
        "leading_zeros": Toggle(True),
    }
    presets = {
        "Seed 1234": {},
        "The end of 1234": {"step": 56},
        "A square with leading zeros": {"seed": 442, "step": 1},
        "A slip: no leading zeros": {"seed": 442, "step": 1, "leading_zeros": False},
        "The longest life": {"seed": 6239, "step": 111},
        "Six digits": {"seed": 123456, "digits": 6, "step": 120},
    }
    panels = "AB"
    play, interval = "step", 500

    def compute(self, s: Values) -> Values:
        states, tail = follow(s.seed, s.digits, s.leading_zeros)
        window = round(ceiling(max(len(states) + 8, s.step, 20)))
        values = states[:tail] + np.resize(states[tail:], window + 1 - tail).tolist()
        return Values(states=states, tail=tail, values=values)

    def played_out(self, s: Values, r: Values) -> bool:
        return s.step >= len(r.states)

    def draw(self, s: Values, r: Values, sums: Panel, history: Panel) -> None:
        colour = SAMPLE if s.leading_zeros else REJECTED
        self._draw_sums(sums, s, r.values, colour)
        window, top = len(r.values) - 1, 10**s.digits
        limits = (-0.03 * window, 1.03 * window), (-0.04 * top, 1.02 * top)
        title = f"x{lowered(s.step)} = {r.values[s.step]:0{s.digits}}"
        ticks, left = [0, top // 2, top - 1], 62 + 11 * min(s.digits, 6)
        history.frame(*limits, title, "step k", "state", yticks=ticks, left=left)
        history.axvspan(r.tail, limits[0][1], color=PALE, lw=0, label="going round for ever")
        history.plot(r.values, color=MUTED, lw=0.7)
        history.plot(r.values[: s.step + 1], "o-", color=colour, lw=1.2, ms=5)
        history.plot(s.step, r.values[s.step], "D", color=EXACT, ms=11, label="now")
        history.on_click("Click the seed's path to go to that step.", lambda k, _: {"step": k})

    def _draw_sums(self, panel: Panel, s: Values, values: list[int], colour: str) -> None:
        """A line for each of the latest steps, then the next. x counts digits of fixed width."""
        d, first = s.digits, max(0, s.step + 1 - self.ROWS)
        half = max(11.5, 1.5 * d + 7)
        panel.frame(
            (-half, half), (self.ROWS - 0.5, -0.5), "Square, and keep the middle", bare=True
        )
        font: dict[str, Any] = {"family": "DejaVu Sans Mono", "size": 300 // half}
        font["va"] = "center_baseline"
        equals = 2.4 - d / 2  # where the left side of each sum ends
        middle = equals + 1 + 1.1 * d
        for row, k in enumerate(range(first, s.step + 1)):
            panel.text(0.3 - half, row, f"step {k + 1}", color=GREY, va="center_baseline")
            panel.text(equals, row, f"{values[k]:0{d}}² =", color=INK, ha="right", **font)
            if k == s.step:
                panel.text(middle, row, "?", color=MUTED, ha="center", **font)
                break
            before, kept, after = square_digits(values[k], d, s.leading_zeros)
            left, right = middle - 0.3 - d / 2, middle + 0.3 + d / 2
            box = [left, right, right, left], row + np.repeat([-0.4, 0.4], 2)
            panel.fill(*box, color=EXACT if k + 1 == s.step else colour, lw=0)
            panel.text(left - 0.2, row, before, color=MUTED, ha="right", **font)
            panel.text(middle, row, kept, color="white", ha="center", weight="bold", **font)
            panel.text(right + 0.2, row, after, color=MUTED, **font)

    def describe(self, s: Values, r: Values) -> str:
        fate = fate_of(r.states, r.tail, s.digits)
        if not s.step:
            return fate
        old, new = (f"{x:0{s.digits}}" for x in r.values[s.step - 1 : s.step + 1])
        slip = "" if s.leading_zeros else " with no leading zeros"
        return f"Step {s.step}{slip} takes {old} to {new}. {fate}"
