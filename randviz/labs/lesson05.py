"""Exercises on the generators that came after the LCG."""

from .._notebook.guard import Multiplier
from . import Lab, parameters

lab = Lab(5)

lab.predict(
    "carry_by_hand",
    title="Multiply with carry, by hand",
    minutes=3,
    solution=[3, 2, 4, 5],
    mistakes={
        (7, 3, 2, 4): "The seed is not an output: start with the digit after it.",
        (3, 9, 5, 1): "You kept c = 1 throughout, which is an LCG. Each step has a new carry.",
        (43, 22, 14, 25): "Those are the sums. The output is the last digit of each.",
        (4, 2, 1, 2): "Those are the carries. The output is the other digit of each sum.",
    },
    hints=[
        r"The first sum is $6 \cdot 7 + 1 = 43$. Split it into its two digits.",
        r"The output is 3 and the carry is 4, so the next sum is $6 \cdot 3 + 4$.",
    ],
    reasoning=r"""
        The sums are $6 \cdot 7 + 1 = 43$, $6 \cdot 3 + 4 = 22$, $6 \cdot 2 + 2 = 14$ and
        $6 \cdot 4 + 1 = 25$. Each one's last digit is the output, and its first is the next carry.
    """,
    takeaway="An LCG mod 10 repeats within 10 steps. With its carry, this one runs for 58.",
)

lab.predict(
    "words_for_period",
    title="Too good to be true",
    minutes=3,
    solution=45,
    mistakes={
        44: "44 words hold 1408 bits, which is not quite enough. Round up.",
        1430: "That is the number of bits. How many words of 32 bits hold them?",
        5: "That is what the Mother has, and 160 bits allow only 2^160 states.",
    },
    hints=[
        "Within one period no state can appear twice. How many states do $B$ bits allow?",
        "A period of $2^{1430}$ needs at least 1430 bits of state.",
    ],
    reasoning="""
        A cycle of $2^{1430}$ steps passes through that many different states, so it needs 1430
        bits. That is 44.7 words, so 45. The Mother's five words cannot go beyond $2^{160}$.
    """,
    takeaway="Count the bits of state, and you can refute a claimed period at a glance.",
)


def _short_cycle(a: int, b: int, c: int) -> str | None:
    x, period = 1, 0
    while period == 0 or x != 1:  # every step can be undone, so the seed must come back
        x ^= (x << a) & 255
        x ^= x >> b
        x ^= (x << c) & 255
        period += 1
    if period == 255:
        return None
    return f"With shifts ({a}, {b}, {c}), the seed 1 has period {period}, not 255."


lab.find(
    "xorshift_triple",
    title="Design a small xorshift",
    minutes=8,
    solution=(1, 1, 2),
    judge=parameters(_short_cycle, a=(1, 7), b=(1, 7), c=(1, 7)),
    hints=[
        "There are only 343 triples. Try them all, with `itertools.product` or three loops.",
        "For each, start from 1 and count the steps until 1 returns. Remember the masks, `& 255`.",
    ],
    reasoning="""
        Zero always steps to itself, so 255 is the most we can have. Walking from the seed 1 with
        each of the 343 triples finds 24 that reach it, and (1, 1, 2) is the first.
    """,
    takeaway="Only 24 of the 343 triples work. A generator's constants are never a free choice.",
)


def xorshift_uniforms(x: int, n: int) -> list[float]:
    uniforms = []
    for _ in range(n):
        x ^= (x << 13) & 0xFFFFFFFF
        x ^= x >> 17
        x ^= (x << 5) & 0xFFFFFFFF
        uniforms.append(x / 2**32)
    return uniforms


def _xorshift_uniforms_with_bugs(x: int, n: int) -> list[float]:
    uniforms = []
    for _ in range(n):
        x ^= x << 13
        x ^= x >> 17
        x ^= x << 5
        x &= 0xFFFFFFFF
        uniforms.append(x / 2**31)
    return uniforms


