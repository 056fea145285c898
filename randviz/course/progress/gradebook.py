"""Lay out saved verdicts: as one student's course, as a table of hand-ins, or as CSV."""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Sequence

from ... import labs
from ..._core.spelling import counted
from ...labs.frame import Exercise
from ...labs.verdicts import CHANGED, DISAGREE, UNTRIED
from .. import lessons
from .handins import Row

Found = dict[str, dict[str, str]]  # a file's name -> an exercise's name -> its status

# From best to worst. Plain ASCII, which every console can show.
MARKS = {
    "correct": "ok",
    DISAGREE: "<>",
    CHANGED: "~",
    "wrong": "X",
    "error": "!",
    "not run": "?",
    "not attempted": ".",
}
KEY = "ok correct   X wrong   ! error   ~ changed since its check   ? not run   . not attempted"
MOST_WRONG = 10


def collect(rows: list[Row], only: Sequence[Exercise]) -> tuple[Found, dict[str, str]]:
    """Each file's statuses, in all exercises or only these, and why some files were not read."""
    found: Found = {}
    problems = {}
    for row in rows:
        name = printable(row.name)
        while name in found:  # a zip can hold two files of one name
            name += " (again)"
        found[name] = row.statuses
        if only:
            found[name] = {e.name: row.statuses[e.name] for e in only if e.name in row.statuses}
        if row.problem:
            problems[name] = printable(row.problem)
    return found, problems


def course(found: Found, only: Sequence[Exercise] = ()) -> Iterator[str]:
    """Every lesson, or only these exercises, and what to do next. The best of copies counts."""
    stems = {int(path.name[:2]): path.stem for path in lessons.shipped()}
    columns = [exercise.name for exercise in only] or _columns(found, whole=True)
    status, where = dict.fromkeys(columns, "not run"), {}
    for file, statuses in found.items():
        for name, new in statuses.items():
            if name not in where or list(MARKS).index(new) < list(MARKS).index(status[name]):
                status[name], where[name] = new, file

    width = max(map(len, stems.values()))
    for lesson, names in _by_lesson(list(status)).items():
        marks = " ".join(f"{MARKS[status[name]]:<2}" for name in names)
        done = sum(status[name] == "correct" for name in names)
        label = "other exercises" if lesson is None else stems.get(lesson, f"lesson {lesson}")
        marks = marks if where.keys() & names else "no notebook"
        yield f"{label:<{width}}  {done} of {len(names)}  {marks}".rstrip()
    yield from (f"  {MARKS[status[e.name]]:<4}{e.title}" for e in only)
    yield f"\n{KEY}"
    yield from _disagreements(found)

    exercises = only or labs.exercises()
    left = [e for e in exercises if status[e.name] != "correct"]
    yield f"{len(exercises) - len(left)} of {len(exercises)} exercises are correct."
    if not left:
        yield "The lab is complete." if only else "The course is complete."
        return
    for e in left:
        if status[e.name] in ("wrong", "error"):
            yield f'To mend: "{e.title}" in {where[e.name]}. Try labs.hint("{e.name}").'
        elif status[e.name] == CHANGED:
            yield f'To run again: "{e.title}" in {where[e.name]}.'
    # A course may skip lessons, so go on from those that were begun.
    begun = {e.lesson for e in exercises if status[e.name] not in UNTRIED}
    unfinished = [e for e in left if e.lesson in begun]
    ahead = [e for e in left if e.lesson > max(begun, default=-1)]
    e = (unfinished or ahead or left)[0]
    worked = [where[x.name] for x in labs.exercises(e.lesson) if status[x.name] not in UNTRIED]
    best = worked[0] if worked and status[e.name] in UNTRIED else where.get(e.name)
    place = f"in {best}" if best else f"in lesson {e.lesson}"
    yield f'Next: "{e.title}" {place}, about {e.minutes} min.'


def table(found: Found, problems: dict[str, str]) -> Iterator[str]:
    """A table for each lesson, what most often stands wrong, and the files that are in no table."""
    for lesson, names in _by_lesson(_columns(found)).items():
        rows = {file: statuses for file, statuses in found.items() if statuses.keys() & names}
        width = max(map(len, rows))
        yield "Other exercises" if lesson is None else f"Lesson {lesson}"
        for k, name in enumerate(names, 1):
            yield f"  {k}  {_label(name)}"
        yield f"\n  {'':<{width}}  " + "".join(f"{k + 1:<4}" for k in range(len(names))) + "correct"
        for file, statuses in rows.items():
            marks = "".join(f"{MARKS[statuses.get(name, 'not run')]:<4}" for name in names)
            done = sum(statuses.get(name) == "correct" for name in names)
            yield f"  {file:<{width}}  {marks}{done} of {len(names)}"
        yield ""
    yield KEY
    yield from _disagreements(found)

    counts = Counter(pair for statuses in found.values() for pair in statuses.items())
    wrong = {name: counts[name, "wrong"] for name in _columns(found) if counts[name, "wrong"]}
    yield "Most often wrong:" if wrong else "No answer stands wrong."
    for name, times in Counter(wrong).most_common(MOST_WRONG):
        tried = sum(counts[name, status] for status in MARKS if status not in UNTRIED)
        yield f"  {times} of {tried} who tried  {_label(name)}"

    yield ""
    for file, statuses in found.items():
        if file in problems:
            yield f"Not read: {file}: {problems[file]}."
        elif not statuses:
            yield f"No exercises in {file}."
    yield count(found, problems)


def count(found: Found, problems: dict[str, str]) -> str:
    read = len(found) - len(problems)
    return f"{counted(read, 'notebook')} read; {len(problems)} could not be read."


def _disagreements(found: Found) -> Iterator[str]:
    for file, statuses in found.items():
        for name in (name for name, status in statuses.items() if status == DISAGREE):
            yield f"<> Two copies of {name} disagree in {file}. Delete one, or run it all again."
    yield ""


def spreadsheet(found: Found, problems: dict[str, str]) -> bytes:
    """A row for each file. No name may start a formula, or pass for a number or a date."""
    names, known = _columns(found), {e.name for e in labs.exercises()}
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    headings = [name if name in known else f"other: {name}" for name in names]
    writer.writerow(["file", "correct", "wrong", *headings, "problem"])
    for file, statuses in found.items():
        plain = file[0].isalnum() and file.lower().endswith(".ipynb")
        counts = Counter(statuses.values())
        totals = ["", ""] if file in problems else [counts["correct"], counts["wrong"]]
        cells = [statuses.get(name, "") for name in names]
        writer.writerow([file if plain else f"./{file}", *totals, *cells, problems.get(file, "")])
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to read accents


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _label(name: str) -> str:
    return next((f"{name}: {e.title}" for e in labs.exercises() if e.name == name), repr(name))


def _columns(found: Found, whole: bool = False) -> list[str]:
    """In order, every exercise of the lessons that were found, and then those from elsewhere."""
    seen = dict.fromkeys(name for statuses in found.values() for name in statuses)
    present = {e.lesson for e in labs.exercises() if whole or e.name in seen}
    return list(dict.fromkeys(e.name for e in labs.exercises() if e.lesson in present) | seen)


def _by_lesson(names: list[str]) -> dict[int | None, list[str]]:
    lesson = {e.name: e.lesson for e in labs.exercises()}
    groups: dict[int | None, list[str]] = {}
    for name in names:
        groups.setdefault(lesson.get(name), []).append(name)
    return groups
