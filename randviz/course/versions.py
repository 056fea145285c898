"""Tell a learner's work from a lesson's own cells, and carry it into a new version."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

from .._notebook.kernel import LEARNER

Cell = dict[str, Any]
Version = dict[str, str]  # each cell's id, in order, and a hash of what it holds
TALK = ("slideshow", "randviz")  # a lecturer's work in a cell's metadata


@cache
def released() -> dict[str, list[Version]]:
    """The versions of each lesson that 0.1 copied. It did not record them in the folder."""
    return json.loads(Path(__file__).with_name("released.json").read_bytes())


class Notebook:
    """A file's cells, without the empty ones that Shift+Enter adds. A damaged file has none."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        try:
            self.whole = json.loads(content)
            self.cells = [c for c in self.whole["cells"] if "".join(c["source"]).strip()]
            self.version = {cell["id"]: _hash(cell) for cell in self.cells}
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            self.cells, self.version = [], {}


class Lesson(Notebook):
    """The installed lesson, and the earlier versions from which a copy may have been made."""

    def __init__(self, content: bytes, earlier: list[Version]) -> None:
        super().__init__(content)
        self.versions = [*earlier, self.version]
        self.ids = {id for version in self.versions for id in version}

    def is_source_of(self, copy: Notebook) -> bool:
        return any(2 * len(v.keys() & copy.version.keys()) > len(v) for v in self.versions)

    def is_intact_in(self, copy: Notebook) -> bool:
        """Whether the copy is exactly one of the versions, but for answers and added cells."""
        own = [cell for cell in copy.cells if cell["id"] in self.ids]
        return bool(own) and any(
            [cell["id"] for cell in own] == list(version)
            and all(_is_exercise(c) or copy.version[c["id"]] == version[c["id"]] for c in own)
            for version in self.versions
        )

    def with_work_of(self, copy: Notebook) -> bytes:
        """This lesson with the copy's answers, verdicts, guesses, settings and added cells."""
        if not (self.cells and copy.cells):
            return self.content
        ours = {cell["id"]: cell for cell in self.cells}
        added: dict[str | None, list[Cell]] = {}  # by the lesson's cell that they follow
        above = None
        for cell in copy.cells:
            id = cell["id"]
            theirs = all(version.get(id) != _hash(cell) for version in self.versions)
            if id in ours:
                above = id
                if theirs and _is_exercise(cell):
                    ours[id] = cell | {"metadata": ours[id]["metadata"] | cell["metadata"]}
                elif LEARNER in cell["metadata"]:
                    metadata = ours[id]["metadata"] | {LEARNER: cell["metadata"][LEARNER]}
                    ours[id] = ours[id] | {"metadata": metadata}
            elif id not in self.ids or (theirs and _is_exercise(cell)):
                added.setdefault(above, []).append(cell)
        cells = added.get(None, [])
        for id, cell in ours.items():
            cells += [cell, *added.get(id, [])]
        if cells == self.cells:
            return self.content
        return json.dumps(self.whole | copy.whole | {"cells": cells}, indent=1).encode()


def _is_exercise(cell: Cell) -> bool:
    in_lab = "lab" in cell["metadata"].get("tags", []) or "labs.check(" in "".join(cell["source"])
    return in_lab and cell["cell_type"] == "code"


def _hash(cell: Cell) -> str:
    """Running and saving leave it alone. A browser saves 1.0 as 1."""
    talk = json.loads(json.dumps([cell["metadata"].get(key) for key in TALK]), parse_int=float)
    held = [cell["cell_type"], "".join(cell["source"]), cell.get("attachments") or None, talk]
    return hashlib.sha256(json.dumps(held, sort_keys=True).encode()).hexdigest()[:12]
