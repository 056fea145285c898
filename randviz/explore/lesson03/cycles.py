from contextlib import suppress
from itertools import islice

from ... import engines, theory
from ..._core.spelling import counted, spell
from ...engines.base import OwnEngine, preview
from ...theory.periods import Condition, Orbit
from ..diagram import draw_states, pick_seed, room
from ..frame import Explorer, Integer, Panel, Toggle, Values, source
from ..frame.sources import lcg_of
from ..layout import arrange, ring
from ..style import ACCEPTED, EXACT, GREY, INK, MUTED, PALE, SAMPLE, lowered

DRAWABLE = 256  # states
SEARCH = 2000  # steps that an engine with no theory is followed, looking for a repeat


class Cycles(Explorer):
    """Every state of an LCG and where it goes, with the seed's path marked up to step."""

    inputs = source((3, 1, 7)) | {"step": Integer(0, 0, 10_000, stops=range(DRAWABLE + 1))}
    inputs |= {"checklist": Toggle(True)}
    presets = {
        "One state is left out": {"checklist": False},
        "Full period": {"a": 5, "c": 3, "m": 16},
        "No increment, m = 9": {"a": 2, "c": 0, "m": 9},
        "A primitive root of 31": {"a": 13, "c": 0, "m": 31},
        "Half the states never return": {"a": 2, "c": 1, "m": 10, "checklist": False},
        "A seed larger than m": {"a": 2, "c": 0, "m": 10, "seed": 1234},
        "Long tails": {"a": 2, "c": 1, "m": 24, "seed": 0},
        "Park and Miller, a = 7^5": {"generator": "minstd_rand0"},
        "A slip: a = 2^7": {"a": 2**7, "c": 0, "m": 2**31 - 1},
        "The C standard's example": {"generator": "ansi_c", "seed": 123},
    }
    panels, widths = "AB;AC", (6, 5)
    play, interval = "step", 500

    def compute(self, s: Values) -> Values:
        found = lcg_of(vars(s))
        g, seed = found.engine or s.rng, None
        # If other a and c give the same outputs, only the seed's own path is known.
        r = Values(lcg=g if found.determined else None, modulus=g.modulus, orbit=None, how="")
        r.fitted, r.found = found.engine, "" if isinstance(s.generator, str) else found.message
        if isinstance(g, engines.LCG):
            seed, r.orbit = g.state, theory.orbit(g.a, g.c, g.m, g.state)
            r.cycles = theory.cycle_structure(g.a, g.c, g.m) if r.lcg else {r.orbit.period: 1}
            r.checklist = _checklist(g)
        elif isinstance(g, OwnEngine):  # its state is hidden, so begin at its first output
            outputs = preview(g, 2 * SEARCH)
            seed, r.orbit = next(g), _orbit_of(outputs)
            r.how = f", as far as {len(outputs):,} outputs show"
        else:
            r.how = ", found by walking"
            with suppress(ValueError):  # its state does not repeat
                r.orbit = theory.find_orbit(g, SEARCH)
        length = r.orbit.tail + r.orbit.period if r.orbit else SEARCH
        r.window = 20 if length <= 10 else 40 if length <= 20 or length > 80 else 80
        # Step 0 is the seed, which has a value only if it is of a kind with the outputs.
        r.values = [seed, *islice(g, max(s.step + r.window, DRAWABLE))]
        return r

    def played_out(self, s: Values, r: Values) -> bool:
        return bool(r.orbit and s.step >= r.orbit.tail + r.orbit.period)

    def draw(self, s: Values, r: Values, left: Panel, top: Panel, bottom: Panel) -> None:
        if r.lcg and r.modulus <= DRAWABLE:
            step = tuple(r.lcg.step(x) for x in range(r.modulus))
            title, places = f"All {r.modulus} states", arrange(step, room(left)[0])
            labels = {x: str(x) for x in places}
            _draw_path(left, title, places, step, r.values, s.step, labels)
            if isinstance(s.generator, str):  # the learner's own brings its own seed
                pick_seed(left, places, step=0)
        elif r.lcg:
            _draw_lengths(left, r)
        elif r.orbit and (length := r.orbit.tail + r.orbit.period) <= DRAWABLE:
            after = (*range(1, length), r.orbit.tail)
            path = [*range(length), r.orbit.tail]
            labels = {k: "seed" if x is None else str(x) for k, x in enumerate(r.values[:length])}
            _draw_path(left, "The seed's path", ring(range(length)), after, path, s.step, labels)
        elif r.fitted:
            _draw_lengths(left, r)
        else:
            left.frame((0, 1), (0, 1), "The seed's path", bare=True)
            left.text(0.5, 0.5, "Too many states to draw", ha="center", color=MUTED, size=18)
        _draw_sequence(top, s, r)
        if r.fitted and not (r.lcg and s.checklist):
            _draw_arithmetic(bottom, r.fitted, r.values[s.step])
        else:
            _draw_checklist(bottom, *r.checklist if r.lcg else ("Only for a known LCG", ()))

    def describe(self, s: Values, r: Values) -> str:
        return f"{self._period(s, r)} {r.found}".strip()

    def _period(self, s: Values, r: Values) -> str:
        if not r.orbit and isinstance(s.rng, OwnEngine):
            return f"Its state is hidden, and it does not repeat{r.how}."
        if not r.orbit:
            return f"No state repeats within {SEARCH:,} steps, and only an LCG's cycles are known."
        tail = f", after a tail of {counted(r.orbit.tail, 'step')}" if r.orbit.tail else ""
        if tail and isinstance(s.rng, OwnEngine):  # its seed cannot be worked out
            tail += " from its first output"
        if not r.lcg:
            return f"Period {r.orbit.period:,}{tail}{r.how}."
        period = f"Period {r.orbit.period:,} of a possible {r.modulus:,}{tail}."
        if isinstance(s.rng, engines.TruncatedLCG):
            period = f"These are whole states, before any bits are hidden. {period}"
        if not s.checklist:
            return period
        failed = [line.reason for line in r.checklist[1] if not line.holds]
        if r.lcg.c == 0:
            why = "This seed visits all the others."
            if failed:
                why = f"The period is short of m - 1 because {failed[0]}."
            return f"{period} With c = 0, the state 0 is a fixed point. {why}"
        if failed:
            return f"{period} Hull-Dobell fails: {'; '.join(failed)}."
        return f"{period} Hull-Dobell holds, so every seed visits every state."


