"""What holds for the prompts, the talk and the stated times of every lesson."""

import importlib
import inspect
import re
from functools import reduce
from types import SimpleNamespace

import pytest

from randviz import labs
from randviz.course.talk.sections import minutes
from randviz.explore.frame import Explorer
from randviz.explore.frame.steps import states
from randviz.labs.cover import questions
from tests.lessons.prompts import NOTEBOOKS, PROMPT, Prompt, cells, is_explorer, named, prompts, run

every = pytest.mark.parametrize("lesson", NOTEBOOKS)
taught = pytest.mark.parametrize("lesson", [f"lesson{k:02}" for k in range(1, 14)])
SLACK = 7  # minutes. A stated time is rounded to five, and one more prompt should not change it


@every
def test_each_prompt_is_a_cell_with_an_answer_and_a_test(lesson):
    module = importlib.import_module(f"tests.lessons.test_{lesson}")
    assert prompts(lesson), f"{lesson} needs at least one Predict or Try."
    for cell in prompts(lesson):
        kind, *others = PROMPT.findall(cell.source)
        assert not others, f"{named(cell)} holds two prompts. Give each a cell of its own."
        assert cell.id.startswith(f"{kind.lower()}-"), (
            f"{named(cell)} needs an id such as {kind.lower()}-seven-states. Close the lesson, "
            f'open its file with Open With > Editor, and change "id": "{cell.id}".'
        )
        assert all(line.startswith(">") for line in cell.source.splitlines()), (
            f"Begin every line of {named(cell)} with >, the empty ones too."
        )
        assert cell.source.endswith("</details>") == (kind == "Try"), (
            f"Move or add the answer of {named(cell)}. A Try ends with its own, inside <details> "
            "and </details>. A Predict's answer has a cell of its own, after the result."
        )
        name = f"test_{cell.id.replace('-', '_')}"
        test = getattr(module, name, lambda: None)
        assert "prompt" in inspect.signature(test).parameters, (
            f"Add `def {name}(prompt):` to tests/lessons/test_{lesson}.py. It does what the prompt "
            "says, and calls prompt.says(words, evidence) for each claim in the answer."
        )


@every
def test_what_follows_a_predict_is_covered(lesson):
    for cell, after in zip(cells(lesson), cells(lesson)[1:]):
        if cell.id.startswith("predict-"):
            name = cell.id.removeprefix("predict-").replace("-", "_")
            call = f'labs.predict("{name}")'
            assert after.source.startswith(call), f"Begin the cell after {cell.id} with {call}."
            assert after.metadata.get("jupyter") == {"outputs_hidden": True}, (
                f"Collapse the output of {named(after)}, for readers without the extension: its "
                'metadata needs "jupyter": {"outputs_hidden": true}.'
            )
            guesses = questions().get(name, {}).get("guesses", [])
            assert 2 <= len(set(guesses)) == len(guesses) <= 4 and max(map(len, guesses)) <= 40, (
                f"In randviz/labs/guesses.toml, give [{name}] two to four different guesses, of at "
                "most 40 characters each."
            )


def test_every_question_is_asked_and_no_place_is_usually_right():
    asked = [c.id for lesson in NOTEBOOKS for c in prompts(lesson) if c.id.startswith("predict-")]
    assert sorted(asked) == sorted(f"predict-{name.replace('_', '-')}" for name in questions()), (
        "Give each Predict one entry in randviz/labs/guesses.toml, and delete any other."
    )
    places = [q["guesses"].index(q["truth"]) for q in questions().values()]
    assert max(map(places.count, places)) < len(places) / 2, (
        "The truth is too often in the same place. Reorder some guesses in guesses.toml."
    )


def test_a_number_that_no_test_looks_at_is_noticed():
    prompt = Prompt("lesson03", "try-seven-states")
    prompt.answer = "There are 15 planes, 0.09 apart. See lesson 4."
    assert "the answer" in prompt.unchecked()
    prompt.says("15 planes", True)
    assert len(prompt.unchecked()) == 1
    prompt.says("0.09 apart", True)
    assert prompt.unchecked() == []
    for words, holds in [("16 planes", True), ("15 planes", False)]:
        with pytest.raises(AssertionError):
            prompt.says(words, holds)


