"""One look for every picture. Colours go by role, from Okabe and Ito's colour-blind-safe set."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib import RcParams, rcParams

SAMPLE = "#0072B2"  # what the generator gave
EXACT = "#D55E00"  # what theory says; also the thing to look at
ACCEPTED = "#009E73"
REJECTED = "#CC79A7"  # also a wrong method shown beside the right one
MUTED = "#8A9099"  # context: other states, guides, outlines
PALE = "#E4E7EB"
GREY = "#59616B"  # secondary text
INK = "#1F2328"
SERIES = [SAMPLE, EXACT, ACCEPTED, REJECTED, "#E69F00", "#56B4E9", INK]  # peers with no role

RC: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 14,
    "axes.labelsize": 14,
    "axes.facecolor": "white",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.axisbelow": True,
    "axes.grid": False,
    "text.color": INK,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "xtick.labelsize": 13,
    "ytick.labelsize": 13,
    "lines.linewidth": 2,
    "legend.fontsize": 13,
    "legend.frameon": False,
    "legend.borderpad": 0.1,
    "legend.borderaxespad": 0,
    "legend.handlelength": 1.4,
    "legend.handletextpad": 0.4,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.3,
    "image.aspect": "auto",
    "image.interpolation": "nearest",
    "savefig.facecolor": "white",
    "text.parse_math": False,  # typesetting is slow, and typed text must stay text
}

_CHECKED = dict(RcParams(RC))

# JupyterLab handles widget messages on a thread of their own, and matplotlib is not thread-safe.
LOCK = threading.RLock()


@contextmanager
def styled() -> Iterator[None]:
    """Draw in our style. Without the lock, two threads could each restore the other's rcParams."""
    with LOCK:
        # rc_context would copy and check every setting, which is a tenth of a quick redraw.
        theirs = {name: rcParams._get(name) for name in RC}
        dict.update(rcParams, _CHECKED)
        try:
            yield
        finally:
            dict.update(rcParams, theirs)


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("+-0123456789k", "₊₋₀₁₂₃₄₅₆₇₈₉ₖ")


def raised(exponent: int) -> str:
    return str(exponent).translate(_RAISED)


def lowered(index: int | str) -> str:
    return str(index).translate(_LOWERED)


def plain(x: float, places: int = 6) -> str:
    """A short label for a tick: 0.25, 10,000, 2×10⁶. It writes out that many places."""
    if x and not 1e-4 <= abs(x) < 10**places:
        digits, exponent = f"{x:.2e}".split("e")
        digits = digits.rstrip("0").rstrip(".")
        text = f"{'' if digits == '1' else digits + '×'}10{raised(int(exponent))}"
    else:
        text = f"{x:,.{places}g}" if abs(x) >= 1e4 else f"{x + 0:.{places}g}"
    return text.replace("-", "−")


def whole(x: float) -> str:
    """To the nearest whole number, or to three digits if that would be too long to read."""
    return f"{x:,.0f}" if x < 1e10 else plain(x)


def rough(x: float) -> str:
    """An error, to the two digits that are worth reading."""
    return plain(float(f"{x:.2g}"))


def power_of_ten(x: float) -> str:
    """A label for a tick on a logarithmic axis: 1, 10, 10², 10⁻³."""
    exponent = round(math.log10(x))
    return (
        f"10{raised(exponent)}" if x not in (1, 10) and math.isclose(x, 10**exponent) else plain(x)
    )


def ceiling(x: float) -> float:
    """The next round number at or above x > 0: a limit that stays put while the data wobble."""
    unit = 10.0 ** math.floor(math.log10(x))
    return next(
        step * unit for step in (1, 1.5, 2, 3, 5, 7.5, 10) if step * unit >= x * (1 - 1e-12)
    )
