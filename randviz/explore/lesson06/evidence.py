"""The two ways to show a test's evidence: counts against expected counts, or a statistic's law."""

import math
from typing import Any

import numpy as np

from ...battery import Result
from ...theory import laws
from .. import marks
from ..frame import Panel
from ..marks import segments
from ..style import EXACT, INK, PALE, SAMPLE, ceiling

SMALL_MULTIPLIER = {"a": 5, "c": 1, "m": 2**32, "seed": 123456789}


def heading(result: Result) -> str:
    return "Too good: fail" if result.too_good else f"Verdict: {result.verdict}"


def sentence(result: Result) -> str:
    """The result's summary without its name, which the menu shows."""
    text = result.summary.partition(": ")[2]
    return text[0].upper() + text[1:]


def compare(
    panel: Panel,
    title: str,
    x: Any,
    observed: Any,
    expected: Any,
    xlabel: str,
    ylabel: str,
    ticks: dict[int, str] | None = None,
) -> None:
    """Bars for what was counted, and a line across each for what a perfect generator averages."""
    top = ceiling(max(1.2 * expected.max(), 1.02 * observed.max()))
    limits = (int(x[0]) - 1, int(x[-1]) + 1), (0, top)
    panel.frame(*limits, title, xlabel, ylabel, xticks=ticks, left=112 if top >= 10_000 else 84)
    marks.bars(panel, x, observed, label="observed")
    panel.plot(*segments(x - 0.5, expected, x + 0.5, expected), c=EXACT, lw=3, label="expected")


def locate(panel: Panel, result: Result, mean: float, deviation: float, xlabel: str) -> None:
    """The statistic, against the bell curve that a perfect generator gives it."""
    x = mean + deviation * np.linspace(-5, 5, 101)
    y = np.exp(-(((x - mean) / deviation) ** 2) / 2)
    limits = (math.floor(x[0]), math.ceil(x[-1]))
    panel.frame(limits, (0, 1.3), heading(result), xlabel, yticks=(), left=40)
    panel.fill_between(x, y, color=PALE, lw=0)
    point_at(panel, result.statistic or 0, limits, 1.1)
    marks.exact(panel, x, y, "a perfect generator")


def locate_count(panel: Panel, result: Result, mean: float, xlabel: str) -> None:
    """The same for a count of rare events, whose law is Poisson's."""
    count = np.arange(int(mean + 5 * mean**0.5) + 1)
    chances, limits = laws.poisson(count, mean), (-1, len(count))
    chances /= chances.max()
    panel.frame(limits, (0, 1.3), heading(result), xlabel, yticks=(), left=40)
    marks.bars(panel, count, chances, PALE, width=1)
    point_at(panel, result.statistic or 0, limits, 1.1)
    panel.step(count, chances, where="mid", color=EXACT, lw=2.5, label="a perfect generator")


def point_at(panel: Panel, value: float, limits: tuple[float, float], height: float) -> None:
    """A labelled pin. One that is off the scale stands at the edge, with an arrow."""
    low, high = limits
    margin = (high - low) / 50
    x = min(max(value, low + margin), high - margin)
    text = f"{value:,.0f}"
    if value < low:
        text = f"← {text}"
    elif value > high:
        text = f"{text} →"
    side = ("left", "center", "center", "center", "right")[int(5 * (x - low) / (high - low))]
    panel.plot([x, x], [0, height], color=SAMPLE, lw=4, label="this sample")
    panel.text(x, 1.03 * height, text, ha=side, va="bottom", color=INK, weight="bold")
