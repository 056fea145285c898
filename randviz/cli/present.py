"""randviz present: give lessons as a talk, through Voila."""

import argparse
from itertools import groupby
from pathlib import Path
from typing import Any

from .._core.spelling import counted
from ..course import server

ABOUT = "give a lesson as a talk in the browser, one idea to a screen"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Other options, such as --no-browser, --port 8870 and --theme dark, go to Voila."
    )
    parser.add_argument(
        "lesson",
        metavar="LESSON",
        nargs="*",
        help="a number (3), a name (lcg_cycles) or a notebook's path, with sections if you like "
        "(8:1-3,5); or tour, lecture1, lecture2 or lecture3. Several are joined, and none opens "
        "an index",
    )
    parser.add_argument(
        "--check",
        action="store_true",
        help="run it with no browser, and list its sections, their minutes and any errors",
    )


def run(args: argparse.Namespace) -> int:
    from ..course.talk import programme

    # argparse leaves the lessons that come after one of Voila's options among those options.
    strays = [word for word in args.passed_on if not word.startswith("-")]
    options = [word for word in args.passed_on if word not in strays]
    names = programme.resolve([*args.lesson, *strays])
    if args.check and not names:
        raise ValueError("Name the talk to check, as in `randviz present --check 4`.")
    notebook = programme.assemble(names)
    server.use_this_environment()
    with programme.host(names) as host:
        if args.check:
            return _check(notebook, host.parent)
        from ..course.talk.server import serve

        title = notebook.metadata["title"]
        print(f"Presenting {' + '.join(names) or title}. Press Ctrl-C to stop.", flush=True)
        serve(names, title, host, options)
    return 0


def _check(notebook: Any, folder: Path) -> int:
    """Print the sections and the errors. The exit status is 1 if there is an error."""
    from ..course.talk import check

    screens = check.section_of_each_screen(notebook)
    sections, first = notebook.metadata["sections"], 1
    print(f"{'screens':>9}  {'minutes':>7}  section")
    for index, group in groupby(screens):
        count, section = len(list(group)), sections[index]
        span = f"{first}-{first + count - 1}" if count > 1 else first
        print(f"{span:>9}  {section['minutes']:>7.0f}  {section['name']}  {section['title']}")
        first += count
    total = sum(section["minutes"] for section in sections)
    print(f"{len(screens):>9}  {total:>7.0f}  in all\n", flush=True)

    found = [(f"Screen {screen}", text) for screen, text in check.faults(notebook, folder)]
    for kind, line in notebook.metadata["lost"]:
        why = f"{line!r} is in the lab, is raw, or is tagged lab or notebook-only."
        found.append(("Left out", why if "slide" in kind else check.WARNING + why))
    for where, text in dict.fromkeys(found):
        print(f"{where}: {text}".replace("\n", "\n    "))
    errors = {(where, text) for where, text in found if not text.startswith(check.WARNING)}
    print(f"{counted(len(errors), 'error')}.")
    return 1 if errors else 0
