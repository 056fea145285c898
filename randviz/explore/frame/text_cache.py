"""Draw text from a cache of images. Setting type is the slowest thing that matplotlib does."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.text import Text

_STYLE = [
    "fontsize",
    "fontweight",
    "fontstyle",
    "horizontalalignment",
    "verticalalignment",
    "rotation",
    "rotation_mode",
]
_BEFORE = {"left": 0, "center": 0.5, "right": 1}  # the share of a text that is left of its anchor


def stamp(mark: Artist, renderer: RendererAgg) -> None:
    """Draw a mark. Plain text lands on the nearest whole pixel."""
    if type(mark) is not Text or _is_fancy(mark):
        mark.draw(renderer)
    elif mark.get_visible() and (words := mark.get_text()).strip():
        style = {name: getattr(mark, f"get_{name}")() for name in _STYLE}
        style |= {"color": to_rgba(mark.get_color(), mark.get_alpha())}
        style |= {"family": tuple(mark.get_fontfamily())}
        x, y = mark.get_transform().transform(mark.get_position())
        pieces = [(x, words)]
        if style["verticalalignment"] == "baseline" and not style["rotation"] and "\n" not in words:
            # A heading's number changes in every frame, so each digit is a piece of its own.
            parts = re.findall(r"\d|\D+", words)
            before = _BEFORE[mark.get_horizontalalignment()]
            style["horizontalalignment"] = "center"
            widths = np.array([_width(part, renderer.dpi, **style) for part in parts])
            pieces = list(zip(x - before * widths.sum() + widths.cumsum() - widths / 2, parts))
        for x, piece in pieces:
            image, dx, dy = _image(piece, renderer.dpi, **style)
            renderer.draw_image(renderer.new_gc(), round(x) + dx, round(y) + dy, image)


def _is_fancy(text: Text) -> bool:
    extras = text.get_bbox_patch(), text.get_path_effects(), text.get_parse_math(), text.get_wrap()
    lost = not np.isfinite(text.get_unitless_position()).all()
    return any(extras) or lost or (text.get_clip_on() and text.get_clip_box() is not None)


@lru_cache(maxsize=512)
def _image(words: str, dpi: float, **style: Any) -> tuple[np.ndarray, int, int]:
    """The text on a clear ground, and where its corner lies from its anchor."""
    figure = _scratch(dpi)
    text = Text(0, 0, words, figure=figure, **style)
    x0, y0, x1, y1 = np.round(text.get_window_extent().padded(3).extents).astype(int).tolist()
    text.set_position((-x0, -y0))
    renderer = RendererAgg(x1 - x0, y1 - y0, dpi)
    text.draw(renderer)
    return np.asarray(renderer.buffer_rgba())[::-1].copy(), x0, y0


@lru_cache(maxsize=512)
def _width(words: str, dpi: float, **style: Any) -> float:
    return Text(0, 0, words, figure=_scratch(dpi), **style).get_window_extent().width


@lru_cache
def _scratch(dpi: float) -> Figure:
    return FigureCanvasAgg(Figure((0.1, 0.1), dpi=dpi)).figure
