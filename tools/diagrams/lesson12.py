"""Simulation."""

from itertools import pairwise

import numpy as np

from randviz.explore.style import (
    EXACT,
    GREY,
    INK,
    MUTED,
    SAMPLE,
)

from .sheet import (
    DOWN,
    LARGE,
    LEFT,
    RIGHT,
    SIDE,
    SMALL,
    UP,
    WIDE,
    Sheet,
    arc,
    heading,
    rectangle,
    tint,
)


def two_customers() -> Sheet:
    sheet, wait, service, gap = Sheet(WIDE, 300), 1.7, 1.3, 1.4
    after = max(0, wait + service - gap)
    plot = sheet.plot((200, 40), (210 * 4, 240), (0, 4), (0, 4))
    bars = [
        (0, wait, 3, "wait", EXACT),
        (wait, service, 3, "service", SAMPLE),
        (gap, after, 0.9, "next wait", EXACT),
        (gap + after, 1, 0.9, "service", SAMPLE),
    ]
    for x in (0, gap, wait + service):
        plot.line([(x, 0), (x, 3.5)], MUTED, 2, dashed=True)
    for start, length, y, words, colour in bars:
        plot.box((start + length / 2, y), (210 * length, 60), words, colour)
    plot.span((0, 0.9), (gap, 0.9), "gap", UP)
    plot.text((0, 3), "in front", LEFT)
    plot.text((0, 0.9), "you", LEFT)
    plot.arrow([(0, 0), (4.2, 0)], MUTED, 2)
    plot.text((4.2, 0), "time", (-1, -8), GREY, SMALL)
    return sheet


def pumps() -> Sheet:
    """Each square's area is its number of days."""
    sheet, p = Sheet(WIDE, 270), 0.05
    for k, words in enumerate(["days", "pump 1 fails", "pump 2 as well", "all three"]):
        x, y, side = 120 + 290 * k, 175, 176 * p ** (k / 2)
        colour = SAMPLE if k else tint(SAMPLE, 0.5)
        sheet.fill(rectangle(x - side / 2, y - side / 2, x + side / 2, y + side / 2), colour)
        sheet.text((x, 85), f"{10**6 * p**k:,.0f}\n{words}", DOWN)
        if k < 3:
            sheet.arrow([(x + 105, y), (x + 225, y)], GREY)
            sheet.text((x + 165, y), f"× {p}", UP, GREY, SMALL)
    sheet.line(arc((x, y), 20), EXACT)  # round the last, which is only a speck
    return sheet


def storm() -> Sheet:
    sheet, help_comes = Sheet(WIDE, 250), 1.2
    plot = sheet.plot((150, 20), (920, 180), (0, 1.6), (3.6, 0.4))
    last = 0.0
    for k, life in enumerate([0.55, 0.2, 0.85], 1):
        plot.line([(0, k), (life, k)], SAMPLE, 18)
        plot.dots((life + 0.03, k), INK, 16, "x")
        plot.text((0, k), f"pump {k}", LEFT)
        last = max(last, life + 0.06)
    plot.fill(rectangle(last, 0.4, help_comes, 3.6), tint(EXACT, 0.25))
    plot.text(((last + help_comes) / 2, 2), "flood", colour=EXACT, size=LARGE)
    for x, words in (0, "storm begins"), (help_comes, "help arrives"):
        plot.line([(x, 0.4), (x, 3.6)], INK, 2.5)
        plot.text((x, 0.4), words, (0, 8))
    plot.arrow([(help_comes + 0.05, 2), (1.55, 2)], MUTED, 2)
    plot.text((1.4, 2), "time", UP, GREY)
    return sheet