def _orbit_of(x: list[int]) -> Orbit | None:
    """The shortest period that the later half of these outputs keeps to, and the tail before it."""
    half = len(x) // 2
    for period in range(1, half + 1):
        if x[-1] == x[-1 - period] and x[half:] == x[half - period : -period]:
            tail = max((k + 1 for k in range(half - period) if x[k] != x[k + period]), default=0)
            return Orbit(tail, period)
    return None


def _checklist(g: engines.LCG) -> tuple[str, tuple[Condition, ...]]:
    if g.c:
        return "Hull-Dobell: is the period m?", theory.hull_dobell(g.a, g.c, g.m).conditions
    return "With c = 0: is the period m − 1?", theory.multiplicative_conditions(g.a, g.m, g.state)


def _draw_path(
    panel: Panel, title: str, places: dict, after: tuple, path: list[int], step: int, labels: dict
) -> None:
    walked = [path[0]]
    for _ in range(step):
        walked.append(after[walked[-1]])
    colours = dict.fromkeys(places, MUTED) | dict.fromkeys(path, SAMPLE) | {walked[-1]: EXACT}
    draw_states(panel, title, places, after, colours, set(walked), labels)
    panel.plot([], [], "o", color=EXACT, label="now")
    panel.plot([], [], "o", color=SAMPLE, label="visited")
    panel.plot([], [], "o", color=SAMPLE, mfc="white", mew=2, label="to come")
    panel.plot([], [], "o", color=MUTED, mfc="white", mew=1, label="never reached")


