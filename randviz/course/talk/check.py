"""Run a talk with no browser, to find its errors."""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError

SECONDS = 120  # for one cell


def section_of_each_screen(notebook: Any) -> list[int]:
    places = [cell.metadata["hall"] for cell in notebook.cells]
    return [place["section"] for place in places if place["opens"]]


def errors(notebook: Any, folder: Path) -> Iterator[tuple[int, str]]:
    """Each error, after the number of its screen."""
    client = NotebookClient(
        notebook, timeout=SECONDS, allow_errors=True, shutdown_kernel="immediate"
    )
    opened = 0
    with client.setup_kernel(cwd=str(folder), stderr=subprocess.DEVNULL):
        for index, cell in enumerate(notebook.cells):
            if cell.metadata["hall"]["opens"]:
                opened += 1
            screen = max(opened, 1)
            try:
                outputs = client.execute_cell(cell, index).get("outputs", [])
            except (CellTimeoutError, DeadKernelError):
                yield screen, f"it stopped the kernel, or took over {SECONDS} seconds."
                return
            for output in outputs:
                if output.output_type == "error":
                    yield screen, f"{output.ename}: {output.evalue}"
                elif 'class="rv-mistake' in output.get("data", {}).get("text/html", ""):
                    yield screen, output.data["text/plain"]
