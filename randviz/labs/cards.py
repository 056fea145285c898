"""What the labs show: plain text everywhere, and a richer form in a notebook."""

import base64
import io
import time
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import Any, TypeVar

from .._notebook.kernel import request

# status -> its mark, its words and its colour as red, green, blue
LOOKS = {
    "correct": ("✓", "Correct", "0,158,115"),
    "wrong": ("✗", "Not yet", "213,94,0"),
    "not attempted": ("○", "Not attempted", "138,144,153"),
    "changed": ("✎", "Changed since check", "230,159,0"),
    "not run": ("?", "Not run yet", "138,144,153"),
    "error": ("!", "Error in the cell", "213,94,0"),
    "copies disagree": ("≠", "Two cells disagree", "230,159,0"),
}
VERDICTS = ("correct", "wrong", "not attempted")  # the statuses that a check gives
CARD = "randviz_card"  # in an output's metadata: a verdict as data
MOST = 10  # cards that one run of a cell shows unasked, so that a loop cannot flood the page

_shown: dict[str, list["Card"]] = {}  # by the run that is under way, and for no other


class Card:
    """In a notebook it shows where it is made, and not again as the value of that cell."""

    def metadata(self) -> dict[str, Any]:
        return {}

    def _ipython_display_(self) -> None:
        from IPython.display import display

        shown = shown_in_this_run()
        if not any(card is self for card in shown):
            shown.append(self)
            kinds = {"text/html": "_repr_html_", "text/markdown": "_repr_markdown_"}
            rich = {kind: getattr(self, way)() for kind, way in kinds.items() if hasattr(self, way)}
            display(rich | {"text/plain": repr(self)}, metadata=self.metadata(), raw=True)


AnyCard = TypeVar("AnyCard", bound=Card)


def show(card: AnyCard) -> AnyCard:
    shown = shown_in_this_run()
    if request() and len(shown) < MOST:
        card._ipython_display_()
    elif len(shown) == MOST:
        Note(
            f"*A cell shows its first {MOST} cards, and one that it ends with.*"
        )._ipython_display_()
    return card


def shown_in_this_run() -> list[Card]:
    run = request().get("header", {}).get("msg_id")
    if run not in _shown:
        _shown.clear()
    return _shown.setdefault(run, []) if run else []


def source_hash(source: str) -> int:
    """The extension works out the same number, in web/extension/cards.ts."""
    return zlib.crc32(source.replace("\r\n", "\n").rstrip(" \n").encode(errors="replace"))


def _box(status: str, body: str) -> str:
    # A tint and the theme's own text colour suit light and dark themes alike.
    # The classes stop MathJax from reading a learner's dollar signs.
    rgb = LOOKS[status][2]
    return (
        '<div class="randviz-lab tex2jax_ignore mathjax_ignore" style="max-width:52em;'
        f"padding:0.6em 1em;line-height:1.5;border-radius:4px;border-left:5px solid rgb({rgb});"
        f'background-color:rgba({rgb},0.12)">{body}</div>'
    )


def _paragraph(line: str) -> str:
    """An indented line is code or data."""
    code = ";font-family:monospace;white-space:pre-wrap" if line.startswith(" ") else ""
    return f'<div style="overflow-wrap:anywhere{code}">{escape(line)}</div>'


def _folded(hints: Sequence[str], ending: str) -> str:
    """Each hint in a fold-out, which holds the next. That needs no kernel."""
    import mistune

    to_html = mistune.create_markdown(plugins=["math"])
    inside = to_html(ending)
    for k, hint in reversed(list(enumerate(hints, 1))):
        label = f'<summary style="cursor:pointer">Hint {k} of {len(hints)}</summary>'
        inside = f"<details>{label}{to_html(hint)}{inside}</details>"
    return f'<div class="tex2jax_process mathjax_process" style="margin-top:0.4em">{inside}</div>'


@dataclass(repr=False)
class Result(Card):
    """The verdict on one answer."""

    name: str
    title: str
    status: str
    message: str
    picture: Callable[[], Any] | None = None
    hints: Sequence[str] = ()
    time: float = field(default_factory=time.time, compare=False)

    def metadata(self) -> dict[str, Any]:
        source = source_hash(request().get("content", {}).get("code", ""))
        when = {} if self.status == "not attempted" else {"time": self.time}
        return {CARD: {"name": self.name, "status": self.status, "source": source, **when}}

    @cached_property
    def figure(self) -> Any:
        """The sample against its target as a matplotlib Figure, or None."""
        return self.picture() if self.picture else None

    def __bool__(self) -> bool:
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"{LOOKS[self.status][1]}: {self.title}\n{self.message}"

    def _repr_html_(self) -> str:
        mark, words, _ = LOOKS[self.status]
        body = f"<div><strong>{mark} {words}</strong> · {escape(self.title)}</div>"
        body += "".join(map(_paragraph, self.message.splitlines()))
        if self.figure:
            from ..explore.style import styled

            png = io.BytesIO()
            with styled():  # ticks are made as the figure is drawn
                self.figure.savefig(png, format="png", facecolor="white")
            body += (
                '<img alt="Your sample against the target" style="max-width:100%;margin:0.5em 0" '
                f'src="data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}">'
            )
        if self.status != "correct" and self.hints:
            body += _folded(self.hints, f'`labs.solution("{self.name}")` shows a worked solution.')
        return _box(self.status, body)


@dataclass(repr=False)
class Note(Card):
    """A hint or a solution, in the Markdown its author wrote."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


@dataclass(repr=False)
class Progress:
    """A heading, and each exercise's status, title and remark."""

    heading: str
    rows: list[tuple[str, str, str]]

    def __repr__(self) -> str:
        wide = max((len(LOOKS[status][1]) for status, _, _ in self.rows), default=0)
        lines = [f"  {LOOKS[s][1]:<{wide}}  {title} ({remark})" for s, title, remark in self.rows]
        return "\n".join([self.heading, *lines])

    def _repr_html_(self) -> str:
        body = f"<div><strong>{escape(self.heading)}</strong></div>"
        for status, title, remark in self.rows:
            mark, words, _ = LOOKS[status]
            body += (
                f'<div><span style="display:inline-block;width:14em">{mark} {words}</span>'
                f'{escape(title)} <span style="opacity:0.75">· {escape(remark)}</span></div>'
            )
        done = self.rows and all(status == "correct" for status, _, _ in self.rows)
        return _box("correct" if done else "not attempted", body)
