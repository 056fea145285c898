import pytest

from tests.lessons.prompts import Prompt

ADVICE = (
    "This test holds a lesson's words or code to a computation. If you changed that part of the "
    "lesson on purpose, change the line above to match. If not, the lesson is now wrong."
)


@pytest.fixture
def prompt(request):
    """The prompt that the test is named for."""
    lesson = request.path.stem.removeprefix("test_")
    prompt = Prompt(lesson, request.node.originalname.removeprefix("test_").replace("_", "-"))
    failures = request.session.testsfailed
    yield prompt
    for view in prompt.views:
        view.close()
    if request.session.testsfailed == failures:  # a test that failed never reached its last claims
        assert not prompt.unchecked(), (
            f"Nothing checks these parts of {prompt.name}: {prompt.unchecked()}. Add "
            f"prompt.says(words, evidence) for each to {request.node.name}, and for a Predict's "
            "truth, prompt.truth(guess, evidence)."
        )


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """A lesson's own claims are too many to have a sentence each."""
    try:
        return (yield)
    except Exception as failure:
        if item.path.stem.startswith(("test_lesson", "test_primer", "test_conditions")):
            failure.add_note(ADVICE)
        raise
