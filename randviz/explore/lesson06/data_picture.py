"""A picture of your own data: the values as they were read, and the worst that a test found."""

import io
import textwrap
from dataclasses import replace
from typing import Any

import numpy as np

from ...battery import Report, Result
from ...battery.files.stream import Stream
from ...battery.result import p_phrase
from ...battery.sample import take
from .. import marks
from ..frame import Panel
from ..frame.picture import Picture
from ..style import EXACT, GREY, SAMPLE, ceiling, styled

SHOWN = 40  # values of a replayed stretch, and the most bars
AXES = {  # what a result's x and observed are
    "chi_square": ("value", "count"),
    "missing_value": ("value", "count"),
    "kolmogorov_smirnov": ("place in the range", "share at or below"),
    "autocorrelation": ("lag", "correlation"),
    "runs": ("length of run", "runs"),
    "gaps": ("length of gap", "gaps"),
    "parity": ("even (0) or odd (1)", "sums of two"),
    "birthday_spacings": ("repeated spacings", "years"),
    "parking_lot": ("lot", "cars"),
    "count_the_ones": ("word", "count"),
    "squeeze": ("steps", "squeezes"),
    "linear_complexity": ("values seen", "complexity"),
    "nist_frequency": ("bit", "count"),
    "nist_block_frequency": ("block", "ones"),
    "nist_cusum": ("bits seen", "ones less zeros"),
    "nist_longest_run": ("longest run of ones", "blocks"),
}


def data_picture(stream: Stream, report: Report | None, kind: str = "png") -> bytes:
    """The picture as a png, svg or pdf file. Without a report it shows only what was read."""
    worst = report and report.worst
    group = worst.group if worst else ""
    whole = stream.kinds[0] if stream.kinds else stream
    stream = next((one for one in stream.groups if one.name == group), whole)
    with styled():
        picture = Picture("AC;BC", (1.1, 1)) if worst else Picture("AB", (1, 1))
        _values(stream, group[:20], *picture.panels[:2])
        if worst:
            test = worst.name.removeprefix(f"{group}: ")
            _finding(picture.panels[2], replace(worst, name=test), stream)
        png = picture.png()  # which also lays the panels out
        if kind == "png":
            return png
        picture.figure.savefig(file := io.BytesIO(), format=kind)
        return file.getvalue()


def _as_read(stream: Stream, values: Any) -> Any:
    """Small whole numbers as the file has them, and any others as their place in the range."""
    if stream.low is not None and stream.modulus + abs(stream.low) <= 10**4:
        return np.asarray(values, float) + stream.low
    return np.asarray(values, float) / float(stream.modulus)


