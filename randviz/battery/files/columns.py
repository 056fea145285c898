"""Stage 3: which columns hold the stream."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from ..._core.spelling import quote
from . import spelling
from .spelling import DECIMAL, HEX, share
from .stream import Doubt, option
from .table import TAIL, Row, middle

CLOCK = r"(?i).*(time|milli|micro|date|index|trial|offset).*|t|ms|i|n|id"
_DIE = r"(?i)(die|dice|sides|colou?r)([ _]?(id|no\.?|number|name|type|#))?"
_LABEL = rf"{_DIE}|student|player|name|group|team|set"


@dataclass(eq=False)
class Column:
    """One column, as far as the first and last lines show it."""

    place: int
    cells: list[str]  # the filled ones, away from the ends
    pattern: str = ""  # what its values look like; empty for labels
    coin: bool = False
    name: str = ""
    values: list[float] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.place + 1} ({quote(self.name)})" if self.name else str(self.place + 1)

    def holds(self, cell: str) -> bool:
        return bool(re.fullmatch(self.pattern, cell))

    def refuse_several(self) -> None:
        if share(r"\d{1,3}(?: ?[-+/,;&| ] ?\d{1,3})+", self.cells) > 0.8:
            count = len(re.findall(r"\d+", self.cells[0]))
            raise ValueError(
                f"Each cell of column {self} holds {'two' if count == 2 else count} values, as in "
                f"{quote(self.cells[0])}. Give each value a cell of its own."
            )

    @property
    def rises(self) -> bool:
        """Whether it only goes one way, for longer than luck allows. A clock may be reset."""
        steps = np.diff(self.values)
        back, on = sorted([np.sum(steps < 0), np.sum(steps > 0)])
        counts = np.sum(steps == 1) >= max(0.8 * len(steps), 4 if self.place == 0 else 12)
        return bool(counts or (20 * back <= on and on >= (1 if len(steps) >= 30 else 10)))

    @property
    def ticks(self) -> bool:
        """Whether it rises as an index or a clock does, and not as a sorted sample does."""
        steps = np.diff(self.values)
        usual = np.median(steps)
        steady = np.mean(np.abs(steps - usual) < 0.3 * abs(usual)) > 0.8
        return bool(steady or re.fullmatch(CLOCK, self.name))


class Table:
    """The columns of some rows. choose() then settles .chosen, with .notes and .doubts."""

    def __init__(self, rows: list[Row], comment: list[str]) -> None:
        self.rows, self.notes = rows, list[str]()
        self.doubts: list[Doubt] = []
        lines = [cells for _, cells in rows]
        numbered = [cells for cells in lines if re.search(r"(?i)\d|^[a-f]+$", "".join(cells))]
        body = numbered if 10 * len(numbered) > len(lines) else lines
        longest = max(len("".join(cells)) for cells in lines)
        if len(lines) < 8 and longest > 60:  # a title could outvote so few long rows
            body = [cells for cells in lines if 4 * len("".join(cells)) > longest]
        self.body = middle(body)
        self._coin = spelling.two_sides([cell for cells in self.body for cell in cells])
        self.width, count = Counter(map(len, self.body)).most_common(1)[0]
        self.regular = count >= 0.8 * len(self.body) and len(lines) > 2
        self.columns = [self._column(k) for k in range(self.width)]
        if len(self.body) < 3:  # so few rows can show a label only at their start
            for column in self.columns[len([*takewhile(lambda c: not c.pattern, self.columns)]) :]:
                column.pattern = column.pattern or DECIMAL

        def is_heading(cells: list[str]) -> bool:
            pairs = [(c, cell) for c, cell in zip(self.columns, cells) if c.pattern]
            wrong = [not c.holds(cell) for c, cell in pairs if cell or not c.place]
            return 2 * sum(wrong) >= len(wrong) or (wrong[0] and not cells[0])

        self.headings = [*takewhile(is_heading, lines[:TAIL])]
        self.overflows = bool(self.headings) and max(map(len, self.headings)) < self.width
        if self.headings and len(self.headings[-1]) == self.width - 1 > 0:
            self.headings[-1] = ["", *self.headings[-1]]  # R gives its row names no heading
        self.headings = [cells for cells in self.headings if len(cells) >= self.width]
        fitting = [h for h in self.headings if len(h) == self.width] or self.headings[-1:]
        names = max(reversed(fitting), key=lambda cells: sum(map(bool, cells)), default=[])
        self.headings.append(comment)
        self.named = bool(names)
        self.widest = max(self.width, len(names))
        for column, name in zip(self.columns, names):
            column.name = name
        for key, column in zip(self.columns, self.columns[1:]):  # as in "time=120 roll=4"
            if not names and not key.pattern and len(set(key.cells)) == 1:
                column.name = key.cells[0]

    def _column(self, k: int) -> Column:
        column = Column(k, [cells[k] for cells in self.body if any(cells[k : k + 1])])
        if coin := self._coin or spelling.two_sides(column.cells):
            sides = "|".join(coin.symbols)
            pattern, column.coin = f"(?i)(?:{sides}| ){'+' * coin.run}", True
            column.pattern = pattern * (share(pattern, column.cells) > 0.5)
        elif (
            share(r".*\d.*", column.cells) > 0.2 or len({*column.cells}) > 2 or len(self.body) < 12
        ):
            spelled = spelling.of_numbers(column.cells)
            pattern = DECIMAL if spelled.base == 10 else f"{DECIMAL}|{HEX}"
            if share(pattern, column.cells) > 0.5:
                column.pattern = pattern
                found = (spelled.values(cells[k]) for _, cells in self.rows if k < len(cells))
                column.values = [float(value[0]) for value in found if value]
        return column

    def refuse_lookalikes(self, wanted: int | str | None) -> None:
        """Ask about columns of numbers that are not what they seem."""
        for a, b in zip(self.columns, self.columns[1:]):
            if share("-?0", a.cells) > 0.9 and (share(r"0\d+", b.cells) or self.overflows):
                raise ValueError(
                    f"Columns {a.place + 1} and {b.place + 1} look like fractions cut at their "
                    "decimal commas. Save them with decimal points, or in quotes."
                )
        found = [c for c in self.columns if c.pattern and not c.rises and len(c.values) >= 12]
        pairs = 0  # neighbouring columns that overlap, and yet keep one order in every row
        for a, b in zip(found, found[1:]):
            x, y = np.array(middle([*zip(a.values[::-1], b.values[::-1])])).T
            overlap = min(x.max(), y.max()) > max(np.median(x), np.median(y))
            pairs += overlap * (int(np.all(x <= y)) - int(np.all(x >= y)))
        lone_pair = len(found) == 2 and wanted in (None, "all") and len(self.body) >= 20
        if abs(pairs) >= max(len(found) / 3, 1 if lone_pair else 2) and not _one_run(found, False):
            raise ValueError(
                "Each row is sorted, as a lottery's draw is, so its values are not independent. "
                "The tests are for single rolls, in the order in which they came."
            )

    def labels(self) -> list[Column]:
        """Up to two columns whose labels divide the rows, the die before the student."""
        found = []
        for c in self.columns:
            changes = sum(a != b for a, b in zip(c.cells, c.cells[1:]))
            leads = c.place < self.chosen[0].place and not c.values
            divides = changes and (leads or 10 * changes < len(self.body))
            few = 4 * len(set(c.cells)) <= len(self.body) or len(self.chosen) >= 20
            if few and (divides or re.fullmatch(_LABEL, c.name)) and c not in self.chosen:
                found.append(c)
        return sorted(found, key=lambda c: (not re.fullmatch(_DIE, c.name), len({*c.cells})))[:2]

    def choose(self, wanted: int | str | None) -> None:
        self.asked = wanted not in (None, "all")
        if self.asked:
            self.chosen = [self._find(wanted)]
            self.notes.append(f"Only column {self.chosen[0]} was read, as asked.")
            return
        self.chosen = chosen = self._likely()
        if left := [c for c in self.columns if c.cells and c not in chosen]:
            self.notes.append(
                f"Left out, as row numbers, times, labels or totals: column {_listed(left)}. "
                f"{option('column')} chooses a column."
            )
        if len(chosen) < 2 or not self.regular:
            return
        if all(column.rises for column in chosen) or _one_run(chosen, self.named):
            return  # no choice of column could save it
        unlike = _unlike(chosen)
        together = f", or read each row from left to right with {option('column', 'all')}"
        question = (
            f"Columns {_listed(chosen)} all hold numbers. Choose one by name or number with "
            f"{option('column')}{', since their ranges differ' if unlike else together}."
        )
        broken = any(value % 1 for column in chosen for value in column.values)
        if not wanted and (sum(bool(column.name) for column in chosen) > 1 or (unlike and broken)):
            raise ValueError(question)
        self.notes.append(f"If only one column is the stream, give {option('column')}.")
        self.doubts = [Doubt(question, {"column": c.place + 1}) for c in chosen[:12] if unlike]

    def _likely(self) -> list[Column]:
        """The columns that are not labels, indexes, times, totals or notes in the margin."""
        found = [column for column in self.columns if column.pattern]
        if not found:
            return self.columns[-1:]  # reading it will name the first line that is no number

        def without(unwanted: list[Column]) -> list[Column]:
            return [column for column in found if column not in unwanted] or found

        # Ids such as A1 or d20, and grades from A to F, are hexadecimal only by accident.
        lettered = [c for c in found if share(r"[A-Fa-f]+\d*", c.cells) == 1]
        found = without([column for column in lettered if len(column.cells) >= 12])
        rising = [column for column in found if column.rises]
        for start in range(3):  # after any index or time
            if all(c in rising for c in found[:start]) and _one_run(found[start:], self.named):
                return found[start:]
        if rising == found:
            return self._last_resort(found)
        # Two words in turn, such as two players' names, are a coin only if nothing else will do.
        last = found[-1]
        found = without(rising)
        if all(column.coin for column in found) and last in rising and not last.ticks:
            return [last]
        found = without([column for column in found if column.coin])
        found = without([column for column in found if re.fullmatch(_LABEL, column.name)])
        fullest = max(len(column.cells) for column in found)
        found = without([column for column in found if 4 * len(column.cells) < fullest])
        fixed = [c for c in found if len(c.cells) >= 12 and len({*c.cells}) == 1]
        if len(fixed) == len(found) - 1 and not self.named:
            return without(fixed)
        return without(_totals(found, self.body))

    def _last_resort(self, rising: list[Column]) -> list[Column]:
        """All the numbers rise: they are a counter or a sorted sample, or values are missing."""
        if sample := [column for column in rising if not column.ticks]:
            return sample
        for column in self.columns[rising[-1].place + 1 :]:
            if (column.name or len(set(column.cells)) > 1) and not column.pattern:
                column.refuse_several()
                has = f"has {quote(column.cells[0])}, not numbers" if column.cells else "is empty"
                raise ValueError(f"Column {column} {has}. Column {rising[-1]} is only an index.")
        return rising[-1:]

    def _find(self, wanted: int | str | None) -> Column:
        matches: set[int] = set()
        for plain in (str.strip, lambda name: re.sub(r"[\s()\[\]{}]", "", name.casefold())):
            for names in [[column.name for column in self.columns], *self.headings]:
                if isinstance(wanted, str) and not matches and len(names) == self.width:
                    matches = {k for k, name in enumerate(names) if plain(name) == plain(wanted)}
        matches = matches or {k for k in range(self.width) if str(k + 1) == str(wanted).strip()}
        if len(matches) != 1:
            choices = _listed(self.columns)
            raise ValueError(f"{option('column')} must pick one of {choices}, not {quote(wanted)}.")
        column = self.columns[matches.pop()]
        if not column.cells:
            raise ValueError(f"Column {column} is empty.")
        return column


def _listed(columns: list[Column]) -> str:
    return ", ".join(map(str, columns[:12])) + ", ..." * (len(columns) > 12)


def _one_run(columns: list[Column], named: bool) -> bool:
    """Whether a counter or a sorted sample runs on through these columns, across or down."""
    table = np.array(middle([*zip(*(column.values for column in columns))]))
    if len(columns) < 2 or table.size < 30:
        return False
    down = not named and len(table) > 1 and not columns[0].ticks  # an index may join any run
    steps = [np.diff(way.ravel()) for way in (table, table.T)[: 1 + down]]
    return any((step.min() < 0) != (step.max() > 0) for step in steps)


def _totals(columns: list[Column], body: list[list[str]]) -> list[Column]:
    """The first or last column, if in every row it is the sum of the others."""
    spelled = spelling.of_numbers([cell for column in columns for cell in column.cells[:50]])
    full = [cells for cells in body if columns[-1].place < len(cells)]
    rows = [[spelled.values(cells[c.place]) for c in columns] for cells in full]
    x = np.array([row for row in rows if all(row)], float).reshape(-1, len(columns))
    if len(x) < 5 or len(columns) < 3 or not x.all(axis=1).any():
        return []
    return [columns[k] for k in (0, -1) if np.allclose(2 * x[:, k], x.sum(axis=1), rtol=1e-3)]


def _unlike(columns: list[Column]) -> bool:
    """Whether some column keeps to a part of the range that the others cover."""
    cores = [middle(column.values) for column in columns if column.values]
    step = not any(value % 1 for core in cores for value in core)
    whole = max(map(max, cores), default=0) - min(map(min, cores), default=0) + step
    parts = [((max(core) - min(core) + step) / (whole or 1), len(core)) for core in cores]
    return any(part < 0.9 and part ** (n - 2) < 1e-8 for part, n in parts if n > 2)
