"""Read integers as people write them, exactly and without eval, and write them back."""

import re
from fractions import Fraction
from operator import add, lshift, mul, sub
from typing import Any

MAX_BITS = 512  # far above any modulus, and small enough that every operation is instant
MAX_LENGTH = 200

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*"})
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<based>0x[0-9a-f]+(?:_[0-9a-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+)(?:ull|ul|u|ll|l)?
      | (?P<grouped>[1-9]\d{0,2}(?P<mark>[,\s'])\d{3}(?:(?P=mark)\d{3})*(?!\d))
      | (?P<decimal>\d+(?:_\d+)*(?:\.\d*)?)(?:e(?P<exponent>[+-]?\d+)|ull|ul|u|ll|l)?
      | (?P<symbol><<|[-+*^()])
    )""",
    re.VERBOSE,
)
_PRECEDENCE = {"<<": 1, "+": 2, "-": 2, "*": 3, "^": 4}
_OPERATIONS: dict[str, Any] = {"<<": lshift, "+": add, "-": sub, "*": mul, "^": pow}
_UNREADABLE = "is not a whole number. Write one like 16807, 2^31 - 1, 1e6 or 0x5DEECE66D"
_FRACTION = "is not a whole number"
_HUGE = "is far too large"


def parse_integer(name: str, text: str) -> int:
    """Read text such as '2^31 - 1', '2³¹−1', '1<<32', '0xFF', '1,000' or '1e6'."""
    if not text.strip():
        raise ValueError(f"{name} is empty. Type a whole number.")
    try:
        tokens = _tokens(text)
        value = _expression(tokens, 1)
        if tokens:
            raise ValueError(_UNREADABLE)
    except ValueError as problem:
        raise ValueError(f"{name} = {quote(text.strip())} {problem}.") from None
    return value


def _tokens(text: str) -> list[int | str]:
    if len(text.strip()) > MAX_LENGTH:
        raise ValueError(f"is longer than {MAX_LENGTH} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    text = " ".join(text.translate(_SIGNS).lower().replace("**", "^").split())
    tokens: list[int | str] = []
    while text:
        match = _TOKEN.match(text)
        if not match:
            raise ValueError(_UNREADABLE)
        text = text[match.end() :]
        if match["symbol"]:
            tokens.append(match["symbol"])
        elif match["based"]:
            tokens.append(int(match["based"], 0))
        elif match["grouped"]:
            tokens.append(int(match["grouped"].replace(match["mark"], "")))
        else:
            tokens.append(_decimal(match["decimal"], int(match["exponent"] or 0)))
    return tokens


def _decimal(digits: str, exponent: int) -> int:
    if re.fullmatch(r"\d{1,3}\.\d{3}", digits) and not exponent:
        raise ValueError("could be a decimal or a number in thousands. Leave out the point")
    if abs(exponent) > MAX_LENGTH:
        raise ValueError(_HUGE if exponent > 0 else _FRACTION)
    value = Fraction(digits) * Fraction(10) ** exponent
    if value.denominator != 1:
        raise ValueError(_FRACTION)
    return value.numerator


def _expression(tokens: list[int | str], level: int) -> int:
    """Consume tokens while their operators bind at least as tightly as level."""
    first = tokens.pop(0) if tokens else None
    if isinstance(first, int):
        value = first
    elif first in ("+", "-"):
        value = _apply(first, 0, _expression(tokens, _PRECEDENCE["^"]))
    elif first == "(":
        value = _expression(tokens, 1)
        if not tokens or tokens.pop(0) != ")":
            raise ValueError("has a bracket that is not closed")
    else:
        raise ValueError(_UNREADABLE)
    while tokens and _PRECEDENCE.get(str(tokens[0]), 0) >= level:
        symbol = str(tokens.pop(0))
        # Powers group from the right; everything else from the left.
        value = _apply(symbol, value, _expression(tokens, _PRECEDENCE[symbol] + (symbol != "^")))
    return value


def _apply(symbol: str, left: int, right: int) -> int:
    if symbol in ("^", "<<") and right < 0:
        raise ValueError(_FRACTION)
    if symbol in ("^", "<<") and right > MAX_BITS:
        raise ValueError(_HUGE)
    value = _OPERATIONS[symbol](left, right)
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


def quote(value: Any) -> str:
    """Show a rejected value, cut short so that it cannot swamp the message."""
    text = spell(value) if type(value) is int else repr(value)
    return text if len(text) <= 44 else text[:40] + "..."
