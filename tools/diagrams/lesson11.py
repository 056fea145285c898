"""Quasi-random points."""

from fractions import Fraction

import numpy as np

from randviz import samplers
from randviz.explore.style import (
    ACCEPTED,
    EXACT,
    GREY,
    INK,
    MUTED,
    SAMPLE,
)

from .parts import cells, generator
from .sheet import (
    LEFT,
    SIDE,
    WIDE,
    Plot,
    Sheet,
    rectangle,
    tint,
)


def _boxes(plot: Plot, columns: int, rows: int) -> None:
    for x in np.arange(columns + 1) / columns:
        plot.line([(x, 0), (x, 1)], MUTED, 1.5)
    for y in np.arange(rows + 1) / rows:
        plot.line([(0, y), (1, y)], MUTED, 1.5)


def three_sets() -> Sheet:
    sheet, rng = Sheet(WIDE, 390), generator(4)
    sets = {
        "grid": (3, samplers.grid(3, 2)),
        "jittered grid": (3, samplers.grid(3, 2, rng)),
        "Latin hypercube": (9, samplers.latin_hypercube(rng, 9, 2)),
    }
    for left, (name, (side, points)) in zip((30, 390, 750), sets.items()):
        plot = sheet.plot((left, 60), (315, 315))
        _boxes(plot, side, side)
        plot.dots(points, SAMPLE, 16)
        plot.caption(name)
    return sheet


def halton_six() -> Sheet:
    """The boxes are drawn apart, because three of the points lie on their edges."""
    sheet = Sheet(SIDE, 660)
    for k, point in enumerate(samplers.halton(6, 2)):
        column, row = k % 2, k % 3
        x, y = (column / 2, (column + 1) / 2), (row / 3, (row + 1) / 3)
        box = sheet.plot((125 + 300 * column, 100 + 195 * row), (250, 150), x, y)
        box.fill(rectangle(x[0], y[0], x[1], y[1]), tint(SAMPLE, 0.12))
        box.line([(x[0], y[1]), (x[0], y[0]), (x[1], y[0])], GREY, 3)
        box.dots(point, SAMPLE, 22)
        box.text(point, f"$k = {k}$", (12, 10), SAMPLE)
        if row == 0:
            box.text((x[0], 0), Fraction(column, 2), (0, -18), GREY)
        if column == 0:
            box.text((0, y[0]), Fraction(row, 3), (-18, 0), GREY)
    sheet.text((400, 28), "$x$, in base 2")
    sheet.text((28, 370), "$y$, in base 3", turned=True)
    return sheet


def balance() -> Sheet:
    sheet = Sheet(WIDE, 390)
    for left, columns in (30, 4), (390, 8), (750, 1):
        plot = sheet.plot((left, 60), (315, 315))
        _boxes(plot, columns, 16 // columns)
        # Each point is drawn in the middle of the small square whose corner it is.
        plot.dots(samplers.sobol(16, 2) + 1 / 32, SAMPLE, 14)
        plot.caption(f"{columns} × {16 // columns}")
    return sheet


def swaps() -> Sheet:
    sheet, order = Sheet(SIDE, 600), list(range(8))
    coins = {"halves": [1], "quarters": [0, 1], "eighths": [1, 0, 0, 1]}
    colours = [SAMPLE] * 4 + [ACCEPTED] * 4
    row = cells(sheet, (160, 525), (67, 56), order, colours)
    for level, (name, tosses) in enumerate(coins.items(), 1):
        size, y = 8 >> level, 525 - 168 * level
        goes_to = [k ^ size * tosses[k // (2 * size)] for k in range(8)]
        for start in range(0, 8, size):
            x, after = (row[k : k + size, 0].mean() for k in (start, goes_to[start]))
            sheet.arrow([(x, y + 163), (after, y + 61)], MUTED if x == after else EXACT, 4)
        order = [order[k] for k in goes_to]
        cells(sheet, (160, y), (67, 56), order, [colours[k] for k in order])
        for cut in range(0, 9, size):
            sheet.line([(160 + 67 * cut, y + 168), (160 + 67 * cut, y + 224)], INK, 4)
        sheet.text((160, y + 112), name, LEFT, GREY)
    return sheet
