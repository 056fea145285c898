"""A notebook, run and written out as a page of Markdown."""

import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

from randviz import labs
from randviz.course.autorun import PROGRESS_CELL
from randviz.course.talk.cutting import is_answer
from randviz.course.talk.sections import without
from randviz.labs.cover import KIND

from . import actions, archive, outputs, snapshots

PREDICT = re.compile(r'^labs\.predict\("(\w+)"\)', re.MULTILINE)
CHECK = re.compile(r'^labs\.check\("(\w+)"', re.MULTILINE)
ANSWER = re.compile(r"<details><summary>(?:Answer|Discussion)</summary>(.*?)</details>", re.DOTALL)
DIAGRAM = re.compile(r"!\[([^\]]*)\]\(attachment:([^)]+)\)")
OFFER = """<p><a href="{notebook}" download>The notebook</a> has every control, and checks your
answers. To run it, download <a href="{course}" download>the whole course</a> and
<a href="../docs/installing.html">start it</a>.</p>"""
UNCOVERED = "--blur: none; --smear: none; --secret: block; --tool: none"
NO_SCRIPT = f"<noscript><style>:root {{ {UNCOVERED} }}</style></noscript>"


def relink(text: str) -> str:
    """Point links to notebooks at their pages, and spell the headings as MyST does."""

    def link(found: re.Match[str]) -> str:
        page = f"{found[1]}.md" if found[1] else ""
        return f"]({page}{re.sub(r'[^-#_a-z0-9À-ÿ]', '', (found[2] or '').lower())})"

    return re.sub(r"\]\((?:([^():#\s]+)\.ipynb|(?=#))(#[^()\s]+)?\)", link, text)


def lesson(notebook: Any, name: str, pictures: Path) -> str:
    cells = [
        c for c in notebook.cells if "notebook-only" not in _tags(c) and c.source != PROGRESS_CELL
    ]
    code = [cell for cell in cells if cell.cell_type == "code" and "lab" not in _tags(cell)]
    run(code, pictures, actions.by_explorer(name, cells))
    page = Page(name, pictures, "../pictures/")
    title, *rest = [page.cell(cell, after) for cell, after in zip(cells, [*cells[1:], None])]
    offer = OFFER.format(notebook=name, course=f"../{archive.NAME}")
    kind = "offer reference-page" if any("reference" in _tags(c) for c in cells) else "offer"
    parts = [title, NO_SCRIPT, _div(kind, offer), *rest, page.appendix()]
    return "\n\n".join(parts)


def run(cells: list[Any], pictures: Path, asked: dict[str, dict[str, list[Any]]]) -> None:
    """Give these code cells the outputs that the site shows. asked has the actions on each."""
    module = f"__import__('{snapshots.__name__}', fromlist='_')"  # binds no name of the lesson's
    script = [new_code_cell(f"{module}.install({str(pictures)!r})")]
    for cell in cells:
        steps = cell.metadata.get("randviz", {}).get("steps", [])
        plan = steps, asked.get(cell.id, {})
        script += [new_code_cell(f"{module}.steps, {module}.actions = {plan!r}"), cell]
    notebook = new_notebook()
    notebook.cells = script
    client = NotebookClient(notebook, timeout=600, coalesce_streams=True, store_widget_state=False)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        client.execute(cwd=folder, stderr=subprocess.DEVNULL)


class Page:
    def __init__(self, name: str, pictures: Path, base: str) -> None:
        self.name, self.pictures, self.base = name, pictures, base
        self.answers: list[str] = []
        self.live: Counter[str] = Counter()

    def cell(self, cell: Any, after: Any) -> str:
        if cell.cell_type == "markdown":
            text = self.prose(cell)
            if after and PREDICT.search(after.source):
                return self.predict(text, after)
            return _div("told", text) if is_answer(cell.source) else text
        if "lab" in _tags(cell):
            return self.exercise(cell.source)
        asked = PREDICT.search(cell.source)
        code = without(cell.source, r"labs\.predict|explore\.\w+")
        listing = f"```python\n{code}\n```" if code else ""
        if "folded" in _tags(cell):
            listing = _folded(code.partition("\n")[0].removeprefix("# "), listing)
        shown = cell.outputs[1:] if asked else cell.outputs  # the first is the notebook's cover
        results = [self.output(output, cell.id) for output in shown]
        whole = "\n\n".join([listing, *results])
        return _div("result", whole) if asked else whole

    def output(self, shown: Any, cell: str) -> str:
        view = shown.get("data", {}).get(snapshots.KIND)
        if not view:
            return outputs.output(shown, self.pictures, self.base)
        if "live" not in view:
            return outputs.ready_made(view, cell, self.base)
        name = view["live"]["name"]
        self.live[name] += 1
        number = f"-{self.live[name]}" if self.live[name] > 1 else ""
        return outputs.live(view, name + number, cell, self.base)

    def prose(self, cell: Any) -> str:
        def diagram(found: re.Match[str]) -> str:
            png = cell.attachments[found[2]]["image/png"]
            return outputs.image(png, found[1], self.pictures, self.base)

        text = relink(DIAGRAM.sub(diagram, actions.marked(self.name, cell)))
        if answer := ANSWER.search(text):
            self.answers.append(re.sub(r"(?m)^> ?", "", answer[1]).strip())
            numbered = f'<details class="answer" data-number="{len(self.answers)}">'
            text = text.replace("<details>", numbered, 1)
        return text

    def predict(self, question: str, result: Any) -> str:
        (name,) = PREDICT.findall(result.source)
        ballot = outputs.ballot(**result.outputs[0].data[KIND])
        return f'<div class="predict open" data-name="{name}">\n\n{question}\n\n{ballot}\n\n</div>'

    def exercise(self, source: str) -> str:
        text = f"```python\n{source}\n```"
        for name in CHECK.findall(source):
            (hints,) = [exercise.hints for exercise in labs.exercises() if exercise.name == name]
            folds = ""
            for k, hint in reversed(list(enumerate(hints, 1))):
                folds = _folded(f"Hint {k} of {len(hints)}", f"{hint}\n\n{folds}")
            where = f'Your answer is checked in <a href="{self.name}" download>the notebook</a>.'
            text += "\n\n" + _div("hints", f"{folds}\n\n<p>{where}</p>")
        return text

    def appendix(self) -> str:
        """The answers again, for the end of a printed lesson."""
        items = [f"**{k}.** {answer}" for k, answer in enumerate(self.answers, 1)]
        heading = '<p class="heading">Answers</p>'
        return _div("answers", "\n\n".join([heading, *items])) if items else ""


def _tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", []))


def _div(kind: str, markdown: str) -> str:
    return f'<div class="{kind}">\n\n{markdown}\n\n</div>'


def _folded(summary: str, markdown: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{markdown}\n\n</details>"
