"""A 3D scene: rotatable in the browser through plotly, and flattened for a still picture."""

import gzip
from functools import lru_cache
from importlib import resources
from itertools import combinations, product
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from numpy.typing import ArrayLike

from ..._core import checks
from ..style import INK, MUTED, SAMPLE, SERIES
from .panel import Limits, Panel

MAX_VERTICES = 12_000  # at 13 bytes each, an update stays under 200 kB
CORNER: tuple[float, ...] = (1.0, -1.9, 0.8)
SHEET_OPACITY = 0.16


def read_eye(stored: Any) -> tuple[float, ...]:
    """A camera's direction, as a notebook's metadata has it."""
    if not isinstance(stored, list | tuple) or len(stored) != 3:
        raise ValueError("eye must be a list of three numbers.")
    x, y, z = (checks.real("eye", number, -1e6, 1e6) for number in stored)
    return x, y, z or 1e-9


class Scene:
    """Points, lines and sheets inside a cube. draw() calls frame() once, and adds marks."""

    def __init__(self) -> None:
        self.layers: list[dict[str, Any]] = []
        self.views: dict[str, tuple[float, ...]] = {}
        self.frame((-1, 1))

    def frame(
        self, limits: Limits, title: str = "", labels: tuple[str, ...] = tuple("xyz")
    ) -> None:
        self.limits, self.title, self.labels = limits, title, labels

    def points(
        self, xyz: ArrayLike, colour: str = SAMPLE, size: float = 3, groups: ArrayLike | None = None
    ) -> None:
        """Add an (n, 3) cloud. Given a whole number for each point, colour it by group."""
        self._add("markers", xyz, colour, size, groups)

    def lines(self, xyz: ArrayLike, colour: str = MUTED, width: float = 2) -> None:
        """Add a path through (n, 3) vertices. A row of NaN lifts the pen."""
        self._add("lines", xyz, colour, width, None)

    def plane(self, normal: ArrayLike, level: float, colour: str = SAMPLE) -> None:
        """Add a translucent sheet: the part of normal · x = level that is inside the cube."""
        h = np.asarray(normal, dtype=np.float64)
        start, end, _ = self._edges().reshape(-1, 3, 3).swapaxes(0, 1)
        with np.errstate(divide="ignore", invalid="ignore"):
            along = (level - start @ h) / ((end - start) @ h)
        cut = (along >= 0) & (along <= 1)
        corners = np.unique(start[cut] + along[cut, None] * (end - start)[cut], axis=0)
        if len(corners) >= 3:
            spokes = corners - corners.mean(axis=0)
            across = np.cross(h / np.linalg.norm(h), spokes[0])
            order = np.argsort(np.arctan2(spokes @ across, spokes @ spokes[0]))
            self._add("sheet", corners[order], colour, 0, None)

    def view(self, name: str, eye: ArrayLike) -> None:
        """Say from which direction the button of that name looks."""
        self.views[name] = tuple(np.asarray(eye, dtype=np.float64).tolist())

    def _add(self, mode: str, xyz: ArrayLike, colour: str, size: float, groups: Any) -> None:
        xyz = np.asarray(xyz, dtype="<f4").reshape(-1, 3)
        if len(xyz) + sum(len(layer["xyz"]) for layer in self.layers) > MAX_VERTICES:
            raise RuntimeError(f"A scene holds at most {MAX_VERTICES} vertices.")
        colours = [colour] if groups is None else SERIES[:5]
        index = np.zeros(len(xyz)) if groups is None else np.asarray(groups) % len(colours)
        layer = {"mode": mode, "size": size, "colours": colours}
        self.layers.append(layer | {"xyz": xyz, "index": index.astype(np.uint8)})

    def _edges(self) -> np.ndarray:
        corners = np.array(list(product(self.limits, repeat=3)), dtype=np.float64)
        pairs = [(p, q) for p, q in combinations(corners, 2) if np.count_nonzero(p != q) == 1]
        return np.concatenate([[p, q, [np.nan] * 3] for p, q in pairs])

    def message(self) -> dict[str, Any]:
        """The scene as the browser wants it."""
        layers = [
            layer | {"xyz": layer["xyz"].T.tobytes(), "index": layer["index"].tobytes()}
            for layer in self.layers
        ]
        return {"title": self.title, "limits": self.limits, "labels": self.labels, "layers": layers}

    def flatten(self, panel: Panel, eye: tuple[float, ...]) -> None:
        """Draw the scene on a 2D panel, as seen from far away in the direction eye."""
        toward = np.array(eye) / np.linalg.norm(eye)
        right = np.cross([0, 0, 1], toward) if toward[:2].any() else np.array([1.0, 0, 0])
        right /= np.linalg.norm(right)
        low, high = self.limits

        def project(xyz: Any) -> np.ndarray:
            centred = (np.asarray(xyz) - (low + high) / 2) / (high - low)
            return (centred @ np.column_stack([right, np.cross(toward, right), toward])).T

        panel.frame((-0.92, 0.92), (-0.82, 0.78), self.title, equal=True, bare=True)
        panel.plot(*project(self._edges())[:2], color=MUTED, lw=0.8, zorder=0)
        for layer in self.layers:
            x, y, depth = project(layer["xyz"])
            if layer["mode"] == "lines":
                panel.plot(x, y, color=layer["colours"][0], lw=layer["size"] / 2)
            elif layer["mode"] == "sheet":
                sheet = PolyCollection([np.column_stack([x, y])], color=layer["colours"], lw=0.8)
                panel.add_collection(sheet).set(alpha=SHEET_OPACITY, zorder=0.5)
            elif len(layer["colours"]) == 1:  # quicker than scatter
                size = 0.775 * layer["size"]
                panel.plot(x, y, "o", color=layer["colours"][0], ms=size, mew=0, zorder=1)
            else:
                order = np.argsort(depth, kind="stable")
                colours = np.array(layer["colours"])[layer["index"][order]]
                panel.scatter(x[order], y[order], s=0.6 * layer["size"] ** 2, c=colours, lw=0)
        for axis, label in enumerate(self.labels):
            # Name each axis beside its lowest edge, or its leftmost for the upright one.
            middles = np.insert(list(product(self.limits, repeat=2)), axis, 0, axis=1).astype(float)
            middles[:, axis] = (low + high) / 2
            x, y, _ = project(middles)
            i = int(np.argmin(x if axis == 2 else y))
            if axis == 2 or abs(right[axis]) > 0.2:
                shift = (-0.11, 0) if axis == 2 else (0.1 * x[i], -0.09)
                panel.text(x[i] + shift[0], y[i] + shift[1], label, ha="center", va="center", c=INK)


@lru_cache(maxsize=1)
def library() -> bytes:
    """plotly.js, compressed. Its own FigureWidget would send all 5 MB with every figure."""
    return gzip.compress((resources.files("plotly") / "package_data/plotly.min.js").read_bytes(), 6)
