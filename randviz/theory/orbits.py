"""The tail and period of any generator with a small state, found by walking it."""

from .._core.checks import integer
from .._core.spelling import quote, spell
from .._core.stream import MAX_STEPS
from ..engines.base import Engine
from ..engines.cycles import tail_and_period
from .periods import Orbit

MAX_WORK = 2**26  # words of state that may be compared: several seconds


def find_orbit(engine: Engine, limit: int = 10**6) -> Orbit:
    """The tail and period of the engine's state, in constant memory. The engine stays put.

    Raises ValueError if the state does not repeat within limit steps.
    """
    if not isinstance(engine, Engine):
        raise TypeError(f"engine must be an engine, not {quote(engine)}.")
    limit, size = integer("limit", limit, 1, MAX_STEPS), _words(engine.state)
    if limit * size > MAX_WORK:
        raise ValueError(
            f"limit must be at most {spell(MAX_WORK // size)} for a state of {spell(size)} "
            f"words, not {spell(limit)}."
        )
    found = tail_and_period(engine, limit)
    if found is None:
        raise ValueError(
            f"The state does not repeat within limit = {spell(limit)} steps: "
            "its tail and period add up to more than that."
        )
    return Orbit(*found)


def _words(state: object) -> int:
    return sum(map(_words, state)) if isinstance(state, tuple) else 1
