"""randviz doctor: check the installation, and say how to mend what is wrong."""

import argparse
import sys
import textwrap

ABOUT = "check the installation, and say how to mend it"
ADVICE = """\
If controls still do not show:
- A lesson runs by itself only under `randviz lab`. Elsewhere, choose Run > Run All Cells.
- After installing anything, stop JupyterLab, start it again and reload the page.
- Start it with `randviz lab`. A JupyterLab from another environment needs ipywidgets and
  anywidget installed there too, and this environment's kernel.
- If only 3D pictures are blank, turn on WebGL (hardware acceleration) in the browser."""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 0 if every check passes, and 1 if not."


def run(args: argparse.Namespace) -> int:
    from ..course import installation

    print(f"Python {sys.version.split()[0]} at {sys.executable}\n")
    failed = False
    for name, found, mend in installation.check():
        line = f"{'FAILED' if mend else 'ok':<8}{name:<20}{found}"
        print(textwrap.fill(line, 100, subsequent_indent=" " * 28, break_on_hyphens=False))
        if mend:
            print(f"        To mend it: {mend}")
            failed = True
    print(f"\n{'Not every' if failed else 'Every'} check passed.\n\n{ADVICE}")
    return 1 if failed else 0
