"""Read a record of numbers from a file and test it: by its one reading, or not at all.

Bytes pass through text, table, roles, tally, reading and cells to become a Stream.
Raw words join it there. ranges and groups make it ready, and verdict judges it.
"""

import math
from typing import Any

from ..._core.checks import integer
from ..._core.spelling import parse_integer, quote
from .. import report
from . import binary, groups, inputs, notation, ranges, reading, text, verdict, workbook
from .inputs import MAX_BYTES
from .stream import Options, Question, Stream

__all__ = ["Question", "read", "run_file"]

FORMS = [*notation.FORMS, "tally", *binary.FORMS]
_NAMES = "sheet", "column", "by"


def read(
    source: inputs.Input,
    *,
    form: str | None = None,
    sheet: int | str | None = None,
    column: int | str | None = None,
    by: int | str | None = None,
    skip: int | str | None = None,
    bits: int | str | None = None,
    modulus: int | str | None = None,
    low: int | str | None = None,
) -> Stream:
    """Read a path, typed rolls, bytes, an upload or a binary file, and say how it was read.

    The Stream has .values in range(.modulus). The options are those of `randviz test`: a die has
    low=1, modulus=6. Input that can be read in several ways raises a Question, which lists them.
    """
    if form is not None and form not in FORMS:
        raise ValueError(f"form must be one of {', '.join(FORMS)}, not {quote(form)}.")
    if bits is not None and modulus is not None:
        raise ValueError("Give bits or modulus, not both.")
    if width := _whole("bits", bits, 1, notation.MAX_BITS):
        modulus = 2**width
    most, each = 2**notation.MAX_BITS, modulus == "each"
    sheet, column, by = (None if name is None else str(name) for name in (sheet, column, by))
    skip, low = _whole("skip", skip, 0, MAX_BYTES), _whole("low", low, -most, most)
    modulus = None if each else _whole("modulus", modulus, 2, most)
    given = Options(form, sheet, column, by, skip, low, modulus, each)

    opened, name = inputs.opened(source)
    with opened as file:
        data, goal = b"", inputs.first_look(file)
        while True:
            data += inputs.take(file, goal - len(data))
            if data.startswith((binary.NPY, b"PK")):  # these cannot be read in part
                data += inputs.take(file, (goal := MAX_BYTES) - len(data))
            try:
                stream = _stream(data, name, given, cut=len(data) == goal)
            except Question as question:
                if len(data) < 2**18:  # each answer costs a reading
                    _try_answers(question, data, given)
                raise
            short = report.values_wanted(stream.modulus) / len(stream.values)
            if len(data) < goal:
                return stream
            if short <= 1 or goal >= MAX_BYTES:
                why = "all that the tests can use" if short <= 1 else "the limit"
                stream.notes.append(f"Reading stopped after {goal:,} bytes, which is {why}.")
                return stream
            goal = min(math.ceil(goal * short * 1.02 / 8) * 8, MAX_BYTES)


def run_file(source: inputs.Input, **options: Any) -> verdict.FileReport:
    """Read as read() does, then run the battery: .input, .passed, .results and .summary."""
    return verdict.judge(read(source, **options))


def _whole(name: str, value: int | str | None, low: int, high: int) -> int | None:
    value = parse_integer(name, value) if isinstance(value, str) else value
    return None if value is None else integer(name, value, low, high)


def _stream(data: bytes, name: str, given: Options, cut: bool) -> Stream:
    record = _parse(data, given, cut)
    try:
        return groups.divide(record, name, given)
    except Question as question:
        question.stream = None if record.values.dtype.kind == "f" else ranges.spanned(record)
        raise


def _try_answers(question: Question, data: bytes, given: Options) -> None:
    """Withdraw each answer that would be refused, and complete one that leaves the range open."""
    for words, answer in [*question.choices.items()]:
        options: Any = {k: str(v) if k in _NAMES else v for k, v in answer.items()}
        if answer.get("modulus") == "each":
            continue
        try:
            _stream(data, "", given._replace(**options), cut=False)
        except Question as second:
            if {"modulus": "each"} in second.choices.values():
                del question.choices[words]
                ranged = {say: more for say, more in second.choices.items() if "modulus" in more}
                question.choices |= {f"{words}. {say}": answer | ranged[say] for say in ranged}
        except ValueError as problem:
            del question.choices[words]
            question.columns = [*question.columns, f"“{words}” would be refused. {problem}"]


def _parse(data: bytes, given: Options, cut: bool) -> Stream:
    """cut says that more bytes followed, so that the last value may be incomplete."""
    if not data:
        raise ValueError("The input is empty.")
    if given.form not in binary.FORMS and data.startswith(b"PK") and b"xl/workbook.xml" in data:
        return reading.read_text(*workbook.as_text(data, given.sheet), given, cut)
    if given.sheet is not None:
        raise ValueError("The input is no .xlsx workbook, so it has no sheet to choose.")
    if given.form is None:
        binary.refuse_containers(data)
    is_npy = given.form is None and data.startswith(binary.NPY)
    raw = "" if is_npy or given.form in binary.FORMS else text.decoded(data)
    if raw and (given.form or text.is_text(raw)):
        return reading.read_text(raw, [], given, cut)
    if given.column is not None or given.by is not None or given.skip:
        raise ValueError("The input is binary, so it has no columns to choose or lines to skip.")
    return binary.read_npy(data) if is_npy else binary.read_words(data, given.form)
