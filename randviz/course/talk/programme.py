"""What can be presented: lessons, whole or in sections, the tour, and an index."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .. import lessons
from . import kernel, sections
from .cutting import cut
from .page import for_the_hall
from .screens import Talk

TOUR = "tour"  # the talk's name, and the tag of its cells in the lessons
KERNEL = {"name": "python3", "language": "python", "display_name": "Python 3"}
LECTURES = {  # each takes about 50 minutes
    "lecture1": ("Chance, and a rule that imitates it", ["1:1,3", "2:1,3,4"]),
    "lecture2": ("Generators, and their flaws", ["3:1,4", "4:1-3"]),
    "lecture3": ("Sampling and Monte Carlo", ["8:1", "9:1", "10:1,2"]),
}
TOUR_TITLE = (
    "# Random numbers in one lecture\n\n**Make them, find their flaw, shape them, use them.**"
)
TOUR_END = """## Takeaways

- A generator is a fixed rule, and in the end it repeats.
- Numbers that look random one at a time may fall in planes together.
- To fill a shape evenly, make its *area* uniform.
- The typical error of $n$ random darts falls as $1/\\sqrt{n}$.
"""


def read(path: Path) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4) if path.suffix == ".ipynb" else {}
    except (ValueError, AttributeError, nbformat.ValidationError):
        notebook = {}
    if "cells" not in notebook:
        raise ValueError(f"{path} is not a Jupyter notebook.")
    return notebook


def resolve(words: list[str]) -> list[str]:
    """Each word as tour, or as a notebook's whole path with any choice of sections."""
    names = []
    for word in words:
        if word in LECTURES:
            names += resolve(LECTURES[word][1])
            continue
        lesson, choice = (word, "") if Path(word).is_file() else sections.split(word)
        found = lesson if lesson == TOUR else lessons.find(lesson)
        names.append(f"{found}:{choice}" if choice else str(found))
    return names


@contextmanager
def host(names: list[str]) -> Iterator[Path]:
    """The notebook in whose folder the talk runs. What a lesson saves stays out of the package."""
    paths = [Path(sections.split(name)[0]) for name in names]
    own = [path for path in paths if path.is_absolute() and path.parent not in lessons.FOLDERS]
    with tempfile.TemporaryDirectory(prefix="randviz-", ignore_cleanup_errors=True) as scratch:
        yield own[0] if own else Path(shutil.copy(lessons.shipped()[0], scratch))


def _cells(lesson: str) -> list[Any]:
    if lesson != TOUR:
        return read(lessons.find(lesson)).cells
    cells = [cell for path in lessons.shipped() for cell in read(path).cells]
    tagged = [cell for cell in cells if TOUR in cell.metadata.get("tags", [])]
    return [_slide(TOUR_TITLE), *tagged, _slide(TOUR_END)]


def assemble(words: list[str], home: str = "") -> Any:
    """The notebook that Voila runs. With no words it is the index, which may link to home."""
    talk = Talk()
    page: list[Any] = []
    listed: list[dict[str, Any]] = []  # the sections, for the overview and for --check
    for lesson, choice in map(sections.split, resolve(words) or [""]):
        cells = _cells(lesson) if lesson else [_slide(_index(home))]
        cells = cut(for_the_hall(cells))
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
        talk.add(cells)
    setup = new_code_cell(f"{kernel.CALL}.prepare()")
    setup.metadata["hall"] = {"part": "hidden", "opens": "", "section": 0}
    notebook = new_notebook(metadata={"kernelspec": KERNEL})
    notebook.cells = [setup, *talk.cells]
    notebook.metadata |= {"title": _title(page) or "randviz", "sections": listed}
    return notebook


def _slide(text: str) -> Any:
    return new_markdown_cell(text, metadata={"slideshow": {"slide_type": "slide"}})


def _title(cells: list[Any]) -> str:
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    found = re.search(r"^# +(.*)", prose, re.MULTILINE)
    return found[1] if found else ""


def _index(home: str) -> str:
    titles = {path.stem: _title(read(path).cells) or path.stem for path in lessons.notebooks()}
    titles[TOUR] = "A tour in one lecture"
    titles |= {name: f"Lecture {name[-1]}. {title}" for name, (title, _) in LECTURES.items()}
    links = {"?": home} if home else {}
    links |= {f"?lesson={name}": title.partition(":")[0] for name, title in titles.items()}
    items = "".join(f'<li><a href="{k}">{escape(title)}</a></li>' for k, title in links.items())
    return f'## A course on random numbers\n\n<ul class="index">{items}</ul>'
