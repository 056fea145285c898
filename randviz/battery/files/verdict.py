"""From a stream to a report, which says on what the verdict rests."""

from dataclasses import dataclass, replace
from html import escape
from typing import Any

import numpy as np

from .. import tallies
from ..report import LEVEL, Report, run
from ..result import Result, charted
from .groups import MAX_GROUPS, MIN_GROUP
from .ranges import is_bell
from .stream import DICE, Stream


@dataclass(frozen=True, repr=False, kw_only=True)
class FileReport(Report):
    """What the battery made of .input, which says how it was read."""

    input: Stream

    def to_dict(self) -> dict[str, Any]:
        return {"input": self.input.to_dict(), **super().to_dict()}

    def __repr__(self) -> str:
        return f"{self.input}\n\n{self.as_text()}"

    def _repr_html_(self) -> str:
        return f"<pre>{escape(repr(self.input))}</pre>{super()._repr_html_()}"


def judge(stream: Stream) -> FileReport:
    """Test each group alone and, if they have one range, all together. They share the level."""
    groups = [group for group in stream.groups if group.count >= MIN_GROUP][:MAX_GROUPS]
    share = 0 if stream.kinds else 0.5 if groups else 1
    ordered = stream.counts is None and not _is_sorted(stream)
    whole = _tested(stream, share, ordered) if share else Report((), stream.count, stream.modulus)
    reports = [_tested(group, (1 - share) / len(groups), ordered) for group in groups]
    results = [
        replace(result, name=f"{group.name}: {result.name}", group=group.name)
        for group, report in zip(groups, reports)
        for result in report.results
        if result.name == "chi_square" or result.passed is False
    ]
    found = replace(whole, results=(*results, *whole.results), grouped=bool(groups))
    remarks = []
    if stream.groups:
        remarks.append(f"Groups tested alone: {len(groups)} of {len(stream.groups)}.")
    biases = [report.unseen_bias or (1, 1) for report in reports]
    if found.passed and (len(groups) < len(stream.groups) or any(b > 3 * a for a, b in biases)):
        remarks.append("Small groups make this a weak pass: a loaded die could hide in one.")
    if found.passed and stream.rounded:
        remarks.append(f"Lost digits make this a weak pass: {stream.modulus:,} steps survived.")
    if not ordered and stream.counts is None:
        remarks.append("The rolls have been sorted, so they were tested as a tally.")
    if not ordered:
        remarks.append("The tests that need the order of the values were not run.")
    read_as = " and ".join(dict.fromkeys(map(_words, stream.kinds or [stream])))
    return FileReport(**vars(replace(found, read_as=read_as, remarks=remarks)), input=stream)


def _is_sorted(stream: Stream) -> bool:
    """Whether many rolls of a die go only one way, but for where a new group starts."""
    x, starts = stream.values, len(stream.groups)
    if stream.modulus > 100 or len(x) < max(20 * (starts + 1), 2 * stream.modulus):
        return False
    return bool(min(np.sum(x[1:] < x[:-1]), np.sum(x[1:] > x[:-1])) <= starts)


def _words(stream: Stream) -> str:
    """The range as its owner would say it."""
    words = stream.range
    if stream.low is not None and stream.modulus <= 100:
        words = f"a die with faces {stream.low} to {stream.low + stream.modulus - 1}"
    if stream.modulus == 2:
        return "a coin"
    if not stream.guessed:
        return words
    return f"{words[:-1]}, a guess)" if words.endswith(")") else f"{words} (a guess)"


def _tested(stream: Stream, share: float, ordered: bool) -> Report:
    """The report on a stream that has this share of the level."""
    low, k, n = stream.low, stream.modulus, stream.count
    found = run(stream.values, modulus=k) if ordered else tallies.run(stream.tally())
    results = [replace(result, level=result.level * share) for result in found.results]
    if low is None or k > 256:
        return replace(found, results=tuple(results))
    # A face that is missing from some 100 rolls, which Pearson's sum is too blunt to see.
    counts, chance, level = stream.tally(), k * (1 - 1 / k) ** n, share * LEVEL / 100
    if not counts.all() and chance < level:
        finding = f"{low + int(counts.argmin())} never comes in {n:,} values"
        missing = Result("missing_value", finding, 0, (chance,), level=level)
        results.append(charted(missing, counts, n / k))
    found = replace(found, results=tuple(results))
    a_die = (low in (0, 1) and k in DICE) or stream.form.startswith("raw")
    unstated = stream.guessed or stream.counts is not None
    if found.verdict == "fail" and unstated and not a_die and is_bell(stream.values, stream.counts):
        raise ValueError("These values bunch as sums or counts do. Record each die's own roll.")
    return found
