"""Read a stream of numbers from a file, however it was saved, and test it.

Text goes through stages: decoding, table, columns, ends, cells, and then ranges, which raw words
share. Each says what it left out or guessed, and may leave a Doubt for verdict to settle.
"""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..._core.checks import integer
from ..._core.spelling import parse_integer, quote
from .. import report
from . import binary, decoding, ranges, sources, spelling, text, verdict, workbook
from .stream import SHOWN, FileReport, Numbers, Options, Stream, option

__all__ = ["read", "run_file"]

FORMS = [*spelling.FORMS, "tally", *binary.FORMS]
_FIRST_LOOK = 2**18  # bytes of a pipe from which to judge how much more is needed


def read(
    source: sources.Input,
    *,
    form: str | None = None,
    column: int | str | None = None,
    skip: int | None = None,
    bits: int | None = None,
    modulus: int | None = None,
    low: int | None = None,
) -> Stream:
    """Read a path, typed rolls, bytes, an upload or a binary file, and say how it was read.

    The Stream has .values in range(.modulus), and .notes on all that was left out or guessed.

    The options settle what a file leaves open:
    form     decimal, hex, octal, base2, bits, digits or tally; uint8, uint64be... for raw words
    column   the name or number (from 1) of the column to read, or "all"
    skip     lines to pass over at the top; numbers that follow them are data, however unlike
    modulus  how many different values the generator can give; bits=b means modulus=2**b
    low      the least of them, if not 0: a die has low=1, modulus=6
    """
    if form is not None and form not in FORMS:
        raise ValueError(f"{option('form')} must be one of {', '.join(FORMS)}, not {quote(form)}.")
    if bits is not None and modulus is not None:
        raise ValueError(f"Give {option('bits')} or {option('modulus')}, not both.")
    if skip is not None:
        skip = _whole("skip", skip, 0, sources.MAX_BYTES)
    if bits is not None:
        modulus = 2 ** _whole("bits", bits, 1, spelling.MAX_BITS)
    elif modulus is not None:
        modulus = _whole("modulus", modulus, 2, 2**spelling.MAX_BITS)
    if low is not None:
        low = _whole("low", low, -(2**spelling.MAX_BITS), 2**spelling.MAX_BITS)

    with sources.opened(source) as (file, name):
        parse = partial(_stream, name, Options(form, column, skip, modulus, low))
        if (size := sources.size(file)) is not None:
            if size > sources.MAX_BYTES:
                raise ValueError(
                    f"{name} has {size:,} bytes, and the limit is {sources.MAX_BYTES:,} (256 MiB). "
                    "Pipe it to `randviz test -`, which reads only as far as the tests need."
                )
            return parse(sources.take(file, size), cut=False)

        data, goal = b"", _FIRST_LOOK
        while True:
            data += sources.take(file, goal - len(data))
            if len(data) < goal:
                return parse(data, cut=False)
            stream = parse(data, cut=True)
            short = report.values_wanted(stream.modulus) / len(stream.values)
            if short <= 1 or goal == sources.MAX_BYTES:
                why = "all that the tests can use" if short <= 1 else "the limit"
                note = f"Reading stopped after {goal:,} bytes, which is {why}."
                return replace(stream, notes=[*stream.notes, note])
            goal = min(math.ceil(goal * short * 1.02 / 8) * 8, sources.MAX_BYTES)


def run_file(source: sources.Input, **options: Any) -> FileReport:
    """Read as read() does, then run the battery: .input, .passed, .results and .summary.

    run_file("rolls.csv", column="roll", low=1, modulus=6), or run_file("3 1 4 6 ...").
    If two readings are plausible and only one fails, a ValueError says what would settle it.
    """
    return run_stream(read(source, **options))


def run_stream(stream: Stream) -> FileReport:
    """Run the battery on what read() returned."""
    return FileReport(stream, verdict.judge(stream))


def _whole(name: str, value: Any, low: int, high: int) -> int:
    return integer(name, parse_integer(name, value) if isinstance(value, str) else value, low, high)


def _numbers(data: bytes, given: Options, cut: bool) -> Numbers:
    if not data:
        raise ValueError("The input is empty.")
    if given.form not in binary.FORMS and data.startswith(b"PK") and b"xl/workbook.xml" in data:
        sheet, note = workbook.as_text(data)
        numbers = text.read_text(sheet, given, cut)
        return replace(numbers, notes=[note, *numbers.notes])
    if given.form is None:
        binary.refuse_containers(data)
    is_npy = given.form is None and data.startswith(binary.NPY)
    encoding = decoding.encoding(data)
    if given.form not in binary.FORMS and (given.form or (encoding and not is_npy)):
        return text.read_text(data.decode(encoding or "utf-8", "replace"), given, cut)
    if given.column is not None or given.skip:
        raise ValueError(f"{option('column')} and {option('skip')} are for text. This is binary.")
    return binary.read_npy(data, cut) if is_npy else binary.read_words(data, given.form)


def _stream(name: str, given: Options, data: bytes | Numbers, cut: bool) -> Stream:
    numbers = data if isinstance(data, Numbers) else _numbers(data, given, cut)
    if given.within:
        numbers = numbers.only(numbers.values == numbers.values.clip(*given.within))
    if numbers.span and not given.modulus:
        given = replace(given, low=numbers.span[0], modulus=numbers.span[1])
    found = numbers.values
    if len(found) == 0:
        raise ValueError("The input holds no numbers.")
    if found.dtype.kind == "f" and np.all(np.isfinite(found) & (found == np.rint(found))):
        most = float(np.abs(found).max())
        if most > 2**spelling.MAX_BITS:
            raise ValueError(f"{most:g} has more than {spelling.MAX_BITS} bits.")
        found = found.astype(np.int64) if most < 2**63 else np.frompyfunc(int, 1, 1)(found)
    numbers.values = found
    settle = ranges.of_fractions if found.dtype.kind == "f" else ranges.of_integers
    values, modulus, words, low = settle(numbers, given.modulus, given.low)
    rivals = [
        (doubt, partial(_stream, name, replace(given, **doubt.options), data, cut))
        for doubt in numbers.doubts
    ]
    about = numbers.form, len(found), found[:SHOWN].tolist(), words, numbers.notes
    groups = [_stream(label, given, part, cut) for label, part in numbers.groups]
    return Stream(values, modulus, name, *about, low, rivals, numbers.unless, groups)
