"""Give slideshow metadata to a notebook that has none, by its headings, prompts and explorers."""

import re
from collections.abc import Iterator
from typing import Any

from nbformat.v4 import new_markdown_cell

LEAD = 40  # words that stand under a heading
_IMPORTS = re.compile(r"(\s*(from \S+ )?import (\([^)]*\)|.*))*\s*")


def place(cell: Any) -> str | None:
    """The cell's type in the standard slideshow metadata."""
    return cell.metadata.get("slideshow", {}).get("slide_type") or None


def is_predict(text: str) -> bool:
    return bool(re.match(r">?\s*\*\*Predict\b", text))


def is_answer(text: str) -> bool:
    return bool(re.match(r"[>\s]*<details>\s*<summary>Answer\b", text))


def cut(cells: list[Any]) -> list[Any]:
    """The cells with a place each. Those that an author has placed are left as they are."""
    if any(place(cell) in ("slide", "subslide") for cell in cells):
        return cells
    placed = []
    for cell in cells:
        if place(cell) in ("skip", "notes"):
            placed.append(cell)
        elif cell.cell_type == "code":
            placed.append(_at(cell, "skip" if _IMPORTS.fullmatch(cell.source) else "slide"))
        elif cell.cell_type == "markdown":
            for where, text in _cut_prose(cell.source):
                piece = new_markdown_cell(text, attachments=cell.get("attachments", {}))
                piece.metadata.update(cell.metadata)
                placed.append(_at(piece, where))
    return placed


def _at(cell: Any, where: str) -> Any:
    cell.metadata["slideshow"] = {"slide_type": where}
    return cell


def _cut_prose(text: str) -> Iterator[tuple[str, str]]:
    """Headings, formulas, lists, tables and images are shown, each with its lead-in."""
    blocks = list(_blocks(text))
    room = False  # whether the screen under way can take a formula or a list
    shown = ""  # the words under the last heading
    for before, block in zip(["", *blocks], blocks):
        if block.startswith("#") or is_predict(block):
            yield "slide", block
            room = block.startswith("#")
        elif re.match(r"\$\$|[-*] |\d+\. |\||!\[|```", block):
            leads_in = re.match(r"[^#>$|]", before) and not before.endswith(".")
            lead_in = _sentences(before)[-1] if leads_in and before != shown else ""
            yield "-" if room else "slide", f"{lead_in}\n\n{block}"
            room = False
        elif before.startswith("#") and not block.startswith(">"):
            shown, *rest = _sentences(block)
            while rest and len(f"{shown} {rest[0]}".split()) <= LEAD:
                shown += f" {rest.pop(0)}"
            yield "-", shown
            if rest:
                yield "notes", block
        else:
            yield "notes", block
            room = False


def _sentences(paragraph: str) -> list[str]:
    return re.split(r"(?<=[^A-Z][.?!]) +(?=[A-Z])", paragraph)


def _blocks(text: str) -> Iterator[str]:
    """What stands between blank lines, with a heading apart and a fence or fold-out kept whole."""
    block = ""
    for line in [*text.splitlines(), ""]:
        inside = block.count("```") % 2 or block.count("<details") > block.count("</details")
        if not inside and (not line.strip() or line.startswith("#") or block.startswith("#")):
            if block.strip():
                yield block.strip()
            block = ""
        block += f"{line}\n" if block or line.strip() else ""
    if block.strip():
        yield block.strip()
