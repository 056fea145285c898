"""Typed weights, their colours, and the tally of the choices made by them."""

import string

import numpy as np

from ..._core.spelling import counted
from .. import marks
from ..frame import Panel, Real, Values
from ..style import PALE, REJECTED, ceiling

NAMES = string.ascii_uppercase
WEIGHTS = "1, 4, 2, 3"
# Pale enough to carry a letter and darts, and distinct from the colours that have roles.
TINTS = ["#F5D58F", "#A9D6F2", "#9FDCC5", "#E8C4DA", "#F3EDA0", "#C9C3EA", "#F2BFA0", PALE] * 4


def read_weights(text: str) -> np.ndarray:
    number = Real(0, 0, 1e12)
    number.name = "weights"
    weights = np.array([number.read(word) for word in text.replace(",", " ").split()])
    if not 2 <= len(weights) <= len(NAMES):
        raise ValueError(f"weights must be 2 to {len(NAMES)} numbers, such as {WEIGHTS}.")
    if not weights.any():
        raise ValueError("weights are all 0. At least one must be above 0.")
    return weights


def shares_of(outcomes: np.ndarray, chances: np.ndarray) -> np.ndarray:
    return np.bincount(outcomes, minlength=len(chances)) / len(outcomes)


def draw_tally(panel: Panel, r: Values) -> None:
    """Each outcome's share against its chance, with the mistake's share beside it."""
    x, names = np.arange(len(r.chances)), dict(enumerate(NAMES[: len(r.chances)]))
    tallest = max(1.2 * r.chances.max(), 0 if r.wrong is None else r.wrong.max())
    top = min(1.04, ceiling(tallest))
    panel.frame(
        (-0.6, len(x) - 0.4), (0.0, top), "What comes out", "outcome", "share", xticks=names
    )
    if r.wrong is None:
        marks.bars(panel, x, r.shares, label="sample")
    else:
        marks.bars(panel, x - 0.2, r.shares, label="sample", width=0.4)
        marks.bars(panel, x + 0.2, r.wrong, REJECTED, "mistake (right bar)", width=0.4)
    marks.exact(panel, *marks.segments(x - 0.45, r.chances, x + 0.45, r.chances))


def worst_fit(s: Values, r: Values) -> str:
    shares = r.shares if r.wrong is None else r.wrong
    worst = np.abs(shares - r.chances).round(12).argmax()
    return (
        f"{'After' if r.wrong is None else 'With the mistake, after'} {counted(s.n, 'draw')} the "
        f"worst fit is {NAMES[worst]}: {shares[worst]:.1%} for a chance of {r.chances[worst]:.1%}."
    )
