"""Better generators."""

from itertools import pairwise

import numpy as np

from randviz import engines
from randviz.explore.style import (
    ACCEPTED,
    EXACT,
    GREY,
    MUTED,
    SAMPLE,
)

from .parts import bits_of, cells, strip
from .sheet import (
    LARGE,
    LEFT,
    RIGHT,
    SIDE,
    UP,
    WIDE,
    Sheet,
    arc,
    heading,
    tint,
)


def lags() -> Sheet:
    sheet, far, near = Sheet(WIDE, 240), 17, 5
    colours = [EXACT if lag in (far, near) else MUTED for lag in range(far, 0, -1)]
    row = cells(sheet, (45, 125), (54, 54), [""] * far, colours)
    sheet.box((1030, 152), (54, 54))
    for lag in (far, near, 1):
        sheet.text(row[-lag], f"$x_{{k-{lag}}}$", (0, 36), size=LARGE)
    sheet.text((1030, 152), "$x_k$", (0, 36), SAMPLE, LARGE)
    minus = row[-near][0]
    sheet.arrow([(row[0][0], 125), (row[0][0], 45), (minus - 30, 45)], EXACT)
    sheet.arrow([(minus, 125), (minus, 75)], EXACT)
    sheet.node((minus, 45), "−", EXACT)
    sheet.arrow([(minus + 30, 45), (1030, 45), (1030, 125)], SAMPLE)
    sheet.text((890, 45), "mod $m$", UP, SAMPLE)
    return sheet


def twist() -> Sheet:
    sheet = Sheet(SIDE, 520)
    row = [(90, "$x_k$"), (110, "$x_{k+1}$"), (90, "…"), (130, "$x_{k+397}$"), (90, "…")]
    left = 20
    for width, words in row:
        x, used = left + width / 2, words != "…"
        sheet.box((x, 400), (width, 70), words, EXACT if used else MUTED)
        if used:
            sheet.arrow([(x, 365), (x, 275)], EXACT)
        left += width
    sheet.span((20, 460), (left, 460), "the state: 624 words", UP)
    sheet.box((220, 240), (380, 70), "twist", EXACT)
    sheet.box((630, 400), (140, 70), "$x_{k+624}$")
    sheet.arrow([(410, 240), (595, 240), (595, 365)], EXACT)
    sheet.arrow([(665, 365), (665, 105)], SAMPLE)
    sheet.text((665, 170), "a copy", LEFT, SAMPLE)
    sheet.box((590, 70), (220, 70), "tempering")
    sheet.arrow([(480, 70), (340, 70)], SAMPLE)
    sheet.text((340, 70), "output", LEFT, size=LARGE)
    return sheet


def pcg() -> Sheet:
    sheet, rng = Sheet(WIDE, 340), engines.PCG32(42)
    while rng.state >> 59 != 10:  # a rotation that is easy to see
        next(rng)
    x, size, left = rng.state, (14, 38), 185
    turn, kept = x >> 59, left + 5 * 14
    word = [SAMPLE] * (32 - turn) + [ACCEPTED] * turn
    strip(sheet, (left, 250), size, bits_of(x, 64), [EXACT] * 5 + [GREY] * 59)
    strip(sheet, (left, 160), size, bits_of(x ^ x >> 18, 64), [MUTED] * 5 + word + [MUTED] * 27)
    strip(sheet, (kept, 20), size, bits_of(next(rng), 32), word[::-1])
    for y, words in (269, "state"), (179, "xorshifted"), (39, "output"):
        sheet.text((left, y), words, LEFT)
    sheet.text((left, 288), f"the top five bits are {turn:05b}, which is ten", (1, 10), EXACT)
    sheet.arrow([(633, 245), (633, 203)], GREY)
    sheet.arrow([(kept + 7 * (32 - turn), 154), (kept + 7 * (32 + turn), 64)], SAMPLE, 4)
    sheet.arrow([(kept + 7 * (64 - turn), 154), (kept + 7 * turn, 64)], ACCEPTED, 4)
    sheet.text((kept + 32 * 14, 100), "keep 32, and\nrotate ten places", RIGHT, EXACT)
    return sheet


def streams() -> Sheet:
    sheet, centre, jump = Sheet(SIDE, 580), (300, 275), 40
    sheet.line(arc(centre, 240), tint(MUTED, 0.5), 8)
    for k in range(4):
        start = 90 - jump * k
        sheet.arrow(arc(centre, 240, start, start - 26), SAMPLE, 9)
        sheet.dots(centre + 240 * heading(start), EXACT, 22)
        way = heading(start - 13)
        sheet.text(centre + 262 * way, f"stream {k + 1}", (6, 6 * np.sign(way[1])), SAMPLE)
        if k:
            ends = centre + 240 * heading([start + jump, start])
            sheet.link(ends[0], ends[1], EXACT, 16, bend=-36)
    sheet.text((300, 515), "seed", (-4, 16), EXACT)
    sheet.text((450, 330), "jumps", LEFT, EXACT)
    sheet.text((85, 220), "the rest of\nthe period", RIGHT, GREY)
    return sheet


def carry() -> Sheet:
    sheet, a, s = Sheet(480, 560), 3, 25
    c, x = divmod(s, 10)
    for y, digits in (440, (c, x)), (20, divmod(a * x + c, 10)):
        cells(sheet, (130, y), (100, 80), digits, [EXACT, SAMPLE])
        sheet.text((130, y + 40), "carry", LEFT, EXACT, LARGE)
        sheet.text((330, y + 40), "output", RIGHT, SAMPLE, LARGE)
    sheet.arrow([(280, 440), (280, 375)], SAMPLE)
    sheet.node((280, 335), f"× {a}", SAMPLE, 40)
    sheet.arrow([(280, 295), (248, 230)], SAMPLE)
    sheet.text((270, 255), a * x, RIGHT, SAMPLE)
    sheet.arrow([(180, 440), (180, 295), (212, 230)], EXACT)
    sheet.text((190, 255), c, LEFT, EXACT)
    sheet.node((230, 195), "+", MUTED, 40)
    sheet.arrow([(230, 155), (230, 100)])
    return sheet


def strides() -> Sheet:
    sheet, a, c, m = Sheet(WIDE, 240), 21, 7, 100
    rules = {}
    for stride in (1, 2, 4, 8):
        rules[stride] = f"${a}x + {c}$"
        a, c = a * a % m, (a * c + c) % m
    line = sheet.plot((40, 60), (988, 1), (0, 13))
    line.line([(0, 0), (13, 0)], MUTED)
    for k in range(14):
        line.dots((k, 0), MUTED)
        line.text((k, 0), k, (0, -16), GREY)
    for start, end in pairwise([0, 8, 12, 13]):
        rise = 25 + 11 * (end - start)
        line.link((start, 0), (end, 0), SAMPLE, 10, rise)
        line.text(((start + end) / 2, rise), rules[end - start], UP, SAMPLE)
    return sheet
