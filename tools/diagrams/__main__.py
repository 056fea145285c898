"""Draw each diagram that is missing or out of date into its notebook."""

import argparse
import base64
from pathlib import Path

import nbformat

from randviz._core.files import writing

from . import IMAGE, NOTEBOOKS, diagrams
from .png import fingerprint_of, render


def redraw(path: Path, everything: bool) -> list[str]:
    """Bring a notebook's attachments up to date, and name those that were drawn."""
    notebook, known, drawn = nbformat.read(path, as_version=4), diagrams(path), []
    for cell in notebook.cells:
        if cell.cell_type != "markdown":
            continue
        stored = cell.pop("attachments", {})
        for _, name in IMAGE.findall(cell.source):
            if name not in known:
                raise SystemExit(f"{path.name} shows {name}.png, which no function draws.")
            sheet = known[name]()
            png = stored.get(f"{name}.png", {}).get("image/png")
            if everything or not png or fingerprint_of(png) != sheet.fingerprint():
                try:
                    png = base64.b64encode(render(sheet)).decode()
                except ValueError as fault:
                    raise SystemExit(f"{path.name}, {name}: {fault}") from None
                drawn.append(name)
            cell.setdefault("attachments", {})[f"{name}.png"] = {"image/png": png}
    with writing(path) as file:
        file.write(f"{nbformat.writes(notebook)}\n".encode())
    return drawn


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tools.diagrams", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="notebooks; by default, all")
    parser.add_argument("--all", action="store_true", help="draw those that are up to date too")
    arguments = parser.parse_args()
    for path in arguments.files or NOTEBOOKS:
        if names := redraw(path, arguments.all):
            print(f"{path.name}: {', '.join(names)}")