@every
def test_every_cell_has_its_place_in_the_talk(lesson):
    for cell in cells(lesson):
        place = cell.metadata.get("slideshow", {}).get("slide_type")
        assert place in ("slide", "subslide", "fragment", "-", "notes", "skip"), (
            f"{named(cell)} has no place in the talk. Select it in JupyterLab, and choose its "
            "Slide Type in the Property Inspector, under Common Tools."
        )
        if {"lab", "notebook-only"} & set(cell.metadata.get("tags", [])):
            assert place == "skip", f"{named(cell)} is not for a talk. Set its Slide Type to Skip."


@every
@pytest.mark.slow
def test_the_talks_steps_can_be_taken(lesson):
    names = {"__name__": "__main__"}
    for cell in cells(lesson):
        if steps := cell.metadata.get("randviz", {}).get("steps"):
            assert is_explorer(cell), f"{named(cell)} shows no explorer. Remove its steps."
            view, _ = run(cell, names)
            assert isinstance(view, Explorer), f"Make the explorer the last line of {named(cell)}."
            states(view, steps)
            view.close()
        elif cell.cell_type == "code" and not is_explorer(cell):
            run(cell, names)


def stated_times(lesson):
    found = re.findall(r"([A-Z][a-z ]+): (\d+) minutes", cells(lesson)[0].source)
    return {part: int(count) for part, count in found}


@taught
def test_the_stated_times_fit_the_lesson_and_a_sitting_is_at_most_an_hour(lesson):
    stated = stated_times(lesson)
    assert stated, f'State the times in the first cell of {lesson}, as in "Core: 50 minutes".'
    parts, part = {}, next(iter(stated))
    first = part
    for cell in cells(lesson):
        if heading := re.match(r"## (Second sitting|Going further|Takeaways)", cell.source):
            last_sitting = "Second sitting" if "Second sitting" in parts else first
            part = last_sitting if heading[1] == "Takeaways" else heading[1]
        if not {"lab", "notebook-only"} & set(cell.metadata.get("tags", [])):
            parts.setdefault(part, []).append(cell)
    due = {name: minutes(part) for name, part in parts.items()}
    due["Lab"] = sum(e.minutes for e in labs.exercises(int(lesson[-2:])))
    for name in due | stated:
        takes = due.get(name, 0)
        assert name in stated and abs(stated[name] - takes) <= SLACK, (
            f'In the first cell of {lesson}, write "{name}: {5 * round(takes / 5)} minutes".'
        )
        assert stated[name] <= 60 or name == "Going further", (
            f'"{name}" in {lesson} takes over an hour. Move a section under "## Going further".'
        )
    labs_cells = [cell.source for cell in cells(lesson) if cell.source.startswith("## Lab")]
    words = f"about {stated['Lab']} minutes"
    assert words in "".join(labs_cells), f'Write "{words}" under "## Lab", as the first cell says.'


EIGHT_DIGITS = {
    "(w + 3571) % 10_000": "(w + 35_712_469) % 10**8",
    "(middle_square(x) + w) % 10_000": "(x * x // 10**4 + w) % 10**8",
    "modulus=10_000": "modulus=10**8",
}


@pytest.mark.parametrize(
    ("lesson", "edits"),
    [
        ("lesson02", {"w + 3571": "w + 2500"}),
        ("lesson02", EIGHT_DIGITS),
        ("lesson06", {"return x % 2**32": "return x >> 32"}),
        ("lesson08", {"np.sin(x) ** 2 * np.exp(-x / 4)": "np.where(abs(x - 5) > 2, 1, 0)"}),
        ("lesson12", {'name = "randu"': 'name = "pcg64"'}),
        ("lesson13", {"2**64, 48, 6": "2**64, 48, 1"}),
        ("lesson13", {"2**64, 48, 6": "2**64, 56, 2"}),
    ],
)
def test_the_edit_that_a_try_asks_for_leaves_the_lesson_able_to_run(lesson, edits):
    code = [cell for cell in cells(lesson) if cell.cell_type == "code"]
    (edited,) = [cell for cell in code if all(old in cell.source for old in edits)]
    source = reduce(lambda text, edit: text.replace(*edit), edits.items(), edited.source)
    defined = set(re.findall(r"^(?:def )?(\w+)(?: =|\()", source, re.MULTILINE))
    names = {"__name__": "__main__"}
    for cell in code:
        if not is_explorer(cell) or defined & set(re.findall(r"=(\w+)", cell.source)):
            shown, _ = run(SimpleNamespace(source=source) if cell is edited else cell, names)
            if isinstance(shown, Explorer):
                shown.close()
    assert defined - {"print"} <= names.keys()
