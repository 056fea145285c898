"""Results as a table, for a terminal and for a notebook."""

import textwrap
from collections.abc import Iterable
from html import escape

from .result import Result, p_text

HEADINGS = ("test", "p-value", "verdict", "finding")
# A translucent tint under the theme's own text colour reads on light and dark alike.
FAILED = "background:rgba(213,94,0,0.25);font-weight:bold"


def _row(result: Result) -> tuple[str, str, str, str]:
    p = "" if result.p_value is None else p_text(result.p_value)
    verdict = "FAIL" if result.passed is False else result.verdict
    return result.name, p, verdict, ("too good: " if result.too_good else "") + result.finding


def as_text(results: Iterable[Result]) -> str:
    rows = [HEADINGS, *map(_row, results)]
    sizes = [max(len(row[i]) for row in rows) for i in range(3)]
    lines = []
    for name, p, verdict, finding in rows:
        start = f"{name:<{sizes[0]}}  {p:>{sizes[1]}}  {verdict:<{sizes[2]}}  "
        indent = " " * len(start)
        lines += textwrap.wrap(
            finding, 100, break_on_hyphens=False, initial_indent=start, subsequent_indent=indent
        )
    lines.insert(1, "-" * max(map(len, lines)))
    return "\n".join(lines)


def as_html(results: Iterable[Result]) -> str:
    def line(tag: str, cells: tuple[str, ...], style: str = "") -> str:
        layouts = ("left", "right;white-space:nowrap", "left;white-space:nowrap", "left")
        inner = "".join(
            f'<{tag} style="text-align:{layout};{style}">{escape(cell)}</{tag}>'
            for cell, layout in zip(cells, layouts)
        )
        return f"<tr>{inner}</tr>"

    styles = {True: "", False: FAILED, None: "font-style:italic"}
    body = "".join(line("td", _row(result), styles[result.passed]) for result in results)
    return (
        '<table style="margin-left:0;table-layout:auto">'
        f"<thead>{line('th', HEADINGS)}</thead><tbody>{body}</tbody></table>"
    )