def _scale(stream: Stream) -> tuple[tuple[float, float], str, Any]:
    """The limits, label and ticks of an axis of values."""
    low, second, high = _as_read(stream, [0, 1, stream.modulus - 1])
    if second - low != 1:
        return (-0.03, 1.03), "place in range", (0, 0.5, 1)
    margin = max(0.6, 0.03 * (high - low))
    ticks = (
        range(int(low), int(high) + 1) if stream.modulus <= 6 else (low, (low + high) // 2, high)
    )
    return (low - margin, high + margin), "value", ticks


def _values(stream: Stream, group: str, order: Panel, shares: Panel) -> None:
    n, (limits, label, ticks) = stream.count, _scale(stream)
    places = np.sort(np.random.default_rng(0).choice(n, min(n, 3000), replace=False))
    shown = places
    title = f"{n:,} values, as read"
    if stream.counts is not None:  # as if the rolls had come face by face
        shown, title = np.cumsum(stream.counts).searchsorted(places, "right"), f"{n:,} in a tally"
    if group:
        title = f"{group}: {title}"
    elif n > 3000:
        title += " (3,000 shown)"
    left = 84 if n < 5000 else 116
    order.frame((0, int(1.04 * n) + 1), limits, title, "", label, yticks=ticks, left=left)
    marks.dots(order, np.column_stack([places + 1, _as_read(stream, stream.values[shown])]))

    sample, bins = take(stream.values, None, stream.modulus), min(stream.modulus, 20)
    edges = _as_read(stream, [-(-k * stream.modulus // bins) - 0.5 for k in range(bins + 1)])
    counts = np.bincount(sample.cells(bins), stream.counts, bins)
    expected = n * sample.chances(bins)
    x, width = (edges[:-1] + edges[1:]) / 2, np.diff(edges).min()
    shares.frame(
        limits, (0, ceiling(1.1 * counts.max())), "", label, "count", xticks=ticks, left=left
    )
    marks.bars(shares, x, counts, label="observed", width=0.8 * width)
    _expect(shares, edges[:-1], edges[1:], expected)


def _finding(panel: Panel, result: Result, stream: Stream) -> None:
    title = f"The worst finding {'passes' if result.passed else 'FAILS'}"
    if result.name == "replay" and result.data:
        _replay(panel, title, result, stream)
    elif result.observed is None or result.expected is None or result.x is None:
        panel.frame((0, 1), (0, 1), title, bare=True)
    elif result.observed.ndim > 1:
        _cells(panel, title, result.observed, result.expected, stream)
    else:
        x = result.x
        by_face = result.name in ("chi_square", "missing_value") and len(x) == stream.modulus
        if by_face and stream.low is not None:
            x = x + stream.low
        labels = AXES.get(result.name, ("class", "count"))
        if result.name == "chi_square" and x is result.x:
            labels = "part of the range", "count"
        _compare(panel, title, x, result.observed, result.expected, labels)
    p = result.p_too_good if result.too_good else result.p_value
    name = f"{result.name}: {p_phrase(p or 0)}"
    if result.too_good:
        name += ", too good"
    words = "\n".join([*textwrap.wrap(name, 42), *textwrap.wrap(result.finding, 42)])
    panel.text(0.5, 0.99, words, size=12, c=GREY, ha="center", va="top", transform=panel.transAxes)


def _expect(panel: Panel, left: Any, right: Any, expected: Any) -> None:
    panel.plot(*marks.segments(left, expected, right, expected), c=EXACT, lw=3, label="expected")


def _room(low: float, high: float) -> tuple[float, float]:
    """Limits that leave the top of a panel to its sentence."""
    return low, high + 0.45 * ((high - low) or 1)


def _compare(
    panel: Panel, title: str, x: Any, observed: Any, expected: Any, labels: tuple[str, str]
) -> None:
    both = np.concatenate([[0], observed, expected]).astype(float)
    heights = _room(1.1 * both.min(), both.max())
    if len(x) == 1:
        ticks = {0: "observed", 1: "expected"}
        panel.frame((-0.7, 1.7), heights, title, "", "count", xticks=ticks, left=104)
        marks.bars(panel, [0], observed)
        marks.bars(panel, [1], expected, EXACT)
    elif len(x) <= SHOWN and x.dtype.kind != "f":
        few = x if len(x) <= 10 else None
        panel.frame((int(x[0]) - 1, int(x[-1]) + 1), heights, title, *labels, xticks=few, left=104)
        marks.bars(panel, x, observed, label="observed")
        _expect(panel, x - 0.5, x + 0.5, expected)
    else:
        kept = slice(None, None, -(-len(x) // 5000))
        panel.frame((float(x[0]), 1.04 * float(x[-1]) + 1e-3), heights, title, *labels, left=104)
        panel.plot(x[kept], observed[kept], color=SAMPLE, label="observed")
        marks.exact(panel, x[kept], expected[kept], "expected")


def _cells(panel: Panel, title: str, observed: Any, expected: Any, stream: Stream) -> None:
    """Pairs on their grid or, of triples, the most uneven layer."""
    if observed.ndim == 3:
        layer = ((observed - expected) ** 2 / expected).sum(axis=(0, 1)).argmax()
        observed = observed[..., layer]
    (low, high), _, ticks = _scale(stream)
    labels = "a value (darker: more often)", "the next value"
    panel.frame((low, high), _room(low, high), title, *labels, xticks=ticks, yticks=ticks)
    shades = observed.T / expected.reshape(*observed.shape, -1).sum(axis=2).T
    panel.imshow(shades, "Blues", vmin=0, origin="lower", extent=(low, high, low, high))


def _replay(panel: Panel, title: str, result: Result, stream: Stream) -> None:
    length, (limits, label, ticks) = min(int(result.statistic or 0), SHOWN), _scale(stream)
    panel.frame((0, length + 1), _room(*limits), title, "place in the stretch", label, yticks=ticks)
    for start, look in zip(result.data["starts"], ((SAMPLE, "o-", 10), (EXACT, "x", 7))):
        y = _as_read(stream, stream.values[start : start + length])
        key = f"from value {start + 1:,}"
        panel.plot(range(1, length + 1), y, look[1], c=look[0], ms=look[2], lw=1, mew=2, label=key)
