"""Point sets in the unit square, and the cells that they are counted in."""

import math
from typing import Any

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from ... import samplers
from ..._core.types import Floats, HasRandom
from ..frame import Panel
from ..marks import segments
from ..style import MUTED

METHODS = ("random", "grid", "jittered grid", "Latin hypercube", "Halton", "Sobol")
UNIT: dict[str, Any] = {"xticks": (0, 0.5, 1), "yticks": (0, 0.5, 1), "equal": True}
SQUARE = (-0.02, 1.02), (-0.02, 1.02)  # with room for the dots on its edges


def in_square(method: str, rng: HasRandom, n: int) -> Floats:
    """n points of the unit square, or for a grid, as many as fill whole rows and columns."""
    if method.endswith("grid"):
        return samplers.grid(math.isqrt(n), 2, None if method == "grid" else rng)
    if method in ("Halton", "Sobol"):
        return (samplers.halton if method == "Halton" else samplers.sobol)(n, 2)
    return rng.random((n, 2)) if method == "random" else samplers.latin_hypercube(rng, n, 2)


def cell_counts(points: Floats, columns: int, rows: int) -> NDArray[np.int64]:
    # The nudge keeps a point such as 1/3 in the cell that it starts, however it was rounded.
    i, j = np.minimum(points * [columns, rows] + 1e-12, [columns - 1, rows - 1]).astype(int).T
    return np.bincount(i * rows + j, minlength=columns * rows).reshape(columns, rows)


def rule(panel: Panel, columns: int, rows: int) -> None:
    """Draw the lines between the cells of the unit square, unless they would merge into grey."""
    columns, rows = (count if count <= 64 else 1 for count in (columns, rows))
    x, y = np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1)
    lines = np.hstack([segments(x, 0, x, 1), segments(0, y, 1, y)])
    panel.plot(*lines, color=MUTED, lw=0.5, zorder=1.5)


def shade(panel: Panel, chosen: NDArray[np.bool_], colour: str, label: str) -> None:
    """Fill the chosen cells as one shape."""
    corners = np.argwhere(chosen)[:, None] + [(0, 0), (1, 0), (1, 1), (0, 1)]
    cells = Path.make_compound_path_from_polys(corners / chosen.shape)
    panel.add_patch(PathPatch(cells, color=colour, alpha=0.3, lw=0, label=label))
