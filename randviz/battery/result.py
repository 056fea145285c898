"""What one test found."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, repr=False)
class Result:
    """A statistic, its p-values, a verdict and one sentence.

    For a picture, plot `observed` and `expected` against `x`; `data` holds anything more.
    """

    name: str
    finding: str
    statistic: float | None = None
    p_values: tuple[float, ...] = ()
    p_too_good: float | None = None  # the chance of a fit this close, where that is tested too
    needs: int | None = None
    level: float = 0.01
    x: NDArray[Any] | None = field(default=None, compare=False)
    observed: NDArray[Any] | None = field(default=None, compare=False)
    expected: NDArray[Any] | None = field(default=None, compare=False)
    data: dict[str, Any] = field(default_factory=dict, compare=False)
    group: str = ""  # the part of a record that was tested, if not all of it

    def __post_init__(self) -> None:
        # Plain floats print and serialise the same under every NumPy.
        clipped = tuple(min(max(float(p), 0.0), 1.0) for p in self.p_values)
        object.__setattr__(self, "p_values", clipped)
        if self.statistic is not None:
            object.__setattr__(self, "statistic", float(self.statistic))

    @property
    def applicable(self) -> bool:
        return bool(self.p_values)

    @property
    def p_value(self) -> float | None:
        """The only p-value or, of several, the smallest times their number (Bonferroni)."""
        return min(1.0, min(self.p_values) * len(self.p_values)) if self.p_values else None

    @property
    def too_good(self) -> bool:
        """Whether the test failed because the fit is closer than chance allows."""
        return self.p_too_good is not None and self.p_too_good < self.level / 2

    @property
    def passed(self) -> bool | None:
        """None when the test did not apply. A test of both tails gives each half the level."""
        if self.p_value is None:
            return None
        tails = 1 if self.p_too_good is None else 2
        return self.p_value >= self.level / tails and not self.too_good

    @property
    def margin(self) -> float:
        """The p-value of the nearer tail over its limit: below 1 is a failure."""
        tails = [p for p in (self.p_value, self.p_too_good) if p is not None]
        return min(tails) * len(tails) / self.level if tails else math.inf

    @property
    def verdict(self) -> str:
        return {True: "pass", False: "fail", None: "not applicable"}[self.passed]

    @property
    def summary(self) -> str:
        if self.p_value is None:
            return f"{self.name}: not applicable, {self.finding}."
        verdict = "fail, too good to be true" if self.too_good else self.verdict
        return f"{self.name}: {self.finding} ({p_phrase(self.p_value)}, {verdict})."

    def __repr__(self) -> str:
        return self.summary

    def to_dict(self) -> dict[str, Any]:
        """Everything but the arrays, as JSON's types."""
        return {
            "name": self.name,
            "verdict": self.verdict,
            "passed": self.passed,
            "statistic": self.statistic,
            "p_value": self.p_value,
            "p_values": list(self.p_values),
            "p_too_good": self.p_too_good,
            "needs": self.needs,
            "summary": self.summary,
        }


def charted(
    result: Result, observed: ArrayLike, expected: ArrayLike, x: Any = None, **data: Any
) -> Result:
    """The result with what its picture needs. A single number will do for observed or expected.

    Unless it is given, x counts from 0.
    """
    seen = np.atleast_1d(observed)
    x = np.arange(len(seen)) if x is None else x
    due = np.full(seen.shape, expected)
    return replace(result, x=x, observed=seen, expected=due, data=result.data | data)


def not_applicable(name: str, needs: int, unit: str = "values") -> Result:
    return Result(name, f"needs {needs:,} {unit}", needs=needs)


def p_text(p: float) -> str:
    """A p-value with no more digits than it deserves."""
    if p < 1e-15:
        return "< 1e-15"
    if 0.9999 < p < 1:
        return "> 0.9999"
    return f"{p:.4f}" if p >= 0.001 else f"{p:.1e}"


def p_phrase(p: float) -> str:
    """The same for a sentence: p = 0.0123, or p < 1e-15."""
    text = p_text(p)
    return f"p {text}" if text[0] in "<>" else f"p = {text}"
