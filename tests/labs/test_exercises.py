"""What every exercise and every lesson's lab must satisfy. Select with -k lesson03 or -k NAME."""

import ast
import importlib
import inspect
import json
import re
from pathlib import Path

import pytest

from randviz import labs
from randviz._notebook import guard
from randviz.labs.listing import listing
from tests.labs.cells import run_cell

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"

every_exercise = pytest.mark.parametrize(
    "exercise", labs.exercises(), ids=lambda e: f"lesson{e.lesson:02}-{e.name}"
)
every_lesson = pytest.mark.parametrize("lesson", range(1, 14), ids="lesson{:02}".format)


def answers(lesson):
    return importlib.import_module(f"tests.labs.answers.lesson{lesson:02}").ANSWERS


def cells(lesson):
    """Each cell of the lesson's notebook as (kind, source); code tagged lab is of kind "lab"."""
    paths = list(NOTEBOOKS.glob(f"{lesson:02}_*.ipynb"))
    assert len(paths) == 1, f"lesson {lesson} needs one notebook"
    found = []
    for cell in json.loads(paths[0].read_text(encoding="utf-8"))["cells"]:
        lab = cell["cell_type"] == "code" and "lab" in cell["metadata"].get("tags", [])
        found.append(("lab" if lab else cell["cell_type"], "".join(cell["source"])))
    return found


def checked(source):
    return re.findall(r'^labs\.check\(\s*"(\w+)"', source, re.MULTILINE)


def stub(exercise):
    """The task's text, and the answer that the untouched cell hands to labs.check."""
    namespace, task = {"__name__": "__main__"}, ""
    for kind, source in cells(exercise.lesson):
        if kind == "markdown":
            task = source
        elif kind == "lab" and checked(source) == [exercise.name]:
            last = ast.parse(source).body[-1]
            assert checked(ast.unparse(last).replace("'", '"')), "end the cell with labs.check"
            run_cell(source, namespace)
            return task, eval(ast.unparse(last.value.args[1]), namespace)
        else:  # a stub may lean on the lesson's imports, and on nothing else
            for line in re.findall(r"^(?:from \S+ )?import (?:\([^)]*\)|.*)", source, re.MULTILINE):
                run_cell(line, namespace)
    pytest.fail(f"no code cell tagged lab checks {exercise.name}")


def pasted(function):
    """The function as it is after a learner has copied its listing into an empty notebook."""
    return run_cell(listing(function))[function.__name__]


@pytest.fixture
def tight_limits(monkeypatch):
    """Right answers must pass with room to spare for a learner's slower way."""
    monkeypatch.setattr(guard, "MAX_LINES", guard.MAX_LINES // 4)


@every_exercise
def test_solution_passes_as_shown(exercise, tight_limits):
    shown = re.search(r"```python\n(.*?)\n```", labs.solution(exercise.name).text, re.DOTALL)[1]
    assert not re.search(r"randviz\.labs|: (list|dict)\[", shown), "show only what a learner needs"
    if inspect.isfunction(exercise.solution):
        copy = run_cell(shown)[exercise.solution.__name__]
    else:
        copy = eval(shown)
    for answer in (exercise.solution, copy):
        result = labs.check(exercise.name, answer)
        assert result.status == "correct", result.message


@every_exercise
def test_second_right_answer_passes(exercise, tight_limits):
    known = answers(exercise.lesson)[exercise.name]
    for right in (known["right"], *known.get("also right", ())):
        assert not (callable(right) and right is exercise.solution)
        result = labs.check(exercise.name, right)
        assert result.status == "correct", result.message


@every_exercise
def test_wrong_answers_are_diagnosed(exercise, tight_limits):
    wrong = answers(exercise.lesson)[exercise.name]["wrong"]
    assert len({phrase for _, phrase in wrong if phrase}) >= 2
    for answer, phrase in wrong:
        result = labs.check(exercise.name, answer)
        assert result.status == "wrong", phrase
        assert phrase in result.message
        assert labs.check(exercise.name, answer).message == result.message


@every_exercise
def test_nonsense_is_wrong_and_does_not_break_the_judge(exercise):
    junk = [None, "text", float("nan"), [], [[1], 2], {}, object()]
    for answer in [*junk, *(lambda *args, x=x: [x][0] for x in junk)]:
        assert labs.check(exercise.name, answer).status == "wrong", answer


@every_exercise
def test_has_hints_and_reasoning(exercise):
    assert len(set(exercise.hints)) >= 2
    for text in (*exercise.hints, exercise.reasoning):
        assert len(text) > 20
        assert text.replace("\n", "").isprintable(), "LaTeX needs a raw string"


@every_exercise
def test_notebook_stub_is_not_attempted(exercise):
    _, answer = stub(exercise)
    assert labs.check(exercise.name, answer).status == "not attempted"
    if inspect.isfunction(answer):  # so that the solution can be pasted over the stub
        assert answer.__name__ == exercise.solution.__name__
        assert list(inspect.signature(answer).parameters) == list(
            inspect.signature(exercise.solution).parameters
        )


@pytest.mark.parametrize(
    "exercise",
    [e for e in labs.exercises() if e.buggy],
    ids=lambda e: f"lesson{e.lesson:02}-{e.name}",
)
def test_the_bug_is_a_bug(exercise, tight_limits):
    buggy = pasted(exercise.buggy)
    with pytest.raises(labs.Wrong):
        for judge in exercise.judges:
            judge(buggy)


@every_exercise
def test_notebook_gives_title_and_time(exercise):
    task, _ = stub(exercise)
    assert exercise.title in task
    assert re.search(rf"\b{exercise.minutes} min", task)


@every_lesson
def test_lab_has_four_exercises_of_mixed_kinds(lesson):
    exercises = labs.exercises(lesson)
    assert len(exercises) >= 4
    assert len({e.kind for e in exercises}) >= 3
    assert set(answers(lesson)) == {e.name for e in exercises}


@every_lesson
def test_notebook_lists_the_same_exercises(lesson):
    names = [name for kind, source in cells(lesson) if kind == "lab" for name in checked(source)]
    assert names == [e.name for e in labs.exercises(lesson)]


@every_lesson
def test_notebook_lab_ends_in_an_open_question_and_progress(lesson):
    found = cells(lesson)
    stubs = [i for i, (kind, source) in enumerate(found) if kind == "lab" and checked(source)]
    assert any(re.search(r"^## Lab\b", source, re.MULTILINE) for _, source in found[: stubs[0]])
    after = found[stubs[-1] + 1 :]
    assert any(re.search(r"Open question.*<details>.*</details>", s, re.DOTALL) for _, s in after)
    assert any(kind != "markdown" and "labs.progress(" in source for kind, source in after)
