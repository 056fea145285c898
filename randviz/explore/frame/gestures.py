"""Clicks and drags in a panel, turned into settings."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

Changes = dict[str, Any] | None
Move = Callable[[float, float], Changes]
REACH = 12  # pixels beyond the axes that still respond, for a grip on their edge


class Gesture(NamedTuple):
    cue: str
    move: Move
    grip: tuple[float, float] | None = None  # where it is dragged from; None for a click


def area(panel: Axes, gestures: list[Gesture]) -> dict[str, Any]:
    """Where the browser should listen: left, top, width and height, as shares of the picture."""
    shares = panel.figure.transFigure.inverted()
    points = [gesture.grip for gesture in gestures if gesture.grip]
    grips = [(panel.transData + shares).transform(point).tolist() for point in points]
    box = panel.bbox.padded(REACH if grips else 0).transformed(shares)
    cue = " ".join(dict.fromkeys(gesture.cue for gesture in gestures))
    place = [round(float(share), 4) for share in (box.x0, 1 - box.y1, box.width, box.height)]
    return {"box": place, "cue": cue, "grips": [(x, 1 - y) for x, y in grips]}


def grasp(panel: Axes, gestures: list[Gesture], left: float, top: float) -> Move:
    """The gesture that a press there begins, as a function of where in the picture it goes.

    A grip moves as far as the pointer does, wherever the press was, so a drag never jumps. It may
    leave the axes, which hold still until it is let go.
    """
    whole, box = panel.figure.bbox.frozen(), panel.bbox.frozen()
    to_screen: Any = panel.transData.frozen()
    begun = False

    def pixel(left: float, top: float) -> np.ndarray:
        return np.array([left * whole.width, (1 - top) * whole.height])

    def distance(gesture: Gesture) -> float:
        if gesture.grip is None:
            return 2 * REACH  # a click, unless the press is on a grip
        return float(np.hypot(*(to_screen.transform(gesture.grip) - press)))

    def moved(left: float, top: float) -> Changes:
        nonlocal begun
        begun = begun or bool((pixel(left, top) != press).any())
        if gesture.grip and not begun:
            return None
        place = pixel(left, top) + offset
        if not gesture.grip:
            place = np.clip(place, box.min, box.max)
        return gesture.move(*to_screen.inverted().transform(place).tolist())

    press = pixel(left, top)
    gesture = min(gestures, key=distance)
    offset = to_screen.transform(gesture.grip) - press if gesture.grip else 0
    return moved
