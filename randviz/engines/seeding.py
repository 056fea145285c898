"""Turn one integer into a state of many words, and check a state that is given whole."""

import hashlib
from collections.abc import Iterable
from itertools import islice
from typing import TypeVar

from .._core.checks import integer
from .._core.spelling import quote

T = TypeVar("T")


def expand(seed: int, count: int) -> list[int]:
    """count 64-bit words from one seed, for generators with no standard seeding of their own.

    Hashing makes the states of neighbouring seeds unrelated. Any change here changes streams.
    """
    seed = integer("seed", seed, 0)
    message = seed.to_bytes(max(1, (seed.bit_length() + 7) // 8), "little")
    digest = hashlib.shake_256(message).digest(8 * count)
    return [int.from_bytes(digest[i : i + 8], "little") for i in range(0, 8 * count, 8)]


def items(name: str, values: Iterable[T], count: int) -> list[T]:
    """Return values as a list, which must have exactly count entries."""
    if not isinstance(values, Iterable) or isinstance(values, str):
        raise TypeError(f"{name} must be a sequence of {count} values, not {quote(values)}.")
    found = list(islice(values, count + 1))  # values may be endless, as an engine is
    if len(found) != count:
        size = len(found) if len(found) < count else "more"
        raise ValueError(f"{name} must have {count} values, not {size}.")
    return found


def words(name: str, values: Iterable[int], count: int, bits: int = 32) -> list[int]:
    """Return values as a list of count Python ints, each of at most that many bits."""
    found = items(name, values, count)
    return [integer(f"{name}[{i}]", word, 0, 2**bits - 1) for i, word in enumerate(found)]


def stuck(name: str, value: object, generator: str, why: str) -> ValueError:
    """The error for a start from which a generator cannot move."""
    return ValueError(
        f"{name} = {quote(value)} leaves {generator} stuck: {why}. Choose another {name}."
    )
