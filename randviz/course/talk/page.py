"""A lesson without the parts that only a student at a notebook needs."""

import re
from itertools import takewhile
from typing import Any

from .cutting import place

HIDDEN_TAGS = {"lab", "notebook-only"}
# Only one notebook is served, so a link to its neighbour would be dead.
_LESSON_LINK = re.compile(r"\[([^\[\]]*)\]\([^():\s]+\.ipynb(?:#[^()\s]*)?\)")


def for_the_hall(cells: list[Any], lost: list[tuple[str, str]] | None = None) -> list[Any]:
    """Take the lab and the notebook-only cells out of Voila's copy in memory, before it runs.

    lost gathers the slide type and first line of what is taken out, if that may be a surprise.
    """
    kept, in_lab = [], False
    for k, cell in enumerate(cells):
        whole, tagged = cell.source.strip(), HIDDEN_TAGS & set(cell.metadata.get("tags", []))
        if cell.cell_type == "markdown":
            text, in_lab = _without_lab(cell.source, in_lab, _lab_heading(cell, cells[k + 1 :]))
        else:
            text = "" if in_lab or cell.cell_type == "raw" else cell.source
        meant = place(cell) == "skip" or tagged and place(cell) not in ("slide", "subslide")
        gone = [line for line in whole.splitlines() if tagged or line not in text]
        if gone and not meant and lost is not None:
            lost.append((place(cell) or "-", gone[0]))
        cell.source = _LESSON_LINK.sub(r"\1", text) if cell.cell_type == "markdown" else text
        if text.strip() and not tagged:
            kept.append(cell)
    return kept


def _lab_heading(cell: Any, later: list[Any]) -> str:
    """What opens the lab in this cell. A lecturer's "## Lab safety" does not."""
    if "lab" in cell.metadata.get("tags", []):
        return r"## +Labs?\b"
    if place(cell) in ("slide", "subslide"):
        return r"## +Labs?\s*$"
    under = takewhile(lambda other: not other.source.startswith("## "), later)
    exercises = any("labs.check(" in other.source for other in under)
    return r"## +Labs?\b" if exercises else r"## +Labs?\s*($|[:.(\d])"


def _without_lab(text: str, in_lab: bool, heading: str) -> tuple[str, bool]:
    """The lines outside the lab, which runs from its heading to the next of that rank or above."""
    lines, fenced = [], False
    for line in text.splitlines():
        fenced ^= line.lstrip().startswith(("```", "~~~"))
        if line.startswith(("# ", "## ")) and not fenced:
            in_lab = bool(re.match(heading, line))
        if not in_lab:
            lines.append(line)
    return "\n".join(lines), in_lab
