"""Tell the JupyterLab extension which cells it may run unasked: the installed course's own."""

import ast
import json
import symtable
from pathlib import Path
from typing import Any

from . import lessons

PROGRESS_CELL = "labs.progress()"  # the one cell of a lab that is not the student's
NEWS = "@jupyterlab/apputils-extension:announcements"


def announce(server: Any, folder: Path) -> None:
    """Add the course to each page that this server gives out, and turn off Jupyter's news."""
    root = Path(server.root_dir).resolve()
    course = {}
    if folder.is_relative_to(root):
        prefix = "".join(f"{part}/" for part in folder.relative_to(root).parts)
        cells = [own_cells(path) for path in lessons.notebooks()]
        course = {"randviz": {"folder": prefix, "lessons": cells}}

    def add_to_page(handler: Any, config: dict[str, Any]) -> dict[str, Any]:
        disabled = [*config.get("disabledExtensions", []), NEWS]
        return config | course | {"disabledExtensions": disabled}

    server.web_app.settings["page_config_hook"] = add_to_page


def own_cells(lesson: Path) -> list[dict[str, Any]]:
    """Each code cell but the exercises, and whether a later one uses a name that it defines."""
    found: list[dict[str, Any]] = []
    wanted: set[str] = set()
    try:
        for cell in reversed(json.loads(lesson.read_bytes())["cells"]):
            if cell["cell_type"] != "code":
                continue
            source = "".join(cell["source"])
            defined, used = _names(source)
            if "lab" not in cell["metadata"].get("tags", []) or source == PROGRESS_CELL:
                found.append({"id": cell["id"], "source": source, "needed": bool(defined & wanted)})
            wanted |= used
    except (ValueError, KeyError, SyntaxError):  # an author's slip must not keep JupyterLab shut
        return []
    return found[::-1]


def _names(source: str) -> tuple[set[str], set[str]]:
    """The names that a cell defines for the notebook, and all those that it uses."""
    top = symtable.symtable(source, "<cell>", "exec").get_symbols()
    defined = {name.get_name() for name in top if name.is_local()}
    return defined, {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}
