"""Tallies: how often each face came, down or across, for one die or for several."""

import math
import re
from itertools import zip_longest

import numpy as np

from ..._core.types import Floats
from . import spelling
from .columns import CLOCK
from .stream import DICE, Numbers, option

MAX_ROLLS = 2**24
COUNT = re.compile(r"(?i)\b(counts?|freq\w*|tally|times|occurrences|anzahl)\b")
_FIRST_FACE = re.compile(r"(?i)(ones?|1'?s|face ?1|heads|h)$")
_FACES_ACROSS = re.compile(r"(?i)\b(1\D+2\D+3\D+4|ones? two)")
_DERIVED = re.compile(r"(?i)\b(total|sum(me|a)?\b|mean|average|expected|percent|cumul)|%|^$")


def find(rows: list[list[str]], asked: bool) -> Numbers | None:
    """The rolls that these rows count, or None if they are no tally."""
    kept = [row for row in rows if re.search(r"\w.*\t.*\w|^\d+\t+$", "\t".join(row))] or rows
    while len(kept) > 2 and len(kept[0]) != len(kept[-2]) and sum(map(str.isdecimal, kept[0])) < 2:
        kept = kept[1:]  # a title
    turned = [_digits(column) for column in zip_longest(*kept, fillvalue="") if any(column)]
    if not turned or len(rows) > len(kept) + 10:
        return None
    down = list(zip(*turned))
    tables = (turned, down) if _FACES_ACROSS.search(" ".join(down[0])) else (down, turned)
    return next(filter(None, (_down(table, asked) for table in tables if len(table) > 1)), None)


def _digits(cells: tuple[str, ...]) -> tuple[str, ...]:
    """The cells, with whole numbers such as 2,014 and 80.0 as bare digits."""
    found = map(spelling.of_numbers(list(cells), "decimal").values, cells)
    return tuple(str(value[0]) if value else cell.strip() for value, cell in zip(found, cells))


def _down(rows: list[tuple[str, ...]], asked: bool) -> Numbers | None:
    """The rolls, if the table is a tally in which each face has a row."""
    numbered = rows[1][0].isdecimal()
    corner = not rows[0][0].isdecimal() and (numbered or bool(_FIRST_FACE.match(rows[1][0])))
    headed = corner or not any(map(str.isdecimal, rows[0]))
    names, body = rows[0] if headed else [*map(str, range(1, len(rows[0]) + 1))], rows[headed:]
    while body and (_DERIVED.search(body[-1][0]) or (numbered and body[-1][0][0].isalpha())):
        body = body[:-1]  # a total
    columns = list(zip(*body))
    whole = [k for k, cells in enumerate(columns) if "".join(cells).isdecimal()]
    kept = [k for k in whole if not _DERIVED.search(names[k])]
    counted = [k for k in kept if COUNT.search(names[k])]
    places = [k for k, cells in enumerate(columns[:2]) if k not in counted and _faces(cells)]
    place = min(places, key=lambda k: not names[k], default=-1)  # an unnamed one may be an index
    kept = counted or [k for k in kept if k != place]
    if not kept or len(body) < 2 or (places and re.fullmatch(CLOCK, names[place])):
        return None
    faces = _faces(columns[place]) if places else [*range(1, len(body) + 1)]
    counts = np.array([[float(cell or 0) for cell in columns[k]] for k in kept])
    titled = names[place].lower() in ("face", "side") or _FIRST_FACE.match(body[0][place])
    said = (asked or counted or titled) and (places or len(columns) == 1)
    if not said and (asked or counted or not _are_counts(faces, counts, place in whole)):
        return None
    if counts.sum() > MAX_ROLLS:
        raise ValueError(f"The tally counts {counts.sum():,.0f} rolls. The limit is {MAX_ROLLS:,}.")
    rolls = np.repeat(faces * len(kept), counts.astype(np.intp).ravel())
    found = Numbers(rolls, f"a tally of {len(faces)} faces", where=lambda i: "Tally")
    if min(faces) not in rolls or max(faces) not in rolls:  # a count of 0 still names its face
        found.span = min(faces), (max(faces) - min(faces)) // math.gcd(*faces) + 1
    return found.divide([np.array(names, object)[kept].repeat(counts.sum(axis=1).astype(np.intp))])


def _faces(cells: tuple[str, ...]) -> list[int]:
    """The faces that a column names, if it can. Words, such as heads and tails, count from 1."""
    if len(set(cells)) < max(len(cells), 2):
        return []
    if not all(cell.isdecimal() and len(cell) < 5 for cell in cells):
        return [*range(1, len(cells) + 1)] if re.search(r"[^\W\d]", cells[-1]) else []
    faces = list(map(int, cells))
    steps = np.array(faces) // math.gcd(*faces)
    return faces if steps.min() <= 3 and len(faces) > 0.7 * np.ptp(steps) else []


def _are_counts(faces: list[int], counts: Floats, numbered: bool) -> bool:
    """Whether numbers under no telling heading are counts, and not rolls in numbered rows."""
    size, single = max(faces) // math.gcd(*faces) + (0 in faces), len(counts) == 1
    if len(counts) > 2 and size in DICE and np.ptp(counts.sum(axis=1)) == 0:
        return bool(np.ptp(np.sort(counts), axis=0).any())  # equal totals, and not from shuffles
    # Rolls reach down to 1 and spread evenly. Counts bunch round their mean.
    chance = min((np.ptp(counts) + 1) / (counts.max() or 1), 1) ** counts.size
    gaps, bunched = len(faces) < size, chance < 0.02 or counts.std() < counts.max() / 4.2
    if numbered and size in DICE and (single or faces == [*range(1, size + 1)]):
        if single and chance < {20: 0.01, 100: 1e-4}.get(size, 0.1):
            return True
        rolled = (counts.min() >= 1 and counts.max() <= 6) or len(np.unique(counts)) == counts.size
        unclear = gaps or (not rolled and (bunched or (single and size == 20)))
    else:
        possible = size <= 256 if numbered else size in (6, 12, 20)
        unclear = single and possible and (chance < 1e-4 or (gaps and bunched))
    if unclear:
        raise ValueError(
            f"This may be a tally of {size} faces: if so, give {option('form', 'tally')}. "
            f"If each number is a roll, give {option('form', 'decimal')}."
        )
    return False
