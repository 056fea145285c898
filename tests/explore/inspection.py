"""Ways to see what an explorer has drawn."""

import io
from itertools import combinations

import numpy as np
from matplotlib import rc_context
from matplotlib.collections import Collection
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.text import Text
from PIL import Image
from PIL.ImageFilter import BoxBlur

from randviz.explore.frame.display import Display
from randviz.explore.style import RC


def tick_labels(panel):
    """Those that are in view."""
    return [tick.label1 for tick in panel._ticks()]


def panels(view):
    return view._display.picture.panels[view._display.solid :]  # not the 3D scene's place


def layers(view):
    """The 3D scene's points and lines, as they are sent to the browser."""
    sent = view._board.scene["layers"] if view.views else []
    return [np.frombuffer(layer["xyz"], "<f4").reshape(3, -1).T for layer in sent]


def labelled(view, label):
    """The mark that has this entry in a legend."""
    (mark,) = [m for panel in panels(view) for m in panel.marks() if m.get_label() == label]
    return mark


def words(view):
    return [text.get_text() for panel in panels(view) for text in [panel.heading, *panel.texts]]


def fingerprint(view):
    scene = b"".join(layer.tobytes() for layer in layers(view))
    groups = [layer["index"].tobytes() for layer in view._display.scene.layers]
    return hash((bytes(view._board.picture), scene, *groups)), view.summary


def ask(view, do, **details):
    """Send what the browser would."""
    view._remote.answer(do, **details)


def touch(view, panel, *path):
    """Press at the first point, in the panel's data coordinates, and drag through the rest."""
    panel = panels(view)[panel]
    area = [other for other in panels(view) if other.gestures].index(panel)
    shares = (panel.transData - panel.figure.transFigure).transform(np.array(path, dtype=float))
    for k, (x, y) in enumerate(shares.tolist()):
        ask(view, "touch", at=[x, 1 - y], press=None if k else [area, x, 1 - y])
    assert view._board.notes == {}


def grip(view, panel):
    """Where the panel's one handle is, in its data coordinates."""
    (place,) = [gesture.grip for gesture in panels(view)[panel].gestures if gesture.grip]
    return place


def disagreement(view):
    """How far the quick and the sharp picture are from matplotlib's own, from 0 to 255."""
    picture = view._display.picture
    quick = Image.fromarray(picture.pixels()).convert("RGB")
    sharp = Image.open(io.BytesIO(picture.sharp(*quick.size, lambda: True)))
    with rc_context(RC):
        plain = Display(view.panels, view.widths, bool(view.views))
        plain.quick = False
        plain.show(view._display.draw)
        own = Image.fromarray(plain.picture.pixels()).convert("RGB")
    # Text may sit half a pixel apart, so compare blurred.
    blurred = [np.asarray(im.reduce(5).filter(BoxBlur(1)), dtype=int) for im in (own, quick, sharp)]
    assert blurred[0].std() > 5
    return max(np.abs(blurred[0] - other).max() for other in blurred[1:])


def coordinates(mark):
    if isinstance(mark, Line2D):
        xy = mark.get_xydata()
        return xy[~np.isnan(xy).all(axis=1)]  # a whole row of NaN lifts the pen
    if isinstance(mark, Collection):
        paths = [path.vertices for path in mark.get_paths()]
        return np.concatenate([np.ma.filled(mark.get_offsets(), np.nan), *paths])
    if isinstance(mark, AxesImage):
        return np.ma.compressed(mark.get_array())
    if isinstance(mark, Text):
        return np.array(mark.get_position(), dtype=float)
    return mark.get_patch_transform().transform(mark.get_path().vertices)


def crowding(view):
    """Every piece of text that leaves its panel or overlaps another."""
    faults = []
    with rc_context(RC):
        for panel in panels(view):
            names = [panel.xaxis.label, panel.yaxis.label] if panel.axison else []
            texts = [panel.heading, *names, *tick_labels(panel), *panel.texts]
            boxes = [(t.get_text(), t.get_window_extent()) for t in texts if t.get_text().strip()]
            if panel.get_legend():
                boxes.append(("the legend", panel.get_legend().get_window_extent()))
            cell = panel.cell.padded(2)
            faults += [
                f"{text!r} leaves its panel"
                for text, box in boxes
                if not (cell.contains(*box.p0) and cell.contains(*box.p1))
            ]
            faults += [
                f"{first!r} overlaps {second!r}"
                for (first, one), (second, other) in combinations(boxes, 2)
                if one.padded(-1.5).overlaps(other.padded(-1.5))
            ]
    return faults
