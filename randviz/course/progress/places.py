"""Where to look for notebooks, and whether they are one student's."""

import glob
import os
from pathlib import Path

from .. import lessons
from ..copies import DEFAULT_FOLDER, RECORD


def named(words: list[str]) -> dict[Path, str]:
    """The paths that the user gave, or else their own folder, each with a short name."""
    paths = [path for word in words for path in _expand(word)] or [_own_folder()]
    paths = list({os.path.abspath(path): path for path in paths}.values())  # noqa: PTH100
    return dict(zip(paths, _short_names(paths)))


def is_working_copy(paths: dict[Path, str]) -> bool:
    return len(paths) == 1 and all((path / RECORD).exists() for path in paths)


def _own_folder() -> Path:
    """This folder if it is a working copy, or else the one that `lab` or run.py would open."""
    here = Path()
    has_notebooks = any(here.glob("*.ipynb"))
    if (here / RECORD).exists() or (has_notebooks and not Path(DEFAULT_FOLDER).is_dir()):
        return here
    for folder in (Path(DEFAULT_FOLDER), lessons.PACKAGE.parent / DEFAULT_FOLDER):
        if folder.is_dir():
            return folder
    raise ValueError("There are no lessons here. Name their folder, or start with `randviz lab`.")


def _expand(word: str) -> list[Path]:
    """Windows leaves *.ipynb for the program to expand."""
    path = Path(word).expanduser()
    matches = [] if path.exists() else sorted(glob.glob(str(path)))  # noqa: PTH207
    return [Path(match) for match in matches] or [path]


def _short_names(paths: list[Path]) -> list[str]:
    """Each path from the folder that holds them all, which is itself named by ""."""
    whole = [Path(os.path.abspath(path)) for path in paths]  # noqa: PTH100
    try:
        top = os.path.commonpath([path if path.is_dir() else path.parent for path in whole])
    except ValueError:  # they are on different drives
        return [str(path) for path in paths]
    return ["/".join(path.relative_to(top).parts) for path in whole]


def named_as_lessons(files: list[str]) -> bool:
    """Whether this is one folder, whose files mostly bear the lessons' own names."""
    if any("/" in file for file in files):
        return False
    names = {lesson.name for lesson in lessons.notebooks()}
    return 2 * sum(file in names for file in files) > len(files)