def neighbours() -> Sheet:
    sheet, noise = Sheet(SIDE, 600), 0.2
    plot = sheet.plot((60, 0), (600, 600), (-1.25, 1.25), (-1.25, 1.25))
    places = np.array(
        [(-0.6, 0.2), (-0.3, -0.65), (0.35, -0.6), (-0.3, 0.55), (0, 0), (1.15, 0.9), (-1.1, -0.85)]
    )
    headings = heading([75, 10, 30, 60, -35, 190, 140])
    near = np.hypot(*places.T) <= 1
    total = headings[near].sum(axis=0)
    mean = np.degrees(np.arctan2(total[1], total[0]))
    plot.line(arc((0, 0), 1), MUTED)
    fan = arc((0, 0), 0.7, mean - 180 * noise, mean + 180 * noise)
    plot.fill(np.vstack([(0, 0), fan]), tint(EXACT, 0.25))
    for place, way, seen in zip(places, headings, near):
        plot.arrow([place, place + 0.3 * way], SAMPLE if seen else MUTED, 4)
        plot.dots(place, SAMPLE if seen else MUTED, 14)
    plot.arrow([(0, 0), 0.7 * heading(mean)], EXACT, 6)
    plot.dots((0, 0), INK, 20)
    plot.text(0.7 * heading(mean), "mean", (12, 4), EXACT, backed=True)
    plot.text(fan[0], r"$\pm\,\eta \times 180°$", (10, -10), EXACT, backed=True)
    plot.span((-0.05, -0.02), heading(200), 1, DOWN)
    return sheet


def mean_arrow() -> Sheet:
    sheet, birds = Sheet(600, 600), heading([0, 90, 90])
    plot = sheet.plot((185, 60), (255, 255))
    path = np.vstack([(0, 0), birds.cumsum(axis=0)])
    plot.line([path[0], path[-1]], GREY, 2, dashed=True)
    for start, end in pairwise(path):
        plot.arrow([start, end], SAMPLE, 5)
    mean = birds.mean(axis=0)
    angle = np.degrees(np.arctan2(mean[1], mean[0]))
    plot.arrow([(0, 0), mean], EXACT, 8)
    plot.line(arc((0, 0), 0.27, 0, angle), EXACT, 2)
    plot.text(0.42 * heading(angle / 2), f"{angle:.0f}°", colour=EXACT)
    plot.text(0.7 * mean, f"the mean,\nlength {np.hypot(*mean):.2f}", (-30, 0), EXACT)
    plot.text((0.65, 1.45), "the sum", LEFT, GREY)
    plot.text((0.5, 0), "east, 1", DOWN, SAMPLE)
    for y in (0.5, 1.5):
        plot.text((1, y), "north, $i$", RIGHT, SAMPLE)
    return sheet


def panel() -> Sheet:
    sheet, phi, beta, ray = Sheet(SIDE, 640), 30, 50, 105
    plot, origin = sheet.plot((300, 150), (420, 420)), np.zeros(2)
    sky = arc(origin, 1, 90 - phi, 90 + phi)
    plot.fill(np.vstack([origin, sky]), tint(SAMPLE, 0.12))
    plot.line(sky, SAMPLE, 9)
    plot.text((0, 1), "sky", UP, SAMPLE)
    plot.line([origin, (0, 1)], MUTED, 2, dashed=True)
    plot.line(arc(origin, 0.72, 90 - phi, 90), SAMPLE, 2.5)
    plot.text(0.8 * heading(90 - phi / 2), r"$\varphi$", colour=SAMPLE, size=LARGE)
    plot.arrow([heading(ray), 0.03 * heading(ray)], EXACT, 4)
    plot.text(0.8 * heading(ray), "ray", LEFT, EXACT)
    face, normal = heading(-beta), heading(90 - beta)
    plot.line([-0.4 * face, 0.4 * face], INK, 10)
    plot.text(-0.4 * face, "panel", LEFT)
    plot.line([0.4 * face - (0.75, 0), 0.4 * face + (0.5, 0)], MUTED, 2.5)
    plot.line(arc(0.4 * face, 0.2, 180 - beta, 180), INK, 2.5)
    plot.text(0.4 * face + 0.28 * heading(180 - beta / 2), r"$\beta$", size=LARGE)
    plot.arrow([origin, 0.75 * normal], INK, 4)
    plot.square_corner(origin, normal, face, 0.07)
    plot.text(0.75 * normal, "normal", RIGHT)
    plot.line(arc(origin, 0.3, 90 - beta, ray), EXACT, 2.5)
    plot.text(0.38 * heading(73), r"$\theta$", colour=EXACT, size=LARGE)
    return sheet