lab.debug(
    "xorshift_uniforms",
    title="Lost in translation",
    minutes=6,
    buggy=_xorshift_uniforms_with_bugs,
    solution=xorshift_uniforms,
    cases=[(1, 1), (2463534242, 1), (1, 6), (2**32 - 1, 3), (7, 100)],
    mistakes={
        lambda x, n: [2 * u for u in xorshift_uniforms(x, n)]: (
            "The words are right, but they have 32 bits, and your uniforms are twice too large."
        ),
        lambda x, n: [u / 2 for u in _xorshift_uniforms_with_bugs(x, n)]: (
            "The scale is right, but x >> 17 brings back bits that a 32-bit word would have "
            "lost. After the first shift the mask comes too late, or not at all."
        ),
        lambda x, n: [u * 2**32 / (2**32 - 1) for u in xorshift_uniforms(x, n)]: (
            "Dividing by 2**32 - 1 can give exactly 1. Divide by the number of possible words."
        ),
    },
    rel=1e-11,
    hints=[
        "There are two bugs. What is the largest value that `x / 2**31` can take?",
        "After `x ^= x << 13` a Python integer can have 45 bits. Where does `x >> 17` put them?",
    ],
    reasoning="""
        C drops the bits that a left shift pushes past bit 31. Python keeps them, and the right
        shift then moves them down into the word, where a later mask cannot reach them. So mask
        before shifting right. And a word of 32 bits, whether it comes from xorshift or from the
        Mersenne Twister, is divided by $2^{32}$.
    """,
    takeaway="From the seed 1 the late mask gets the first output right. Check more than one.",
)


def lcg_jump(a: int, c: int, m: int, x: int, k: int) -> int:
    while k:
        if k % 2:
            x = (a * x + c) % m
        a, c = a * a % m, (a * c + c) % m  # one step of the new LCG is two of the old
        k //= 2
    return x


_A, _C = Multiplier(6364136223846793005), 1442695040888963407

lab.implement(
    "lcg_jump",
    title="A billion billion steps at once",
    minutes=12,
    solution=lcg_jump,
    cases=[
        *((5, 3, 16, 7, k) for k in (0, 1, 2, 3, 6)),
        (1, 3, 100, 7, 25),
        *((a, 5, 28, 10, k) for a in (1, 2, 7, 27) for k in (1, 4, 7, 28, 29, 100)),
        (16807, 0, 2**31 - 1, 1, 10_000),
        # A float holds the first k exactly, but not the second.
        *((_A, _C, 2**64, 1, k) for k in (10**18, 10**18 - 1)),
        (Multiplier(1103515245), 12345, 10**18 + 9, 42, 10**18 - 1),
    ],
    mistakes={
        lambda a, c, m, x, k: pow(a, k, m) * x % m: "That is the jump for c = 0. Where has c gone?",
        lambda a, c, m, x, k: (pow(a, k, m) * x + c) % m: (
            "c is added at every step, not just the last."
        ),
        lambda a, c, m, x, k: (pow(a, k, m) * x + k * c) % m: (
            "Each c is multiplied by a at every later step."
        ),
        lambda a, c, m, x, k: lcg_jump(a, c, m, x, k + 1): (
            "You take one step too many: k = 0 should give x."
        ),
    },
    endless="If it takes the k steps one by one, find a way to halve k at each turn instead.",
    hints=[
        "The formula for a geometric sum divides by $a - 1$, which mod $m$ may be impossible. "
        "Write out two steps instead: $a(ax + c) + c$. That is one step of another LCG. Which?",
        r"Replacing $(a, c)$ by $(a^2, ac + c) \bmod m$ doubles the stride, so $k$ can be halved.",
        "While `k` is not 0: if it is odd, take one step; then double the stride and do `k //= 2`.",
    ],
    reasoning=r"""
        Two steps of $(a, c)$ are one step of $(a^2, ac + c)$. Doubling again and again gives
        strides of 1, 2, 4, 8, and so on, and we take those that appear in the binary form of $k$.
        For $k = 10^{18}$ that is 60 doublings.
    """,
    takeaway="PCG32's state is an LCG, so this is how engines.split jumps it.",
)
