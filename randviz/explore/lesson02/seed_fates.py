from functools import cache

import numpy as np

from ... import engines
from ..._core.spelling import spell
from ..frame import Choice, Explorer, Integer, Panel, Values
from ..layout import cycles_of, drainage
from ..style import GREY, INK, SERIES
from .squaring import fate_of, follow


class SeedFates(Explorer):
    """Every middle-square seed, drawn as rivers that merge and drain into a few cycles."""

    inputs = {
        "seed": Integer(1234, 0, 2**128, stops=range(10_000)),
        "digits": Choice(4, [2, 4]),
    }
    presets = {
        "Seed 1234": {},
        "The longest life": {"seed": 6239},
        "Its own successor": {"seed": 3792},
        "Two digits": {"seed": 42, "digits": 2},
    }
    panels, widths = "AB", (1.75, 1)

    def compute(self, s: Values) -> Values:
        states, tail = follow(s.seed, s.digits)
        return Values(states=states, tail=tail, **vars(_survey(s.digits)))

    def draw(self, s: Values, r: Values, rivers: Panel, ends: Panel) -> None:
        far, title = int(r.place[:, 0].max()), f"All {10**s.digits:,} seeds flow to the right"
        limits = (1.03 * far, -0.03 * far), (1.02, -0.02)
        rivers.frame(*limits, title, "steps left before the cycle", yticks=(), left=16)
        colours = [*SERIES[:1], *SERIES[2:6], *[GREY] * 3]
        for rank, (members, streams) in enumerate(zip(r.basins, r.streams)):
            if s.digits > 2:
                rivers.plot(*r.place[members].T, "s", c=colours[rank], ms=1.5, mew=0, alpha=0.5)
            else:
                rivers.plot(*r.place[members].T, "o", c=colours[rank], ms=6)
            rivers.plot(*streams.T, color=colours[rank], lw=1.2)
        path = r.place[r.states[: r.tail + 1]]
        label = "your seed's path"
        rivers.plot(*path.T, "o-", color=INK, lw=2.5, markevery=[0], ms=10, label=label)
        rivers.on_pick("Click a seed to follow its path.", r.place, lambda seed: {"seed": seed})

        ends.frame((0, 1), (len(r.cycles) - 0.1, -0.1), "Where they end, and how many", bare=True)
        for row, (cycle, members) in enumerate(zip(r.cycles, r.basins)):
            weight = "bold" if r.states[-1] in cycle else "normal"
            name = " → ".join(f"{x:0{s.digits}}" for x in cycle)
            ends.text(0, row + 0.42, name, size=13, weight=weight)
            ends.text(1, row + 0.42, f"{spell(len(members))}", size=13, weight=weight, ha="right")
            share = max(len(members) / len(r.basins[0]), 0.005)
            ends.plot([0, share], [row + 0.68] * 2, c=colours[row], lw=8, solid_capstyle="butt")
        rows = [(0.5, row + 0.5) for row in range(len(r.cycles))]
        cue = "Click an ending for its furthest seed."
        ends.on_pick(cue, rows, lambda row: {"seed": r.basins[row][-1]})

    def describe(self, s: Values, r: Values) -> str:
        return (
            f"{fate_of(r.states, r.tail, s.digits)} The {10**s.digits:,} seeds end in only "
            f"{len(r.cycles)} ways, and none visits more than {r.longest} states."
        )


@cache
def _survey(digits: int) -> Values:
    """The cycles, the states that drain into each, and a place for every state."""
    step = [next(engines.MiddleSquare(x, digits)) for x in range(10**digits)]
    feeders = drainage(step)
    basins = {}
    for cycle in map(tuple, cycles_of(step)):
        basins[cycle] = members = list(cycle)
        for x in members:  # the list grows as we go upstream
            members.extend(feeders[x])
    cycles = sorted(basins, key=lambda cycle: -len(basins[cycle]))

    # Each state gets a band as wide as the number of seeds that flow through it.
    flow, left, start = np.ones(len(step)), np.zeros(len(step)), np.zeros(len(step))
    edge, streams = 0.0, []
    for cycle in cycles:
        upstream = basins[cycle][len(cycle) :]
        for x in reversed(upstream):
            flow[step[x]] += flow[x]
        for x in cycle:
            start[x], edge = edge, edge + flow[x]
        edge += len(step) / 50
        for x in basins[cycle]:
            at = start[x] + 0.5
            for feeder in feeders[x]:
                left[feeder], start[feeder], at = left[x] + 1, at, at + flow[feeder]
        streams.append([(x, step[x], -1) for x in upstream if flow[x] >= len(step) / 1000])
    place = np.column_stack([left, (start + flow / 2) / (edge - len(step) / 50)])
    pen = np.vstack([place, [np.nan, np.nan]])  # index -1 lifts the pen
    return Values(
        cycles=cycles,
        basins=[basins[cycle] for cycle in cycles],
        place=place,
        streams=[pen[np.array(links, dtype=np.int64).ravel()] for links in streams],
        longest=int(max(left[basins[cycle]].max() + len(cycle) for cycle in cycles)),
    )
