"""What the reader passes on: options, questions, and the stream itself."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

DICE = (4, 6, 8, 10, 12, 20, 100)
Array = NDArray[Any]  # of whichever type holds a file's numbers exactly
Answer = dict[str, int | str]  # options of read()
Choices = dict[str, Answer]


def is_testable(x: Array) -> bool:
    """Whether these are whole numbers, or else fractions from 0 to 1."""
    return not np.any(x % 1) or 0 <= x.min() <= x.max() <= 1


class Options(NamedTuple):
    form: str | None
    sheet: str | None
    column: str | None
    by: str | None
    skip: int | None
    low: int | None
    modulus: int | None
    each: bool  # modulus="each"


class Question(ValueError):
    """The input can be read in several ways. .choices maps each, in words, to its options."""

    def __init__(self, reason: str, choices: Choices, columns: Sequence[str] = ()):
        self.reason, self.choices, self.columns = reason, choices, columns
        self.stream: Stream | None = None  # to be drawn, if only their range is in doubt

    def worded(self, command: Callable[[Answer], str]) -> str:
        choices = [f"{words}:\n  {command(answer)}" for words, answer in self.choices.items()]
        return "\n".join([self.reason, *(f"  {line}" for line in self.columns), "", *choices])

    def __str__(self) -> str:
        return self.worded(lambda answer: ", ".join(f"{k}={v!r}" for k, v in answer.items()))


class Label(NamedTuple):
    """One way to divide values into groups: the i-th belongs to title + names[codes[i]]."""

    title: str
    names: list[str]
    codes: Array

    def groups(self) -> dict[str, Array]:
        """The places of each group's values."""
        order = np.argsort(self.codes, kind="stable")
        parts = np.split(order, np.flatnonzero(np.diff(self.codes[order])) + 1)
        return {f"{self.title} {self.names[self.codes[k[0]]]}".strip(): k for k in parts}


@dataclass(repr=False, eq=False)
class Stream:
    """A file's numbers, and how they were read. Once it has a modulus, they count from 0."""

    values: Array
    form: str
    notes: list[str] = field(default_factory=list)
    name: str = ""
    reading: str = ""  # what each column was taken for
    columns: Sequence[str] = ()  # each with its first values, for a question to show
    lines: Array | None = None  # where each value stands
    counts: Array | None = None  # in a tally, how often each value came
    labels: list[Label] = field(default_factory=list)
    first: Sequence[int | float] = ()
    modulus: int = 0
    low: int | None = 0  # what the value 0 stands for; None if values are steps of the range
    range: str = ""
    guessed: bool = False  # whether the range is a guess
    rounded: bool = False  # whether digits were lost in saving
    groups: Sequence["Stream"] = ()
    kinds: Sequence["Stream"] = ()  # the groups with a range of their own, if there are several

    @property
    def count(self) -> int:
        return len(self.values) if self.counts is None else int(self.counts.sum())

    def tally(self) -> NDArray[np.int64]:
        return np.bincount(self.values.astype(np.intp), self.counts, self.modulus).astype(np.int64)

    def where(self, i: int | np.integer) -> str:
        place = f"Value {i + 1:,}" if self.lines is None else f"Line {self.lines[i]}"
        return f"{place}: {self.values[i]}"

    def only(self, kept: Array, name: str) -> "Stream":
        part = replace(self, values=self.values[kept], name=name)
        part.lines, part.counts = (x if x is None else x[kept] for x in (self.lines, self.counts))
        part.labels = [label._replace(codes=label.codes[kept]) for label in self.labels]
        return part

    def to_dict(self) -> dict[str, Any]:
        """The description, ready for JSON."""
        keys = "name", "form", "reading", "count", "first", "range", "guessed", "modulus", "notes"
        return {key: getattr(self, key) for key in keys}

    def rows(self) -> list[tuple[str, str]]:
        """The description, for people."""
        rows = [("Input", self.name), ("Form", self.form), ("Read", self.reading)]
        rows += [("Count", f"{self.count:,}"), ("Range", self.range)]
        rows += [("First", ", ".join(map(str, self.first)))]
        return [row for row in rows if row[1]] + [("Note", note) for note in self.notes]

    def __repr__(self) -> str:
        wrap = textwrap.TextWrapper(100, subsequent_indent=" " * 7, break_on_hyphens=False)
        return "\n".join(wrap.fill(f"{label:<7}{text}") for label, text in self.rows())
