"""A lesson's sections: choosing some for a talk, and how long each takes."""

import ast
import re
from typing import Any

from .cutting import place

_CHOICE = re.compile(r"(.+):(\d+(?:-\d+)?(?:,\d+(?:-\d+)?)*)")
_TIMES = re.compile(r"\s*^\*.*\bLab: \d+ minutes\.\*$", re.MULTILINE)


def split(word: str) -> tuple[str, str]:
    """8:1-3 names lesson 8, and those sections of it. With no colon, the choice is empty."""
    found = _CHOICE.fullmatch(word)
    return (found[1], found[2]) if found else (word, "")


def number(cells: list[Any]) -> list[str]:
    """Mark each cell with its section, and give their titles. What precedes the first is 0."""
    titles = ["Title"]
    for cell in cells:
        heading = cell.cell_type == "markdown" and re.match(r"\s*## +(.*)", cell.source)
        if heading and place(cell) not in ("skip", "notes"):
            titles.append(heading[1])
        cell.metadata["section"] = len(titles) - 1
    return titles


def chosen(
    cells: list[Any], choice: str, titles: list[str], lesson: str, titled: bool = True
) -> list[Any]:
    """The title and these sections. The code of earlier ones still runs, but is not shown."""
    wanted = {0} if titled else set()
    for part in choice.split(","):
        first, last = int(part.partition("-")[0]), int(part.rpartition("-")[2])
        if not 1 <= first <= last < len(titles):
            listed = "".join(f"\n  {k}  {title}" for k, title in enumerate(titles) if k)
            raise ValueError(f"{lesson} has no section {part}. It has{listed or ' none'}")
        wanted |= set(range(first, last + 1))
    kept = []
    for cell in cells:
        if (k := cell.metadata["section"]) in wanted:
            cell.source = _TIMES.sub("", cell.source)  # they are those of the whole lesson
            kept.append(cell)
        elif cell.cell_type == "code" and k < max(wanted):
            cell.source = without(cell.source, r"labs\.predict|explore\.\w+")
            cell.source += "\npass"  # so that it shows no value either
            home = f"{lesson}:{k} ({titles[k]})" if k else ""
            cell.metadata = {"slideshow": {"slide_type": "skip"}, "cut": home}
            kept.append(cell)
    return kept


def without(source: str, function: str) -> str:
    """The source, less each statement at its top level that only calls such a function."""
    try:
        statements = ast.parse(source).body
    except SyntaxError:  # IPython's own syntax, or a slip that the run will report
        return source
    lines = source.split("\n")
    for node in reversed(statements):
        call = node.value if isinstance(node, ast.Expr) else None
        if isinstance(call, ast.Call) and re.fullmatch(function, ast.unparse(call.func)):
            first, last = node.lineno - 1, node.end_lineno or 0
            before = lines[first].encode()[: node.col_offset].decode().rstrip("; ")
            after = lines[last - 1].encode()[node.end_col_offset :].decode().lstrip("; ")
            rest = "; ".join(filter(None, [before, "" if after.startswith("#") else after]))
            lines[first:last] = [rest] if rest else []
    return "\n".join(lines).strip()


def minutes(cells: list[Any]) -> float:
    """A pace of 100 words a minute, with three minutes for a prompt and one for a cell of code."""
    prose = " ".join(cell.source for cell in cells if cell.cell_type == "markdown")
    words = len(re.sub(r"!\[[^\]]*\]\([^)]*\)", "", prose).split())
    code = sum(cell.cell_type == "code" and "cut" not in cell.metadata for cell in cells)
    return words / 100 + 3 * len(re.findall(r"\*\*(Predict|Try)\.\*\*", prose)) + code
