import pytest

from randviz import labs
from randviz.course.talk.cutting import is_answer
from randviz.labs.cover import KIND, questions
from tests.lessons.prompts import NOTEBOOKS, cells


@pytest.mark.parametrize("lesson", NOTEBOOKS)
def test_a_predict_is_a_question_then_a_result_then_an_answer(lesson):
    found = cells(lesson)
    asked = [k for k, cell in enumerate(found) if cell.id.startswith("predict-")]
    assert [k - 2 for k, cell in enumerate(found) if is_answer(cell.source)] == asked, (
        "Write each Predict as three cells in a row: its question, its result and its answer."
    )
    for question, result, answer in (found[k : k + 3] for k in asked):
        name = question.id.removeprefix("predict-")
        assert "<details" not in question.source, f"Move the answer out of {question.id}."
        stored = [output.get("data", {}).get(KIND) for output in result.get("outputs", [])]
        assert stored[:1] == [questions().get(name.replace("-", "_"))], (
            f"The stored guesses of {question.id} are stale. Run python3 run.py refresh."
        )
        assert answer.id == f"answer-{name}" and answer.source.endswith("</details>"), (
            f"Give the answer of {question.id} the id answer-{name}, and end it with </details>."
        )
        assert answer.metadata.get("tags") == question.metadata.get("tags"), (
            f"Give {answer.id} the same tags as its question."
        )


@pytest.mark.parametrize(
    ("guesses", "truth", "error", "words"),
    [
        (["missing"], None, ValueError, "No question is named 'missing'"),
        (["yes", "no"], "maybe", ValueError, "truth must be one of the guesses"),
        ([1, 2], None, TypeError, "text in quotes"),
    ],
)
def test_a_bad_question_is_refused(guesses, truth, error, words):
    with pytest.raises(error, match=words):
        labs.predict(*guesses, truth=truth)
