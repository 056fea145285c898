"""A lesson without the parts that only a student at a notebook needs."""

import re
from typing import Any

HIDDEN_TAGS = {"lab", "notebook-only"}
# Only one notebook is served, so a link to its neighbour would be dead.
_LESSON_LINK = re.compile(r"\[([^\[\]]*)\]\([^():\s]+\.ipynb(?:#[^()\s]*)?\)")


def for_the_hall(cells: list[Any]) -> list[Any]:
    """Take the lab and the notebook-only cells out of Voila's copy in memory, before it runs."""
    kept, in_lab = [], False
    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source, in_lab = _without_lab(cell.source, in_lab)
            cell.source = _LESSON_LINK.sub(r"\1", cell.source)
            shown = bool(cell.source.strip())
        else:
            shown = not in_lab
        if shown and HIDDEN_TAGS.isdisjoint(cell.metadata.get("tags", [])):
            kept.append(cell)
    return kept


def _without_lab(text: str, in_lab: bool) -> tuple[str, bool]:
    """The lines outside the lab, which runs from "## Lab" to the next heading of that rank."""
    lines, fenced = [], False
    for line in text.splitlines():
        fenced ^= line.lstrip().startswith(("```", "~~~"))
        if line.startswith("## ") and not fenced:
            in_lab = bool(re.match(r"## +Labs?\b", line))
        if not in_lab:
            lines.append(line)
    return "\n".join(lines), in_lab
