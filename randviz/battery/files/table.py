"""The columns of a text, between the title and heading above them and the totals below."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from . import notation
from .text import LOOSE, SPACE, Row, glance, line_end, middle

BLOCK = 2**20  # characters parsed at a time, which bounds the memory in use
WIDE = 120  # columns beyond these are taken to be like the last
_MARGIN = 40  # the most lines of a title or a footer
_SUMMARIES = ("total", "sum", "mean", "average")
# A value that went wrong is to be named, and not to be taken for a heading.
_SLIP = r"(?i)-?(nan|inf|infinity)|n/?a|null|none|#[A-Z].*|\d([\w.]*\d{3}[\w.]*|\d\w+\d|[^\ds])"


class Column:
    """One column, as far as the first and last lines show it."""

    def __init__(self, place: int, cells: list[str], coin: notation.Notation | None) -> None:
        self.place, self.cells, self.filled = place, cells, [cell for cell in cells if cell]
        self.name, self.title, self.role = "", f"column {place + 1}", ""
        self.notation = coin or notation.of_column(middle(self.filled)[:500])
        self.numeric = bool(self.notation and not self.notation.symbols)
        parse = self.notation.values if self.notation else lambda cell: []
        known = {cell: (parse(cell) or [np.nan])[0] for cell in set(cells)}
        self.x = np.array([known[cell] for cell in cells], float)  # the number in each row
        self.values = self.x[~np.isnan(self.x)]
        self.rises = self.numeric and len(self.values) > 2 and self._rises()

    def _rises(self) -> bool:
        """Whether it goes one way, or counts and starts again, for longer than luck allows."""
        x, steps = self.values, np.diff(self.values)
        if len(x) < 12:
            return bool(steps[0] and not np.ptp(steps) and (len(x) > 3 or x[0] <= steps[0] == 1))
        back, on = sorted([np.sum(steps < 0), np.sum(steps > 0)])
        restarts = np.mean((steps == 1) | (x[1:] == x.min())) > 0.9 and np.mean(steps == 1) > 0.45
        return bool(restarts or (20 * back <= on and on >= (1 if len(x) > 30 else 10)))

    def counts_on(self, cell: str) -> bool:
        """Whether this cell has a place of its own in a column that numbers the rows."""
        steps = abs(self.values - float(cell)).tolist() if cell.isdecimal() else []
        return self.place == 0 and steps.count(0) == 1 and 1 in steps

    def holds(self, cell: str) -> bool:
        return bool((self.notation and self.notation.values(cell)) or re.fullmatch(_SLIP, cell))


class Table:
    """.rows hold the record, in .columns. .above and .below are the rows around it."""

    def __init__(self, text: str, guess_heading: bool) -> None:
        self.text, (self.separator, found) = text, glance(text)
        if not found:
            raise ValueError("The input holds no numbers.")
        self.spaced = self.separator in (LOOSE, SPACE)
        self._measure(found)
        top = len([*takewhile(self._is_margin, found[: min(_MARGIN, len(found) - 1)])])
        if guess_heading and top + 1 < len(found) and self._heads(found[top:]):
            top += 1
        end = len(found) - len([*takewhile(self._is_margin, found[top + 1 :][::-1][:_MARGIN])])
        self._measure(found[top:end])
        if self._ends_in_sums():
            self._measure(self.rows[:-1])
        self.above, self.below = found[:top], found[top + len(self.rows) :]
        self._name([cells for _, cells in self.above])

    def blocks(self) -> Iterator[tuple[str, int]]:
        """The text of the record in pieces, each with the number of its first line."""
        text, line, start = self.text, self.rows[0][0], 0
        if self.below:
            text = text.rsplit("\n", text.count("\n") + 2 - self.below[0][0])[0]
        text = text.split("\n", line - 1)[-1]
        while start < len(text):
            end = line_end(text, start, start + BLOCK)
            yield text[start:end], line
            start, line = end, line + text.count("\n", start, end)

    def _measure(self, found: list[Row]) -> None:
        lines = [cells for _, cells in found]
        sizes = [len("".join(cells)) for cells in lines]
        if len(lines) < 8 and max(sizes) > 60:  # a title could outvote so few long rows
            lines = [cells for cells, size in zip(lines, sizes) if 4 * size > max(sizes)]
        widths = Counter(map(len, middle(lines)))
        width, count = widths.most_common(1)[0]
        self.ragged = count < 0.8 * widths.total() or len(lines) < 3 or width > WIDE
        if not self.spaced:  # not every program fills the rows below a side table with separators
            width = max([width, *(len(row) for row in lines if row[-1][:1].isalpha())])
        grid = [(cells + [""] * width)[: min(width, WIDE)] for cells in lines]
        coin = notation.two_sides([cell for cells in middle(grid)[:500] for cell in cells if cell])
        self.columns = [Column(k, [*cells], coin) for k, cells in enumerate(zip(*grid))]
        self.rows, self.valued = found, [column for column in self.columns if column.notation]
        height = max(len(column.filled) for column in self.valued or self.columns)
        self.long = [column for column in self.valued if 4 * len(column.filled) > 3 * height]

    def _is_margin(self, row: Row) -> bool:
        """Whether a row has words where the rest have values, or lacks its row number."""
        cells = row[1] + [""] * len(self.columns)
        numbering = [c for c in self.long if c.rises and c.cells.count("") < 4]
        if any(c.counts_on(cells[c.place]) for c in numbering[:1]):  # a bad cell is to be named
            return False
        wrong = [not c.holds(cells[c.place]) for c in self.long if cells[c.place] or c in numbering]
        if len(self.columns) == 1 and cells[1]:  # a title may start with a number
            wrong.append(not self.columns[0].holds(cells[1]))
        if not wrong:
            return bool(self.long) and not any(c.holds(cells[c.place]) for c in self.valued)
        return wrong[0] or 2 * sum(wrong) >= len(wrong) or cells[0].lower() in _SUMMARIES

    def _heads(self, found: list[Row]) -> bool:
        """Whether the first row is a count of the rest, or numbers the columns as pandas does."""
        cells, n = found[0][1], found[-1][0] - found[0][0]
        if len(cells) == 1 and n > 100:
            return cells[0] in (str(n), "0") and [row for _, row in found].count(cells) == 1
        numbers = [int(cell) for cell in cells if cell.isdecimal() and len(cell) < 4]
        even = (steps := {*np.diff(numbers)}) in ({1}, {10}) and numbers[0] in (0, *steps)
        least = 4 if self.columns[0].rises or cells[0] != "0" else 3
        return even and len(numbers) >= max(len(cells) - 3, least)

    def _ends_in_sums(self) -> bool:
        x = np.array([column.x for column in self.long if column.numeric])
        if not len(x) or self.ragged or any(column.rises for column in self.long):
            return False
        sums = np.allclose(x[:, :-1].sum(axis=1), x[:, -1], 0.005) and x[:, -1].min() > 9
        return sums and (len(x) > 2 or len(x.T) not in (4, 6))  # a six may come half the time

    def _name(self, headings: list[list[str]]) -> None:
        width = len(self.columns)
        self.overflows = bool(headings) and max(map(len, headings)) < width
        if self.overflows and len(headings[-1]) == width - 1 and self.columns[0].rises:
            headings[-1] = ["", *headings[-1]]  # R gives its row names no heading
        fitting = [row for row in headings if len(row) == width or not self.spaced and row[1:]]
        names = max(reversed(fitting), key=_naming, default=[])
        if self.spaced and not names and not self.ragged:  # as in "time=120 roll=4"
            same = [len({*column.cells}) == 1 and not column.notation for column in self.columns]
            names = ["", *(c.cells[0] if key else "" for c, key in zip(self.columns, same))]
        for column, name in zip(self.columns, names):
            column.name = name
            if name and names.count(name) == 1:
                column.title = name[:40]

    def find(self, wanted: str | None) -> Column | None:
        """The column with this title or, failing that, this number."""
        plain = re.sub(r"[\s()\[\]{}]", "", wanted or "")
        found = [c for c in self.columns if c.title.replace(" ", "") == plain]
        found += [c for c in self.columns if c.title.replace(" ", "").lower() == plain.lower()]
        found += [c for c in self.columns if str(c.place + 1) == plain]
        return found[0] if found and wanted not in ("all", "none") else None

    def shown(self) -> list[str]:
        """Each column with its first values."""
        return [f"{c.title}: {', '.join(c.filled[:5])[:70]}" for c in self.columns if c.filled][:12]


def _naming(cells: list[str]) -> tuple[int, int]:
    """How good a heading these cells make: how many are filled, and how many are words."""
    return sum(map(bool, cells)), sum(cell[:1].isalpha() for cell in cells)
