"""randviz lab: copy the lessons to a folder of the learner's own, and open JupyterLab there."""

import argparse
from pathlib import Path

from ..course import launcher, lessons
from ..course.copies import DEFAULT_FOLDER, RECORD, Folder

ABOUT = "copy the lessons to a folder and open them in JupyterLab"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A notebook you have changed is never overwritten. "
        "Other options, such as --no-browser and --port 8890, go to JupyterLab."
    )
    parser.add_argument(
        "folder", nargs="?", metavar="FOLDER", help=f"where they go (default: {DEFAULT_FOLDER})"
    )
    parser.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    parser.add_argument(
        "--fresh", action="store_true", help="put a fresh copy beside each notebook you changed"
    )


def run(args: argparse.Namespace) -> int:
    if args.copy_only and args.passed_on:
        raise ValueError(f"{args.passed_on[0]} is not an option of `randviz lab --copy-only`.")
    words = [word for word in args.passed_on if not word.startswith("-")]
    if strays := [word for word in words if not word.endswith(".ipynb")]:
        raise ValueError(f"Give one folder, not also {strays[0]!r}. Quote a name that has spaces.")
    default = "." if Path(RECORD).exists() else DEFAULT_FOLDER
    folder = Path(args.folder or default).expanduser().resolve()
    originals = lessons.shipped()[0].parent.resolve()
    first_time = folder != originals and not (folder / RECORD).exists()
    if folder == originals:
        print(f"{folder} holds the original lessons, so there is nothing to copy.")
    else:
        _fill(folder, args.fresh)
    if args.copy_only:
        return 0

    print("Starting JupyterLab. Press Ctrl+C twice to stop it.", flush=True)
    launcher.launch(folder, args.passed_on, first_time)
    return 0


def _fill(path: Path, fresh: bool) -> None:
    try:
        Folder(path).update(fresh)
    except OSError as problem:
        raise ValueError(
            f"Cannot put the lessons in {path}: {problem.strerror}. Name another folder."
        ) from None
