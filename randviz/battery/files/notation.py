"""How cells write their values: the base, the marks, runs of digits, or a coin's two sides."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

FORMS = {"decimal": 10, "hex": 16, "octal": 8, "base2": 2, "bits": 2, "digits": 10}
BASES = {2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal"}
MAX_BITS = 128
_EXPONENT = r"(?:[eE][-+]?\d+)?"
_PYTHON = rf"[-+]?(?:\d+\.?\d*|\.\d+){_EXPONENT}"
DECIMAL = rf"'?[-+]?(?:\d+[.,]?\d*|\.\d+|\d{{1,3}}(?:[,.' _]\d{{3}})+(?:[.,]0+)?){_EXPONENT}'?"
HEX = r"'?-?(?:0[xXo])?[0-9a-fA-F]+'?"


class Notation(NamedTuple):
    """How a cell writes one number or, if it is a run, a value with each of its characters."""

    base: int = 10
    decimal_comma: bool = False
    thousands: str = ""
    symbols: tuple[str, ...] = ()  # the characters of a run, or the words, that stand for 0, 1, ...
    run: bool = False

    def values(self, cell: str) -> Sequence[int | float]:
        """What a cell holds, exact if it is whole. Empty if it is not written this way."""
        if self.thousands:
            cell = re.sub(rf"(?<=\d){re.escape(self.thousands)}(?=\d{{3}}(?!\d))", "", cell)
        cell = (cell.replace(",", ".") if self.decimal_comma else cell).strip("'")
        try:
            if self.symbols:
                items = cell.lower().replace(" ", "") if self.run else [cell.lower()]
                return [*map(self.symbols.index, items)]
            if self.run:
                return bytes.fromhex(cell)
            value = int(cell, self.base)
        except ValueError:
            if self.base != 10 or self.symbols or not re.fullmatch(_PYTHON, cell):
                return []
            if not (x := float(cell)).is_integer():
                return [x] if abs(x) < 2**53 else []
            value = int(x) if abs(x) < 2**53 else round(Decimal(cell))
        return [value] if value.bit_length() <= MAX_BITS else []

    def __str__(self) -> str:
        if self.run and not "".join(self.symbols).isalpha():
            return {0: "hexadecimal bytes", 2: "ASCII bits"}.get(len(self.symbols), "single digits")
        if self.symbols:
            return "{!r} as 0 and {!r} as 1".format(*self.symbols)
        commas = ", decimal commas" if self.decimal_comma else ""
        marks = f", thousands marked by {self.thousands!r}" if self.thousands else ""
        return f"{BASES[self.base]} numbers{commas}{marks}"


def of_column(cells: list[str]) -> Notation | None:
    """How a column writes its values, or None if it holds words."""
    if coin := two_sides(cells):
        return coin
    found = of_numbers(cells)
    # Ids such as A1 or d20, and grades from A to F, are hexadecimal only by accident.
    ids = share(r"[A-Fa-f]+\d*", cells) == 1
    return found if share(DECIMAL if found.base == 10 else HEX, cells) >= 0.5 and not ids else None


def detect(cells: list[str], form: str | None) -> Notation:
    """The notation of these cells: a coin's two sides, runs of digits, or separate numbers."""
    if not form and (coin := two_sides(cells)):
        return coin
    spelled, digits = of_numbers(cells, form), "".join(cells).replace(" ", "")
    used = sorted(char for char, count in Counter(digits).items() if count > len(digits) / 200)
    top = {"bits": 1, "digits": 9}.get(form or "")
    if not form and spelled.base == 10 and "".join(used).isascii() and "".join(used).isdigit():
        sizes, firsts = {len(cell) for cell in cells[:-1] or cells}, {cell[0] for cell in cells}
        # Numbers of several digits use 9 too, and do not start with 0. A die's rolls stop short.
        short = used[-1] < "9" and int(used[-1]) - int(used[0]) + 1 == len(used)
        mixed = len(cells) < 12 or (len(firsts) > len(used) / 2 and "0" not in {*used} - firsts)
        bits = used[-1] <= "1" and share("0+[01]", cells) < 1
        if share(r"[\d ]{2,}", cells) > 0.5 and (bits or (short and mixed and len(digits) >= 30)):
            top = max(int(used[-1]), 1)
        elif len(sizes) == 1 and min(sizes) >= 40:  # too long for 128 bits, too even for more
            top = 9
    if top:
        return Notation(symbols=tuple("0123456789"[: 2 if top == 1 else 10]), run=True)
    long = spelled.base == 16 and max(map(len, cells), default=0) > 34
    return Notation(16, run=True) if long else spelled


def two_sides(cells: list[str]) -> Notation | None:
    """A coin's notation, if the cells are two words, or runs of two letters, over and over."""
    words = [cell.lower() for cell in cells]
    for run, items in ((False, words), (True, list("".join(words).replace(" ", "")))):
        common = dict(Counter(items).most_common(2))
        sides = {"h", "t"} if set(common) <= {"h", "t"} else set(common)
        enough = sum(common.values()) >= max(0.9 * len(items), 10)
        single = run or not all(re.fullmatch("[ht]{2,}", side) for side in sides)
        varied = not run or sides == {"h", "t"} or len(words) < 3 or len(set(words)) > 2
        if enough and single and varied and len(sides) == 2 and "".join(sides).isalpha():
            return Notation(symbols=tuple(sorted(sides)), run=run)
    return None


def of_numbers(cells: list[str], form: str | None = None) -> Notation:
    """The base and the marks of cells that each hold one number."""
    mark = thousands(cells)
    comma = mark != "," and share(rf"[-+]?\d+,\d+{_EXPONENT}", cells) > 0.1
    return Notation(FORMS[form] if form else _base(cells), comma, mark)


def thousands(cells: list[str]) -> str:
    for mark in ",.' _":
        group = rf"{re.escape(mark)}\d{{3}}"
        # A single point is a decimal point, and a grouped number never starts with 0.
        grouped = rf"[-+]?[1-9]\d{{0,2}}(?:{group}){{{1 + (mark == '.')},}}(?:[.,]0+)?"
        if share(grouped, cells) > 0.01 and share(rf"0\d*{re.escape(mark)}.*", cells) == 0:
            return mark
    return ""


def _base(cells: list[str]) -> int:
    for prefix, base in ((r"0[xX]\w+", 16), (r"0o\d+", 8), ("0b[01]+", 2)):
        if share(f"'?-?{prefix}'?", cells) > 0.3:
            return base
    # Binary numbers without their leading zeros vary in length, and all begin with 1.
    if len(cells) >= 20 and share(r"0|1[01]{0,127}", cells) == 1 and len({*map(len, cells)}) > 2:
        return 2
    padded = "[0-3][0-7]{2}|[01][0-7]{5}|[0-3][0-7]{10}|[01][0-7]{21}"  # as od writes words
    if len(cells) >= 20 and share(padded, cells) == 1 and share("0.*7.*", cells):
        return 8
    lettered = share(rf"(?!{DECIMAL}$){HEX}", cells)
    return 16 if lettered > 0.15 and share(HEX, cells) > 0.9 else 10


def share(pattern: str, texts: list[str]) -> float:
    return sum(map(bool, map(re.compile(pattern).fullmatch, texts))) / max(len(texts), 1)
