"""The front page: the course in one picture, how to start it, and the contents."""

import re
from pathlib import Path

from nbformat.v4 import new_code_cell

from randviz.course import lessons

from . import pages

PAGE = """---
hide-toc: true
---

# A course on random numbers

How a computer makes them, how they go wrong, and what they can do. It is for anyone who knows
calculus and a little Python.

{picture}

Nobody painted these shadows: each pixel counts how many of its random rays reach the sky. You will
build its random parts, from the generator to the error bar.

**[Start with lesson 0](notebooks/00_start_here.md)**, here in your browser. For the live version,
with every control and labs that check themselves, run this in a clone, with Python 3.11 or newer:

```
python3 run.py
```

## The lessons

{lessons}
"""
MANUAL = ["installing", "studying", "teaching", "reference", "performance", "contributing"]


def page(source: Path, pictures: Path) -> str:
    setup, cell = new_code_cell("from randviz import explore"), new_code_cell("explore.render(64)")
    pages.run([setup, cell], pictures)
    picture = pages.NO_SCRIPT + "\n\n" + pages.Page("", pictures, "pictures/").cell(cell, None)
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
        PAGE.format(picture=picture, lessons="\n".join(rows))
        + _contents("Lessons", names)
        + _contents("Look up", ["notebooks/primer", "docs/glossary"])
        + _contents("Manual", [*(f"docs/{name}" for name in MANUAL), "CHANGELOG"])
    )


def _contents(caption: str, names: list[str]) -> str:
    options = [":hidden:", *([f":caption: {caption}"] if caption else [])]
    return "\n".join(["", "```{toctree}", *options, "", *names, "```", ""])
