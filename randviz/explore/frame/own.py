"""A learner's own generator, made fit for pictures that must come out the same each time."""

import copy
import math
import random
from contextlib import suppress
from fractions import Fraction
from typing import Any, cast

import numpy as np

from ..._core.own import check_generator
from ..._core.slips import YourCodeError
from ..._core.types import Floats
from ..._notebook import guard
from ...battery.sample import take
from ...engines.base import COPYABLE, Engine, OwnEngine, as_engine
from ...theory.recovery import CHECKED


def repeatable(rng: Any) -> Any:
    """What stands in for rng: every copy of it gives the numbers that rng would give now."""
    try:
        check_generator("generator", rng)
    except TypeError as problem:
        raise YourCodeError(str(problem)) from None
    if not isinstance(rng, random.Random) or type(rng) in COPYABLE:  # a subclass may lose its state
        with suppress(Exception):  # as for a module, or a generator with yield
            rng = copy.deepcopy(rng)
    if type(rng) in COPYABLE or (isinstance(rng, Engine) and not isinstance(rng, OwnEngine)):
        return rng
    engine = cast(OwnEngine, as_engine(rng)).copy()

    def your_generator() -> object:
        return engine.copy().values(16)

    try:
        guard.call(your_generator)  # which stops a loop that never comes to its yield
    except guard.Wrong as wrong:
        theirs = wrong.__cause__
        raise theirs if isinstance(theirs, YourCodeError) else YourCodeError(str(wrong)) from None
    if engine.declared is None:  # a float's last bits may be empty, and must not be judged
        u = engine.copy().values(CHECKED).astype(np.float64)
        engine.declared = _divisor(u) or take(engine.copy(), CHECKED, None).modulus
    return engine


def _divisor(u: Floats) -> int | None:
    """The m for which every one of these floats is exactly k / m, if they show it."""
    m = 1
    for x in np.unique(u)[:20].tolist():  # the smallest have the most digits to spare
        m = math.lcm(
            m, Fraction(x).limit_denominator(int(min(math.ulp(x) ** -0.5, 2**40))).denominator
        )
        if 1 < m <= 2**48 and np.array_equal(np.rint(u * m) / m, u):
            return m
    return None
