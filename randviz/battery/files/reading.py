"""From text to a stream by the one reading that accounts for every column, or to a question."""

import re

import numpy as np

from ..._core.spelling import quote
from . import cells, roles, tally, text
from .notation import share
from .roles import COUNTS, DATA, FACES, LABEL, SEVERAL, SPARE, confirms, having
from .stream import Choices, Options, Question, Stream, is_testable
from .table import Column, Table


def read_text(raw: str, notes: list[str], given: Options, cut: bool) -> Stream:
    """The numbers in raw, with these notes before its own."""
    table = Table(text.tidy(raw, notes, given.skip or 0, cut), given.skip is None)
    roles.assign(table)
    chosen, by = table.find(given.column), table.find(given.by)
    for column in having(table, LABEL) if given.by is not None else ():
        if not share(r"(?i)1?[dw]\d+", column.filled):  # such a label still states the range
            column.role = SPARE
    if by:
        by.role = LABEL
    if not tally.assign(table, given.form):
        _choose_rolls(table, chosen, given)
    elif having(table, FACES) and (given.column is None or chosen in having(table, COUNTS)):
        _choose_counts(table, chosen)
    if given.by not in (None, "none") and not (by and by.role == LABEL and by.filled):
        raise _which(table, f"No column of labels is called {quote(given.by)}.", "by", SPARE)
    found = cells.read(table, given.form)
    for name, lines in (("title or heading", table.above), ("total or footer", table.below)):
        shown = ", ".join(f"line {line} {quote(' '.join(row).strip())}" for line, row in lines[:4])
        if shown:
            notes.append(f"Left out as a {name}: {shown}{' and more' if lines[4:] else ''}.")
    found.notes, found.columns = notes + found.notes, table.shown()
    found.reading = _described(table)
    if found.counts is not None:
        found = tally.without_workings(found, ask=given.column is None)
    if given.column in (None, "all") or (chosen and having(table, DATA, COUNTS) == [chosen]):
        return found
    for label in found.labels:
        for name, places in label.groups().items():
            if given.column.lower() in (name.lower(), label.names[label.codes[places[0]]].lower()):
                found.reading += f" Only {name} was tested, as asked."
                return found.only(places, "")
    raise _which(table, f"No column of values, and no group, is called {quote(given.column)}.")


def _choose_counts(table: Table, chosen: Column | None) -> None:
    """Several columns are several dice if their totals agree. An expected count never varies."""
    counts = having(table, COUNTS)
    workings = tally.worked_out({column.title: column.values for column in counts})
    real = [column for column in counts if column.title not in workings]
    kept = [chosen] if chosen else [column for column in real if confirms(column, COUNTS)]
    kept = kept or [c for c in real if not roles.is_sum(c, [d for d in real if d is not c])]
    totals = {c.values.sum() if np.ptp(c.values) else -1 for c in kept if not confirms(c, DATA)}
    if len(totals) > 1:
        raise _which(table, "Some of these columns may not be a die's counts.")
    for column in counts:
        column.role = COUNTS if column in kept else SPARE if chosen else roles.DERIVED


def _choose_rolls(table: Table, chosen: Column | None, given: Options) -> None:
    roles.set_aside_derived(table)
    data = having(table, DATA, SEVERAL) or [_last_resort(table)]
    for a, b in zip(table.columns, table.columns[1:]) if not given.form else ():
        if share("-?0", a.filled) > 0.9 and (share(r"0\d+", b.filled) or table.overflows):
            raise ValueError("Decimal commas seem to cut the fractions in two. Save with points.")
    if chosen and chosen.filled and chosen.role != roles.ASIDE:
        for column in data:
            column.role = SPARE
        data, chosen.role = [chosen], DATA
    if given.column is None and len(data) > 1 and (reason := _doubt(data)):
        raise _which(table, reason)
    if given.by is None and any(c.place > data[0].place for c in roles.may_be_outcomes(table)):
        raise _which(table, "Labels follow the values. Do they mark groups?", "by", LABEL)
    for column in data:
        if not column.numeric and share(roles.SEVERAL_VALUES, column.filled) > 0.8:
            count = len(re.findall(r"\d+", cell := column.filled[-1]))
            problem = f"Each cell of {column.title} holds {'two' if count == 2 else count} values"
            draws = "A lottery's sorted draws are no rolls. " if count > 3 else ""
            raise ValueError(f"{problem}, as in {quote(cell)}. {draws}A roll needs its own cell.")


def _doubt(data: list[Column]) -> str:
    """Why these columns may not be dice side by side, if there is a reason."""
    kinds = {(column.role, is_testable(column.values)) for column in data}
    if len(kinds) > 1 or len({confirms(c, DATA) for c in data if c.name}) > 1:
        return "Several columns hold numbers, and they may not all be rolls."
    x = np.column_stack([column.x for column in data])
    x = x[~np.isnan(x).any(axis=1)]
    for a, b in zip(x.T, x.T[1:]) if len(x) >= 20 else ():
        overlap = min(a.max(), b.max()) > max(np.median(a), np.median(b))
        if overlap and (all(a <= b) or all(a >= b)):
            return "The rows are sorted, as a lottery's draws are, so their values are no rolls."
    for width in range(max(len(data) - 2, 2), len(data) + 1):  # the last two may be bonus balls
        luck = np.prod(1 - np.arange(width) / max(len(np.unique(x)), width)) ** len(x)
        overlap = len(x) > 2 and x[:, :width].min(0).max() <= x[:, :width].max(0).min()
        if overlap and luck < 1e-5 and np.diff(np.sort(x[:, :width])).all():
            return "No row repeats a value, as in draws without replacement."
    return ""


def _last_resort(table: Table) -> Column:
    """Nothing varies as rolls do: the values are missing, or else they are a very poor stream."""
    last = (table.long or table.columns)[-1]
    for column in table.columns[last.place + 1 :]:
        if column.role != roles.ASIDE and (column.name or len({*column.filled}) > 1):
            has = f"has {quote(column.filled[0])}, not numbers" if column.filled else "is empty"
            raise ValueError(f"The column {quote(column.title)} {has}, and no other holds rolls.")
    last.role = DATA
    return last


def _which(table: Table, reason: str, option: str = "column", *roles: str) -> Question:
    """A question whose answers are the columns with these roles, or else those of values."""
    columns = [c for c in having(table, *roles or (DATA, COUNTS)) if is_testable(c.values)]
    keys = {c.title: c.name if table.find(c.name) is c else c.place + 1 for c in columns[:12]}
    choices: Choices = {f"Take {title}": {option: key} for title, key in keys.items()}
    if option == "by":
        choices["Take no labels"] = {"by": "none"}
    elif 1 < len(columns) == len(having(table, DATA, COUNTS, SEVERAL)):
        choices["Take them all, each alone and together"] = {"column": "all"}
    return Question(reason, choices, table.shown())


def _described(table: Table) -> str:
    """What each column was taken for, in one line."""
    parts = []
    for role in dict.fromkeys(column.role for column in table.columns if column.role):
        names = [column.title for column in having(table, role)]
        some = ", ".join(names) if len(names) <= 6 else f"{names[0]} to {names[-1]}"
        parts.append(f"{some} as {role}")
    return f"{'; '.join(parts)}."
