"""Cut one generator's stream into stretches for parallel work."""

from typing import TypeVar

from .._core.checks import integer
from .._core.spelling import quote, spell
from .base import Engine
from .cycles import tail_and_period

E = TypeVar("E", bound=Engine)

MAX_STREAMS = 10_000
WALKABLE = 2**16  # a bound on the period this small is replaced by the period itself


def split(engine: E, count: int, length: int) -> list[E]:
    """count copies of the engine, each length outputs further on than the one before.

    They do not overlap while each draws at most length outputs. Give one to each task, not to
    each worker, and the answer does not depend on the number of workers. The engine stays put.
    """
    if not isinstance(engine, Engine):
        raise TypeError(f"engine must be an engine, not {quote(engine)}.")
    count, length = integer("count", count, 1, MAX_STREAMS), integer("length", length, 1)
    needed, available = count * length, engine.longest_period
    try:
        engine.copy().jump(needed)  # fail at once, not after thousands of shorter jumps
    except ValueError as error:
        if type(error) is not ValueError:  # a fault in a learner's function keeps its own words
            raise
        raise ValueError(f"count * length is too far to jump: {error}") from None
    if (available is None or available <= WALKABLE) and (found := tail_and_period(engine, needed)):
        available = sum(found)
    if available is not None and needed > available:
        raise ValueError(
            f"count * length = {spell(needed)} would make the streams overlap: this generator "
            f"repeats itself within {spell(available)} outputs."
        )
    streams = [engine.copy()]
    while len(streams) < count:
        streams.append(streams[-1].copy())
        streams[-1].jump(length)
    return streams
