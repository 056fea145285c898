from functools import lru_cache

import numpy as np

from ... import battery, engines
from ..._core.progress_bar import progress_bar
from ..._core.spelling import counted
from ..frame import Explorer, Integer, Panel, Values, source
from ..style import ACCEPTED, EXACT, GREY, PALE

COLUMNS = {
    "chi_square": "χ²",
    "kolmogorov_smirnov": "KS",
    "autocorrelation": "autocorr.",
    "serial_2d": "pairs",
    "serial_3d": "triples",
    "runs": "runs",
    "gaps": "gaps",
    "parity": "parity",
    "collisions": "collisions",
    "birthday_spacings": "birthdays",
    "parking_lot": "parking",
    "monkey": "monkey",
    "count_the_ones": "ones",
    "squeeze": "squeeze",
    "linear_complexity": "complexity",
}
Verdicts = dict[str, bool | None]


def _verdicts(rng: engines.Engine, n: int) -> Verdicts:
    report = battery.run(rng.raw(n), modulus=rng.modulus)
    shown = (r for r in report.results if r.name in COLUMNS or r.name.startswith("nist_"))
    return {result.name: result.passed for result in shown}


@lru_cache(maxsize=512)
def _catalog_verdicts(name: str, seed: int, n: int) -> Verdicts:
    return _verdicts(engines.make(name, seed), n)


class Scoreboard(Explorer):
    """The battery's verdicts on n outputs of every named generator, and of one of your own."""

    inputs = {
        "n": Integer(2**16, 2**8, 2**20, stops=[2**k for k in range(8, 21, 2)]),
    } | source("pcg32", seed=6239, lcg=True)  # the seed that middle-square survives longest
    presets = {
        "65,536 outputs": {},
        "A glance: 1,024 outputs": {"n": 2**10},
        "The whole battery: 2^20 outputs": {"n": 2**20},
    }
    slow = True
    about_generator = True

    def compute(self, s: Values) -> Values:
        names, rows = engines.names(), {}
        with progress_bar("Testing", len(names)) as advance:
            for name in names:
                rows[name] = _catalog_verdicts(name, s.seed, s.n)
                advance()
        chosen = s.generator if isinstance(s.generator, str) and s.generator in rows else "yours"
        if chosen not in rows:
            rows[chosen] = _verdicts(s.rng, s.n)
        failed = {name: [test for test in row if row[test] is False] for name, row in rows.items()}
        return Values(rows=rows, failed=failed, chosen=chosen)

    def draw(self, s: Values, r: Values, board: Panel) -> None:
        ranked, last = sorted(r.rows, key=lambda name: -len(r.failed[name])), len(COLUMNS)
        rows = {name: r.rows[name] for name in ranked if r.failed[name] or name == r.chosen}
        # Those that fail nothing share a row, which shows a pass where every one of them passed.
        if rest := [r.rows[name] for name in ranked if name not in rows]:
            shared = {test: all(row[test] for row in rest) or None for test in rest[0]}
            rows[counted(len(rest), "other")] = shared
        names = list(rows)
        limits = (-0.6, last + 0.7), (len(names) - 0.4, -2.5)
        board.frame(*limits, xticks=(), yticks=dict(enumerate(names)), left=190)
        for x, label in enumerate([*COLUMNS.values(), "NIST"]):
            board.text(x, -1.95 + 0.9 * (x % 2), label, ha="center", va="center", size=12)
            board.plot([x, x], [-1.5 + 0.9 * (x % 2), len(names)], color=PALE, lw=1, zorder=0)
        row = names.index(r.chosen)
        board.plot(limits[0], [row, row], color=PALE, lw=18, zorder=0)
        cells: dict[tuple[int, int], bool | None] = {}
        for y, name in enumerate(names):
            cells |= {(x, y): rows[name][test] for x, test in enumerate(COLUMNS)}
            nist = [passed for test, passed in rows[name].items() if test not in COLUMNS]
            cells[last, y] = False if False in nist else True if True in nist else None
            if False in nist:
                board.text(last + 0.25, y, str(nist.count(False)), va="center", size=12)
        for verdict, marker, size, colour, label in (
            (True, "o", 6, ACCEPTED, "pass"),
            (False, "X", 13, EXACT, "fail (NIST: how many of its 15)"),
            (None, "_", 9, GREY, "too little data"),
        ):
            xy = np.reshape([cell for cell in cells if cells[cell] is verdict], (-1, 2))
            stroke = 2 if verdict is None else 0
            board.plot(*xy.T, marker, ms=size, mew=stroke, color=colour, label=label)

    def describe(self, s: Values, r: Values) -> str:
        clean = [name for name in r.rows if not r.failed[name]]
        listed = f": {', '.join(clean)}" if clean else ""
        fails = counted(len(r.failed[r.chosen]), "test") if r.failed[r.chosen] else "none"
        return (
            f"On {s.n:,} outputs, {len(clean)} of {len(r.rows)} generators fail nothing{listed}. "
            f"The shaded row, {r.chosen}, fails {fails}."
        )
