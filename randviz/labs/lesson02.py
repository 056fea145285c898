"""Exercises on states, seeds and the middle-square method."""

from typing import Any

from .. import engines, theory
from .._notebook.values import plain, show
from . import Lab, Wrong, call, parameters

lab = Lab(2)

lab.predict(
    "middle_square_by_hand",
    title="Three steps with a calculator",
    minutes=3,
    solution=[1006, 120, 144],
    mistakes={
        (2025, 1006, 120): "The seed is not an output: start with the state after it.",
        (62, 44, 36): "Pad each square to eight digits with leading zeros before you cut.",
        (4100625, 1012036, 14400): "Those are the squares. Keep only their middle four digits.",
        (625, 625, 625): "You have kept the last four digits, not the middle four.",
    },
    hints=[
        "$2025^2$ is 4100625, which has only seven digits. Write it with eight.",
        "The middle of 04100625 is 1006. Square that, and pad it again.",
    ],
    reasoning="""
        The squares are 04**1006**25, 01**0120**36 and 00**0144**00. Python does not allow a leading
        zero on a number, so the last two are written 120 and 144.
    """,
    takeaway="From here 2025 wanders for a while, and ends in the cycle 4100, 8100, 6100, 2100.",
)

lab.predict(
    "bits_for_a_year",
    title="Enough state for a year",
    minutes=4,
    solution=55,
    mistakes={
        54: "That gives about half as many states as there are draws. Round up.",
        17: "That is the number of decimal digits. How many bits is it?",
        30: "That lasts for one second.",
        64: "That is enough, and a usual choice, but it is not the fewest.",
    },
    hints=[
        r"A year has about $3.15 \times 10^7$ seconds. How many draws is that?",
        "$B$ bits allow at most $2^B$ states. `math.log2` undoes the power.",
    ],
    reasoning=r"""
        The run takes $3.15 \times 10^{16}$ draws, which is $2^{54.8}$. So 54 bits must repeat, and
        55 could just suffice, if the step function visited nearly every state.
    """,
    takeaway="A step function picked at random would need about twice as many bits.",
)


def _short_life(seed: int) -> str | None:
    if seed == 6239:
        return "That is the lesson's own example. Find another."
    orbit = theory.find_orbit(engines.MiddleSquare(seed))
    visited = orbit.tail + orbit.period
    if visited >= 100:
        return None
    return (
        f"Seed {seed:04} visits only {visited} of the 100 states needed: {orbit.tail} on the way "
        f"in, then a cycle of {orbit.period}."
    )


lab.find(
    "long_lived_seed",
    title="A hundred states",
    minutes=4,
    solution=9251,
    judge=parameters(_short_life, seed=(0, 9999)),
    hints=[
        "You could search all 10,000 seeds with a loop. But you already know one long life.",
        "If 6239 visits 111 states, how many does the state after it visit?",
    ],
    reasoning="""
        The future depends on the state alone. So 9251, which follows 6239, has the same future
        with one step fewer: 110 states. The next ten states on that path work too.
    """,
    takeaway="Two different seeds can give the same sequence, one just a step behind the other.",
)


def middle_digits(x: int, digits: int) -> int:
    square = str(x * x).zfill(2 * digits)
    start = digits // 2
    return int(square[start : start + digits])


def _middle_digits_with_bug(x: int, digits: int) -> int:
    square = str(x * x)
    start = digits // 2
    return int(square[start : start + digits])


