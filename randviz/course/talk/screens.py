"""Group a notebook's cells into screens, by their slideshow metadata.

Each cell leaves with metadata.hall, which the template reads: its part in the screen, and, if it
opens one, the screen's kind, section and running head. Which cells ask a question is left to the
browser, which sees what they display.
"""

import json
import re
from typing import Any

from nbformat.v4 import new_code_cell, new_markdown_cell

from . import kernel, sections
from .cutting import cut, is_answer, is_predict, place

PARTS = {"notes": "notes", "skip": "hidden", "fragment": "fragment"}  # any other is shown
SHARED = ("title", "text", "code")  # the kinds of screen that a cell can join
_FOLD_OUT = re.compile(r"(.*?)<details>.*?</summary>(.*?)</details>(.*)", re.DOTALL)


class Talk:
    """cells holds the talk so far. A Predict and an explorer always get a screen to themselves."""

    def __init__(self) -> None:
        self.cells: list[Any] = []
        self.kind = self.heading = ""  # of the screen under way
        self.answer: Any = None  # to the last Predict, until its result has been seen
        self.still = ""  # if that result is an explorer, the code that draws the answer's picture
        self.section = 0

    def add(self, cells: list[Any]) -> None:
        """Add one notebook."""
        self.kind = ""
        for cell in _with_answers(cut(cells)):
            part = PARTS.get(place(cell) or "-", "shown")
            opens = place(cell) in ("slide", "subslide") or self.kind not in SHARED
            if cell.metadata.get("section", self.section) != self.section:
                self._answer()
                self.section = cell.metadata["section"]
            if cell.cell_type == "code":
                self._code(cell, part, opens)
            elif cell.cell_type == "markdown" and part != "hidden":
                self._prose(cell, part, opens)
        self._answer()

    def _prose(self, cell: Any, part: str, opens: bool) -> None:
        if part == "notes":
            return self._put(cell, part)
        opens |= bool(self.answer)
        self._answer()
        if heading := re.match(r"#+ +(.*)", cell.source):
            self.heading = re.sub(r"[*`$\\]", "", heading[1])
        if is_predict(cell.source):
            pictures = {"attachments": cell.get("attachments", {})}
            text = re.sub(r"^> ?", "", cell.source, flags=re.MULTILINE)
            fold_out = _FOLD_OUT.match(text)
            question, answer, rest = fold_out.groups() if fold_out else (text, "", "")
            cell.source = question = re.sub(r"^\s*\*\*Predict\W*\*\*", "", question).strip()
            self._put(cell, "shown", "predict")
            self._put(new_markdown_cell(answer + rest, **pictures), "notes")
            asked = re.sub(r"!\[[^\]]*\]\([^)]*\)", "", question)
            text = f'<div class="asked">\n\n{asked}\n\n</div>\n\n{answer}'
            self.answer = answer and new_markdown_cell(text, **pictures)
        else:
            kind = "title" if cell.source.startswith("# ") else "text"
            self._put(cell, part, kind if opens else "")

    def _code(self, cell: Any, part: str, opens: bool) -> None:
        listing = sections.without(cell.source, r"(\w+\.)*predict")  # that would name the truth
        if part in ("notes", "hidden") or not re.search(r"^\s*[^#\s]", listing, re.MULTILINE):
            self._put(cell, part if part == "notes" else "hidden")
            cell.metadata["hall"]["listing"] = listing
            return
        live = re.search(r"^(\w+ = )?explore\.\w+\(", listing, re.MULTILINE)
        steps, answer = _listed(cell, "steps") or [], _listed(cell, "answer")
        if (live or opens) and self.kind != "predict":
            self._answer()
        if self.kind == "predict":
            self.still = f"{kernel.CALL}.picture({answer!r}, {steps!r})" if live else ""
        self._put(cell, part, "explorer" if live else "code" if opens else "")
        cell.metadata["hall"] |= {"listing": listing, "steps": list(map(_step, steps))}

    def _answer(self) -> None:
        if self.answer:
            self._put(self.answer, "shown", "answer")
            if self.still and "![" not in self.answer.source:
                self._put(new_code_cell(self.still), "still")
        self.answer, self.still = None, ""

    def _put(self, cell: Any, part: str, opens: str = "") -> None:
        self.kind = opens or self.kind
        part = "shown" if opens else part
        where = {"heading": self.heading, "section": self.section}
        cell.metadata["hall"] = {"part": part, "opens": opens} | where
        self.cells.append(cell)


def _with_answers(cells: list[Any]) -> list[Any]:
    """Move each Predict's answer up into its question, since the speaker needs both at once."""
    kept, question = [], None
    for cell in cells:
        text = cell.source if cell.cell_type == "markdown" and place(cell) != "skip" else ""
        if question and is_answer(text) and "<details" not in question.source:
            question.source += f"\n\n{text}"
            question.setdefault("attachments", {}).update(cell.get("attachments", {}))
            continue
        if is_predict(text) or text.startswith("#"):
            question = cell if is_predict(text) else None
        kept.append(cell)
    return kept


def _listed(cell: Any, key: str) -> list[Any] | None:
    steps = cell.metadata.get("randviz", {}).get(key)
    return steps if isinstance(steps, list | None) else [steps]


def _step(step: Any) -> dict[str, str]:
    """A step travels as text, since a browser would round a large integer."""
    if not isinstance(step, dict):
        return {"label": str(step), "json": json.dumps(step)}
    settings = step["settings"] if isinstance(step.get("settings"), dict) else step
    words = [f"{name} = {value}" for name, value in settings.items()]
    if "eye" in step:
        words.append("turn")
    return {"label": ", ".join(words) or "Reset", "json": json.dumps(step)}
