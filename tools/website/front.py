"""The front page: the six live pictures, how to start the course, and the contents."""

import re
from pathlib import Path

from nbformat.v4 import new_code_cell

from randviz.course import lessons

from . import archive, pages

PAGE = """---
hide-toc: true
---

# A course on random numbers

<div class="gallery">

{gallery}

</div>

How a computer makes random numbers, how they go wrong, and what they can do. It is for anyone who
knows calculus and a little Python.

**[Start with lesson 0](notebooks/00_start_here.md)**, here in your browser. For the notebooks,
with every control and labs that check themselves, download
<a href="{course}" download>the whole course</a>, unpack it, and [run this](docs/installing.md) in
its folder, with Python 3.11 or newer:

```
python3 run.py
```

## The lessons

{lessons}
"""
# Each tab's name, its call, its lesson, and what to do with it.
GALLERY = [
    ("Cycles", "cycles(a=5, c=3, m=16)", 3, "Change $a$, $c$ and $m$. Is every state visited?"),
    ("Lattice", "lattice()", 4, "Press Edge-on. Then type a multiplier $a$ of your own."),
    ("Convergence", "convergence()", 1, "Press Play, and watch a sample approach its law."),
    ("Disk", "disk()", 9, "Press Play. Why does one way crowd the centre?"),
    ("Sphere", "sphere()", 9, "Press Top, and change the method. What happens at the pole?"),
    ("π", "pi()", 10, "Press Play to throw darts. How quickly does the error fall?"),
]
MANUAL = ["installing", "studying", "teaching", "reference", "performance", "contributing"]


def page(source: Path, pictures: Path) -> str:
    names = [f"notebooks/{path.stem}" for path in lessons.shipped()]
    rows = ["| Lesson | Its question |", "|---|---|"]
    for name in names:
        text = (source / f"{name}.md").read_text(encoding="utf-8")
        title, question = re.findall(r"# ([^:\n]*).*\n+\*\*(.*)\*\*", text)[0]
        rows.append(f"| [{title}]({name}.md) | {question} |")

    references = sorted(f"reference/{path.stem}" for path in source.glob("docs/reference/*.md"))
    with (source / "docs/reference.md").open("a", encoding="utf-8") as file:
        file.write(_contents("", references))
    return (
        PAGE.format(gallery=_gallery(names, pictures), course=archive.NAME, lessons="\n".join(rows))
        + _contents("Lessons", names)
        + _contents("Look up", ["notebooks/primer", "docs/glossary"])
        + _contents("Manual", [*(f"docs/{name}" for name in MANUAL), "CHANGELOG"])
    )


def _gallery(names: list[str], pictures: Path) -> str:
    cells = [
        new_code_cell(f"explore.{call}", id=f"tab-{k}") for k, (_, call, *_) in enumerate(GALLERY)
    ]
    pages.run([new_code_cell("from randviz import explore"), *cells], pictures, {})
    page, sheets = pages.Page("", pictures, "pictures/"), [pages.NO_SCRIPT]
    for (tab, _, lesson, words), cell in zip(GALLERY, cells):
        words += f" [Lesson {lesson}]({names[lesson]}.md) explains."
        sheets.append(f'<div data-tab="{tab}">\n\n{words}\n\n{page.cell(cell, None)}\n\n</div>')
    return "\n\n".join(sheets)


def _contents(caption: str, names: list[str]) -> str:
    options = [":hidden:", *([f":caption: {caption}"] if caption else [])]
    return "\n".join(["", "```{toctree}", *options, "", *names, "```", ""])
