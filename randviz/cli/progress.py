"""randviz progress: find saved notebooks, and report the verdicts in them."""

import argparse
import glob
import os
import sys
from pathlib import Path

from .._core.files import writing
from ..course import lessons
from ..course.copies import DEFAULT_FOLDER, RECORD

ABOUT = "show which exercises are done, in your own lessons or in a folder of hand-ins"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It reads what was saved, and runs nothing. Save your notebooks first."
    parser.add_argument(
        "paths",
        nargs="*",
        metavar="PATH",
        help="notebooks, folders or zips (default: your own), and a lesson's number for that alone",
    )
    parser.add_argument(
        "--csv",
        nargs="?",
        const="-",
        metavar="FILE",
        help="write the table for a spreadsheet (default: to standard output)",
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    parser.add_argument(
        "--view",
        choices=["course", "table"],
        help="one student's course, or a table of files (default: whichever suits the files)",
    )


def run(args: argparse.Namespace) -> int:
    from .. import labs
    from ..course.progress import gradebook, handins

    if args.csv and (Path(args.csv).is_dir() or args.csv.lower().endswith(".ipynb")):
        args.paths, args.csv = [*args.paths, args.csv], "-"  # as in --csv hand-ins
    numbers = [word for word in args.paths if word.isdecimal() and not Path(word).exists()]
    wanted = [exercise for word in numbers for exercise in labs.exercises(int(word))]
    words = [word for word in args.paths if word not in numbers]
    paths = [path for word in words for path in _expand(word)] or [_own_folder()]
    paths = list({os.path.abspath(path): path for path in paths}.values())  # noqa: PTH100
    search = handins.Search({exercise.title: exercise.name for exercise in labs.exercises()})
    found: gradebook.Found = {}
    problems: dict[str, str] = {}
    own = len(paths) == 1 and (paths[0] / RECORD).exists() and args.view != "table"
    for row in search.rows(dict(zip(paths, _short_names(paths))), shared=not own):
        name = _printable(row.name)
        while name in found:  # a zip can hold two files of one name
            name += " (again)"
        found[name] = row.statuses
        if wanted:
            found[name] = {e.name: row.statuses[e.name] for e in wanted if e.name in row.statuses}
        if row.problem:
            problems[name] = _printable(row.problem)
            print(f"Could not read {name}: {problems[name]}.", file=sys.stderr)
    if search.passed_over:
        spare = _printable(", ".join(search.passed_over))
        print(f"Passed over, as they lie beside a notebook: {spare}", file=sys.stderr)

    where = _printable(str(paths[0].absolute()) if len(paths) == 1 else f"{len(paths)} places")
    readable = [name for name in found if name not in problems]
    if args.csv == "-":
        sys.stdout.buffer.write(gradebook.spreadsheet(found, problems))
        print(gradebook.count(found, problems), file=sys.stderr)
    elif readable:  # a mistyped folder must not replace last week's marks
        if args.csv:
            with writing(Path(args.csv).expanduser(), search.inputs, force=args.force) as file:
                file.write(gradebook.spreadsheet(found, problems))
            print(f"Wrote {args.csv}\n")
        view = args.view or ("course" if own or _named_as_lessons(list(found)) else "table")
        course = gradebook.course(found, wanted)
        lines = course if view == "course" else gradebook.table(found, problems)
        print(f"Saved verdicts in {where}\n", *lines, sep="\n")
    if not readable:
        raise ValueError(f"There is no readable notebook in {where}.")
    return 0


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


def _named_as_lessons(files: list[str]) -> bool:
    """Whether this is one folder, whose files mostly bear the lessons' own names."""
    if any("/" in file for file in files):
        return False
    names = {lesson.name for lesson in lessons.notebooks()}
    return 2 * sum(file in names for file in files) > len(files)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
