"""One panel of a picture, made to be redrawn quickly.

Drawing axes, ticks and legends costs far more than drawing data. So each panel keeps an image
of those, repaints it only when they change, and stamps the marks on top.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis, Tick
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.container import Container
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from ..style import INK, plain, power_of_ten
from .gestures import Changes, Gesture, Move
from .text_cache import stamp

TITLE, LEGEND_ROW = 34, 25  # heights in pixels
_KEY_STYLE: tuple[str, ...] = (
    *("label", "visible", "color", "facecolor", "edgecolor", "hatch", "hatchcolor", "path_effects"),
    *("linewidth", "linestyle", "capstyle", "joinstyle", "solid_capstyle", "drawstyle"),
    *("marker", "markerfacecolor", "markeredgecolor", "fillstyle"),
)

Limits = tuple[float, float]
Ticks = Sequence[float] | Mapping[Any, str] | None
Frame = tuple[dict[str, Any], int]  # what frame() was told, and how many rows the legend takes


class Panel(Axes):
    """Matplotlib axes, which are quickest if draw() calls frame() once and then only adds marks.

    Marks with a label get a legend above the panel. A panel that is not quick is used once,
    caches nothing, and takes any call that ordinary axes take.
    """

    def __init__(self, figure: Figure, cell: Bbox, quick: bool = True) -> None:
        super().__init__(figure, (0, 0, 1, 1))
        self.cell, self.quick, self.framed = cell, quick, False
        self.gestures: list[Gesture] = []
        self.held: Frame | None = None  # during a drag, this overrules frame()
        # Each new mark is clipped to the patch, which would build this same transform afresh.
        self.patch.get_transform = lambda: self.transAxes  # type: ignore[method-assign]
        self.set_autoscale_on(not quick)
        self._framing: dict[str, Any] = {"x": (None,) * 4, "left": 84, "equal": False}
        self._legend_rows, self._room_rows, self._legend_width = 0, 0, 0.0
        self._arranged: tuple[dict[str, Any], list[Any] | None] = ({}, None)
        self._background: Any = None
        self.heading = figure.text(0, 0, "", transform=None, ha="center", va="baseline")
        self.heading.set(size=15, weight="bold")
        if not quick:
            self.set_xlabel(" ")
            self.heading.set_text(" ")
            self._place()

    def frame(
        self,
        xlim: Limits,
        ylim: Limits,
        title: str = "",
        xlabel: str = "",
        ylabel: str = "",
        *,
        xscale: str = "linear",
        yscale: str = "linear",
        xticks: Ticks = None,
        yticks: Ticks = None,
        equal: bool = False,
        bare: bool = False,
        left: int = 84,
    ) -> tuple[Limits, Limits]:
        """Say what surrounds the marks. Limits that rarely change make for quick redraws.

        Ticks are positions, or map positions to labels. equal keeps circles round, bare hides
        the axes, and left is the least room in pixels for the labels of the y axis. Returns the
        limits in force, which during a drag are those at its start.
        """
        self.heading.set_text(title)
        self._framing = {
            "x": (tuple(xlim), xlabel, xscale, _frozen(xticks)),
            "y": (tuple(ylim), ylabel, yscale, _frozen(yticks)),
            "equal": equal,
            "bare": bare,
            "left": left,
            "titled": bool(title),
        }
        if self.held:
            self._framing = self.held[0]
        self.framed = True
        if not self.quick:  # at once, so that a later set_ylim or the like has the last word
            self._set_axes({})
            self._place()
        return self._framing["x"][0], self._framing["y"][0]

    def present_frame(self) -> Frame:
        return self._framing, self._room_rows

    def on_click(self, cue: str, move: Move) -> None:
        """Let a click at (x, y), in data coordinates, apply the settings that move(x, y) returns.

        cue tells the learner so. Numbers are rounded to suit their controls; None changes nothing.
        """
        self.gestures.append(Gesture(cue, move))

    def on_pick(self, cue: str, points: ArrayLike, choose: Callable[[int], Changes]) -> None:
        """Let a click apply choose(k), where k numbers the nearest of these (n, 2) points."""
        xy = np.asarray(points, dtype=np.float64)

        def move(x: float, y: float) -> Changes:
            apart = self.transData.transform(xy) - self.transData.transform((x, y))
            return choose(int(np.argmin(np.hypot(*apart.T))))

        self.on_click(cue, move)

    def on_drag(self, cue: str, grip: tuple[float, float], move: Move) -> None:
        """Draw a grip there. While it is dragged to (x, y), apply move(x, y), as for on_click."""
        self.plot(*grip, "o", ms=15, mfc="white", mec=INK, mew=2, zorder=9, clip_on=False)
        self.plot(*grip, "o", ms=6, color=INK, mew=0, zorder=9, clip_on=False)
        self.gestures.append(Gesture(cue, move, grip))

    def _update_line_limits(self, line: Line2D) -> None:
        if not self.quick:  # frame() gives the limits, so matplotlib need not measure each line
            super()._update_line_limits(line)  # type: ignore[misc]

    def _update_patch_limits(self, patch: Patch) -> None:
        if not self.quick:
            super()._update_patch_limits(patch)  # type: ignore[misc]

    def marks(self) -> list[Artist]:
        """In the order in which matplotlib draws them."""
        kinds = self.images, self.collections, self.patches, self.lines, self.texts, self.artists
        found = {mark for kind in kinds for mark in kind}
        return sorted(filter(found.__contains__, self.get_children()), key=Artist.get_zorder)

    def is_plain(self) -> bool:
        """Whether frame() has said all about the axes. Words or dates as data would add ticks."""
        return self.framed and not (self.xaxis.have_units() or self.yaxis.have_units())

    def wipe(self) -> None:
        for mark in self.marks():
            mark.remove()
        self.containers.clear()
        self.gestures, self.framed = [], False
        self.set_prop_cycle(None)

    def arrange(self) -> None:
        """Lay out the axes and legend, unless they are as they were."""
        handles, labels = self.get_legend_handles_labels()
        framing, keys = self._framing, [_key(handle) for handle in handles]
        legend_fits = self.held or self._room_rows == self._legend_rows
        if (framing, keys) == self._arranged and legend_fits:
            return
        (before, old_keys), self._arranged, self._background = self._arranged, ({}, None), None
        if self.quick:
            self._set_axes(before)
        elif title := self.get_title():
            self.heading.set(text=title, color=self.title.get_color())
            self.title.set_text("")
        if keys != old_keys and (self.quick or not self.get_legend()):
            self._make_legend(handles, labels)
        if self.quick or self.get_position(original=True).bounds == self._placed:
            self._place()
        self._arranged = (framing, keys)

    def _set_axes(self, before: dict[str, Any]) -> None:
        for name in "xy":
            if self._framing[name] != before.get(name):
                _set_axis(self, name, *self._framing[name])
        self.axison = not self._framing["bare"]

    def _place(self) -> None:
        framing, (x0, y0, x1, y1) = self._framing, self.cell.extents
        self._room_rows = self.held[1] if self.held else self._legend_rows
        top = y1 - (TITLE if self.heading.get_text() else 8) - LEGEND_ROW * self._room_rows
        below = 14 + (20 if framing["x"][3] != () else 0) + (24 if self.get_xlabel() else 0)
        right = 84 if len(self.get_shared_x_axes().get_siblings(self)) > 1 else 34
        left = framing["left"]
        if widest := self._widest(self.yaxis):
            left = max(left, widest + (34 if self.get_ylabel() else 10))
        right = max(right, self._widest(self.xaxis) // 2)
        left, right, below = (left, right, below) if self.axison else (8, 8, 8)
        box = Bbox.from_extents(x0 + left, y0 + below, x1 - right, top - 6)
        if framing["equal"]:
            aspect = abs(self.viewLim.height / self.viewLim.width)
            box = box.shrunk_to_aspect(aspect).anchored("C", box)
        # Positions are kept as shares of the figure, so that it can be drawn at any resolution.
        whole = self.figure.transFigure
        share: Any = whole.inverted().transform
        middle = (box.x0 + box.x1) / 2
        self.set_position(box.transformed(whole.inverted()))
        self._placed = self.get_position(original=True).bounds  # a colour bar would move it
        self.heading.set(position=share((middle, y1 - TITLE + 10)), transform=whole)
        x, y = share([(middle, box.y0 - below + 28), (box.x0 - left + 24, (box.y0 + box.y1) / 2)])
        self.xaxis.set_label_coords(x[0], x[1], whole)
        self.yaxis.set_label_coords(y[0], y[1], whole)
        half = self._legend_width / 2
        self._legend_at = (min(max(middle, x0 + half), x1 - half), top)
        if self._legend_rows and (legend := self.get_legend()):
            legend.set_bbox_to_anchor(share(self._legend_at), whole)

    def _widest(self, axis: Axis) -> int:
        """Pixels across the longest of its tick labels, or 0 if all are too short to matter."""
        labels = [tick.label1 for tick in self._ticks(axis)]
        longest = max(labels, key=lambda label: len(label.get_text()), default=None)
        if longest is None or len(longest.get_text()) <= 2:
            return 0
        return round(longest.get_window_extent().width)

    def _make_legend(self, handles: list[Artist], labels: list[str]) -> None:
        """In as few rows as fit."""
        if old := self.get_legend():
            old.remove()
        self._legend_rows, self._legend_width = 0, 0.0
        self._legend_images: dict[tuple[float, float], Any] = {}
        for rows in range(1, len(labels) + 1):
            legend = self.legend(handles, labels, loc="lower center", ncols=-(-len(labels) // rows))
            for handle in legend.legend_handles:
                if isinstance(handle, Line2D):  # a cloud's dots are too small for a key
                    stroke = 2 if handle.get_markeredgewidth() else 0
                    handle.set(markersize=9, markeredgewidth=stroke, alpha=1)
            self._legend_rows, self._legend_width = rows, legend.get_window_extent().width
            if self._legend_width <= self.cell.width:
                break

    def _ticks(self, *axes: Axis) -> Iterator[Tick]:
        for axis in (axes or (self.xaxis, self.yaxis)) if self.axison else ():
            low, high = sorted(axis.get_view_interval())
            for tick in axis.get_major_ticks(len(axis.get_majorticklabels())):
                if low - 1e-9 * abs(low) <= tick.get_loc() <= high + 1e-9 * abs(high):
                    yield tick

    def surround(self) -> list[Artist]:
        """What is drawn under the marks, apart from the legend."""
        ticks = [part for tick in self._ticks() for part in (tick.tick1line, tick.label1)]
        edges = [*self.spines.values(), self.xaxis.label, self.yaxis.label]
        return ticks + edges if self.axison else []

    def drop_images(self) -> None:
        self._background, self._legend_images = None, {}

    def paint_background(self, canvas: FigureCanvasAgg) -> None:
        self.arrange()
        if self._background is not None:
            canvas.restore_region(self._background)
            return
        renderer = canvas.get_renderer()
        x0, y0, x1, y1 = map(int, self.cell.extents)
        np.asarray(canvas.buffer_rgba())[::-1][y0:y1, x0:x1] = 255
        if self._legend_at in self._legend_images:
            canvas.restore_region(self._legend_images[self._legend_at])
        elif legend := self.get_legend():
            legend.draw(renderer)
            self._legend_images = {self._legend_at: canvas.copy_from_bbox(self.cell)}
        for part in self.surround():
            stamp(part, renderer)
        self._background = canvas.copy_from_bbox(self.cell)


def _key(mark: Any) -> list[Any]:
    """All that a mark's key in the legend depends on."""
    if isinstance(mark, Container):  # bars, whose key shows the first
        return [mark.get_label(), *map(_key, mark.get_children()[:1])]
    names = _KEY_STYLE
    if isinstance(mark, Line2D):  # a key has its own dot size and opacity
        # These have no getters. If matplotlib renames one, no key matches and none is reused.
        dashes = getattr(mark, "_unscaled_dash_pattern", object())
        turn = mark._marker.get_transform().to_values() if hasattr(mark, "_marker") else object()
        key = [dashes, turn, bool(mark.get_markeredgewidth())]
    else:
        shapes = mark.get_paths()[:1] if isinstance(mark, PathCollection) else []
        key = [np.ravel(shape.vertices).tolist() for shape in shapes]
        names += ("alpha", "sizes", "array", "cmap", "clim")
    for name in names:
        if getter := getattr(mark, f"get_{name}", None):
            value = getter()
            key.append(value.tobytes() if isinstance(value, np.ndarray) else value)
    return [type(mark), *key]


