"""Read numbers from a generator as a learner writes it: a class, a function, or with yield."""

import inspect
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, cast

import numpy as np

from .slips import YourCodeError, alone, line_of, raised_at
from .spelling import quote, spell
from .types import Floats, Outputs

GENERATORS = (
    "an engine, an object with a random(), a generator with yield, or a function or method that "
    "gives the next number"
)
_SIZES = ("size", "n", "count", "shape")


def is_generator(thing: object) -> bool:
    """Whether it is meant as a source of random numbers, and not as numbers already drawn."""
    return callable(_giver(thing)) or isinstance(thing, Iterator)


def check_generator(name: str, rng: object) -> None:
    """Raise a TypeError that says what to pass, unless numbers can be drawn from rng."""
    called = getattr(rng, "__name__", "it")
    if isinstance(rng, type) or inspect.isgeneratorfunction(rng):
        kind = "class" if isinstance(rng, type) else "function"
        problem = f"a generator, not the {kind} {called}. Call it: {called}(...)."
    elif not is_generator(rng):
        problem = f"{GENERATORS}, not {quote(rng)}."
    elif rng is _giver(rng) and (needed := required(rng)):
        problem = (
            f"a function of no arguments, but {called} needs {', '.join(needed)}. If it steps "
            f"a state, pass engines.Custom({called}, seed, modulus).{line_of(rng)}"
        )
    else:
        return
    raise alone(TypeError(f"{name} must be {problem}"))


def parameters(f: Any) -> list[inspect.Parameter]:
    """Those of a function. Some built-in functions do not tell."""
    try:
        return list(
            inspect.signature(f.pyfunc if isinstance(f, np.vectorize) else f).parameters.values()
        )
    except (TypeError, ValueError):
        return []


def required(f: object) -> list[str]:
    """The names of the parameters that a call of f must fill."""
    single = (p for p in parameters(f) if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD))
    return [p.name for p in single if p.default is p.empty]


def takes_size(rng: object) -> bool:
    """Whether rng.random(n) asks for n numbers, as NumPy's does and random(seed=None) does not."""
    first = parameters(getattr(rng, "random", None))[:1]
    return any(p.name in _SIZES or p.default is p.empty for p in first)


def draw(rng: Any, n: int, modulus: int | None, at_once: bool) -> Floats | Outputs:
    """The next n floats in [0, 1) or integers below modulus, or fewer if rng comes to an end."""
    giver = _giver(rng)
    if at_once:
        values = _checked(giver, _run(lambda: giver(n)), modulus)
        if len(values) != n:
            raise YourCodeError(
                f"Your generator's random({n}) must give {n} floats in [0, 1), not {len(values)}."
                + line_of(giver, "return")
            )
        return values
    numbers = (giver() for _ in range(n)) if callable(giver) else islice(rng, n)
    # The batches grow, so that a missing % is caught before its numbers fill the memory.
    batches: list[Floats | Outputs] = [np.empty(0, np.uint64)]
    while batch := _run(lambda: list(islice(numbers, 2 ** min(len(batches) - 1, 16)))):
        batches.append(_checked(giver, batch, modulus))
        if len(batches[-1]) != len(batch):
            raise _refusal(giver, batch[0], modulus)
    return cast(Floats | Outputs, np.concatenate(batches))


def _giver(rng: Any) -> Any:
    if callable(getattr(rng, "random", None)):
        return rng.random
    return rng if isinstance(rng, Iterator) else getattr(rng, "__next__", rng)


def _run(theirs: Callable[[], Any]) -> Any:
    try:
        return theirs()
    except Exception as error:
        raise YourCodeError(
            f"Your generator raised {type(error).__name__}: {error}{raised_at(error)}"
        ) from error


def _checked(giver: object, given: Any, modulus: int | None) -> Floats | Outputs:
    try:
        u = np.asarray(given).ravel()
        if u.dtype.kind != "c" and u.any() and np.all((u >= 0) & (u < 1)):
            return u if u.dtype.kind == "f" else u.astype(np.float64)
    except (TypeError, ValueError):
        pass
    exact = given if isinstance(given, list) else np.ravel(given).tolist()
    floats = any(isinstance(x, float) and 0 < x < 1 for x in exact)
    for x in exact:
        if not (_is_whole(x) or (floats and isinstance(x, float))):
            raise _refusal(giver, x, modulus)
        if not 0 <= x < (modulus if modulus and not floats else 1):
            raise _refusal(giver, x, modulus)
    if modulus is None:
        return np.zeros(len(exact))
    return np.array([int(x) for x in exact], np.uint64 if modulus <= 2**64 else object)


def _is_whole(x: object) -> bool:
    return isinstance(x, int | np.integer) or (isinstance(x, float) and x.is_integer())


def _refusal(giver: object, x: object, modulus: int | None) -> YourCodeError:
    x = x.item() if isinstance(x, np.generic) else x
    if x is None:
        why = "in place of a number. Is a return missing?"
    elif isinstance(x, int) and modulus:
        why = f"but modulus = {spell(modulus)} allows only 0 to {spell(modulus - 1)}."
        why += " Is a % missing, or the modulus too small?"
    elif isinstance(x, int) or (isinstance(x, float) and x > 1 and x.is_integer()):
        why = "and integers need a modulus: if they run from 0 to m - 1, pass "
        why += "engines.as_engine(your_generator, modulus=m)."
    else:
        why = "but must give floats in [0, 1), one at a time."
        if isinstance(x, float):
            why += " Is a % missing, or the divisor too small?"
    return YourCodeError(
        f"Your generator gave {quote(x)}, {why}{line_of(giver, 'return', 'yield')}"
    )
