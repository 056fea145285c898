"""What can be presented: lessons, whole or in sections, routes through them, and an index."""

import re
import shutil
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from itertools import product
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .. import lessons
from . import folder, kernel, prose, sections
from .cutting import cut
from .page import for_the_hall
from .screens import Talk

KERNEL = {"name": "python3", "language": "python", "display_name": "Python 3"}
ROUTES = tomllib.loads(Path(__file__).with_name("routes.toml").read_text(encoding="utf-8"))


def read(path: Path) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4) if path.suffix == ".ipynb" else {}
    except (ValueError, AttributeError, nbformat.ValidationError):
        notebook = {}
    if "cells" not in notebook:
        raise ValueError(f"{path} is not a Jupyter notebook.")
    for k, cell in enumerate(notebook["cells"], 1):
        if not isinstance(cell.metadata.get("randviz", {}), dict):
            form = '"randviz": {"steps": ["Play"]}'
            raise ValueError(f"In {path}, the metadata of cell {k} must have the form {form}.")
    return notebook


def resolve(words: list[str]) -> list[str]:
    """Each word as a route, or as a notebook's whole path with any choice of sections."""
    names = []
    for word in words:
        lesson, choice = (word, "") if Path(word).is_file() else sections.split(word)
        found = lesson if lesson in ROUTES else lessons.find(lesson)
        names.append(f"{found}:{choice}" if choice else str(found))
    return names


@contextmanager
def host(names: list[str]) -> Iterator[Path]:
    """The notebook in whose folder the talk runs. What a lesson saves stays out of the package."""
    own = [path for name in names if _is_own(path := Path(sections.split(name)[0]))]
    with tempfile.TemporaryDirectory(prefix="randviz-", ignore_cleanup_errors=True) as scratch:
        yield own[0] if own else Path(shutil.copy(lessons.shipped()[0], scratch))


def _is_own(path: Path) -> bool:
    return path.is_absolute() and path.parent not in lessons.FOLDERS


def _cells(lesson: str) -> list[Any]:
    if lesson not in ROUTES:
        return read(Path(lesson)).cells
    cells = [cell for part in ROUTES[lesson]["parts"] for cell in _part(part)]
    for cell, (old, new) in product(cells, ROUTES[lesson].get("reword", {}).items()):
        cell.source = cell.source.replace(old, new)
    return cells


def _part(part: dict[str, str]) -> list[Any]:
    """The cells of one part of a route. routes.toml describes the kinds."""
    if "tag" in part:
        cells = [cell for path in lessons.shipped() for cell in read(path).cells]
        return [cell for cell in cells if part["tag"] in cell.metadata.get("tags", [])]
    if "lesson" in part:
        lesson, choice = sections.split(part["lesson"])
        cells = for_the_hall(read(lessons.find(lesson)).cells)
        return sections.chosen(cells, choice, sections.number(cells), lesson, titled=False)
    screen = _placed(part["code"], make=new_code_cell) if "code" in part else _placed(part["slide"])
    return [screen, _placed(part["notes"], "notes")] if "notes" in part else [screen]


def assemble(words: list[str], home: str = "") -> Any:
    """The notebook that Voila runs. With no words it is the index, which may link to home."""
    talk = Talk()
    page: list[Any] = []
    listed: list[dict[str, Any]] = []  # the sections, for the overview and for --check
    lost: list[tuple[str, str]] = []
    for lesson, choice in map(sections.split, resolve(words) or [""]):
        cells = _cells(lesson) if lesson else [_placed(_index(home))]
        cells = cut(for_the_hall(cells, lost))
        titles = sections.number(cells)
        name = re.sub(r"^0?(\d+)_.*", r"\1", Path(lesson).stem)
        cells = sections.chosen(cells, choice, titles, name) if choice else cells
        for k, title in enumerate(titles):
            time = sections.minutes([c for c in cells if c.metadata.get("section") == k])
            listed.append({"name": f"{name}:{k}" if k else name, "title": title, "minutes": time})
        for cell in cells:
            if "section" in cell.metadata:
                cell.metadata["section"] += len(listed) - len(titles)
        page += cells
        first, files = len(talk.cells), Path(lesson).parent
        if _is_own(Path(lesson)):
            talk.cells.append(_unseen(f"{folder.CALL}.enter({str(files)!r})"))
        talk.add(cells)
        for cell in talk.cells[first:]:
            if cell.cell_type == "markdown":
                html, attached = prose.html(cell.source), cell.get("attachments", {})
                cell.metadata["hall"]["html"] = prose.with_files(html, files, attached)
    notebook = new_notebook(metadata={"kernelspec": KERNEL})
    notebook.cells = [_unseen(f"{kernel.CALL}.prepare()"), *talk.cells]
    notebook.metadata |= {"title": _title(page) or "randviz", "sections": listed, "lost": lost}
    return notebook


def _placed(source: str, where: str = "slide", make: Any = new_markdown_cell) -> Any:
    return make(source, metadata={"slideshow": {"slide_type": where}})


def _unseen(code: str) -> Any:
    return new_code_cell(code, metadata={"hall": {"part": "hidden", "opens": "", "section": 0}})


def _title(cells: list[Any]) -> str:
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    found = re.search(r"^# +(.*)", text, re.MULTILINE)
    return found[1] if found else ""


def _index(home: str) -> str:
    titles = {path.stem: _title(read(path).cells) or path.stem for path in lessons.notebooks()}
    titles |= {name: route["title"] for name, route in ROUTES.items()}
    links = {"?": home} if home else {}
    links |= {f"?lesson={name}": title.partition(":")[0] for name, title in titles.items()}
    items = "".join(f'<li><a href="{k}">{escape(title)}</a></li>' for k, title in links.items())
    return f'## A course on random numbers\n\n<ul class="index">{items}</ul>'
