"""An engine made from a learner's own step function."""

import numbers
import operator
from collections.abc import Callable
from typing import Any

from .._core.checks import integer
from .._core.slips import YourCodeError, line_of, raised_at
from .._core.spelling import quote, spell
from .base import Engine
from .lcg import MAX_MODULUS

MAX_STATE_BITS = 2**16  # room for a Mersenne Twister, yet a runaway state is caught quickly


class Custom(Engine):
    """state -> step(state), giving output(new state), or the new state itself, in range(modulus).

    The state is a number or a tuple, and starts as the seed. Both functions must depend on
    their argument alone, or a copy of the engine would not repeat it. That is checked.
    """

    def __init__(
        self,
        step: Callable[[Any], Any],
        seed: Any,
        modulus: int,
        output: Callable[[Any], int] | None = None,
    ) -> None:
        if not callable(step):
            raise TypeError(f"step must be a function of the state, not {quote(step)}.")
        if output is not None and not callable(output):
            raise TypeError(f"output must be a function of the state or None, not {quote(output)}.")
        self.step, self.output = step, output
        self.modulus = integer("modulus", modulus, 2, MAX_MODULUS)
        self._state = _frozen(seed)
        self._steps = 0
        if _bits(self._state) > MAX_STATE_BITS:
            raise ValueError(f"seed must fit in {spell(MAX_STATE_BITS)} bits, not {quote(seed)}.")

    def __repr__(self) -> str:
        output = "" if self.output is None else f", output={_name(self.output)}"
        seed = self._state if type(self._state) is int and self._state.bit_length() <= 128 else None
        shown = _show(self._state) if seed is None else seed
        return f"Custom({_name(self.step)}, seed={shown}, modulus={self.modulus}{output})"

    @property
    def state(self) -> Any:
        return self._state

    def __next__(self) -> int:
        state = _call("step", self.step, self._state)
        try:
            bits = _bits(state)
        except TypeError:
            hint = "Is a return missing?" if state is None else "Return a number or a tuple."
            raise YourCodeError(
                f"Your step function returned {_show(state)} for the state {_show(self._state)}, "
                f"which cannot be a state. {hint}{line_of(self.step, 'return')}"
            ) from None
        if bits > MAX_STATE_BITS:
            raise YourCodeError(
                f"Your step function let the state grow past {spell(MAX_STATE_BITS)} bits. "
                f"Keep it to a fixed size, with % or a mask.{line_of(self.step, 'return')}"
            )
        value = state if self.output is None else _call("output", self.output, state)
        if type(value) is not int or not 0 <= value < self.modulus:
            value = self._as_output(value, state)
        self._steps += 1
        if self._steps < 16 or self._steps.bit_count() == 1:  # ever more seldom
            self._ask_again(state, value)
        self._state = state
        return value

    def _ask_again(self, state: Any, value: int) -> None:
        """Put the first question and the latest again. The answers must not have changed."""
        latest = [("step", self.step, self._state, state)]
        if self.output is not None:
            latest.append(("output", self.output, state, value))
        if self._steps == 1:
            self._first = latest
        for role, function, given, before in self._first + latest:
            if (now := _call(role, function, given)) != before:
                raise YourCodeError(
                    f"Your {role} function keeps state of its own: for the state {_show(given)} "
                    f"it gave {_show(before)}, and then {_show(now)}. Keep everything in the "
                    "state, or pass your generator itself, as engines.as_engine(your_generator, "
                    f"modulus={self.modulus}).{line_of(function, 'return')}"
                )

    def _as_output(self, value: Any, state: Any) -> int:
        try:
            number = operator.index(value)
        except TypeError:
            hint = " Give an output function that makes one." if self.output is None else ""
        else:
            if 0 <= number < self.modulus:
                return number
            hint = " Is a % or a mask missing, or the modulus too small?"
        role, function, given = "output", self.output, state
        # An output function that only picks a part of the state did not make the number.
        if function is None or (isinstance(state, tuple) and any(value is x for x in state)):
            role, function, given = "step", self.step, self._state
        raise YourCodeError(
            f"Your {role} function returned {_show(value)} for the state {_show(given)}, but an "
            f"output must be an integer from 0 to {spell(self.modulus - 1)}.{hint}"
            + line_of(function, "return")
        )


def _call(role: str, function: Callable[[Any], Any], state: Any) -> Any:
    try:
        return function(state)
    except Exception as error:
        raise YourCodeError(
            f"Your {role} function raised {type(error).__name__} for the state {_show(state)}: "
            f"{error}{raised_at(error)}"
        ) from error


def _frozen(seed: Any) -> Any:
    """The seed as tuples, which cannot be changed, of Python numbers, which cannot overflow."""
    if hasattr(seed, "tolist"):
        seed = seed.tolist()
    if isinstance(seed, tuple | list):
        return getattr(seed, "_make", tuple)(map(_frozen, seed))  # a named tuple keeps its names
    if not isinstance(seed, numbers.Real):
        raise TypeError(f"seed must be a number or a tuple of numbers, not {quote(seed)}.")
    return seed


def _bits(state: Any) -> int:
    """Roughly the size of a state. Anything but numbers and tuples raises TypeError."""
    if isinstance(state, int):
        return state.bit_length()
    if isinstance(state, tuple):
        return 32 * len(state) + sum(map(_bits, state))
    if isinstance(state, float | numbers.Integral):
        return 64
    if isinstance(state, numbers.Rational):
        return _bits(state.numerator) + _bits(state.denominator)
    if isinstance(state, numbers.Real):
        return 64
    raise TypeError


def _show(value: Any) -> str:
    try:
        return quote(value)
    except ValueError:  # Python refuses to write out an integer of thousands of digits
        return f"a very large {type(value).__name__}"


def _name(function: Any) -> str:
    return getattr(function, "__name__", type(function).__name__)
