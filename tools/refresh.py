"""Run lessons and store their text and PNG outputs. With no arguments, all of them."""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from randviz._core.files import writing
from randviz._notebook.kernel import LEARNER

LESSONS = Path(__file__).resolve().parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata = nbformat.from_dict(METADATA)
    # Saved widget state makes GitHub refuse a notebook, and a saved view cannot find its model.
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, timeout=300, **options).execute(cwd=path.parent)
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata.pop(LEARNER, None)
        if "outputs" in cell:  # a finished progress bar leaves an empty output
            kept = (o for o in cell.outputs if WIDGET not in o.get("data", {}))
            cell.outputs = [output for output in kept if output.get("data") != {}]
            folds = {"source_hidden": True} if "folded" in cell.metadata.get("tags", []) else {}
            if "labs.predict(" in cell.source:  # without the extension, nothing else would hide it
                folds["outputs_hidden"] = True
            cell.metadata.pop("jupyter", None)
            cell.metadata.pop("collapsed", None)  # JupyterLab's copy of outputs_hidden
            cell.metadata.update({"jupyter": folds} if folds else {})
    with writing(path) as file:
        file.write(f"{nbformat.writes(notebook)}\n".encode())


if __name__ == "__main__":
    for lesson in [Path(name).resolve() for name in sys.argv[1:]] or sorted(
        LESSONS.glob("*.ipynb")
    ):
        start = time.perf_counter()
        refresh(lesson)
        print(
            f"{lesson.name}: {time.perf_counter() - start:.0f} s, {lesson.stat().st_size:,} bytes"
        )
