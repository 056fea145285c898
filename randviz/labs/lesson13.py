"""Exercises on predicting generators, and on what makes a seed hard to guess."""

from functools import partial

from .. import engines
from .._notebook.guard import Multiplier
from ..engines.catalog import LCGS
from . import Lab, parameters

lab = Lab(13)

lab.predict(
    "forecast_by_hand",
    title="The fourth output",
    minutes=4,
    solution=31,
    mistakes={
        132: "Keep only the remainder mod 101.",
        334: "Keep only the remainder mod 101.",
        48: "The differences do not stay the same: each is a times the one before.",
        36: "That is a times 34, mod 101, which leaves out the increment c.",
        98: "That is the next difference. Add it to the last output.",
    },
    hints=[
        "The differences between the outputs are 2 and 14, and each is $a$ times the one before.",
        r"So $a = 7$. Find $c$ from $20 \equiv 7 \cdot 18 + c \pmod{101}$, and take one more step.",
    ],
    reasoning=r"""
        The differences are 2 and 14, so $a = 7$, and the next difference is 98. The fourth output
        is $(34 + 98) \bmod 101 = 31$. We never needed $c$, which is 96.
    """,
    takeaway="When m is a known prime, three outputs give away all the rest.",
)

lab.predict(
    "rolls_for_seed",
    title="How many rolls give it away?",
    minutes=3,
    solution=13,
    mistakes={
        12: "Twelve rolls have 6^12 outcomes, which is only about half of 2^32. Round up.",
        32: "That would be right for coin tosses. A die tells you more than one bit.",
        6: "A roll has six outcomes, but it is worth log2(6) = 2.58 bits, not six.",
    },
    hints=[
        "Each roll leaves about one seed in six. How many are left after $k$ rolls?",
        r"Find the smallest whole $k$ with $6^k \ge 2^{32}$. Logarithms help.",
    ],
    reasoning=r"""
        A roll is worth $\log_2 6 = 2.585$ bits, and $32 / 2.585 = 12.4$, so it takes 13. About
        $2^{32} / 6^{13} = 0.33$ wrong seeds are then left on average, and a few more rolls
        remove those too.
    """,
    takeaway="The rolls needed grow with the seed's bits. The search grows with 2 to that power.",
)

ROLLS = [3, 2, 2, 4, 4, 4, 4, 1]


def _other_rolls(seed: int) -> str | None:
    rolls = [1 + int(6 * u) for u in engines.make("pcg32", seed).random(len(ROLLS))]
    if rolls == ROLLS:
        return None
    agree = next(k for k, (got, want) in enumerate(zip(rolls, ROLLS)) if got != want)
    return f"The seed {seed} rolls {rolls}, which first goes wrong at roll {agree + 1}."


lab.find(
    "clock_seed",
    title="What time was it?",
    minutes=6,
    solution=52_417,
    judge=parameters(_other_rolls, seed=(0, 86_399)),
    hints=[
        "A day has only 86,400 seconds. Try them all.",
        "Keep each `seed` in `range(86_400)` for which `game(seed) == seen`.",
    ],
    reasoning="""
        `[seed for seed in range(86_400) if game(seed) == seen]` takes a second or two, and leaves
        one seed: 52,417 seconds after midnight, which is 14:33:37. With it you can roll every
        later die before the game does.
    """,
    takeaway="The time of day holds about 16 bits of entropy, and less if you own a watch.",
)


def previous_state(a: int, c: int, m: int, x: int) -> int:
    return (x - c) * pow(a, -1, m) % m


def _previous_state_with_bug(a: int, c: int, m: int, x: int) -> int:
    return (x - c) // a % m


lab.debug(
    "previous_state",
    title="Run an LCG backwards",
    minutes=5,
    buggy=_previous_state_with_bug,
    solution=previous_state,
    cases=[
        (3, 1, 7, 4),
        (3, 1, 7, 6),
        (5, 3, 16, 6),
        *((a, c, m, x) for a, c, m in [(3, 0, 7), (5, 3, 16), (7, 11, 30)] for x in range(m)),
        (Multiplier(1103515245), 12345, 2**31, 440917656),
        (Multiplier(25214903917), 11, 2**48, 42),
    ],
    mistakes={
        lambda a, c, m, x: (x - c) % m // a: (
            "Ordinary division works only if a times the old state is below m."
        ),
        lambda a, c, m, x: (x * pow(a, -1, m) - c) % m: (
            "Undo the last thing first: subtract c, and then divide by a."
        ),
        lambda a, c, m, x: (x - c) * pow(a, -1, m): "Reduce the result mod m.",
        lambda a, c, m, x: (x - c) * pow(a, m - 2, m) % m: (
            "a to the power m - 2 is the inverse only when m is prime."
        ),
    },
    endless="If it is a search, there are billions to try. Undo the multiplication instead.",
    hints=[
        "With $(a, c, m) = (3, 1, 7)$ the state 4 steps to 6. What does the function say about 6?",
        "To divide by $a$ mod $m$, multiply by its inverse, `pow(a, -1, m)`.",
    ],
    reasoning=r"""
        The forward step threw away some multiple of $m$, so $x - c$ is seldom divisible by $a$.
        Multiplying by the inverse, the number $b$ with $ab \equiv 1 \pmod m$, undoes the
        multiplication whichever multiple it was.
    """,
    takeaway="One leaked state gives away the generator's past as well as its future.",
)


