"""Run a talk with no browser, to find what would go wrong in the hall."""

import dis
import re
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from html import escape
from pathlib import Path
from types import CodeType
from typing import Any

from bs4 import BeautifulSoup
from IPython.core.inputtransformer2 import TransformerManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook

from . import kernel, prose, tex

SECONDS = 120  # for one cell
WARNING = "Warning: "  # begins what may be meant, and so does not fail the check
SHOWN = ("shown", "fragment")
KEYS = ("steps", "answer")  # under "randviz" in a cell's metadata


def section_of_each_screen(notebook: Any) -> list[int]:
    places = [cell.metadata["hall"] for cell in notebook.cells]
    return [place["section"] for place in places if place["opens"]]


def faults(notebook: Any, folder: Path) -> Iterator[tuple[int, str]]:
    """Each error or warning, after the number of its screen."""
    slate = new_notebook(cells=[new_code_cell()], metadata=notebook.metadata)  # each cell in turn
    client = NotebookClient(slate, timeout=SECONDS, allow_errors=True, shutdown_kernel="immediate")
    opened = 0
    macros: set[str] = set()
    homes: dict[str, str] = {}

    def run(cell: Any) -> list[Any]:
        return client.execute_cell(cell, 0).get("outputs", [])

    with client.setup_kernel(cwd=str(folder), stderr=subprocess.DEVNULL):
        for cell in notebook.cells:
            opened += bool(cell.metadata["hall"]["opens"])
            screen = max(opened, 1)
            found = [*_page_faults(cell.metadata["hall"].get("html", ""), macros)]
            found += [*_unseen_names(cell, homes), *_misplaced_steps(cell)]
            try:
                if steps := cell.metadata.get("randviz", {}).get("steps"):
                    run(new_code_cell(f"{kernel.CALL}.watch()"))
                for output in run(cell):
                    found += _output_faults(output, cell.metadata["hall"]["part"], macros)
                if steps and not any("rv-mistake" in str(out) for out in cell.get("outputs", [])):
                    said = run(new_code_cell(f"{kernel.CALL}.rehearse({steps!r})"))
                    found += [out.text for out in said if out.get("name") == "stdout"]
            except (CellTimeoutError, DeadKernelError):
                yield screen, f"it stopped the kernel, or took over {SECONDS} seconds."
                return
            yield from ((screen, fault) for fault in found)


def _output_faults(output: Any, part: str, macros: set[str]) -> Iterator[str]:
    data = output.get("data", {})
    if output.output_type == "error":
        yield f"{output.ename}: {output.evalue}"
    elif 'class="rv-mistake' in data.get("text/html", ""):
        yield data["text/plain"]
    elif output.get("name") == "stderr" and part in SHOWN:
        yield f"{WARNING}the hall would read {output.text.strip()}"
    else:
        page = data.get("text/html") or prose.html(data.get("text/markdown", ""))
        yield from _page_faults(page or escape(data.get("text/latex", "")), macros)


def _misplaced_steps(cell: Any) -> Iterator[str]:
    if "steps" in cell.metadata:
        yield 'In a cell\'s metadata, "steps" must stand inside "randviz".'
    for key in sorted(cell.metadata.get("randviz", {}).keys() - set(KEYS)):
        meant = get_close_matches(key, KEYS, 1, cutoff=0)[0]
        yield f'A cell\'s metadata has "{key}", which a talk does not read. Did you mean "{meant}"?'


def _page_faults(html: str, macros: set[str]) -> Iterator[str]:
    page = BeautifulSoup(html, "html.parser")
    for tag in page.select("[data-fault]"):
        yield str(tag["data-fault"])
    for tag in page.find_all(src=re.compile("^(https?:|//)")):
        yield f"{WARNING}{tag['src']} needs the network."
    for verbatim in page.select("code, pre, script, style, textarea, .mathjax_ignore"):
        verbatim.clear()
    for text in page.strings:
        yield from tex.faults(text, macros)


def _unseen_names(cell: Any, homes: dict[str, str]) -> Iterator[str]:
    """homes has, for each name so far, the cut section that alone defines it, if there is one."""
    with suppress(SyntaxError):  # the run reports it
        source = TransformerManager().transform_cell(cell.source * (cell.cell_type == "code"))
        shown = cell.metadata["hall"]["part"] in SHOWN
        for stores, name in _names(compile(source, "cell", "exec")):
            if stores and homes.get(name) != "":
                homes[name] = cell.metadata.get("cut", "")
            elif shown and homes.get(name):
                yield f"{WARNING}{name} is defined only in {homes[name]}, which is cut."


def _names(code: CodeType) -> Iterator[tuple[bool, str]]:
    """Each global name in the order of use, after whether it is stored. Imports are left out."""
    before = ""
    for step in dis.get_instructions(code):
        if isinstance(step.argval, CodeType):
            yield from _names(step.argval)
        elif re.fullmatch("(LOAD|STORE)_(NAME|GLOBAL)", step.opname) and "IMPORT" not in before:
            yield step.opname.startswith("STORE"), step.argval
        before = step.opname
