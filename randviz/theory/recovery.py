"""Work out a generator from its outputs, and so predict the rest."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from .._core.checks import integer
from .._core.spelling import quote, spell
from ..engines import LCG, Custom, Engine, TruncatedLCG, YourCodeError
from ..engines.base import preview
from ..engines.catalog import TRUNCATED
from ..engines.lcg import MAX_MODULUS
from ..engines.twister import MT19937, N, untemper
from .lattices import SearchTooLong
from .truncated import MAX_DIM, fitting_states

MAX_TRIALS = 10**5  # divisors to try before asking for another output instead
SPARE_BITS = 24  # outputs must hold this many more bits than a state, to put a name to them
SEEN, CHECKED = 32, 10_000  # outputs of an engine that a rule is worked out from, and must fit


@dataclass(frozen=True)
class Recovery:
    """What some outputs reveal about the LCG behind them. message says it in words.

    a, c, m and engine, which continues the outputs, are None until they can be predicted.
    determined means more: no other (a, c, m) gives these outputs. For an LCG that hides bits, it
    means that no other state does: shift is how many bits, and state gave the first output.
    """

    message: str
    determined: bool = False
    a: int | None = None
    c: int | None = None
    m: int | None = None
    engine: LCG | TruncatedLCG | None = field(default=None, compare=False)
    shift: int = 0
    state: int | None = None

    def __str__(self) -> str:
        return self.message


def recover_lcg(outputs: Sequence[int], m: int | None = None) -> Recovery:
    """Find the LCG behind a list of consecutive outputs. Print the result, or use its .engine.

    If they are whole states, it finds a, c and, unless you give it, m: five to seven outputs
    are usually enough. It also knows the outputs of java (signed or not) and of msvc, which hide
    bits. For any other such LCG, see recover_truncated_lcg.
    """
    if m is not None:
        m = integer("m", m, 2, MAX_MODULUS)
    if known := _recognised(outputs, m):
        return known
    x = _integers(outputs, 0, m or MAX_MODULUS)
    if len(x) < (fewest := 3 if m else 4):
        return Recovery(f"Not determined yet: it takes at least {fewest} outputs, not {len(x)}.")

    # Differences lose c: t[k + 1] = a t[k] mod m. Euclid's algorithm on those equations leaves
    # one, a g = s mod m, and others without a, each of which names a multiple of m.
    t = [after - before for before, after in zip(x, x[1:])]
    g = s = multiple = 0
    for left, right in zip(t, t[1:]):
        while left:
            q = g // left
            g, s, left, right = left, right, g - q * left, s - q * right
        multiple = math.gcd(multiple, right)

    smallest = max(*x, 1) + 1
    if m is not None:
        divisors = [m] if multiple % m == 0 else []
    elif multiple == 0:
        return Recovery("Not determined yet: these outputs fit endlessly many moduli.")
    elif multiple // smallest > MAX_TRIALS:
        return Recovery(f"Not determined yet: m is one of the divisors of {spell(multiple)}.")
    else:
        divisors = [multiple // q for q in range(multiple // smallest, 0, -1) if multiple % q == 0]
    moduli = [d for d in divisors if d <= MAX_MODULUS and s % math.gcd(g, d) == 0]
    if not moduli:
        which = "" if m is None else f" with m = {spell(m)}"
        return Recovery(f"No LCG{which} has these as consecutive states.")
    if len(moduli) > 1:
        return Recovery(
            f"Not determined yet: {len(moduli)} moduli fit, "
            f"from {spell(moduli[0])} to {spell(moduli[-1])}."
        )
    return _solved(x, g, s, moduli[0])


def _solved(x: list[int], g: int, s: int, m: int) -> Recovery:
    """Solve a g = s mod m. Its several solutions, if it has several, all give one stream."""
    solutions = math.gcd(g, m)
    period = m // solutions
    a = s // solutions * pow(g // solutions, -1, period) % period
    c = (x[1] - a * x[0]) % m
    found = f"a = {spell(a)}, c = {spell(c)}, m = {spell(m)}"
    if solutions == 1:
        message = f"Exactly one LCG gives these {len(x)} outputs: {found}."
    else:
        message = (
            f"{found} predicts every later output. But a is fixed only mod {spell(period)}: "
            f"{spell(solutions)} pairs (a, c) give this same stream for ever."
        )
    return Recovery(message, solutions == 1, a, c, m, LCG(a, c, m, x[-1]))


def lcg_behind(engine: Engine) -> Recovery:
    """The LCG, if any, whose states are the engine's next outputs. The engine stays put.

    The result's engine starts from the seed or, if that cannot be known, from the first output.
    """
    x = preview(engine, CHECKED)
    fit = f"Its first {len(x):,} outputs fit"
    if isinstance(engine, Custom) and engine.output is None and isinstance(engine.state, int):
        with suppress(YourCodeError):  # its step also tells of states that the seed never reaches
            c, a_and_c = (next(Custom(engine.step, k, engine.modulus)) for k in (0, 1))
            lcg = LCG(a_and_c - c, c, engine.modulus, engine.state)
            if lcg.copy().raw(len(x)).tolist() == x:
                return Recovery(f"{fit} {_rule(lcg)}.", True, lcg.a, lcg.c, lcg.m, lcg)
    # Any two values fit some rule, as do a few more if m is free, or a stream too short to check.
    different = len(set(x)) if len(x) >= 2 * SEEN and engine.modulus <= MAX_MODULUS else 0
    for m, fewest in (engine.modulus, 3), (None, 8):
        if different < fewest:
            break
        found = recover_lcg(x[:SEEN], m)
        if not isinstance(g := found.engine, LCG) or g.raw(len(x) - SEEN).tolist() != x[SEEN:]:
            continue
        if math.gcd(x[0], g.m) == 1:  # of several rules that fit, one with c = 0 is the simplest
            a = x[1] * pow(x[0], -1, g.m) % g.m
            if x[2] == a * x[1] % g.m:
                g = LCG(a, 0, g.m, x[0])
        if not math.isclose(g.m, engine.modulus, rel_tol=1e-3):
            return Recovery(f"{fit} {_rule(g)}, but its modulus is {spell(engine.modulus)}.")
        message = f"{fit} {_rule(g)}{'' if found.determined else ', among other a and c'}."
        start = (x[0] - g.c) * pow(g.a, -1, g.m) if math.gcd(g.a, g.m) == 1 else x[0]
        return Recovery(message, found.determined, g.a, g.c, g.m, LCG(g.a, g.c, g.m, start))
    return Recovery(f"No a, c and m could be recovered from {len(x):,} of its outputs.")


def _rule(g: LCG) -> str:
    return f"a = {g.a}, c = {g.c}, m = {spell(g.m)}"


def multiples_of_m(outputs: list[int]) -> list[int]:
    """The gcd of t[k] t[k+2] - t[k+1]^2 after 4, 5, 6, ... outputs, where t holds differences."""
    t = [after - before for before, after in zip(outputs, outputs[1:])]
    products = [first * third - second**2 for first, second, third in zip(t, t[1:], t[2:])]
    return [math.gcd(*products[: k + 1]) for k in range(len(products))]


def recover_truncated_lcg(outputs: Sequence[int], a: int, c: int, m: int, shift: int) -> Recovery:
    """Find the state of x -> (a x + c) mod m from consecutive outputs x >> shift, by lattices.

    The outputs must together hold a few more bits than m has. Print the result, or use its
    .state, which gave the first output, and its .engine, which continues after the last.
    """
    g = TruncatedLCG(a, c, m, shift=shift)
    return _unhidden(_outputs_of(g, outputs), g, MAX_DIM)


def _unhidden(y: list[int], g: TruncatedLCG, dim: int) -> Recovery:
    if not y:
        return Recovery("Not determined yet: there are no outputs.")
    states = set()
    try:
        for x in fitting_states(y, g, dim):
            states.add(x)
            if len(states) > 1:
                return Recovery("Not determined yet: more than one state gives these outputs.")
    except SearchTooLong:
        return Recovery(
            "Not determined: the lattice leaves too many states to try. The outputs are too few "
            "or show too few bits each, or the multiplier is a very poor one."
        )
    if not states:
        narrow = 2 * max(y) < g.modulus
        hint = " If top bits are dropped too, halve m for each." if narrow else ""
        return Recovery(f"No state of this LCG gives these outputs.{hint}")
    (x,), a, c, m = states, g.lcg.a, g.lcg.c, g.lcg.m
    engine = TruncatedLCG(a, c, m, x, g.shift)
    engine.jump(len(y) - 1)
    message = f"Exactly one state fits: the first output came from {spell(x)}."
    return Recovery(message, True, a, c, m, engine, g.shift, x)


def _recognised(outputs: Sequence[int], m: int | None) -> Recovery | None:
    """The truncated LCG of the catalog that gives these outputs, too many to fit by chance."""
    for name, start in TRUNCATED.items():
        g = start(1)
        enough = math.ceil((math.log2(g.lcg.m) + SPARE_BITS) / math.log2(g.modulus))
        try:
            y = _outputs_of(g, outputs)
        except ValueError:  # too large for this one
            continue
        if m in (None, g.lcg.m) and len(y) >= enough and (found := _unhidden(y, g, enough)).engine:
            what = f"These are outputs of {name}, an LCG that hides its low {g.shift} bits."
            return replace(found, message=f"{what} {found}")
    return None


def _outputs_of(g: TruncatedLCG, outputs: Sequence[int]) -> list[int]:
    signed = g.modulus in (2**32, 2**64)  # as Java and C print them
    return [y % g.modulus for y in _integers(outputs, -g.modulus // 2 * signed, g.modulus)]


def recover_mt19937(outputs: Sequence[int]) -> MT19937:
    """The Mersenne Twister that continues these consecutive 32-bit outputs.

    Any 624 give the state, wherever in the stream they start. Further ones are checked.
    """
    x = _integers(outputs, 0, 2**32)
    if len(x) < N:
        raise ValueError(
            f"outputs must hold at least {N} values to determine the state, not {len(x)}."
        )
    if not any(x[1:N]):
        raise ValueError("outputs are all 0, which a working Mersenne Twister never gives.")
    engine = MT19937(state=([untemper(output) for output in x[:N]], N))
    for i, predicted in enumerate(engine.raw(len(x) - N).tolist(), start=N):
        if predicted != x[i]:
            raise ValueError(
                f"outputs are not consecutive outputs of MT19937: the first {N} predict "
                f"outputs[{i}] = {predicted}, not {x[i]}."
            )
    return engine


def _integers(outputs: Iterable[int], low: int, modulus: int) -> list[int]:
    # Having a length rules out an engine, which would never end.
    if not hasattr(outputs, "__len__") or isinstance(outputs, str):
        raise TypeError(f"outputs must be a list or array of integers, not {quote(outputs)}.")
    return [integer(f"outputs[{i}]", value, low, modulus - 1) for i, value in enumerate(outputs)]
