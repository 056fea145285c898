"""A learner's sample beside what it should be."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._notebook.values import show
from ..explore import style


def against_target(sample: Any, target: Any) -> Figure:
    """The target's statistic as bars under the exact answer, and the points if they are points."""
    discrete = hasattr(target, "chances")
    points = sample.ndim == 2 and sample.shape[1] > 1 and not discrete
    with style.styled(), np.errstate(all="ignore"):
        figure = Figure(figsize=(9 if points else 7, 3.4), dpi=90, layout="constrained")
        if points:
            cloud, axes = figure.subplots(1, 2, width_ratios=[2, 3])
            cloud.plot(*sample[:2500, [0, -1]].T, ".", color=style.SAMPLE, markersize=2.5)
            last = {2: "y", 3: "z"}.get(sample.shape[1], "last coordinate")
            cloud.set(title="Your points", xlabel="x", ylabel=last)
            cloud.set_aspect("equal", adjustable="datalim")
        else:
            axes = figure.subplots()
        (_outcomes if discrete else _density)(axes, sample, target)
        axes.set_xlabel(target.label, parse_math=False)
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, borderaxespad=0)
    return figure


def _density(axes: Any, sample: Any, target: Any) -> None:
    edges, seen, exact = target.bars(sample)
    outside = 1 - seen @ np.diff(edges)
    label = f"yours ({outside:.0%} off the chart)" if outside >= 0.01 else "yours"
    axes.stairs(seen, edges, fill=True, color=style.SAMPLE, alpha=0.75, label=label)
    axes.plot((edges[:-1] + edges[1:]) / 2, exact, color=style.EXACT, lw=2.5, label="target")
    axes.set_ylabel("density")


def _outcomes(axes: Any, sample: Any, target: Any) -> None:
    counts = target.counts(sample)
    strays = [x for x, _ in counts.most_common() if x not in target.chances]
    outcomes = sorted([*target.chances, *strays[:5]])
    places = range(len(outcomes))
    shares = [counts[x] / len(sample) for x in outcomes]
    axes.bar(places, shares, color=style.SAMPLE, alpha=0.75, label="yours")
    exact = [float(target.chances.get(x, 0)) for x in outcomes]
    size = 7 if len(outcomes) < 30 else 3
    axes.plot(places, exact, "D", color=style.EXACT, markersize=size, label="target")
    names = [show(x).replace(".0,", ",").replace(".0)", ")").removesuffix(".0") for x in outcomes]
    stride = 1 + len(names) * (max(map(len, names)) + 1) // 50
    axes.set_xticks(places[::stride], names[::stride])
    axes.set_ylabel("share")
