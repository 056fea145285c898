"""Von Neumann's middle-square step, and where it leads a seed."""

from ... import engines
from ..._core.spelling import counted
from ..layout import until_repeat


def square_digits(x: int, digits: int, leading_zeros: bool = True) -> tuple[str, str, str]:
    """The square's digits in three parts: dropped, kept and dropped."""
    text, cut = str(x * x).zfill(2 * digits * leading_zeros), digits // 2
    return text[:cut], text[cut : cut + digits], text[cut + digits :]


def follow(seed: int, digits: int, leading_zeros: bool = True) -> tuple[list[int], int]:
    """The states that a seed visits, and how many of them come before the cycle."""

    def step(x: int) -> int:
        if leading_zeros:
            return next(engines.MiddleSquare(x, digits))
        return int(square_digits(x, digits, leading_zeros)[1] or 0)  # the mistake

    return until_repeat(seed % 10**digits, step)


def fate_of(states: list[int], tail: int, digits: int) -> str:
    seed, cycle = f"{states[0]:0{digits}}", [f"{x:0{digits}}" for x in states[tail:]]
    end = f"sticks at {cycle[0]}"
    if len(cycle) > 1:
        end = f"joins the cycle {', '.join(cycle)}"
    if len(cycle) > 5:
        end = f"joins a cycle of {len(cycle)} states"
    return f"Seed {seed} visits {counted(len(states), 'state')}, and at step {tail} {end}."
