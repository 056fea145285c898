"""An engine's outputs, as a stream to test or as words for another test suite."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .. import engines
from .._core.spelling import spell
from ..engines.cycles import tail_and_period
from .files.stream import Stream
from .report import values_wanted
from .sample import Sample

BLOCK = 2**16


def stream(name: str, seed: int) -> Stream:
    """As many outputs of a named engine as the battery uses."""
    engine = engines.make(name, seed)
    notes, values = early_cycle(engine), engine.raw(values_wanted(engine.modulus))
    return Stream(
        values,
        "engine",
        notes,
        name=f"{name}, seed {seed}",
        first=values[:5].tolist(),
        modulus=engine.modulus,
        range=f"integers from 0 to {spell(engine.modulus - 1)}",
    )


def early_cycle(engine: engines.Engine) -> list[str]:
    """A sentence if the engine falls into a cycle almost at once, as middle-square does."""
    found = tail_and_period(engine, 200)
    if found is None:
        return []
    tail, period = found
    last = engine.copy().raw(tail + 1)[-1]
    what = f"is stuck at {last}" if period == 1 else f"repeats a cycle of {period} values"
    start = max(tail, 1)
    return [f"With this seed the generator {what} from output {start} on. Try another --seed."]


def blocks(engine: engines.Engine, pack: bool, count: float) -> Iterator[NDArray[np.integer]]:
    """count outputs or, packed, 32-bit words cut from the bits that the battery takes from them."""
    spare = np.empty(0, dtype=np.uint8)  # bits that wait for the next block, so that none is lost
    while count > 0:
        block = engine.raw(BLOCK)
        if pack:
            bits = np.concatenate([spare, Sample(block, engine.modulus).bits()])
            whole, spare = np.split(bits, [len(bits) // 32 * 32])
            block = np.packbits(whole).view(">u4")
        yield block[: int(min(count, len(block)))]
        count -= len(block)
