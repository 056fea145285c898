"""Read integers as people write them, exactly and without eval, and write them back."""

import ast
import operator
import re
from fractions import Fraction

MAX_BITS = 512  # far above any modulus, and small enough that every operation is instant
MAX_LENGTH = 200

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "^": "**"})
# The numbers of C, of spreadsheets and of print, few of which Python would read exactly.
_NUMBER = re.compile(
    r"""(?P<based>0x[0-9a-f]+(?:_[0-9a-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+)(?:ull|ul|u|ll|l)?
      | (?P<grouped>[1-9]\d{0,2}(?P<mark>[,\s'])\d{3}(?:(?P=mark)\d{3})*(?!\d))
      | (?P<decimal>\d+(?:_\d+)*(?:\.\d*)?)(?:e(?P<exponent>[+-]?\d+)|ull|ul|u|ll|l)?
    """,
    re.VERBOSE,
)
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Pow: operator.pow,
    ast.LShift: operator.lshift,
}
_UNREADABLE = "is not a whole number. Write one like 16807, 2^31 - 1, 1e6 or 0x5DEECE66D"
_FRACTION = "is not a whole number"
_HUGE = "is far too large"


def parse_integer(name: str, text: str) -> int:
    """Read text such as '2^31 - 1', '2³¹−1', '1<<32', '0xFF', '1,000' or '1e6'."""
    if not text.strip():
        raise ValueError(f"{name} is empty. Type a whole number.")
    try:
        return _value(_parsed(text.strip()))
    except ValueError as problem:
        raise ValueError(f"{name} = {quote(text.strip())} {problem}.") from None


def _parsed(text: str) -> ast.expr:
    """Rewrite the text as Python would have it, and parse that."""
    if len(text) > MAX_LENGTH:
        raise ValueError(f"is longer than {MAX_LENGTH} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    text = " ".join(text.translate(_SIGNS).lower().split())
    text = _NUMBER.sub(lambda match: f" {_number(match)} ", text).strip()
    if re.search(r"[^-+*<()\d ]", text):
        raise ValueError(_UNREADABLE)
    if text.count("(") > text.count(")"):
        raise ValueError("has a bracket that is not closed")
    try:
        return ast.parse(text, mode="eval").body
    except SyntaxError:
        raise ValueError(_UNREADABLE) from None


def _number(match: re.Match[str]) -> int:
    if match["based"]:
        return int(match["based"], 0)
    if match["grouped"]:
        return int(match["grouped"].replace(match["mark"], ""))
    digits, exponent = match["decimal"], int(match["exponent"] or 0)
    if re.fullmatch(r"\d{1,3}\.\d{3}", digits) and not exponent:
        raise ValueError("could be a decimal or a number in thousands. Leave out the point")
    if abs(exponent) > MAX_LENGTH:
        raise ValueError(_HUGE if exponent > 0 else _FRACTION)
    value = Fraction(digits) * Fraction(10) ** exponent
    if value.denominator != 1:
        raise ValueError(_FRACTION)
    return value.numerator


def _value(node: ast.expr) -> int:
    match node:
        case ast.Constant(int(value)):
            return value
        case ast.UnaryOp(ast.UAdd() | ast.USub() as sign, operand):
            return _value(operand) if isinstance(sign, ast.UAdd) else -_value(operand)
        case ast.BinOp(left, operation, right) if type(operation) in _OPERATIONS:
            return _apply(operation, _value(left), _value(right))
    raise ValueError(_UNREADABLE)


def _apply(operation: ast.operator, left: int, right: int) -> int:
    if isinstance(operation, ast.Pow | ast.LShift) and not 0 <= right <= MAX_BITS:
        raise ValueError(_FRACTION if right < 0 else _HUGE)
    value = _OPERATIONS[type(operation)](left, right)
    if value.bit_length() > MAX_BITS:
        raise ValueError(_HUGE)
    return value


def spell(value: int) -> str:
    """Write an integer for a reader: 16807, 1,000,000, 2^31 - 1."""
    value = int(value)
    if value.bit_length() > MAX_BITS:
        return f"a number of {value.bit_length():,} bits"
    for offset, suffix in ((0, ""), (1, " - 1"), (2, " - 2"), (-1, " + 1")):
        power = value + offset
        if power >= 2**20 and power.bit_count() == 1:
            return f"2^{power.bit_length() - 1}{suffix}"
    return f"{value:,}" if abs(value) >= 10_000 else str(value)


def counted(n: int, noun: str) -> str:
    """1 cycle, 2 cycles, 10,000 cycles."""
    return f"{spell(n)} {noun}{'' if n == 1 else 's'}"


def quote(value: object) -> str:
    """Show a rejected value, cut short so that it cannot swamp the message."""
    text = spell(value) if type(value) is int else repr(value)
    return text if len(text) <= 44 else text[:40] + "..."
