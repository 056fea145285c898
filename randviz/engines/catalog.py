"""The generators that have names."""

from collections.abc import Callable, Mapping
from functools import partial

from .._core.checks import integer
from .._core.spelling import quote
from .base import Engine
from .carry import MWC, Mother
from .fibonacci import Glibc, LaggedFibonacci
from .lcg import LCG
from .middle_square import MiddleSquare
from .pcg import PCG32, PCG64
from .seeding import stuck
from .truncated import TruncatedLCG
from .twister import MT19937
from .xorshift import Xorshift32
from .xoshiro import Xoshiro256StarStar

# name -> (a, c, m)
LCGS = {
    "minstd_rand0": (7**5, 0, 2**31 - 1),
    "minstd_rand": (48271, 0, 2**31 - 1),
    "randu": (65539, 0, 2**31),
    "ansi_c": (1103515245, 12345, 2**31),
    "numerical_recipes": (1664525, 1013904223, 2**32),
    "drand48": (0x5DEECE66D, 11, 2**48),
    "mmix": (6364136223846793005, 1442695040888963407, 2**64),
}


def java(seed: int) -> TruncatedLCG:
    """java.util.Random: drand48's LCG from a scrambled seed, showing its top 32 bits."""
    a, c, m = LCGS["drand48"]
    return TruncatedLCG(a, c, m, integer("seed", seed) ^ a, shift=16)


def msvc(seed: int) -> TruncatedLCG:
    """Visual C++'s rand(), of 15 bits. It keeps a 32nd bit of state that no output depends on."""
    return TruncatedLCG(214013, 2531011, 2**31, seed, shift=16)


TRUNCATED = {"java": java, "msvc": msvc}

# family -> name -> function of one integer seed
FAMILIES: dict[str, Mapping[str, Callable[[int], Engine]]] = {
    "Linear congruential": {name: partial(LCG, *acm) for name, acm in LCGS.items()},
    "LCG with hidden bits": TRUNCATED,
    "Middle-square": {"middle_square": MiddleSquare},
    "Lagged Fibonacci": {"lagged_fibonacci": LaggedFibonacci, "glibc": Glibc},
    "Multiply-with-carry": {"mwc": MWC, "mother": Mother},
    "Shifts and xors": {
        "xorshift32": Xorshift32,
        "xoshiro256ss": Xoshiro256StarStar,
        "mt19937": MT19937,
    },
    "Permuted congruential": {"pcg32": PCG32, "pcg64": PCG64},
}


def families() -> dict[str, list[str]]:
    """The catalog by kind of generator: each family's title, and the names in it."""
    return {title: list(members) for title, members in FAMILIES.items()}


def names() -> list[str]:
    """The names that make() knows, family by family."""
    return [name for members in FAMILIES.values() for name in members]


def make(name: str, seed: int = 1) -> Engine:
    """The catalog's engine of that name, started from one integer seed.

    names() lists the catalog: "randu", "java", "mt19937", "pcg64" and so on. The same name and
    seed always give the same stream. A seed from which it could never move raises ValueError.
    """
    if name not in names():
        raise ValueError(f"name must be one of {', '.join(names())}, not {quote(name)}.")
    engine = next(members[name] for members in FAMILIES.values() if name in members)(seed)
    # These two classes allow a fixed point, so that it can be studied. The rest refuse their own.
    if isinstance(engine, LCG | MiddleSquare) and next(engine.copy()) == engine.state:
        why = f"its step sends {engine.state} to itself, so every output would be the same"
        raise stuck("seed", seed, name, why)
    return engine
