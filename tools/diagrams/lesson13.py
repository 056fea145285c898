"""Predictability."""

import math
from itertools import pairwise

import numpy as np

from randviz import engines
from randviz.explore.style import (
    ACCEPTED,
    EXACT,
    GREY,
    INK,
    MUTED,
    SAMPLE,
)

from .parts import bits_of, lcg_pairs, strip
from .sheet import (
    DOWN,
    LARGE,
    LEFT,
    RIGHT,
    SIDE,
    UP,
    WHITE,
    WIDE,
    Pair,
    Plot,
    Sheet,
    rectangle,
    tint,
)

A, M = 23, 101  # the small case


def differences() -> Sheet:
    sheet, x = Sheet(SIDE, 540), [1]
    for _ in range(4):
        x.append((8 * x[-1] + 6) % 11)
    t = [after - before for before, after in pairwise(x)]
    multiples = [t[k] * t[k + 2] - t[k + 1] ** 2 for k in range(2)]
    rows = [
        ("$x_k$", x, 2, SAMPLE),
        ("$t_k$", t, 2, SAMPLE),
        ("multiples", multiples, 3, ACCEPTED),
        ("gcd", [math.gcd(*multiples)], 2, EXACT),
    ]
    above: list[Pair] = []
    for level, (name, values, parents, colour) in enumerate(rows):
        y = 485.0 - 143 * level
        places = [(425 + 120 * (k - (len(values) - 1) / 2), y) for k in range(len(values))]
        for k, (place, value) in enumerate(zip(places, values)):
            for parent in above[k : k + parents]:
                sheet.link(parent, place, GREY, 42)
            sheet.node(place, value, colour, 39)
        sheet.text((15, y), name, (1, 0), size=LARGE)
        above = places
    return sheet


def untempering() -> Sheet:
    sheet = Sheet(WIDE, 290)
    steps = ["$x$ ≫ 11", "$x$ ≪ 7,\nmasked", "$x$ ≪ 15,\nmasked", "$x$ ≫ 18"]
    sheet.box((70, 130), (130, 220), "word of\nstate", MUTED)
    sheet.box((1030, 130), (130, 220), "output", MUTED)
    for k, words in enumerate(steps):
        sheet.box((253 + 198 * k, 180), (160, 120), f"{k + 1}. xor in\n{words}")
        sheet.box((253 + 198 * k, 50), (160, 60), f"undo {k + 1}", EXACT)
    for left in 135 + 198 * np.arange(5):
        sheet.arrow([(left, 180), (left + 38, 180)], SAMPLE)
        sheet.arrow([(left + 38, 50), (left, 50)], EXACT)
    sheet.text((550, 240), "tempering", UP, SAMPLE)
    return sheet


def secure_chain() -> Sheet:
    sheet = Sheet(WIDE, 170)
    stages = [("physical\nnoise", MUTED), ("extractor", SAMPLE), ("secret\nseed", EXACT)]
    for k, (words, colour) in enumerate([*stages, ("CSPRNG", SAMPLE)]):
        sheet.box((105 + 235 * k, 85), (170, 110), words, colour)
        sheet.arrow([(190 + 235 * k, 85), (255 + 235 * k, 85)], GREY)
    sheet.text((960, 85), "outputs", (8, 0))
    return sheet


def hidden_bits() -> Sheet:
    sheet, java = Sheet(WIDE, 200), engines.make("java", seed=1)
    strip(sheet, (22, 75), (22, 50), bits_of(next(java), 32), [SAMPLE] * 32)
    sheet.box((22 + 22 * 40, 100), (22 * 16, 50), "?", MUTED)
    sheet.span((22, 145), (1078, 145), "the state: 48 bits", UP)
    sheet.span((22, 55), (726, 55), "the output: 32", DOWN, SAMPLE)
    sheet.span((726, 55), (1078, 55), "hidden: 16", DOWN)
    return sheet


def _lattice(sheet: Sheet) -> Plot:
    plot = sheet.plot((125, 95), (570, 570), (0, M), (0, M))
    plot.fill(rectangle(69.5, 59.5, 79.5, 69.5), tint(EXACT, 0.3), EXACT)
    plot.axes("a state", "the next state", [0, 70, 80, 100], [0, 60, 70, 100])
    plot.dots(M * lcg_pairs(A, 0, M), tint(SAMPLE, 0.6), 9)
    return plot


def long_basis() -> Sheet:
    sheet = Sheet(SIDE, 690)
    plot = _lattice(sheet)
    for vector, colour, y in ((0, M), INK, 92.5), ((1, A), ACCEPTED, 18.5):
        plot.arrow([(0, 0), vector], colour, 4)
        plot.fill(rectangle(2, y - 5.5, 22, y + 6), WHITE)
        plot.text((1, y), vector, RIGHT, colour)
    return sheet


def rounding() -> Sheet:
    sheet, basis, target = Sheet(SIDE, 690), np.array([(9, 5), (4, -9)]), (75, 65)
    plot = _lattice(sheet)
    place = np.zeros(2)
    amounts = np.rint(np.linalg.solve(basis.T, target)).astype(int)
    for amount, vector, colour in zip(amounts, basis, (ACCEPTED, INK)):
        step = np.sign(amount) * vector
        for _ in range(abs(amount)):
            plot.arrow([place, place + step], colour, 4)
            place = place + step
        words = f"${amount}\\,({vector[0]}, {{{vector[1]}}})$"
        plot.text(place - abs(amount) / 2 * step, words, (16, -4), colour, backed=True)
    plot.dots(target, EXACT, 11, "x")
    plot.dots(place, EXACT, 14)
    plot.text((69.5, 63), f"({place[0]:.0f}, {place[1]:.0f})", LEFT, EXACT, backed=True)
    return sheet


def target() -> Sheet:
    sheet, shift = Sheet(WIDE, 230), 48
    rng = engines.TruncatedLCG(6364136223846793005, 0, 2**64, seed=2025, shift=shift)
    seen = next(rng)
    middle = (seen << shift) + 2 ** (shift - 1)
    for y, name, value, colour in (160, "state", rng.state, MUTED), (85, "target", middle, EXACT):
        strip(sheet, (120, y), (15, 48), bits_of(value, 64), [SAMPLE] * 16 + [colour] * shift)
        sheet.text((120, y + 24), name, LEFT)
    sheet.span((120, 62), (360, 62), "the output", DOWN, SAMPLE)
    sheet.span((360, 62), (1080, 62), "1000…0: half of the hidden range", DOWN, EXACT)
    return sheet
