"""A lesson's Predict and Try prompts, and a way to do what they say.

Each prompt is a cell of its own with an id such as try-seven-states. Its test is
test_try_seven_states in test_lessonNN.py, and gets it as the fixture `prompt`. A Try holds its own
answer. That of predict-missing-state follows the result, in the cell answer-missing-state.
"""

import ast
import io
import re
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import nbformat

from randviz.explore.frame import Explorer
from randviz.labs.cover import questions
from tests.labs.cells import run_cell

FOLDER = Path(__file__).resolve().parents[2] / "notebooks"
NOTEBOOKS = {
    f"lesson{path.name[:2]}" if path.name[0].isdigit() else path.stem: path
    for path in sorted(FOLDER.glob("*.ipynb"))
}
PROMPT = re.compile(r"\*\*(Predict|Try)\.\*\*")


@cache
def cells(lesson):
    return nbformat.read(NOTEBOOKS[lesson], as_version=4).cells


def prompts(lesson):
    return [c for c in cells(lesson) if c.cell_type == "markdown" and PROMPT.search(c.source)]


def named(cell):
    """A cell as its author can find it, since JupyterLab does not show ids."""
    return f"the cell {cell.id} ({cell.source[:40]!r})"


def is_explorer(cell):
    return cell.cell_type == "code" and bool(re.search(r"^explore\.\w+\(", cell.source, re.M))


def run(cell, names):
    """Run a cell as a kernel does. Give the value of its last line, and what it printed."""
    *body, last = ast.parse(re.sub(r"^labs\.predict\(.*", "None", cell.source, flags=re.M)).body
    valued = isinstance(last, ast.Expr)
    if valued:
        last = ast.parse(f"_ = {ast.unparse(last)}")
    with redirect_stdout(io.StringIO()) as out:
        run_cell("\n".join(map(ast.unparse, [*body, last])), names)
    return (names["_"] if valued else None), out.getvalue()


class Prompt:
    def __init__(self, lesson, name):
        self.cells, self.name = cells(lesson), name
        all_ids = [cell.id for cell in self.cells]
        assert name in all_ids, (
            f"{lesson} has no cell with the id {name}. If you removed that prompt, delete its test."
        )
        self.index = all_ids.index(name)
        ids = (name, name.replace("predict-", "answer-"))
        source = "\n".join(cell.source for cell in self.cells if cell.id in ids)
        text = " ".join(re.sub(r"^> ?", "", source, flags=re.M).split())
        parts = re.match(r"(.*)<details>.*</summary>(.*)", text)
        assert parts, (
            f"{name} has no answer. Add a fold-out one, as the lesson's other prompts have."
        )
        self.question, self.answer = parts.groups()
        self.claimed, self.views = [], []
        self.unchecked_truth = name.startswith("predict")

    def result(self, at=None):
        """Run the lesson up to the cell with id at, by default the one after this prompt.

        Gives that cell's .value and .printed text, and the lesson's .names. Earlier explorers
        are passed over.
        """
        at = at or self.cells[self.index + 1].id
        names = {"__name__": "__main__"}
        for cell in self.cells:
            if cell.id == at:
                value, printed = run(cell, names)
                if isinstance(value, Explorer):
                    self.views.append(value)
                return SimpleNamespace(value=value, printed=printed, names=names)
            if cell.cell_type == "code" and not is_explorer(cell):
                run(cell, names)
        raise AssertionError(
            f"No cell has the id {at}. If you replaced it, give this test the new id."
        )

    def explorer(self):
        """The explorer as the lesson makes it: the next for a Predict, and the last for a Try."""
        after, before = self.cells[self.index :], self.cells[self.index :: -1]
        cell = next(filter(is_explorer, after if self.name.startswith("predict") else before))
        return self.result(cell.id).value

    def edited(self, old, new):
        """The explorer in the cell before this prompt, after the edit that the prompt asks for."""
        cell = self.cells[self.index - 1]
        assert cell.source.count(old) == 1
        names = self.result(cell.id).names
        self.views.append(run(SimpleNamespace(source=cell.source.replace(old, new)), names)[0])
        return self.views[-1]

    def choose(self, view, example):
        """Choose an example that the prompt names."""
        assert example.split(":")[0] in self.question + self.answer, (
            f"{self.name} no longer names the example {example!r}. Change prompt.choose to match."
        )
        view.controls["preset"].value = next(p for p in view.presets if p.startswith(example))

    def says(self, words, holds):
        """The answer has these words, and holds is the evidence for them."""
        assert words in self.answer, (
            f"The answer of {self.name} no longer says {words!r}. If you reworded it, put the new "
            "words in this test's prompt.says(words, evidence)."
        )
        assert holds, (
            f"{self.name} says {words!r}, but the computation disagrees. Correct one of them."
        )
        self.claimed.append(words)

    def truth(self, guess, holds):
        """The cover of this Predict gives this guess as the truth, and holds is the evidence."""
        truth = questions()[self.name.removeprefix("predict-").replace("-", "_")]["truth"]
        assert truth == guess, (
            f"guesses.toml now has the truth {truth!r}. Give prompt.truth the same."
        )
        assert holds, (
            f"The truth of {self.name} is {guess!r}, but the computation disagrees. Correct one."
        )
        self.unchecked_truth = False

    def unchecked(self):
        """What the test has left out. Every number in the answer must be part of some claim."""
        rest = re.sub(r"\]\([^)]*\)|[Ll]essons? \d+", "", self.answer)
        for words in sorted(self.claimed, key=len, reverse=True):
            rest = rest.replace(re.sub(r"\]\([^)]*\)|[Ll]essons? \d+", "", words), "…")
        numbers = re.findall(r".{0,15}(?<![\w^{])\d.{0,15}", rest)
        if not self.claimed:
            numbers.append("the answer")
        if self.unchecked_truth:
            numbers.append("the truth")
        return numbers


def closed(prompt):
    """The prompt's explorer, which computes but no longer draws."""
    view = prompt.explorer()
    view.close()
    return view


def after(view, **settings):
    view.set(**settings)
    return view.result


def play(view):
    """Press Play, and wait for the end."""
    view.controls["play"].playing = True
    while view.controls["play"].playing:
        view.controls["play"].value += 1
