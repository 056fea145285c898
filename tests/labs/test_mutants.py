"""A judge refuses every mutant of its solution, unless that is shown to be right as well."""

from contextlib import suppress

import pytest

from randviz import labs
from randviz._notebook import guard
from tests.labs.equivalents import EQUIVALENT
from tests.labs.mutants import mutants

pytestmark = [
    pytest.mark.slow,
    pytest.mark.filterwarnings("ignore::SyntaxWarning", "ignore::RuntimeWarning"),
]


@pytest.mark.parametrize(
    "exercise", labs.exercises(), ids=lambda e: f"lesson{e.lesson:02}-{e.name}"
)
def test_only_right_mutants_survive(exercise, monkeypatch):
    monkeypatch.setattr(guard, "MAX_LINES", guard.MAX_LINES // 4)  # the solutions need less
    made = mutants(exercise.solution)
    is_right, reasons = EQUIVALENT.get(exercise.name, (None, {}))
    listed = {name for names in reasons.values() for name in names}
    verdicts = {name: labs.check(exercise.name, mutant) for name, mutant in made.items()}
    survivors = {name for name, verdict in verdicts.items() if verdict}
    assert survivors - listed == set(), "strengthen the judge, or show that these are right"
    assert listed - survivors == set(), "these no longer survive"
    assert [name for name in listed if not is_right(made[name], exercise.solution)] == []

    def fails(mutant):
        with suppress(Exception):  # a crash says nothing about the check
            return not is_right(mutant, exercise.solution)

    # Those that ran to an end, since the checks have no guard.
    refused = [made[k] for k, v in verdicts.items() if not v and "stopped" not in v.message]
    assert refused
    assert not listed or any(map(fails, refused)), "this check cannot tell right from wrong"


def test_every_listed_exercise_exists():
    assert EQUIVALENT.keys() <= {exercise.name for exercise in labs.exercises()}
