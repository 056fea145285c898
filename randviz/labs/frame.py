"""The list of exercises, and what a learner can ask about them. All state is in memory."""

import difflib
import inspect
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._core.checks import integer
from .._core.spelling import quote
from .._notebook.guard import Wrong, call, shortfalls
from .._notebook.kernel import sent
from . import verdicts
from .cards import Note, Progress, Result, show, shown_in_this_run
from .judges import Judge
from .listing import listing, untouched

KINDS = ("predict", "find", "implement", "debug")


@dataclass(frozen=True)
class Exercise:
    """One exercise. add() explains the fields."""

    name: str
    lesson: int
    title: str
    kind: str
    minutes: int
    solution: Any = field(repr=False)
    judges: tuple[Judge, ...] = field(repr=False)
    hints: tuple[str, ...] = field(repr=False)
    reasoning: str = field(repr=False)
    takeaway: str = field(repr=False)
    buggy: Any = field(repr=False)


_exercises: dict[str, Exercise] = {}
_statuses: dict[str, str] = {}  # in order of checking, the latest last
_hints_shown: Counter[str] = Counter()


def add(
    name: str,
    *,
    lesson: int,
    title: str,
    kind: str,
    minutes: int,
    solution: Any,
    judge: Judge | Sequence[Judge],
    hints: Sequence[str],
    reasoning: str,
    takeaway: str = "",
    buggy: Any = None,
) -> None:
    """Add an exercise, or replace the one of this name in the same lesson.

    solution is a right answer. judge, or each of a list of them, raises Wrong at a wrong one.
    hints and reasoning are Markdown; takeaway is a plain sentence shown on success. buggy is
    the function that a "debug" exercise hands out.
    """
    if not isinstance(name, str) or not name.isidentifier():
        raise ValueError(f"name must be letters, digits and underscores, not {quote(name)}.")
    lesson, minutes = integer("lesson", lesson, 0), integer("minutes", minutes, 1)
    if name in _exercises and _exercises[name].lesson != lesson:
        raise ValueError(f"name {name!r} is taken by lesson {_exercises[name].lesson}.")
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {quote(kind)}.")
    if (kind == "debug") != inspect.isfunction(buggy):
        raise ValueError(f"buggy must be a function if kind is 'debug', else None: {quote(buggy)}.")
    if not isinstance(hints, list | tuple) or len(hints) < 2:
        raise ValueError(f"hints must be a list of at least two hints, not {quote(hints)}.")
    judges = tuple(judge) if isinstance(judge, Sequence) else (judge,)
    if not judges or not all(map(callable, judges)):
        raise TypeError(f"judge must be a function or a list of them, not {quote(judge)}.")
    clean, reasoning = tuple(map(inspect.cleandoc, hints)), inspect.cleandoc(reasoning)
    _exercises[name] = Exercise(
        name, lesson, title, kind, minutes, solution, judges, clean, reasoning, takeaway, buggy
    )


def exercises(lesson: int | None = None) -> list[Exercise]:
    """Every exercise in course order, or those of one lesson."""
    found = sorted(_exercises.values(), key=lambda exercise: exercise.lesson)
    if lesson is None:
        return found
    lessons = sorted({exercise.lesson for exercise in found})
    if integer("lesson", lesson) not in lessons:
        raise ValueError(f"lesson must be one of {', '.join(map(str, lessons))}, not {lesson}.")
    return [exercise for exercise in found if exercise.lesson == lesson]


def check(name: str, answer: Any) -> Result:
    """Judge an answer. The result's .status is "correct", "wrong" or "not attempted"."""
    exercise, picture = _find(name), None
    if untouched(answer, exercise.buggy):
        status = "not attempted"
        task = "Mend the bug" if exercise.buggy else "Put your answer in place of ..."
        message = f"{task} and run the cell again."
    else:
        shortfalls.clear()
        try:
            if isinstance(answer, Iterator):
                answer = call(iter, answer)
            for judge in exercise.judges:
                drawn = judge(answer)
                if not (drawn is None or callable(drawn)):
                    raise TypeError(f"A judge must raise Wrong, not return {quote(drawn)}.")
                picture = picture or drawn
            status = "correct"
            message = exercise.takeaway or f'Compare your way with labs.solution("{name}").'
            if shortfalls:
                judged, wanted = min(shortfalls)
                message += (
                    f"\nThis answer is slow, so it was judged on {judged:,} values, where a "
                    f"faster one gets {wanted:,}. A small fault could go unseen."
                )
        except Wrong as wrong:
            status, message, picture = "wrong", str(wrong), wrong.picture
    _statuses.pop(name, None)
    _statuses[name] = status
    return show(Result(name, exercise.title, status, message, picture, exercise.hints))


def hint(name: str) -> Note:
    """One more hint than last time, below those already given."""
    hints = _find(name).hints
    shown = _hints_shown[name] = min(_hints_shown[name] + 1, len(hints))
    parts = [f"**Hint {i + 1} of {len(hints)}.** {hints[i]}" for i in range(shown)]
    last = f'That was the last hint. `labs.solution("{name}")` shows a worked solution.'
    parts.append(last if shown == len(hints) else "Run this again for more.")
    return show(Note("\n\n".join(parts)))


def solution(name: str) -> Note:
    """A worked solution, with its reasoning."""
    exercise = _find(name)
    code = f"```python\n{listing(exercise.solution)}\n```"
    return show(Note(f"**Solution: {exercise.title}**\n\n{code}\n\n{exercise.reasoning}"))


def progress(lesson: int | None = None) -> Progress:
    """Where you stand in a lesson: by default, the one you last checked an answer in."""
    statuses = _on_the_page() or _statuses
    if lesson is None:
        if not statuses:
            return Progress("Nothing checked yet. Name a lesson, as in labs.progress(3).", [])
        lesson = _exercises[next(reversed(statuses))].lesson
    rows, left = [], 0
    for exercise in exercises(lesson):
        status = statuses.get(exercise.name, "not attempted")
        remark = f"{exercise.minutes} min"
        if used := _hints_shown[exercise.name]:
            remark += f", {used} of {len(exercise.hints)} hints"
        rows.append((status, exercise.title, remark))
        if status != "correct":
            left += exercise.minutes
    done = sum(status == "correct" for status, _, _ in rows)
    outlook = f"About {left} min to go." if left else "Lab complete."
    return Progress(f"Lesson {lesson}: {done} of {len(rows)} correct. {outlook}", rows)


def _on_the_page() -> dict[str, str]:
    """The verdicts that the notebook shows, which outlive a kernel. The extension sends them."""
    found = verdicts.read(sent("randviz_cells") or [], titles())
    if found:  # they were sent before this cell made its own
        found |= {c.name: c.status for c in shown_in_this_run() if isinstance(c, Result)}
    return {name: status for name, status in found.items() if name in _exercises}


def titles() -> dict[str, str]:
    """The name of each exercise, by its title."""
    return {exercise.title: exercise.name for exercise in exercises()}


def _find(name: str) -> Exercise:
    if not isinstance(name, str):
        raise TypeError(f"name must be an exercise's name in quotes, not {quote(name)}.")
    if name not in _exercises:
        close = difflib.get_close_matches(name.lower(), _exercises, cutoff=0.5)
        advice = f"Did you mean {' or '.join(map(repr, close))}? " if close else ""
        raise ValueError(
            f"name {quote(name)} is not an exercise. {advice}labs.exercises() lists them all."
        )
    return _exercises[name]
