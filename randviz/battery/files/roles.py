"""What each column is for, going by its values. A heading only decides what they leave open."""

import re
from collections import Counter

import numpy as np

from .notation import share
from .table import Column, Table

DATA, LABEL, FACES, COUNTS, SEVERAL = "values", "labels", "faces", "counts", "several values"
COUNTER, DERIVED = "a counter, clock or id (left out)", "worked out from others (left out)"
ASIDE, SPARE = "notes or a side table (left out)", "not wanted (left out)"
_HEADINGS = {
    COUNTER: "trial|index|i|n|no|nr|id|time|t|throw|round|(roll|trial) (no|number)|wurf|tirada",
    LABEL: "(die|dice|student|player|group|team|set)( (id|no|number|name|type))?|name|sides|shape",
    DATA: "rolls?|results?|values?|outcomes?|scores?|pips|faces?|1?d[0-9]+",
    FACES: "faces?|sides?",
    COUNTS: "(observed )?(counts?|freq|frequency)|tally|observed|o|f|n|times( rolled)?|anzahl",
}
_CLOCK = r".*\d:\d\d.*|\d{4}[-/.].*\d|\d+[-/.]\d+[-/.]\d{4}|\d\d?[/.]\d\d?[/.]\d\d"
SEVERAL_VALUES = r"\d{1,3}(?: ?[-+/,;&| ] ?\d{1,3})+"


def confirms(column: Column, role: str) -> bool:
    """Whether the whole heading names this role: "count" does, and "pip count" does not."""
    return bool(re.fullmatch(_HEADINGS[role], re.sub(r"[\W_]+", " ", column.name.lower()).strip()))


def having(table: Table, *roles: str) -> list[Column]:
    return [column for column in table.columns if column.role in roles]


def assign(table: Table) -> None:
    """Give a role to every column that is not empty."""
    for column in table.columns:
        if column.filled and len(table.rows) < 12 and not column.name and having(table, DATA):
            column.role = DATA  # so few rows can show another role only at their start
        elif column.filled:
            column.role = _short_role(column, table) or _own_role(column, table)
    for column in table.valued if not having(table, DATA, SEVERAL) else ():
        if not column.numeric and not _in_order(column.filled):
            column.role = DATA  # two words are a coin's sides if nothing else is data
    data = having(table, DATA)
    for column in data:
        rest = [other for other in data if other is not column]
        if confirms(column, LABEL) and rest and all(confirms(other, DATA) for other in rest):
            column.role = LABEL
    for column in having(table, LABEL):  # a die that is stuck is still a die
        stuck = column.numeric and len({*column.filled}) == 1 and not confirms(column, LABEL)
        if stuck and not table.spaced and any(column.x[0] in other.values for other in data):
            column.role = DATA


def _own_role(column: Column, table: Table) -> str:
    cells, groups = column.filled, len({cell.casefold() for cell in column.filled})
    if column.numeric:
        size = 2 if confirms(column, LABEL) else 20  # of a group that is worth the name
        if _in_order(cells) and len(cells) >= size * groups and not confirms(column, COUNTER):
            return LABEL
        return COUNTER if column.rises else DATA
    if share(_CLOCK, cells) > 0.8:
        return COUNTER
    if share(SEVERAL_VALUES, cells) > 0.8 and not _in_order(cells):
        return SEVERAL
    return COUNTER if 2 * groups > len(cells) and len(table.valued) < 5 else LABEL


def _short_role(column: Column, table: Table) -> str | None:
    """The role of a column with many empty cells, unless it is just a shorter list of rolls."""
    height, k, long = len(column.filled), column.place, [c for c in table.long if not c.rises]
    if column in table.long or 4 * height > 3 * len(column.cells) or not long:
        return None
    if (k < long[0].place or confirms(column, LABEL)) and column.cells[0] and not column.cells[1]:
        return LABEL  # in merged cells, or written only where it changes
    left, right = table.columns[max(k - 1, 0)], table.columns[k + 1 : k + 4]
    if not column.numeric or (left.role == ASIDE and height < len(left.filled) + 3):
        return ASIDE
    totals = {times * len(c.filled) for c in long for times in (1, len(long))}
    # The faces of a frequency table are known by the total of the counts beside them.
    if column.rises and any(np.nansum(c.x[~np.isnan(column.x)]) in totals for c in right):
        return ASIDE
    return ASIDE if height < 3 else None


def _in_order(cells: list[str]) -> bool:
    """Whether a few values come in blocks, or strictly in turn, as no die's rolls do."""
    n, kinds, changes = len(cells), len({*cells}), sum(a != b for a, b in zip(cells, cells[1:]))
    in_turn = changes == n - 1 and cells[kinds:] == cells[:-kinds] and n >= 4 * kinds
    if in_turn and kinds > 4 and all(map(str.isdecimal, cells)):  # or a generator's short cycle
        return int(cells[kinds - 1]) == kinds
    return in_turn or changes < max(kinds, 0.1 * n * (1 - _agreement(cells))) < n


def _agreement(cells: list[str]) -> float:
    """The chance that two cells, drawn at random, are the same."""
    return sum(n * n for n in Counter(cells).values()) / len(cells) ** 2


def may_be_outcomes(table: Table) -> list[Column]:
    """The labels that may say how a roll came out, as nothing shows that they were set before."""
    return [c for c in having(table, LABEL) if not (confirms(c, LABEL) or _in_order(c.filled))]


def set_aside_derived(table: Table) -> None:
    """Mark the columns that follow from the data, such as a sum, or "odd" and "even"."""
    for follows in (is_sum, _follows):
        for column in [*having(table, DATA)[::-1][:12], *may_be_outcomes(table)]:
            rest = [other for other in having(table, DATA) if other is not column]
            if rest and follows(column, rest):
                twins = [other.title for other in rest if other.cells == column.cells]
                column.role = f"a copy of {twins[0]} (left out)" if twins else DERIVED


def is_sum(column: Column, rest: list[Column]) -> bool:
    if len(rest) < 2 or not column.numeric or any(np.any(other.values < 0) for other in rest):
        return False
    sums = np.nansum([other.x for other in rest], axis=0)
    return np.allclose(column.values, sums[~np.isnan(column.x)], rtol=1e-3, atol=0)


def _follows(column: Column, rest: list[Column]) -> bool:
    """Whether equal values elsewhere always go with equal cells here, more often than by luck."""
    x = np.nan_to_num([other.x for other in rest])
    # One other column, all of them, their extremes, the roll before, and who won.
    causes = *x[:12], zip(*x), zip(x.min(0), x.max(0)), np.roll(x[0], 1), np.sign(x[0] - x[-1])
    for cause in causes:
        pairs = [pair for pair in zip(cause, column.cells) if pair[1]]
        kinds = len(dict(pairs))
        if len({*pairs}) == kinds and _agreement(column.filled) ** (len(pairs) - kinds) < 1e-4:
            return True
    return False
