"""Find the notebooks among hand-ins, and account for every hand-in that has none."""

import json
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...labs import verdicts
from ...labs.frame import titles
from ..copies import EARLIER, RECORD
from . import entries
from .entries import Entry, OnDisk, Unreadable

MAX_DEPTH = 32  # of folders
NOT_A_NOTEBOOK = "it is not a notebook"
# What tools and systems leave in a folder.
_LITTER = {
    *(RECORD, ".ipynb_checkpoints", ".virtual_documents", ".git", ".venv", "__pycache__"),
    *("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"),
}
_OUR_TABLE = rb'(\xef\xbb\xbf)?"?file"?[,;]"?correct\b'  # also once a spreadsheet has saved it
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError)


@dataclass
class Row:
    """A notebook with the status of each exercise, or else a file or folder with a problem."""

    name: str
    statuses: dict[str, str] = field(default_factory=dict)
    problem: str = ""
    spare: bool = False  # it needs no row if it lies among one student's notebooks


class Search:
    def __init__(self) -> None:
        self.allowance = entries.Allowance(entries.MAX_ENTRIES, entries.MAX_UNPACKED)
        self.inputs: list[Path] = []
        self.passed_over: list[str] = []  # the spare files, outside working copies

    def rows(self, paths: Mapping[Path, str], shared: bool) -> list[Row]:
        """Everything at the paths that the user gave, each of which has a name for its rows."""
        rows: list[Row] = []
        seen: set[str] = set()  # one path may lie within another
        for path, name in paths.items():
            found = self._visit(OnDisk(path, self.allowance), name, 0, shared)
            rows += [row for row in found if row.name not in seen]
            seen.update(row.name for row in found)
        return rows

    def _visit(self, entry: Entry, name: str, depth: int, shared: bool) -> list[Row]:
        """shared says that a folder here is the class's, so that each thing in it is a hand-in."""
        try:
            if depth > MAX_DEPTH:
                raise Unreadable(f"it lies more than {MAX_DEPTH} folders deep")
            if (children := entry.children()) is not None:
                return self._folder(children, name, depth, shared)
            return self._file(entry, name, depth, shared)
        except Unreadable as reason:
            problem = str(reason)
        except OSError as fault:
            problem = f"it cannot be opened ({fault.strerror or fault})"
        except MemoryError:
            problem = "there is not enough memory to read it"
        except _DAMAGE:
            problem = "it is damaged"
        spare = problem == NOT_A_NOTEBOOK and ".ipynb" not in entry.name.lower()
        return [Row(name or entry.name, problem=problem, spare=spare)]

    def _file(self, entry: Entry, name: str, depth: int, shared: bool) -> list[Row]:
        with entry.open() as file:
            head = file.read(1024)
            file.seek(0)
            if depth and re.match(_OUR_TABLE, head):
                return []  # from last time
            if isinstance(entry, OnDisk):
                self.inputs.append(entry.path)
            if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                return self._folder(entries.unzip(entry, file), name, depth, shared)
            start = head.decode(json.detect_encoding(head), "replace").lstrip()
            if head and not start.startswith("{"):
                raise Unreadable(NOT_A_NOTEBOOK)
            content = entries.read(entry, file)
        try:
            return [Row(name, statuses(content))]
        except ValueError as problem:
            return [Row(name, problem=str(problem), spare=".ipynb" not in entry.name.lower())]

    def _folder(self, children: list[Entry], name: str, depth: int, shared: bool) -> list[Row]:
        names = {child.name for child in children}
        working_copy = RECORD in names
        litter = _LITTER | {f"._{name}" for name in names}  # macOS's notes on each file
        if working_copy:
            litter.add(EARLIER)
        children = [child for child in children if child.name not in litter]
        wrapper = shared and len(children) == 1  # as when the class's folder is zipped whole
        rows = []
        for child in sorted(children, key=lambda child: (child.name.casefold(), child.name)):
            inside = f"{name}/{child.name}" if name else child.name
            rows += self._visit(child, inside, depth + 1, wrapper)

        if rows and (shared or (not working_copy and _several(rows))):
            return [Row(row.name, row.statuses, row.problem) for row in rows]
        if work := [row for row in rows if not row.spare]:
            self.passed_over += [row.name for row in rows if row.spare and not working_copy]
            return work
        held = ", ".join(child.name for child in children[:3])
        if len(children) > 3:
            held += ", ..."
        problem = f"it holds no notebook, only {held}" if children else "it is empty"
        return [Row(name or ".", problem=problem, spare=True)]


def statuses(content: bytes) -> dict[str, str]:
    """The status of each exercise in a saved notebook. Nothing in it is run."""
    try:
        notebook = json.loads(content.decode(json.detect_encoding(content), "replace"))
        return verdicts.read(notebook["cells"], titles())
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is damaged or not a notebook" if content else "it is empty") from None


def _several(rows: list[Row]) -> bool:
    """Whether a folder seems to hold several students: the same exercise turns up twice."""
    exercises = [name for row in rows for name in row.statuses]
    return len(set(exercises)) < len(exercises)
