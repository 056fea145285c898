"""What a lesson asks a reader to do, from actions.toml, and a mark where a page cannot do it."""

import re
import tomllib
from collections import defaultdict
from pathlib import Path
from typing import Any

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
NOTEBOOK_ONLY: list[str] = _TABLE["notebook"]
RENAMED: dict[str, str] = _TABLE["renamed"]
TRY = "**Try.**"
EXPLORER = re.compile(r"^explore\.\w+\(", re.MULTILINE)


def of_cells(lesson: str) -> dict[str, list[Any]]:
    """The actions of each cell of the notebook that has this name."""
    return _TABLE.get(lesson[:2], {})


def by_explorer(lesson: str, cells: list[Any]) -> dict[str, dict[str, list[Any]]]:
    """The same, under the id of the last explorer before each."""
    found: dict[str, dict[str, list[Any]]] = defaultdict(dict)
    latest = ""
    for cell in cells:
        if cell.cell_type == "code" and EXPLORER.search(cell.source):
            latest = cell.id
        elif cell.id in of_cells(lesson):
            found[latest][cell.id] = of_cells(lesson)[cell.id]
    return found


def marked(lesson: str, cell: Any) -> str:
    """A cell's Markdown, with a tag on whatever cannot be done on the page."""
    text = cell.source
    if cell.id not in of_cells(lesson):
        tag = '<a class="needs" href="../docs/installing.html">needs the notebook</a>'
        text = text.replace(TRY, f"{TRY} {tag}")
    for sentence in NOTEBOOK_ONLY:
        text = text.replace(sentence, f'{sentence} <span class="needs">in the notebook</span>')
    return text
