"""Keep a learner's folder of lessons up to date, without losing anything that they did."""

import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from .._core.files import replacing
from . import lessons
from .versions import Lesson, Notebook, released

DEFAULT_FOLDER = "randviz-lessons"
EARLIER = "earlier"  # the subfolder for a saved notebook that a newer lesson replaces
# Maps each notebook's name to the hash of its bytes as copied. Under "versions" it maps each
# lesson's name to the versions of it that this folder has been given.
RECORD = ".randviz.json"


class Folder:
    """A folder of copies, the record of what was put there, and what an update did."""

    def __init__(self, path: Path) -> None:
        path.mkdir(parents=True, exist_ok=True)
        self.path = path
        self.record = self._read_record()
        self.copied: list[str] = []
        self.updated: dict[str, str | None] = {}  # and where what was saved has gone
        self.edited: dict[str, str | None] = {}  # and the new version that is beside it
        self.fresh: dict[str, str] = {}  # and the blank copy that is beside it
        self.failed: dict[str, str] = {}  # and why

    def update(self, fresh: bool) -> None:
        """Copy what is missing, and renew each copy of a lesson, whatever its name."""
        originals = {path.name: path.read_bytes() for path in lessons.notebooks()}
        others = {}
        for name in sorted({path.name for path in self.path.glob("*.ipynb")} - originals.keys()):
            with self._trying(name):
                others[name] = Notebook(self._read(name) or b"")
        for name, content in originals.items():
            if b"\n<<<<<<< " in content and (self.path / name).exists():
                continue  # git has left its markers in the original, which Jupyter cannot open
            given = self.record["versions"].setdefault(name, [])
            lesson = Lesson(content, [*released().get(name, []), *given])
            other_bytes = self.record.get(name, _hash(content)) != _hash(content)
            newer = given[-1] != lesson.version if given else other_bytes
            if newer or not given:
                given.append(lesson.version)
            for other in [other for other in others if lesson.is_source_of(others[other])]:
                with self._trying(other):
                    self._carry(other, others.pop(other), lesson, newer)
            with self._trying(name):
                self._update(name, lesson, newer, fresh)
        with self._trying(RECORD):
            self._write(RECORD, json.dumps(self.record, indent=1).encode())

    def _update(self, name: str, lesson: Lesson, newer: bool, fresh: bool) -> None:
        """The copy that bears the lesson's own name."""
        theirs = self._read(name)
        if theirs is None:
            self._copy(name, lesson.content, lesson)
            self.copied.append(name)
        elif theirs == lesson.content:
            self.record[name] = _hash(theirs)
        elif _hash(theirs) == self.record.get(name):
            self._replace(name, theirs, lesson.content, lesson)
        else:
            self._carry(name, Notebook(theirs), lesson, newer)
            if fresh:
                self.fresh[name] = self._beside(name, lesson.content, lesson)

    def _carry(self, name: str, copy: Notebook, lesson: Lesson, newer: bool) -> None:
        """Move the work into the new lesson: in place, unless that would drop an edit."""
        renewed = Notebook(lesson.with_work_of(copy))
        if copy.cells and list(renewed.version.items()) == list(copy.version.items()):
            return
        if lesson.is_intact_in(copy):
            self._replace(name, copy.content, renewed.content, lesson)
        else:
            self.edited[name] = self._beside(name, renewed.content, lesson) if newer else None

    def _replace(self, name: str, theirs: bytes, content: bytes, lesson: Lesson) -> None:
        aside = None
        # If Jupyter had saved it before it was copied, the original held someone's work.
        if _hash(theirs) != self.record.get(name) or b'"pygments_lexer"' in theirs:
            aside = self._free(f"{EARLIER}/{Path(name).stem}", "_", theirs)
            self._write(aside, theirs)
        self._copy(name, content, lesson)
        self.updated[name] = aside

    def _beside(self, name: str, content: bytes, lesson: Lesson) -> str:
        beside = self._free(re.sub(r"(_fresh\d*)?\.ipynb$", "_fresh", name), "", content)
        self._copy(beside, content, lesson)
        return beside

    def _free(self, stem: str, joint: str, content: bytes) -> str:
        """The first name like this that is free, or that holds this content already."""
        names = (f"{stem}{joint}{k}.ipynb" if k > 1 else f"{stem}.ipynb" for k in count(1))
        return next(name for name in names if self._read(name) in (None, content))

    def _copy(self, name: str, content: bytes, lesson: Lesson) -> None:
        self._write(name, content)
        self.record[name] = _hash(lesson.content)  # so that one with work never counts as blank

    def _write(self, name: str, content: bytes) -> None:
        """Write whole or not at all: half a notebook would be kept for ever as the learner's."""
        if self._read(name) != content:
            (self.path / name).parent.mkdir(exist_ok=True)
            with replacing(self.path / name) as file:
                file.write(content)

    def _read(self, name: str) -> bytes | None:
        """None if the name is free. A folder or a link, which is no copy, takes up its name."""
        path = self.path / name
        if path.is_file() and not path.is_symlink():
            return path.read_bytes()
        return b"not a file" if path.exists() or path.is_symlink() else None

    @contextmanager
    def _trying(self, name: str) -> Iterator[None]:
        """One file that is held open, or does not fit, must not keep the others back."""
        try:
            yield
        except OSError as problem:
            self.failed[name] = problem.strerror or str(problem)
            if isinstance(problem, PermissionError):
                self.failed[name] += " (it may be read-only, or open in another program)"

    def _read_record(self) -> dict[str, Any]:
        """With no readable record, only the released versions are known."""
        try:
            record = json.loads((self.path / RECORD).read_bytes())
            versions = record.get("versions", {}).items()
            return record | {"versions": {name: list(map(dict, v)) for name, v in versions}}
        except (OSError, ValueError, TypeError, AttributeError):
            return {"versions": {}}


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
