"""Keep a learner's folder of lessons up to date, without losing anything that they did."""

import hashlib
import itertools
import json
from pathlib import Path
from typing import Any

from .._core.files import replacing
from .._core.spelling import counted
from .._notebook.kernel import LEARNER
from . import lessons

DEFAULT_FOLDER = "randviz-lessons"
EARLIER = "earlier"  # the subfolder for a saved notebook that a newer lesson replaces
# Maps each notebook's name to the hash of its bytes as copied. Under "cells" it maps the name to
# the hash of the lesson's cells as last seen, which running and saving leave alone.
RECORD = ".randviz.json"
TALK = ("slideshow", "randviz")  # a lecturer's work in a cell's metadata


class Folder:
    """A folder of copies, and the record of what was put there."""

    def __init__(self, path: Path) -> None:
        path.mkdir(parents=True, exist_ok=True)
        self.path = path
        self.record = self._read_record()
        cells = self.record.get("cells")
        self.cells = self.record["cells"] = cells if isinstance(cells, dict) else {}

    def update(self, fresh: bool) -> None:
        """Copy what is missing, renew what holds no work, and say what changed."""
        copied, news, kept = 0, [], False
        for lesson in lessons.notebooks():
            name, content = lesson.name, lesson.read_bytes()
            theirs, cells = self._read(name), _cells(content)
            if theirs is not None and in_conflict(content):
                continue
            if name in self.cells:
                newer = self.cells[name] != cells
            else:
                newer = self.record.get(name, _hash(content)) != _hash(content)
            if theirs is None or theirs == content:
                copied += theirs is None
                self._copy(name, content)
            elif self._untouched(name) or (newer and self._only_run(name)):
                saved = not self._untouched(name) or _was_saved(theirs)
                aside = self._keep(f"{EARLIER}/{name}", theirs) if saved else None
                self._copy(name, content)
                self._write(name, _with_guesses(content, theirs))
                news.append(f"Updated {name}, which you had not changed.")
                news[-1] += f" What you saved is in {aside}." if aside else ""
            elif fresh or (newer and cells != _cells(theirs)):
                what = "The lesson has changed, and the new version" if newer else "A fresh copy"
                news.append(f"Kept your {name}. {what} is beside it: {self._beside(name, content)}")
            else:
                news.append(f"Kept your {name}.")
                kept = True
            self.cells[name] = cells
        self._save()

        count = counted(copied, "lesson")
        print(f"Copied {count} to {self.path}" if copied else f"The lessons are in {self.path}")
        for line in news:
            print(line)
        if kept:
            print("For a fresh copy beside each, add --fresh to this command.")

    def _untouched(self, name: str) -> bool:
        """Whether this file is byte for byte what was copied here."""
        theirs = self._read(name)
        return theirs is not None and _hash(theirs) == self.record.get(name)

    def _keep(self, name: str, content: bytes) -> str:
        """Store content under this name or the first free one like it, and return the name."""
        path = Path(name)
        for k in itertools.count(2):
            if self._read(name) in (None, content):
                break
            name = path.with_stem(f"{path.stem}_{k}").as_posix()
        self._write(name, content)
        return name

    def _write(self, name: str, content: bytes) -> None:
        """Write whole or not at all: half a notebook would be kept for ever as the learner's."""
        target = self.path / name
        target.parent.mkdir(parents=True, exist_ok=True)
        with replacing(target) as file:
            file.write(content)

    def _save(self) -> None:
        content = json.dumps(self.record, indent=1).encode()
        if self._read(RECORD) != content:
            self._write(RECORD, content)

    def _only_run(self, name: str) -> bool:
        cells = _cells(self._read(name) or b"")
        return cells is not None and cells == self.cells.get(name)

    def _copy(self, name: str, content: bytes) -> None:
        if self._read(name) != content:
            self._write(name, content)
        self.record[name] = _hash(content)

    def _beside(self, lesson: str, content: bytes) -> str:
        """Use the first name that holds no work: they may have worked in an earlier fresh copy."""
        for k in itertools.count(1):
            name = f"{Path(lesson).stem}_fresh{k if k > 1 else ''}.ipynb"
            if self._read(name) in (None, content) or self._untouched(name):
                break
        self._copy(name, content)
        return name

    def _read(self, name: str) -> bytes | None:
        """None if the name is free. A folder or a link, which is no copy, takes up its name."""
        path = self.path / name
        if path.is_file() and not path.is_symlink():
            return path.read_bytes()
        return b"not a file" if path.exists() or path.is_symlink() else None

    def _read_record(self) -> dict[str, Any]:
        """With no readable record, every notebook that differs counts as the learner's."""
        try:
            record = json.loads((self.path / RECORD).read_bytes())
        except (OSError, ValueError):
            return {}
        return record if isinstance(record, dict) else {}


def _cells(notebook: bytes) -> str | None:
    """The hash of what is typed in a notebook. Shift+Enter at its end adds an empty cell."""
    try:
        typed = [
            (c["cell_type"], "".join(c["source"]), *filter(None, map(c["metadata"].get, TALK)))
            for c in json.loads(notebook)["cells"]
        ]
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    return _hash(json.dumps([cell for cell in typed if cell[1].strip()], sort_keys=True).encode())


def _with_guesses(lesson: bytes, earlier: bytes) -> bytes:
    """The new lesson, with the guesses and settings that its cells had in the earlier one."""
    try:
        cells = [cell for cell in json.loads(earlier)["cells"] if LEARNER in cell["metadata"]]
        remembered = {cell["id"]: cell["metadata"][LEARNER] for cell in cells}
        notebook = json.loads(lesson)
        for cell in notebook["cells"]:
            if cell.get("id") in remembered:
                cell["metadata"][LEARNER] = remembered[cell["id"]]
    except (ValueError, KeyError, TypeError):
        return lesson
    return json.dumps(notebook, indent=1).encode() if remembered else lesson


def in_conflict(content: bytes) -> bool:
    """Whether git has left its markers in a file, which Jupyter then cannot open."""
    return b"\n<<<<<<< " in b"\n" + content


def _was_saved(notebook: bytes) -> bool:
    """Whether Jupyter has saved it. If so, the original itself may have held someone's work."""
    return b'"pygments_lexer"' in notebook


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
