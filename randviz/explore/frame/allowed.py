"""The calls that a quick picture is known to show as matplotlib would. Any other is refused."""

from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.container import Container
from matplotlib.figure import Figure

_OURS = {"frame", "on_click", "on_pick", "on_drag", "cell", "transData", "transAxes"}
_MARKS = {
    *("plot", "step", "scatter", "bar", "barh", "stairs", "fill", "fill_between", "fill_betweenx"),
    *("axhline", "axvline", "axhspan", "axvspan", "hlines", "vlines", "arrow", "text"),
    *("imshow", "pcolormesh", "add_patch", "add_collection"),
}
# Keywords that concern only the mark itself. Those such as log= and aspect= change the axes.
_KEYWORDS = {
    *("label", "alpha", "zorder", "clip_on", "transform", "offset_transform", "autolim", "hatch"),
    *("color", "c", "colors", "facecolor", "fc", "edgecolor", "ec", "cmap", "vmin", "vmax"),
    *("linewidth", "lw", "linestyle", "ls", "drawstyle", "solid_capstyle", "solid_joinstyle"),
    *("marker", "markersize", "ms", "s", "mfc", "mec", "mew", "markevery"),
    *("where", "width", "height", "bottom", "left", "align", "extent", "origin", "fill"),
    "interpolation",
    *("ha", "va", "size", "fontsize", "weight", "style", "family", "rotation", "bbox"),
}
_SETTERS = {"set", *(f"set_{keyword}" for keyword in _KEYWORDS)}


class Refused(Exception):
    """draw() has asked for something that only matplotlib's own drawing can be trusted with."""


class Trial:
    """One call of draw() with stand-ins for its panels."""

    def __init__(self) -> None:
        self.refused = False  # noted as well as raised, in case draw() catches the exception
        self._links: list[tuple[Artist, dict[str, Any]]] = []

    def passes(self, draw: Callable[..., None], panels: Sequence[Any]) -> bool:
        try:
            draw(*(Restricted(panel, self, _OURS | _MARKS) for panel in panels))
        except Exception:  # if the fault is draw()'s own, ordinary axes will raise it again
            return False
        finally:
            for mark, links in self._links:
                vars(mark).update(links)
        return not self.refused

    def refuse(self, name: str) -> NoReturn:
        self.refused = True
        raise Refused(name)

    def unlink(self, mark: Artist) -> None:
        """A mark that draw() built has no stand-in, so hide its axes and figure until the end."""
        links = {name: link for name, link in vars(mark).items() if isinstance(link, Axes | Figure)}
        self._links.append((mark, links))
        vars(mark).update(dict.fromkeys(links))


class Restricted:
    """Stands in for a panel, or for a mark, which would lead back to its axes and figure."""

    def __init__(self, real: Any, trial: Trial, allowed: set[str]) -> None:
        vars(self).update(_real=real, _trial=trial, _allowed=allowed)

    def __getattr__(self, name: str) -> Any:
        if name not in self._allowed:
            self._trial.refuse(name)
        member = getattr(self._real, name)
        if name in _OURS:
            return member

        def call(*arguments: Any, **keywords: Any) -> Any:
            # text() takes more keywords in a dictionary.
            more = {key for given in arguments if isinstance(given, dict) for key in given}
            for keyword in (keywords.keys() | more) - _KEYWORDS:
                self._trial.refuse(keyword)
            made = member(*arguments, **keywords)
            if name.startswith("add_"):
                self._trial.unlink(made)
            return self._restricted(made)

        return call

    def __setattr__(self, name: str, value: Any) -> None:
        self._trial.refuse(name)

    @property  # type: ignore[misc]
    def __class__(self) -> Any:  # isinstance() asks for this
        self._trial.refuse("__class__")

    def _restricted(self, made: Any) -> Any:
        if isinstance(made, Artist | Container):
            return Restricted(made, self._trial, _SETTERS)
        return [self._restricted(mark) for mark in made] if isinstance(made, list) else made
