"""Is a table a tally: how often each face came, down a column or across a row?"""

import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .roles import ASIDE, COUNTER, COUNTS, DATA, DERIVED, FACES, LABEL, confirms, having, is_sum
from .stream import DICE, Array, Choices, Question, Stream
from .table import Column, Table

_FIRST_FACE = r"(?i)ones?|1'?s|face ?1|heads?|h"
_EXPECTED = r"(?i)\b(e|exp|expected|theor\w+|erwartet|esperad[ao]s?|attendus?)\b"


class _Layout(NamedTuple):
    said: int  # the headings that speak for a tally, less those that speak against
    numbered: bool  # whether the faces are written as numbers
    faces: int
    counts: list[Column]
    key: Column | None  # the column of faces, if there is one


def faces_named(names: list[str]) -> Array | None:
    """The faces with these names, if they can be faces. Words, such as heads, count from 1."""
    if len(names) < 2:
        return None
    if not all(re.fullmatch(r"\d{1,4}(\.0+)?|\d\.?\d*[eE]\+0[0-3]", name) for name in names):
        worded = all(re.match(r"[^\d.-]|\d'?s", name) for name in names)
        return np.arange(1, len(names) + 1) if worded else None
    faces = np.array([round(float(name)) for name in names])
    steps = faces // max(math.gcd(*faces), 1)
    from_the_start = steps.min() <= (3 if len(names) > 3 else 1)
    return faces if from_the_start and len(names) > 0.6 * np.ptp(steps) else None


def assign(table: Table, form: str | None) -> bool:
    """If it is a tally, give its columns their roles as such. The faces head them, or have one."""
    whole = [c for c in table.valued if c.numeric and len(c.values) and c.role != ASIDE]
    # Under a face, the later rows may be worked out from the first.
    whole = [c for c in whole if _are_whole(c.values[:1] if c.name.isdecimal() else c.values)]
    across = _across(table, whole) if form or any(column.name for column in whole) else None
    down = _down(table, whole) or _alone(table, whole, form)
    ways = [way for way in (down, across) if way and way.counts]
    named = [c for c in table.long if confirms(c, FACES) and 2 * len({*c.cells}) > len(c.cells)]
    meant = any(all(column.cells) for column in named) and len(table.long) > 1
    if not ways and (form == "tally" or (meant and not form)):
        raise ValueError("A tally needs one list of faces, each once for each die, and counts.")
    if form not in (None, "tally") or not ways:
        return False
    found = max(ways, key=lambda way: (way.said, way.numbered, way.faces == 6, way.faces in DICE))
    if (counted := bool(form) or _are_counts(found)) is None:
        reason = f"This may be a tally of {found.faces} faces, or a list of rolls. Which is it?"
        forms = {"The numbers are counts": "tally", "The numbers are rolls": "decimal"}
        raise Question(reason, {say: {"form": form} for say, form in forms.items()}, table.shown())
    for column in table.columns if counted else ():
        if column is found.key or column in found.counts:
            column.role = FACES if column is found.key else COUNTS
        elif confirms(column, LABEL) and column.role in (COUNTER, LABEL):
            column.role = LABEL
        elif column.place > found.counts[0].place and column.role not in ("", ASIDE):
            column.role = DERIVED
        elif column.role in (COUNTER, DATA) and found.key is None:
            column.role = LABEL
    return counted


def _are_whole(x: Array) -> bool:
    return bool(np.all((x % 1 == 0) & (x >= 0) & (x < 2**48)))


def worked_out(lists: dict[str, Array]) -> list[str]:
    """Which lists hold no die's counts: expected counts, running totals, shares, differences."""
    found = [name for name, x in lists.items() if re.search(_EXPECTED, name) and not np.ptp(x)]
    first, *rest = [name for name in lists if name not in found] or [""]
    for name in rest:
        x, counts = lists[name], lists[first]
        if not _are_whole(x):
            found.append(name)
        elif len(x) == len(counts) > 3 and counts.any() and x.sum() != counts.sum():
            percents = np.allclose(x, 100 * counts / counts.sum(), atol=0.5)
            working = any(not _are_whole(lists[other]) for other in found)  # as squares follow it
            if percents or working or all(x == counts.cumsum()):
                found.append(name)
    return found if first else []


def without_workings(found: Stream, ask: bool) -> Stream:
    """A tally without the rows that were worked out from its counts."""
    assert found.counts is not None
    places = found.labels[0].groups() if found.labels else {}
    rows = {name: found.counts[kept] for name, kept in places.items()}
    kept = np.ones(len(found.counts), bool)
    for name in worked_out(rows):
        kept[places[name]] = False
        found.notes.append(f"Left out as worked out from the counts: {name}.")
        del rows[name]
    flat = [name for name, x in rows.items() if len(x) > 3 and x[0] > 4 and not np.ptp(x)]
    if ask and flat and len(rows) > 1:
        choices: Choices = {f"Take {one}": {"column": one} for one in [*rows][:6]}
        choices["Take them all, each alone and together"] = {"column": "all"}
        raise Question(f"{flat[0]} never varies, like an expected count.", choices, found.columns)
    if not _are_whole(counts := found.counts[kept]):
        raise ValueError("A tally's counts must be whole numbers, and not negative.")
    return replace(found.only(kept, ""), counts=counts.astype(np.int64))


