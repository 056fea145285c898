"""Where an explorer's drawing goes: the kept picture and 3D scene, or a still."""

import io
from collections.abc import Callable, Sequence
from typing import Any, BinaryIO

import numpy as np
from PIL import Image

from ..style import LOCK, styled
from . import gestures
from .panel import Frame, Panel
from .picture import Picture
from .scene import CORNER, Scene


class Display:
    """Panels, with a 3D scene to their left if solid. draw is called with the scene and panels.

    The browser lays the scene over the picture's left half, unless it is drawn flat there.
    """

    def __init__(self, mosaic: str, widths: Sequence[float], solid: bool) -> None:
        self.mosaic, self.widths = mosaic, widths or [1] * len(mosaic.split(";")[0])
        self.solid, self.eye = solid, CORNER
        self.flat = False  # for good, since the browser has no WebGL
        self.racing = False  # flat until Play stops, since plotly cannot keep up with it
        self.quick = True  # until draw does more than frame() and marks
        self.version = 0  # counts the pictures
        self.picture: Picture | None = None
        self.held: list[Frame] = []  # during a drag, the axes that the panels keep
        self.closed = False

    def show(self, draw: Callable[..., None]) -> dict[str, Any]:
        """Draw, and return what the browser needs to know."""
        self.version += 1
        if self.closed:
            self.draw = draw
            return {}
        self.picture = picture = self._filled(draw, self.picture, self.flat or self.racing)
        self.draw = draw
        titles = [self.scene.title, *(panel.heading.get_text() for panel in picture.panels)]
        return {
            "picture": picture.jpeg(),
            "version": self.version,
            "titles": [title for title in dict.fromkeys(titles) if title.strip()],
            "areas": [gestures.area(panel, panel.gestures) for panel in self._touchable()],
            "scene": self.overlay(),
        }

    def overlay(self) -> dict[str, Any]:
        return self.scene.message() if self.solid and not (self.flat or self.racing) else {}

    def _filled(self, draw: Callable[..., None], picture: Picture | None, flat: bool) -> Picture:
        mosaic, widths = self.mosaic, self.widths
        if self.solid:
            mosaic, widths = "0" + mosaic.replace(";", ";0"), [sum(widths), *widths]

        def paint(*panels: Panel) -> None:
            self.scene = Scene()
            if self.solid:
                draw(self.scene, *panels[1:])
            else:
                draw(*panels)
            if flat:
                self.scene.flatten(panels[0], self.eye)
            elif self.solid:
                panels[0].frame((0, 1), (0, 1), bare=True)

        if self.quick:
            picture = picture or Picture(mosaic, widths)
            if picture.fill(paint, self.held):
                return picture
        picture = Picture(mosaic, widths, quick=False)
        picture.fill(paint, self.held)
        self.quick = False
        return picture

    def frames(self) -> list[Frame]:
        return [panel.present_frame() for panel in self.picture.panels] if self.picture else []

    def _touchable(self) -> list[Panel]:
        return [panel for panel in self.picture.panels if panel.gestures] if self.picture else []

    def grasp(self, area: int, left: float, top: float) -> gestures.Move | None:
        """The gesture that a press in that area begins, unless the area has gone meanwhile."""
        for panel in self._touchable()[area : area + 1]:
            return gestures.grasp(panel, panel.gestures, left, top)
        return None

    def look(self, view: str) -> None:
        if self.closed:
            self.still()  # once released, only a still works out where the views are
        self.eye = self.scene.views.get(view, CORNER)

    def still(self) -> Picture:
        """The whole picture in a figure of its own, with any 3D scene flattened into it."""
        return self._filled(self.draw, None, flat=self.solid)

    def save(self, file: BinaryIO, kind: str) -> None:
        """Write the still as a png, svg or pdf file."""
        with styled():
            still = self.still()
            still.figure.savefig(file, format=kind, dpi=200)
        still.release()

    def small_png(self) -> bytes:
        """The still in 200 colours, to be stored in a notebook."""
        with LOCK:
            if self.picture and self.flat == self.solid:
                image = Image.fromarray(np.array(self.picture.canvas.buffer_rgba()))
            else:
                with styled():
                    still = self.still()
                    image = Image.fromarray(still.pixels())
                still.release()
        png = io.BytesIO()
        # An octree keeps the rarer hues of a shaded scene, but greys the white a little.
        small = image.convert("RGB").quantize(200, Image.Quantize.FASTOCTREE)
        small.putpalette([255 if level > 250 else level for level in small.getpalette() or []])
        small.save(png, "png", optimize=True)
        return png.getvalue()

    def release(self) -> None:
        if self.picture:
            self.picture.release()
        self.picture, self.closed = None, True
        self.version += 1