def xorshift_back(y: int) -> int:
    for shift in (5, -17, 13):  # last step first; a negative shift is to the right
        x = y
        for _ in range(32 // abs(shift)):
            x = y ^ ((x << shift) & 0xFFFFFFFF if shift > 0 else x >> -shift)
        y = x
    return y


def _undone(shifts: tuple[int, ...], passes: int, y: int) -> int:
    for shift in shifts:
        x = y
        for _ in range(passes):
            x = y ^ ((x << shift) & 0xFFFFFFFF if shift > 0 else x >> -shift)
        y = x
    return y


lab.implement(
    "xorshift_back",
    title="Run xorshift backwards",
    minutes=12,
    solution=xorshift_back,
    cases=[270369, 723471715, 1, 2**31, 2**32 - 1, 123456789, *(2**k for k in range(1, 31))],
    mistakes={
        partial(_undone, (13, -17, 5), 32): "Undo the steps in reverse order, last first.",
        partial(_undone, (5, -17, 13), 1): (
            "Repeating a step does not undo it. Each pass mends only one shift's worth of bits."
        ),
        partial(_undone, (13, -17, 5), 1): "That takes a step forwards.",
    },
    endless="If it is a search, there are billions to try. Undo the three shifts instead.",
    hints=[
        "Undo `x ^= x << 5` first, then the shift by 17, then the shift by 13.",
        "To undo `y = x ^ (x << 5)`, start from `x = y` and repeat `x = y ^ (x << 5)`, masked.",
        "The lesson's `undo` does that for any shift. You need three calls to it.",
    ],
    reasoning="""
        Each step leaves the bits at one end unchanged, and each pass makes one more shift's worth
        certain. The shift by 5 needs six passes, the shift by 17 one, and the shift by 13 two.
        Extra passes do no harm.
    """,
    takeaway="Shifts and exclusive ors spread bits about, but they hide nothing.",
)

TOP_BITS = [50202, 49185, 21078, 33201, 11238, 24842]
HIDDEN_STATE = 14130847799876161598


def _other_top_bits(state: int) -> str | None:
    a, c, m = LCGS["mmix"]
    shown = [state >> 48, *engines.TruncatedLCG(a, c, m, state, 48).raw(5).tolist()]
    if shown == TOP_BITS:
        return None
    if shown[1:] == TOP_BITS[:-1]:
        return "That is the state before the first output. Take one step on."
    if state in engines.LCG(a, c, m, HIDDEN_STATE).raw(5).tolist():
        return "That state is behind a later output. Give the one behind the first."
    if (state + c) % m == HIDDEN_STATE:
        return "That is too small by exactly c. If you took c off the first state, add it back."
    if state < 2**48:
        return "Give all 64 bits: the first output on top, and the 48 hidden bits below it."
    if state % 2**47 == 0 and shown[0] == TOP_BITS[0]:
        return "That is only an edge or the middle of the box. Find the lattice point inside it."
    return (
        f"That state shows {shown}, not the outputs that were seen. Have you taken off all that "
        "the increment has added by each step? Earlier increments get multiplied by a."
    )


lab.find(
    "hidden_state",
    title="Hidden bits, with an increment",
    minutes=10,
    solution=HIDDEN_STATE,
    judge=parameters(_other_top_bits, state=(0, 2**64 - 1)),
    hints=[
        "Write out the states from $x$: they are $x$, $ax + c$, $a^2 x + ac + c$, and so on. "
        "Which part is a point of the lattice, and which part do you know already?",
        "The known part is $0, c, ac + c, \\dots$, the states that the same LCG visits from 0.",
        "Subtract those six numbers from the middle of the box, and call `nearest_point`. "
        "The first coordinate of its answer is $x$.",
    ],
    reasoning="""
        The states from $x$ are those of the LCG without its increment, plus the states from 0.
        So the increment only slides the lattice along, and we can slide the target back. With
        `drift = [0, *engines.LCG(a, c, m, seed=0).raw(5).tolist()]`, the target is
        `[(y << 48) + 2**47 - d for y, d in zip(seen, drift)]`, and the state is
        `nearest_point(a, m, target)[0]`.
    """,
    takeaway="An increment moves the lattice, and hides nothing.",
)