def _frozen(ticks: Ticks) -> tuple[tuple[float, str], ...] | None:
    if ticks is None:
        return None
    pairs = ticks.items() if isinstance(ticks, Mapping) else ((x, plain(x)) for x in ticks)
    return tuple(pairs)


def _set_axis(panel: Panel, name: str, limits: Limits, label: str, scale: str, ticks: Any) -> None:
    axis = getattr(panel, f"{name}axis")
    if axis.get_scale() != scale:
        panel.set(**{f"{name}lim": (1, 10), f"{name}scale": scale})  # limits that suit any scale
    # Plain text for the labels: matplotlib's typeset exponents take longer than all the rest.
    axis.set_minor_locator(NullLocator())
    if ticks is not None:
        axis.set_ticks([x for x, _ in ticks], [text for _, text in ticks])
    elif scale == "log":
        axis.set_major_locator(LogLocator(numticks=7))
        axis.set_major_formatter(FuncFormatter(lambda x, _: power_of_ten(x)))
    else:
        whole = all(isinstance(x, int | np.integer) for x in limits)
        counts = whole and abs(limits[1] - limits[0]) > 2
        # A narrow range far from 0 needs every digit, and so has room for fewer ticks.
        narrow = abs(limits[1] - limits[0]) < 0.03 * abs(limits[0])
        axis.set_major_locator(MaxNLocator(1 if narrow else 5, steps=[1, 2, 5, 10], integer=counts))
        axis.set_major_formatter(
            FuncFormatter(lambda x, _: plain(x, 12).replace(",", "") if narrow else plain(x))
        )
    panel.set(**{f"{name}lim": tuple(map(float, limits)), f"{name}label": label})
