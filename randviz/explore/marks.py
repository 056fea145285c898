"""The marks that many pictures share, so that each idea has one look."""

import numpy as np
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike, NDArray

from .frame import Panel
from .frame.panel import Limits, Ticks
from .style import ACCEPTED, EXACT, INK, MUTED, REJECTED, SAMPLE, ceiling

MAX_DOTS = 10_000  # more would only make a solid blot, slowly


def square_axes(
    panel: Panel, span: Limits, *words: str, ticks: Ticks = None, left: int = 84
) -> None:
    """Frame a panel whose axes share their limits and ticks. words are its title and labels."""
    panel.frame(span, span, *words, xticks=ticks, yticks=ticks, equal=True, left=left)


def dots(
    panel: Panel,
    xy: ArrayLike,
    colour: str = SAMPLE,
    label: str = "",
    marker: str = "o",
    of: int = 0,
) -> None:
    """A cloud of (n, 2) points, finer as it grows. Clouds that share a panel give their total."""
    points = np.asarray(xy)[-MAX_DOTS:]  # the latest, so that Play goes on changing the picture
    size = float(np.clip(28 / max(of, len(points), 1) ** 0.3, 1.8, 8))
    stroke = size / 3.5 if marker in "x+" else 0
    panel.plot(*points.T, marker, color=colour, ms=size, mew=stroke, label=label)


def dart_keys(panel: Panel, hit: str, miss: str) -> None:
    """Legend entries that stay bold however fine the darts become."""
    panel.plot([], [], "o", color=ACCEPTED, label=hit)
    panel.plot([], [], "x", color=REJECTED, mew=2.5, label=miss)


def bars(
    panel: Panel,
    x: ArrayLike,
    heights: ArrayLike,
    colour: str = SAMPLE,
    label: str = "",
    width: float = 0.8,
) -> None:
    """A bar chart as one shape, which draws many times faster than a patch for each bar."""
    edges = np.add.outer(np.asarray(x), [-width / 2, width / 2]).ravel()
    steps = np.column_stack([heights, np.zeros_like(heights)]).ravel()[:-1]
    filled(panel, edges, steps, colour, label)


def filled(
    panel: Panel, edges: ArrayLike, heights: ArrayLike, colour: str = SAMPLE, label: str = ""
) -> None:
    """Fill under steps of these heights between these edges."""
    y = np.concatenate([[0], np.repeat(heights, 2), [0]])
    outline = np.column_stack([np.repeat(edges, 2), y])
    panel.add_patch(Polygon(outline, color=colour, lw=0, label=label))


def histogram(
    panel: Panel,
    x: NDArray[np.float64],
    span: tuple[float, float],
    bins: int = 40,
    colour: str = SAMPLE,
    label: str = "sample",
) -> NDArray[np.float64]:
    """Draw and return the density of x. Values outside span still count towards the total."""
    counts, edges = np.histogram(x, bins, span)
    density = counts / (max(len(x), 1) * np.diff(edges))
    filled(panel, edges, density, colour, label)
    return density


def outline(
    panel: Panel, x: ArrayLike, span: tuple[float, float], bins: int, label: str = "mistake"
) -> None:
    """The histogram of another method, as a line over that of the right one."""
    counts, edges = np.histogram(x, bins, span)
    heights = np.pad(np.repeat(counts / np.size(x) / np.diff(edges), 2), 1)
    panel.plot(np.repeat(edges, 2), heights, color=REJECTED, lw=3, label=label)


def strays(panel: Panel, xy: ArrayLike) -> None:
    """Cross the points that lie where none should."""
    panel.plot(*np.asarray(xy)[:1000].T, "x", color=INK, ms=6, mew=1.5)


def reach(points: ArrayLike) -> float:
    """1, or if points stray beyond that, a round number that takes them in."""
    furthest = np.abs(points).max()
    return 1.0 if furthest <= 1.02 else ceiling(furthest)


def exact(panel: Panel, x: ArrayLike, y: ArrayLike, label: str = "exact") -> None:
    """The curve that theory predicts."""
    panel.plot(x, y, color=EXACT, lw=2.5, label=label)


def chances(panel: Panel, x: NDArray[np.int64], heights: ArrayLike, label: str) -> None:
    """The exact chance of each whole number, as dots to stand over its bar."""
    size = float(np.clip(200 / len(x), 5, 10))
    panel.plot(x, heights, "o", color=EXACT, mec="white", mew=0.8, ms=size, label=label)


def guide(panel: Panel, x: ArrayLike, y: ArrayLike, label: str = "") -> None:
    """A line to compare with, such as a slope of 1/√n."""
    panel.plot(x, y, "--", color=MUTED, lw=1.5, label=label)


def circle(
    panel: Panel, radius: float = 1, colour: str = MUTED, x: float = 0, y: float = 0
) -> None:
    angle = np.linspace(0, 2 * np.pi, 121)
    panel.plot(x + radius * np.cos(angle), y + radius * np.sin(angle), color=colour, lw=1.5)


def steady(centre: ArrayLike, size: float) -> tuple[NDArray[np.float64], float]:
    """A slightly larger view, which holds still until a growing path is about to leave it."""
    size = float(1.2 ** np.ceil(np.log(1.15 * size) / np.log(1.2)))
    return np.round(np.asarray(centre) * 8 / size) * size / 8, size


def segments(x0: ArrayLike, y0: ArrayLike, x1: ArrayLike, y1: ArrayLike) -> np.ndarray:
    """Separate straight lines from (x0, y0) to (x1, y1), as the x and y of one path."""
    return np.column_stack(np.broadcast_arrays(x0, y0, x1, y1, np.nan, np.nan)).reshape(-1, 2).T