def _draw_lengths(panel: Panel, r: Values) -> None:
    """With too many states to draw, one bar for each length of cycle: its share of the states."""
    panel.frame((-0.02, 1.02), (7, -0.2), "The share of states on each length of cycle", bare=True)
    lengths = sorted({r.orbit.period, *list(r.cycles)[:4]}, reverse=True)
    rows = [
        (f"{_brief(n)} {'cycles' if n > 1 else 'cycle'} of {_brief(k)}", k * n, k == r.orbit.period)
        for k, n in ((k, r.cycles[k]) for k in lengths)
    ]
    on_cycles = sum(k * count for k, count in r.cycles.items())
    if rest := on_cycles - sum(states for _, states, _ in rows):
        rows.append((counted(len(r.cycles) - len(lengths), "other length"), rest, False))
    if on_cycles < r.modulus:
        rows.append(("on tails" if r.lcg else "not known", r.modulus - on_cycles, False))
    pitch = min(1.5, 7 / len(rows))
    for row, (label, states, seeded) in enumerate(rows):
        y = (7 - pitch * len(rows)) / 2 + row * pitch + 0.3
        words = f"{label}  (the seed's)" if seeded else label
        panel.text(0, y, words, weight="bold" if seeded else "normal")
        shares = [1, max(states / r.modulus, 0.002)]
        panel.barh(y + 0.32, shares, 0.36, color=[PALE, SAMPLE if seeded else MUTED])


def _brief(n: int) -> str:
    return spell(n) if len(spell(n)) <= 15 else f"{n:.3g}"


def _draw_sequence(panel: Panel, s: Values, r: Values) -> None:
    first = s.step // r.window * r.window
    k = [i for i in range(first, first + r.window + 1) if r.values[i] is not None]
    scale = 1 if r.modulus <= 1000 else r.modulus
    top = (r.modulus - 1) / scale
    now = r.values[s.step]
    title = f"x{lowered(s.step)} = {now}" if now is not None and now < 2**64 else "The outputs"
    limits = first - r.window / 40, first + r.window * 41 / 40
    label, ticks = ("x", [0, top]) if scale == 1 else ("x / m", [0, 1])
    panel.frame(limits, (-0.1 * top, 1.1 * top), title, "step k", label, yticks=ticks, left=70)
    if r.orbit and r.orbit.period <= r.window:
        panel.axvspan(r.orbit.tail - 0.5, r.orbit.tail + r.orbit.period - 0.5, color=PALE, lw=0)
    panel.plot(k, [r.values[i] / scale for i in k], "o-", color=SAMPLE, lw=1, ms=5)
    if now is not None:
        panel.plot(s.step, now / scale, "o", color=EXACT, ms=11)


def _draw_arithmetic(panel: Panel, g: engines.LCG, x: int) -> None:
    panel.frame((0, 1), (2, 0), "The next step", bare=True)
    a, c, m, now, total, after = map(_brief, (g.a, g.c, g.m, x, g.a * x + g.c, g.step(x)))
    words = f"{a} × {now} + {c} = {total}", f"{total} mod {m} = {after}"
    for y, line in zip((0.7, 1.5), words):
        panel.text(0.5, y, line, ha="center", size=min(24, 500 // max(map(len, words))))


def _draw_checklist(panel: Panel, title: str, conditions: tuple[Condition, ...]) -> None:
    panel.frame((0, 1), (3, 0), title, bare=True)
    for row, line in enumerate(conditions):
        mark, colour = ("✓", ACCEPTED) if line.holds else ("✗", EXACT)
        reason = line.reason if len(line.reason) <= 50 else "…" + line.reason[-46:]
        panel.text(0.02, row + 0.62, mark, color=colour, size=22)
        panel.text(0.1, row + 0.42, line.rule, color=INK)
        panel.text(0.1, row + 0.8, reason, color=GREY, size=12)
