"""Parse the cells that hold values, through the whole text. A bad line is named."""

import io
import re
from contextlib import suppress

import numpy as np

from ..._core.spelling import quote
from . import notation, tally
from .notation import Notation, share
from .roles import COUNTS, DATA, FACES, LABEL, having
from .stream import Array, Label, Question, Stream
from .table import Column, Table
from .text import split

_DIEHARDER = {"x": "hex", "X": "hex", "o": "octal", "b": "base2", "d": "decimal", "u": "decimal"}


def read(table: Table, form: str | None) -> Stream:
    """The values row by row, each with its line, its column and its labels."""
    data, is_tally = having(table, DATA, COUNTS), bool(having(table, COUNTS))
    header = dict(row[:2] for _, row in table.above if len(row) > 1)
    some = [row[k] for _, row in table.rows for k in _places(table, row)][:5000]
    form = "decimal" if is_tally else form or _DIEHARDER.get(header.get("type", ""))
    written = notation.detect(some, form)
    # Whoever pads 24 to 024 pads 13 too. Side by side, they are 13,024 cut in two.
    near = [x for c in table.long if c.numeric and not c.rises for x in c.filled]
    near = near if table.overflows else some
    short = not form and written.base == 10 and share(r"-?\d{1,3}", near) > 0.95
    if short and share(r"0\d\d", near) > 0.005 and share(r"-?[1-9]\d?", near):
        reason = "Commas seem to mark thousands and to divide cells too. Save without them."
        raise Question(reason, {"Each cell is a number": {"form": "decimal"}}, table.shown())
    parts = [_load(table, written, *b) or _parse(table, written, *b) for b in table.blocks()]
    values, lines, places = (np.concatenate(arrays) for arrays in zip(*parts))
    found = Stream(values, f"text, {written}", lines=lines)
    if "type" in header and header.get("count", str(len(values))) != str(len(values)):
        found.notes.append(
            f"The header promises {header['count']} values; {len(values)} were read."
        )
    found.labels = [_label(table, column, lines) for column in having(table, LABEL)]
    columns = Label("", [c.title for c in data], np.searchsorted([c.place for c in data], places))
    key = [_label(table, column, lines) for column in having(table, FACES)]
    # In a few long rows of rolls, a column is only a place in the row.
    listed = (table.ragged and not data[0].name) or len(data) > 20 > len(table.rows)
    if key or not (is_tally or written.run or listed):
        found.labels.append(Label("", [column.title for column in table.columns], places))
    elif is_tally and len(data) == 1:  # counts alone, for the faces 1, 2, ...
        key = [Label("", [str(k + 1) for k in range(len(values))], np.arange(len(values)))]
    if is_tally and (faces := tally.faces_named((key := key or [columns])[0].names)) is not None:
        found.counts, found.values, found.form = values, faces[key[0].codes], "a tally"
        found.modulus = len(faces) if key[0].names[0][0].isalpha() else 0
    return found


def _label(table: Table, column: Column, lines: Array) -> Label:
    """The labels on these lines. Cy and cy are one, and an empty cell repeats the one above."""
    found = [row for text, n in table.blocks() for row in split(text, table.separator, n)]
    cells = [" ".join("".join(row[column.place :][:1]).split())[:40] for _, row in found]
    written = np.array([line for (line, _), cell in zip(found, cells) if cell])
    names = np.array(["unlabelled", *filter(None, cells)])[written.searchsorted(lines, "right")]
    _, first, codes = np.unique(np.char.lower(names), return_index=True, return_inverse=True)
    title = column.name[:40] or ("group" if column.numeric else "")
    return Label(title, names[np.sort(first)].tolist(), first.argsort().argsort()[codes])


def _places(table: Table, row: list[str]) -> list[int]:
    """Where a row has values. One that is longer than the rest goes on as its last column does."""
    roles = [column.role for column in table.columns]
    roles += roles[-1:] * (len(row) - len(roles))
    return [k for k, cell in enumerate(row) if roles[k] == COUNTS or (cell and roles[k] == DATA)]


def _load(table: Table, written: Notation, block: str, first: int) -> tuple[Array, ...]:
    """What _parse gives, far sooner, if the block is a full grid of plain numbers."""
    places = np.array([column.place for column in having(table, DATA, COUNTS)], np.int16)
    lines = np.arange(first, first + block.rstrip().count("\n") + 1, dtype=np.int32)
    if written == Notation() and block.strip():
        with suppress(ValueError):
            gap = None if table.spaced else table.separator
            x = np.loadtxt(io.StringIO(block), delimiter=gap, comments=None, quotechar='"', ndmin=2)
            if x.shape == (len(lines), len(table.columns)) and np.all(abs(x) < 2**53):
                x = x[:, places].ravel()
                x = x if np.any(x != np.rint(x)) else x.astype(np.int64)
                return x, lines.repeat(len(places)), np.tile(places, len(lines))
    return ()


def _parse(table: Table, written: Notation, block: str, first: int) -> tuple[Array, ...]:
    """The values in a block, with their lines and columns. An empty count is 0."""
    values: list[int | float] = []
    cells, width = [], len(table.columns)
    headings = [row for _, row in table.above if not row[-1].isdecimal()]  # which may come again
    single = len(having(table, DATA)) == 1 and not written.run
    for line, row in split(block, table.separator, first):
        if not any(row) or row in headings:
            continue
        extra = len(row) > width and (single or not table.spaced) and re.search(r"\d", row[width])
        # A gap cannot show which cell is missing.
        if not table.ragged and (extra or (single and table.spaced and 1 < len(row) != width)):
            raise ValueError(f"Line {line}: {quote(' '.join(row))} lacks a value or has too many.")
        for k in _places(table, row):
            if not (found := written.values(row[k] or "0")):
                raise ValueError(f"Line {line}: {quote(row[k])} is unlike the rest: {written}.")
            values += found
            cells.append((line, min(k, width - 1), len(found)))
    lines, places, sizes = np.array(cells, np.int32).reshape(-1, 3).T
    whole = np.int64 if max(map(abs, values), default=0) < 2**63 else object
    x = np.array(values, float if float in map(type, values) else whole)
    return x, lines.repeat(sizes), places.repeat(sizes)
