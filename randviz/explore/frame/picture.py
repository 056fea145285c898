"""One kept matplotlib figure: drawn quickly at one size, or sharply at any."""

import io
import time
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox
from PIL import Image

from ..style import LOCK
from .allowed import Trial
from .panel import Frame, Panel
from .text_cache import stamp

WIDTH, HEIGHT, DPI = 1100, 450, 100


class Picture:
    """Panels on a grid. The mosaic "AB;AC" puts A on the left, and B above C."""

    def __init__(self, mosaic: str, widths: Sequence[float], quick: bool = True) -> None:
        self.figure = Figure((WIDTH / DPI, HEIGHT / DPI), dpi=DPI, facecolor="white")
        self.canvas, self.quick = FigureCanvasAgg(self.figure), quick
        grid = np.array([list(row) for row in mosaic.split(";")])
        xs = np.round(np.cumsum([0, *widths]) / sum(widths) * WIDTH)
        ys = np.round(np.linspace(HEIGHT, 0, len(grid) + 1))
        self.panels = []
        for letter in np.unique(grid):
            rows, columns = np.nonzero(grid == letter)
            corners = xs[columns.min()], ys[rows.max() + 1], xs[columns.max() + 1], ys[rows.min()]
            self.panels.append(Panel(self.figure, Bbox.from_extents(*corners), quick))
            self.figure.add_axes(self.panels[-1])

    def fill(self, draw: Callable[..., None], held: Sequence[Frame] = ()) -> bool:
        """Call draw with the wiped panels. False if it did more than a quick picture can show."""
        for panel, frame in zip_longest(self.panels, held):
            panel.wipe()
            panel.held = frame
        if not self.quick:
            draw(*self.panels)
        elif not (Trial().passes(draw, self.panels) and all(map(Panel.is_plain, self.panels))):
            return False
        for panel in self.panels:
            panel.arrange()
        return True

    def pixels(self) -> np.ndarray:
        if not self.quick:
            self.canvas.draw()
            return np.asarray(self.canvas.buffer_rgba())
        for panel in self.panels:
            panel.paint_background(self.canvas)
        renderer = self.canvas.get_renderer()
        for panel in self.panels:
            for mark in [*panel.marks(), panel.heading]:
                stamp(mark, renderer)
        return np.asarray(self.canvas.buffer_rgba())

    def jpeg(self) -> bytes:
        """The picture while it moves. Even the plainest PNG takes four times as long to write."""
        pixels, file = self.pixels(), io.BytesIO()
        image = Image.frombuffer("RGBX", pixels.shape[1::-1], pixels, "raw", "RGBX", 0, 1)
        image.save(file, "jpeg", quality=80)
        return file.getvalue()

    def png(self) -> bytes:
        return _png(self.pixels())

    def sharp(self, width: int, height: int, wanted: Callable[[], bool]) -> bytes | None:
        """The picture as a PNG of that many pixels, or None as soon as it is no longer wanted.

        It releases the lock after each artist, so a moved control waits for one at most.
        """
        renderer = RendererAgg(width, height, width / self.figure.get_figwidth())
        np.asarray(renderer.buffer_rgba())[:] = 255
        with LOCK:
            artists = self._artists()
        for artist in artists:
            with LOCK:
                if not wanted():
                    return None
                self.figure.dpi = renderer.dpi
                try:
                    artist.draw(renderer)
                finally:
                    self.figure.dpi = DPI
                    _let_go(artist)
            time.sleep(1e-5)
        return _png(np.asarray(renderer.buffer_rgba()))

    def release(self) -> None:
        """Free the pixels now. A figure is full of cycles, which Python collects only rarely."""
        _let_go(self.figure)
        FigureCanvasAgg(self.figure)  # a blank one, in the place of ours
        for panel in self.panels:
            panel.drop_images()

    def _artists(self) -> list[Any]:
        if not self.quick:
            return [self.figure]
        under = [part for panel in self.panels for part in (panel.get_legend(), *panel.surround())]
        over = [part for panel in self.panels for part in (*panel.marks(), panel.heading)]
        return [part for part in under + over if part is not None]


def _let_go(artist: Artist) -> None:
    """Each text keeps the renderer that last drew it, and so all of that renderer's pixels."""
    for text in artist.findobj(Text):
        text._renderer = None  # type: ignore[attr-defined]


def _png(pixels: np.ndarray) -> bytes:
    file = io.BytesIO()
    Image.fromarray(pixels).convert("RGB").save(file, "png", compress_level=2)
    return file.getvalue()
