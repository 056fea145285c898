"""Divide a record into groups. The range belongs to the record, and binds each of them."""

import math
import re
from dataclasses import replace

import numpy as np

from . import ranges
from .stream import Choices, Label, Options, Question, Stream, is_testable

MIN_GROUP, MAX_GROUPS = 20, 1000  # the values that a group needs, and the groups that are tested
_DIE = re.compile(r"(?i)(?<![^\W_])(?:1?[dw]|sides |faces )(\d{1,3})(?![^\W_])")  # d20, or W20


def divide(record: Stream, name: str, given: Options) -> Stream:
    """The record on its range, with its kinds of die, and a group for each label within them."""
    if not record.count:
        raise ValueError("The input holds no numbers.")
    kinds = [] if given.modulus else _kinds(record, given)
    kinds = [ranges.settle(kind, given.low, None) for kind in kinds]
    if len(kinds) < 2:
        whole = kinds[0] if kinds else ranges.settle(record, given.low, given.modulus)
        return replace(whole, name=name, groups=_groups(whole, ""))
    groups = [group for kind in kinds for group in (kind, *_groups(kind, f"{kind.name}: "))]
    words = "; ".join(f"{kind.name}: {kind.range}" for kind in kinds)
    return replace(ranges.spanned(record), name=name, range=words, groups=groups, kinds=kinds)


def _groups(whole: Stream, prefix: str) -> list[Stream]:
    """A group for each label and, if there are two ways to label, for each pair with enough."""
    labels = [label for label in whole.labels if np.ptp(label.codes)]
    whole = replace(whole, labels=labels)
    ways = [_parts(whole, label, prefix) for label in labels]
    groups = [group for way in ways for group in way]
    if len(labels) == 2 and len(ways[0]) * len(ways[1]) <= MAX_GROUPS:
        pairs = [pair for one in ways[0] for pair in _parts(one, one.labels[1], f"{one.name}: ")]
        if len(pairs) > max(map(len, ways)):  # or one label only repeats the other
            groups += [pair for pair in pairs if pair.count >= MIN_GROUP]
    return groups


def _parts(whole: Stream, label: Label, prefix: str = "") -> list[Stream]:
    return [whole.only(places, prefix + name) for name, places in label.groups().items()]


def _kinds(record: Stream, given: Options) -> list[Stream]:
    """The parts that have a range of their own, each with the modulus that its label states."""
    faces = np.zeros(len(record.values), np.int16)
    for title, names, codes in record.labels:
        stated = np.array([int((_DIE.findall(f"{title} {name}") or [0])[-1]) for name in names])
        numbers = {*stated} - {0}  # D1 and D2, or D4, D5 and D6, only number the dice
        if 1 not in numbers and not any({k + 1, k + 2} <= numbers for k in numbers):
            faces = np.maximum(faces, stated[codes].astype(np.int16))
    sizes = np.flatnonzero(np.bincount(faces)).tolist()
    # A tally of a d6 beside a d20 has empty cells for the faces that it lacks.
    real = True if record.counts is None else (record.counts > 0) | (record.values <= faces)
    kinds = [replace(record.only((faces == k) & real, f"d{k}"), modulus=k) for k in sizes if k]
    rest = record.only(faces == 0, "the rest") if kinds else record
    labels = [label for label in rest.labels if rest.count and (kinds or np.ptp(label.codes))]
    if not labels:
        return kinds
    core = ranges.core(record)
    parts = [_parts(rest, label) for label in labels]
    way = min(parts, key=lambda way: sum(_luck(group, *core) + 2.5 for group in way))
    if given.each:
        return kinds + way
    luck = [_luck(group, *core) for group in way]
    if min(luck) < math.log(1e-4 / len(way)) or sum(luck) < -2.5 * len(way) - 12:
        raise _narrower(record, [way[k] for k in np.argsort(luck)])
    return [*kinds, way[0] if len(way) == 1 else rest]


def _luck(group: Stream, low: float, high: float) -> float:
    """The log of the chance that a group keeps to so small a part of its fellows' range."""
    x, n, step = group.values, group.count, group.values.dtype.kind != "f"
    own, whole = float(x.max()) - float(x.min()) + step, high - low + step
    narrow = 0 < own < whole and n > 1
    places = min(n, whole - own + 1) if step else n  # where so narrow a part could lie
    return min(math.log(places) + (n - 1) * math.log(own / whole), 0) if narrow else 0


def _narrower(record: Stream, groups: list[Stream]) -> Question:
    least, most, x = record.values.min(), record.values.max(), groups[0].values
    choices: Choices = {}
    if x.dtype.kind != "f":
        choices["They are different dice, each with its own range"] = {"modulus": "each"}
        choices[f"All can show {least} to {most}"] = ranges.answer(least, most)
    choices |= {f"Take {g.name}": {"column": g.name} for g in groups[:6] if is_testable(g.values)}
    reason = f"The ranges differ: {groups[0].name} runs only from {x.min()} to {x.max()}"
    return Question(f"{reason}, and the whole from {least} to {most}.", choices, record.columns)