def _cut(square: str, digits: int) -> int:
    return int(square[digits // 2 :][:digits] or 0)


_FLOAT = "Digits are lost, as when / makes a float, which keeps about 16. Use // throughout."

lab.debug(
    "middle_digits",
    title="The wrong middle",
    minutes=5,
    buggy=_middle_digits_with_bug,
    solution=middle_digits,
    cases=[
        *((x, 4) for x in (5227, 1234, 442, 5, 0)),
        (42, 2),
        (13, 2),
        (123456, 6),
        (789, 6),
        *((x, 2) for x in range(100)),
        *((x, 4) for x in (3162, 3163, 9999, 100, 10)),
        (31622776, 8),
        (3**40, 20),
    ],
    mistakes={
        lambda x, d: _cut(str(x * x).zfill(8), d): (
            "You take the square to have eight digits, which suits four-digit states only."
        ),
        lambda x, d: _cut(str(x * x).ljust(2 * d, "0"), d): (
            "Zeros on the right change the number. They belong on the left."
        ),
        lambda x, d: int(x * x / 10 ** (d // 2)) % 10**d: _FLOAT,
        lambda x, d: int(x * x / 10 ** (d / 2)) % 10**d: _FLOAT,
        lambda x, d: x * x // 10 ** (d / 2) % 10**d: _FLOAT,
        lambda x, d: f"{middle_digits(x, d):0{d}}": "That is text. Turn it into an int.",
        lambda x, d: _cut(str(x * x).zfill(d), d): (
            "The cut is too far right: a square needs twice as many digits as the state."
        ),
    },
    hints=[
        "It is right for 5227 and wrong for 1234. Print `square` for both, and count the digits.",
        '`"42".zfill(5)` gives `"00042"`. How long should `square` be?',
    ],
    reasoning="""
        `str` writes no leading zeros, so a small square is short and the cut lands too far to the
        right. Pad it to `2 * digits` first, or use `//` and `%` and do without text.
    """,
    takeaway="With four digits the bug spares every state from 3163 up. Test small values too.",
)


def roll_dice(seed: int, n: int) -> list[int]:
    rng = engines.make("pcg32", seed)
    rolls = []
    for _ in range(n):
        rolls.append(1 + int(6 * rng.random()))
    return rolls


def _roll_dice_with_bug(seed: int, n: int) -> list[int]:
    rolls = []
    for _ in range(n):
        rng = engines.make("pcg32", seed)
        rolls.append(1 + int(6 * rng.random()))
    return rolls


lab.debug(
    "seed_once",
    title="The loaded die",
    minutes=3,
    buggy=_roll_dice_with_bug,
    solution=roll_dice,
    cases=[(1, 4), (2, 6), (2025, 20), (0, 1), (7, 300)],
    mistakes={
        _roll_dice_with_bug: "Every roll is the first, as if from the same state.",
        lambda seed, n: roll_dice(1, n): "Your seed is always 1. Use the one passed in.",
        lambda seed, n: [roll_dice(seed + k, 1)[0] for k in range(n)]: (
            "A new seed for each roll looks better, but now the runs from seeds 1 and 2 are "
            "the same rolls, one place apart. Seed once."
        ),
    },
    hints=[
        "Print `roll_dice(1, 10)`. What state is the generator in before each roll?",
        "No line needs changing, but one is in the wrong place.",
    ],
    reasoning="""
        Seeding puts the generator back at its start, so every roll used the first output. Make
        the generator once, before the loop, and let its state move on.
    """,
    takeaway="Better still, make rng once for the whole program, and pass it to each function.",
)


def step(x: int) -> int:
    # Each jump is one longer than the last: 0, 1, 3, 6, 10, ... wrapped round at 64.
    tour = [k * (k + 1) // 2 % 64 for k in range(64)]
    return tour[(tour.index(x) + 1) % 64]


def _judge_tour(answer: Any) -> None:
    path, x = list[int](), 0
    while x not in path:
        path.append(x)
        x = plain(call(answer, path[-1]))
        if not isinstance(x, int) or not 0 <= x < 64:
            raise Wrong(
                f"Your step takes {path[-1]} to {show(x)}, but a state is an integer from 0 to 63."
            )
        if show(call(answer, path[-1])) != show(x):
            raise Wrong(f"Your step gave two answers for {path[-1]}. It must depend on x alone.")
    if len(path) < 64:
        raise Wrong(
            f"From 0 you visit only {len(path)} of the 64 states, and then {path[-1]} leads back "
            f"to {x}:\n    {show(path)}"
        )
    if x:
        raise Wrong(f"You visit every state, but the last, {path[-1]}, leads to {x} and not to 0.")
    jumps = {(after - before) % 64 for before, after in zip(path, [*path[1:], 0])}
    if len(jumps) < 8:
        raise Wrong(
            f"That is one full cycle, but too regular: its only jumps are {sorted(jumps)}, "
            "and you need at least 8 different ones."
        )


lab.implement(
    "grand_tour",
    title="A generator that wastes nothing",
    minutes=10,
    solution=step,
    judge=_judge_tour,
    hints=[
        "No two states may lead to the same place, or some state will be left with no way in.",
        "Work backwards: first list the 64 states in a jumbled order, then step along that list.",
        "Or try `(a * x + 1) % 64` for a few small values of `a`.",
    ],
    reasoning="""
        Any order of the 64 states makes a full cycle, if each leads to the next and the last to
        the first. A list of all the states is no use with 64 *bits*, so real generators need a
        formula that is sure to do the same. `(5 * x + 1) % 64` is one, and lesson 3 explains why.
    """,
    takeaway="Watch it run: explore.noise(generator=engines.Custom(step, seed=0, modulus=64))",
)
