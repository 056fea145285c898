"""Stage 5: parse the chosen cells and no others. A bad line is named."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core.spelling import quote
from . import spelling, table
from .columns import Column, Table
from .stream import option


class Reader:
    """Takes the chosen cells from each row, and turns them into numbers."""

    def __init__(self, columns: Table, separator: str, form: str | None) -> None:
        self.table, self.separator = columns, separator
        self.spaced = separator in (table.LOOSE, table.SPACE)
        self.dropped = {c.place for c in columns.columns if c not in columns.chosen}
        self.single = len(columns.chosen) == 1 and (columns.regular or columns.asked)
        cells = [cell for row in columns.body for cell in self.pick(row)]
        self.spelled = spelling.detect(cells[:5000], form)
        self.single &= not (self.spelled.run and columns.width == 1)
        if not form and self.spelled == spelling.Spelling() and columns.width > 1:
            # Rows longer than their heading may be cut beside the chosen column too.
            beside = [c for c in columns.columns if c.pattern and not (c.coin or c.rises)]
            _refuse_groups(cells + [x for c in beside if columns.overflows for x in c.cells])
        self.headings: list[list[str]] = []
        self.left_out: Counter[str] = Counter()

    def pick(self, cells: list[str]) -> list[str]:
        if self.single:
            k = self.table.chosen[0].place
            return [cells[k]] if k < len(cells) and cells[k].strip() else []
        return [cell for k, cell in enumerate(cells) if k not in self.dropped and cell.strip()]

    def misfit(self, cells: list[str]) -> bool:
        """Whether a row has too many or too few cells for its columns to be told apart."""
        width = self.table.width
        if self.spaced and len(cells) < width:  # a gap cannot show which cell is missing
            return self.single and len(cells) > min(self.table.chosen[0].place, 1)
        extra = "".join(cells[width if self.spaced else self.table.widest :])
        seen = width < 100  # wider rows may have been cut short
        return self.single and seen and bool(re.search(r"\d" if width > 1 else r"\S", extra))

    def numbers(self, cells: list[str]) -> list[Any]:
        """The values of a row, or none if it has anything else in their place."""
        found = [self.spelled.values(cell) for cell in self.pick(cells)]
        return [x for cell in found for x in cell] if all(found) and not self.misfit(cells) else []

    def cells(self, block: str, first: int) -> Iterator[tuple[int, str]]:
        """Each cell that should hold a value, with its line's number."""
        for line, cells in table.split(block, self.separator, first):
            if not "".join(cells).strip():
                continue
            if cells in self.headings:
                self.left_out["headings that come again"] += 1
            elif self.misfit(cells):
                raise ValueError(
                    f"Line {line}: {table.shown(cells)} lacks a value or has too many."
                )
            elif picked := self.pick(cells):
                yield from ((line, cell) for cell in picked)
            else:
                self.left_out["rows with no value"] += 1

    def labels(self, by: Column, text: str) -> Iterator[str]:
        """The group of each value. A blank label, as under merged cells, repeats the one above."""
        label = ""
        for _, cells in table.split(text, self.separator):
            label = "".join(cells[by.place : by.place + 1]).strip() or label
            yield from [f"{by.name} {label}".strip()] * len(self.numbers(cells))

    def convert(self, block: str, first: int) -> NDArray[Any]:
        """The values in a block: all at once if it is clean, and otherwise cell by cell."""
        with suppress(ValueError, OverflowError):
            return self.spelled.parse(self._clean_cells(block))
        values = []
        for line, cell in self.cells(block, first):
            if not (found := self.spelled.values(cell)):
                raise ValueError(f"Line {line}: {_complaint(cell.strip(), self.spelled)}")
            values += found
        floats = any(isinstance(value, float) for value in values)
        return np.array(values, np.float64) if floats else spelling.exactly(values)

    def _clean_cells(self, block: str) -> list[str]:
        plain, width = self.spelled.plain, self.table.width
        if width == 1 and self.single:
            return [line for line in plain(block).replace('"', "").split("\n") if line]
        if not self.dropped and not self.single and '"' not in block:
            return plain(block).replace(self.separator.strip() or ";", " ").split()
        rows = [cells for _, cells in table.split(block, self.separator) if cells]
        if set(map(len, rows)) != {width}:
            raise ValueError
        places = [column.place for column in self.table.chosen]
        cells = [row[k] for row in rows for k in places]
        marked = self.spelled.thousands or self.spelled.decimal_comma
        return list(map(plain, cells)) if marked else cells


def _refuse_groups(cells: list[str]) -> None:
    """Whoever pads 24 to 024 pads 13 too. Side by side, they are 13,024 cut in two."""
    padded = [cell for cell in cells if re.fullmatch(r"0\d\d", cell)]
    grouped = spelling.share(r"-?\d{1,3}", cells) > 0.95 and spelling.share(r"-?[1-9]\d?", cells)
    if len(padded) > 1 and grouped:
        raise ValueError(
            f"{quote(padded[0])} looks like the end of a longer number, cut at a mark between "
            "thousands. Save the numbers without such marks, or in quotes. If each cell is a "
            f"number of its own, give {option('form', 'decimal')}."
        )


def _complaint(cell: str, spelled: spelling.Spelling) -> str:
    if cell in ("*", "...", "..", "…"):
        return f"{quote(cell)} stands for values left unprinted. Print them all (od, hexdump: -v)."
    if symbols := spelled.symbols:
        wrong = cell.lower().strip("".join(symbols) + " ")[:1] if spelled.run else cell
        kind = "a digit" if symbols[2:] else " or ".join(map(repr, symbols))
        return f"{quote(wrong)} is not {kind}."
    limit = f" of at most {spelling.MAX_BITS} bits" if re.fullmatch(r"[\deE+.]{5,}", cell) else ""
    return f"{quote(cell)} is not a {spelling.BASES[spelled.base]} number{limit}."