def _alone(table: Table, whole: list[Column], form: str | None) -> _Layout | None:
    """One column of counts, for the faces 1, 2, ..."""
    if len(table.columns) != 1 or not whole or table.ragged and len(table.rows) > 2:
        return None
    faces, named = len(table.rows), confirms(whole[0], COUNTS)
    likely = faces in (2, *DICE) if named else faces in (6, 12, 20) and not whole[0].name
    return _Layout(0, named, faces, whole, None) if likely or (form and faces > 1) else None


def _down(table: Table, whole: list[Column]) -> _Layout | None:
    """A row for each face, or for each die and face, and a column of counts for each die."""
    filled = [column for column in table.columns if column.filled]
    first = filled[:3] + [column for column in filled[3:] if confirms(column, FACES)]
    # Of two that could be the faces, one may be an index, which has no heading.
    for key in sorted(first, key=lambda c: (not c.numeric, confirms(c, COUNTS), not c.name)):
        dice = [c for c in having(table, LABEL) if 2 * len({*c.cells}) <= len(c.cells)]
        dice = [c for c in dice if c is not key and (c.place < key.place or not c.numeric)]
        once = len({*zip(key.cells, *(c.cells for c in dice))}) == len(key.cells)
        if once and (faces := faces_named([*dict.fromkeys(key.cells)])) is not None:
            runs = [c for c in whole if c.rises and c.values[0] <= 1 and c.values[1] <= 2]
            counts = [c for c in whole if c not in (key, *dice, *runs)]
            if any(len(c.filled) < len(key.filled) for c in runs):  # a second tally stands beside
                return None
            said = confirms(key, FACES) or bool(re.fullmatch(_FIRST_FACE, key.cells[0]))
            lean = said - (confirms(key, COUNTER) or confirms(key, LABEL)) + _lean(counts)
            return _Layout(lean, key.numeric, len(faces), counts, key)
    return None


def _across(table: Table, whole: list[Column]) -> _Layout | None:
    """A column for each face, and a row of counts for each die or student."""
    counts = [column for column in whole if column.name.isdecimal()]
    if not (numbered := len(counts) > 1 and not all(column.rises for column in counts)):
        counts = [c for c in whole if not (confirms(c, LABEL) or (c.rises and not c.place))]
        if len(counts) not in (0, *DICE) and is_sum(counts[-1], counts[:-1]):
            counts.pop()
    listed_down = any(c.rises for c in counts) or any(confirms(c, FACES) for c in table.valued)
    if faces_named([column.title for column in counts]) is None or (listed_down and not numbered):
        return None
    said = bool(re.fullmatch(_FIRST_FACE, counts[0].name)) + confirms(table.columns[0], FACES)
    said += table.columns[0].cells[0].lower() in ("observed", "count", "frequency") and numbered
    x = np.nan_to_num([column.x for column in counts])
    # Each student rolled equally often. Shuffles have equal totals too.
    if len(x) in DICE and len(x.T) > 2 and not np.ptp(x.sum(0)) and np.ptp(np.sort(x.T), 0).any():
        said = 2
    return _Layout(said + min(_lean(counts), 0), numbered, len(counts), counts, None)


def _lean(counts: list[Column]) -> int:
    return any(confirms(c, COUNTS) for c in counts) - any(confirms(c, DATA) for c in counts)


def _are_counts(found: _Layout) -> bool | None:
    """Whether the numbers are counts, or None if they may as well be rolls."""
    (said, numbered, faces, counts, key), usual = found, found.faces in (2, *DICE)
    worked = key and len(counts) < 6  # the later columns may be worked out from the first
    x = counts[0].values if worked else np.concatenate([column.values for column in counts])
    # Rolls reach down to 1 and spread evenly. Counts vary by about the root of their mean.
    usually, few = np.sort(x)[: len(x) - len(x) // 8], len(x) < 20  # without a loaded face
    reach = min((np.ptp(usually) + 1) / max(usually.max(), 1), 1) ** len(usually)
    rolls = x.max() <= 6 or (x.max() <= 20 and reach > 0.2) if few else x.min() <= 2 or reach > 0.01
    spread = x.std() / max(np.ptp(x), 1)
    even = x.var() > 1.5 * x.mean() and spread > 0.25
    # A loaded die's rolls spread too widely for counts, or else pile up on one value.
    loaded = usually.var() > 1.5 * usually.mean() or np.mean(x == np.median(x)) > 1 / 3
    a_die = len(x) >= 60 and x.min() == 1 and x.max() in DICE
    a_die = a_die and (x.max() < 9 or spread > 0.28 or loaded)
    if said < 2 and (faces > 256 or a_die or (said < 0 and not few)):
        return False
    if said > 0:
        return True if said > 1 or not rolls or (faces <= 20 and not even) else None
    if said == 0 and numbered and usual and not rolls and not (even and faces == 100):
        return True
    if said == 0 and numbered and not key and faces == 6 and len(x) < 60 and 20 < x.max() < 1000:
        return None  # under the faces of a d6, but with totals that differ widely
    if few:  # and so too few to test as rolls
        return None if x.max() < 10**7 and (not rolls or (numbered and said == 0)) else False
    return None if not even and (numbered or usual) and (not rolls or numbered == usual) else False
