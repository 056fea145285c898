"""randviz progress: find saved notebooks, and report the verdicts in them."""

import argparse
import sys
from pathlib import Path

from .._core.files import writing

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
    from ..course.progress import gradebook, handins, places

    if args.csv and (Path(args.csv).is_dir() or args.csv.lower().endswith(".ipynb")):
        args.paths, args.csv = [*args.paths, args.csv], "-"  # as in --csv hand-ins
    numbers = [word for word in args.paths if word.isdecimal() and not Path(word).exists()]
    wanted = [exercise for word in numbers for exercise in labs.exercises(int(word))]
    paths = places.named([word for word in args.paths if word not in numbers])
    own = places.is_working_copy(paths) and args.view != "table"
    search = handins.Search()
    found, problems = gradebook.collect(search.rows(paths, shared=not own), wanted)
    for name, problem in problems.items():
        print(f"Could not read {name}: {problem}.", file=sys.stderr)
    if search.passed_over:
        spare = gradebook.printable(", ".join(search.passed_over))
        print(f"Passed over, as they lie beside a notebook: {spare}", file=sys.stderr)

    first = gradebook.printable(str(next(iter(paths)).absolute()))
    where = first if len(paths) == 1 else f"{len(paths)} places"
    readable = [name for name in found if name not in problems]
    if args.csv == "-":
        sys.stdout.buffer.write(gradebook.spreadsheet(found, problems))
        print(gradebook.count(found, problems), file=sys.stderr)
    elif readable:  # a mistyped folder must not replace last week's marks
        if args.csv:
            with writing(Path(args.csv).expanduser(), search.inputs, force=args.force) as file:
                file.write(gradebook.spreadsheet(found, problems))
            print(f"Wrote {args.csv}\n")
        view = args.view or ("course" if own or places.named_as_lessons(list(found)) else "table")
        course = gradebook.course(found, wanted)
        lines = course if view == "course" else gradebook.table(found, problems)
        print(f"Saved verdicts in {where}\n", *lines, sep="\n")
    if not readable:
        raise ValueError(f"There is no readable notebook in {where}.")
    return 0
