"""randviz lab: copy the lessons to a folder of the learner's own, and open JupyterLab there."""

import argparse
import sys
from pathlib import Path

from .._core.spelling import counted
from ..course import launcher, lessons
from ..course.copies import DEFAULT_FOLDER, RECORD, Folder

ABOUT = "copy the lessons to a folder and open them in JupyterLab"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A lesson that has been corrected is updated, and your work is carried into it. "
        "Other options, such as --no-browser and --port 8890, go to JupyterLab."
    )
    parser.add_argument(
        "folder", nargs="?", metavar="FOLDER", help=f"where they go (default: {DEFAULT_FOLDER})"
    )
    parser.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    parser.add_argument(
        "--fresh", action="store_true", help="put a blank copy beside each lesson you have saved"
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
        folder = Folder(path)
    except OSError as problem:
        raise ValueError(
            f"Cannot put the lessons in {path}: {problem.strerror}. Name another folder."
        ) from None
    folder.update(fresh)
    for name, cause in folder.failed.items():
        print(f"Could not update {name}: {cause}. The next start tries again.", file=sys.stderr)
    if not any(path.glob("*.ipynb")):
        raise ValueError(f"Cannot put the lessons in {path}. Name another folder.")
    copied = counted(len(folder.copied), "lesson")
    print(f"Copied {copied} to {path}" if folder.copied else f"The lessons are in {path}")
    for name, aside in folder.updated.items():
        saved = f", with your work in it. What you saved is in {aside}" if aside else ""
        print(f"Updated {name}{saved}.")
    for name, beside in folder.edited.items():
        new = f"The new version is beside it: {beside}" if beside else "--fresh adds a blank copy."
        print(f"Kept your {name}, which differs in more than your answers. {new}")
    for name, beside in folder.fresh.items():
        print(f"A blank copy of {name} is beside it: {beside}")
