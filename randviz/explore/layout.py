"""Where to draw each state of a map x -> step[x], so that the states can be as large as possible.

Places are complex numbers, and states are about 1 apart.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product

import numpy as np

Places = dict[int, complex]
RADIUS = 0.37  # of a state's disc
PITCH = 1.1  # from one state of a cycle to the next
LOOP = 0.4  # how far a fixed point's arrow rises above its disc
ROOMY = 9.6  # a layout no higher than this has large labels, so a denser one is not sought


def until_repeat(start: int, step: Callable[[int], int]) -> tuple[list[int], int]:
    """The states visited from start, and how many of them come before the cycle."""
    x, seen = start, dict[int, int]()
    while x not in seen:
        seen[x] = len(seen)
        x = step(x)
    return list(seen), seen[x]


def cycles_of(step: Sequence[int]) -> list[list[int]]:
    """Each cycle, from its smallest state."""
    left, cycles = set(step), []
    while (image := {step[x] for x in left}) != left:
        left = image
    while left:
        cycle, _ = until_repeat(min(left), step.__getitem__)
        cycles.append(cycle)
        left -= set(cycle)
    return cycles


def drainage(step: Sequence[int]) -> dict[int, list[int]]:
    """For each state, those that lead to it and lie on no cycle."""
    on_cycles = {x for cycle in cycles_of(step) for x in cycle}
    feeders = defaultdict(list)
    for x in sorted(set(range(len(step))) - on_cycles):
        feeders[step[x]].append(x)
    return feeders


@lru_cache(maxsize=1)  # Play asks again at every step
def arrange(step: tuple[int, ...], shape: float) -> Places:
    """Place every state in a box shape times as wide as high, in the plainest roomy style."""
    cycles, feeders = cycles_of(step), drainage(step)
    if feeders:
        styles = product((False, True), (1, shape))
        tries = ([_basin(cycle, feeders, *style) for cycle in cycles] for style in styles)
    else:
        folds = (0, 1), (0, shape), *((teeth, 1) for teeth in range(1, 8))
        tries = ([_track(cycle, *fold) for cycle in cycles] for fold in folds)
    layouts = []
    for islands in tries:
        layouts.append(_pack(islands, step, shape))
        if layouts[-1][0] <= ROOMY:
            break
    return min(layouts, key=lambda layout: layout[0])[1]


def ring(states: Sequence[int], stretch: float = 1) -> Places:
    """The states clockwise from the top, round a circle or an oval."""
    z = _oval(np.arange(len(states)) / len(states), stretch)
    return dict(zip(states, z * PITCH / _closest(z[:2] if stretch == 1 else z)))


def _oval(turns: np.ndarray, stretch: float) -> np.ndarray:
    """The points that lie these shares of the way round an ellipse of height 2."""
    if stretch == 1:
        return 1j * np.exp(-2j * np.pi * turns)
    angle = np.linspace(0, 2 * np.pi, 721)
    curve = stretch * np.sin(angle) + 1j * np.cos(angle)
    way = np.append(0, np.abs(np.diff(curve)).cumsum())
    return np.interp(turns % 1, way / way[-1], curve)


def _closest(z: np.ndarray) -> float:
    return float(np.abs(z[:, None] - z)[~np.eye(len(z), dtype=bool)].min(initial=math.inf))


def _track(cycle: list[int], teeth: int, stretch: float) -> Places:
    """A ring, or the outline of a comb: out and back along each tooth, then up the spine."""
    if len(cycle) < 8 or not teeth:
        return ring(cycle, stretch if len(cycle) >= 8 else 1)
    teeth, pairs = min(teeth, len(cycle) // 8), (len(cycle) + 1) // 2
    path = []
    for k in range(teeth):
        along = range(1, (pairs + teeth - 1 - k) // teeth)
        path += [complex(x, -2 * k) for x in along] + [complex(x, -2 * k - 1) for x in along[::-1]]
    spine = [complex(0, -y) for y in range(2 * teeth - 1 - len(cycle) % 2, 0, -1)]
    return {x: PITCH * z for x, z in zip(cycle, [0, *path, *spine])}


def _basin(
    cycle: list[int], feeders: Mapping[int, list[int]], staggered: bool, stretch: float
) -> Places:
    """A cycle, with the states that drain into it on wider and wider ovals.

    If staggered, every second state of the outermost stands back, and its arrow passes between.
    """
    members = list(cycle)
    for x in members:  # the list grows as we go upstream
        members += feeders[x]
    parent = {feeder: x for x in members for feeder in feeders[x]}
    sources, height = dict[int, int](), dict[int, int]()  # of the tails that lead to each state
    for x in reversed(members):
        sources[x] = sum(sources[feeder] for feeder in feeders[x]) or 1
        height[x] = 1 + max((height[feeder] for feeder in feeders[x]), default=-1)

    # Each source gets the same share of a turn. A fixed point keeps the top clear for its loop.
    share = (0.88 if len(cycle) == 1 else 1) / sum(sources[x] for x in cycle)
    turns = {x: k / len(cycle) if len(cycle) > 1 else 0.5 for k, x in enumerate(cycle)}
    for x in members:
        edge = turns[x] - share * sources[x] / 2
        for feeder in feeders[x]:
            turns[feeder] = edge + share * sources[feeder] / 2
            edge += share * sources[feeder]

    places = ring(cycle, stretch)
    radius = abs(places[cycle[0]])
    if len(cycle) == 1 and len(feeders[cycle[0]]) == 1:  # the fork goes in the middle
        places = {cycle[0]: 1j, feeders[cycle[0]][0]: 0}
    for level in sorted({height[x] for x in members if x not in places}, reverse=True):
        row = [x for x in parent if height[x] == level and x not in places]
        row.sort(key=lambda x: turns[x])
        z, zigzag = _oval(np.array([turns[x] for x in row]), stretch), staggered and not level
        radius = max(radius + 1, (0.5 if zigzag else 0.9) / _closest(z))
        places |= dict(zip(row, radius * z))
        for x in row[1::2] * zigzag:
            places[x] += 0.8 * np.sign(places[x] - places[parent[x]])
    return _spread(places, parent)


def _spread(places: Places, parent: Mapping[int, int]) -> Places:
    """Enlarge the layout until no disc touches another, or the arrow of another."""
    z = np.array(list(places.values()))
    start, end = (np.array([[places[x]] for x in xs]) for xs in (parent, parent.values()))
    along = np.clip(((z - start) / (end - start)).real, 0, 1)
    clear = np.abs(start + along * (end - start) - z)[(z != start) & (z != end)]
    scale = max(1, 2.3 * RADIUS / _closest(z), 1.1 * RADIUS / (clear.min(initial=1) + 1e-9))
    return {x: scale * at for x, at in places.items()}


def bounds(places: Places, step: Sequence[int]) -> tuple[complex, complex]:
    """The top left corner of a box round the discs and loops, and its width and height."""
    z = np.array([*places.values(), *(places[x] + LOOP * 1j for x in places if step[x] == x)])
    corner = complex(z.real.min() - 0.45, z.imag.max() + 0.45)
    return corner, complex(np.ptp(z.real) + 0.9, np.ptp(z.imag) + 0.9)


def _pack(islands: Iterable[Places], step: Sequence[int], shape: float) -> tuple[float, Places]:
    """Set the islands in rows, tallest first. Gives the least height needed, and the places."""
    boxes = sorted(((*bounds(i, step), i) for i in islands), key=lambda b: -round(b[1].imag, 6))
    sizes, gap = [size for _, size, _ in boxes], 0.3

    def shelve(width: float) -> tuple[float, list[complex]]:
        rows: list[list[complex]] = [[]]
        for size in sizes:
            if rows[-1] and sum(other.real + gap for other in rows[-1]) + size.real > width:
                rows.append([])
            rows[-1].append(size)
        corners, y, widest = [], 0.0, 0.0
        for row in rows:
            across = sum(size.real + gap for size in row) - gap
            x = -across / 2
            for size in row:
                corners.append(complex(x, -y - (row[0].imag - size.imag) / 2))
                x += size.real + gap
            y, widest = y + row[0].imag + gap, max(widest, across)
        return max(y - gap, widest / shape), corners

    widths = np.geomspace(sizes[0].real, sum(size.real + gap for size in sizes), 24)
    height, corners = min(map(shelve, widths.tolist()), key=lambda shelved: shelved[0])
    moved = zip(corners, boxes)
    return height, {x: z - old + new for new, (old, _, i) in moved for x, z in i.items()}
