"""The tests by which explorers judge a learner's own sample."""

from typing import Any

import numpy as np

from ..battery import tails


def share(place: str, inside: Any, chance: float) -> tuple[str, float]:
    """In words, how many of the points that place holds, and the p-value of that."""
    k, n = int(inside.sum()), len(inside)
    p = tails.binomial(k, n, chance)
    return f"{place} {k / n:.1%} of {n:,} points, against {100 * chance:g}%", p


def even(*levels: Any) -> float:
    """The p-value of a chi-square test that these columns are independent and uniform on [0, 1]."""
    side = min(int((len(levels[0]) / 20) ** (1 / len(levels))), 10)
    if side < 2:
        return 1.0
    counts = np.histogramdd(np.clip(levels, 0, 1).T, side, [(0, 1)] * len(levels))[0]
    return tails.chi_square(tails.pearson(counts, counts.mean()), counts.size - 1)


def fair(counts: Any, freedom: int, scale: float = 1) -> float:
    """The same for counts that should be equal. With too few in each, it says nothing."""
    if counts.mean() < 5 or freedom < 1:
        return 1.0
    return tails.chi_square(scale * tails.pearson(counts, counts.mean()), freedom)


def turn(points: Any) -> Any:
    """Each point's angle round the z axis, as a share of a whole turn."""
    return np.arctan2(points[:, 1], points[:, 0]) / (2 * np.pi) % 1


def length(points: Any) -> Any:
    return np.linalg.norm(points, axis=1)


def sphere(s: Any, points: Any) -> tuple[str, float, float]:
    polar = share("the polar caps hold", np.abs(points[:, 2]) > 0.9, 0.1)
    return *polar, even((points[:, 2] + 1) / 2, turn(points))


def on_sphere(s: Any, points: Any) -> Any:
    return np.abs(length(points) - 1) < 1e-4
