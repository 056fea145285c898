"""Run every test, and give one verdict."""

import math
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from html import escape
from typing import Any

from .._core.checks import integer
from .._core.progress_bar import progress_bar
from .._core.spelling import quote, spell
from . import classic, diehard, table
from .complexity import linear_complexity
from .repetition import repeats, replay
from .result import Result
from .sample import Data, Sample, take
from .sp800_22.common import RECOMMENDED
from .sp800_22.suite import nist

LEVEL = 0.001  # the chance of a false alarm, shared among the tests that apply
SHORT = 2**16  # a sample below this also faces `repeats` and `replay`

# These p-values are exact or err upward. The others come from a limit, whose far tail is too thin
# for a short sample, so there each of them gets only a part of the share that one of these gets.
EXACT = {"kolmogorov_smirnov", "runs", "parity", "linear_complexity", "repeats", "replay"}
PART = 0.2

# Most read the whole sample. The costlier ones read only as much as makes them telling.
TESTS: list[Callable[[Sample], Result]] = [
    classic.chi_square,
    classic.kolmogorov_smirnov,
    classic.autocorrelation,
    classic.serial,
    partial(classic.serial, dim=3),
    classic.runs,
    classic.gaps,
    classic.parity,
    classic.collisions,
    lambda sample: diehard.birthday_spacings(sample, sample.needed(2**18, 19)),
    diehard.parking_lot,
    diehard.monkey,
    lambda sample: diehard.count_the_ones(sample, sample.needed_for_bits(8 * 256_000)),
    lambda sample: diehard.squeeze(sample, sample.needed(2**18, 20)),
    partial(linear_complexity, n=10_000),
]


@dataclass(frozen=True, repr=False)
class Report:
    """The results of run(), in order. report["gaps"] picks one by name."""

    results: tuple[Result, ...]
    count: int  # the values tested
    modulus: int
    unread: int = 0  # the values of an array beyond those
    read_as: str = ""  # the range in its owner's words, such as "a die with faces 1 to 6"
    grouped: bool = False  # whether groups of the values were tested alone
    remarks: Sequence[str] = ()  # sentences that qualify the verdict

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    @property
    def verdict(self) -> str:
        verdicts = {result.verdict for result in self.results}
        return next((v for v in ("fail", "pass") if v in verdicts), "not applicable")

    @property
    def summary(self) -> str:
        applied = sum(result.applicable for result in self.results)
        failures = [result for result in self.results if result.passed is False]
        values = f"{self.count:,} {'value' if self.count == 1 else 'values'}"
        if not applied:
            return f"NOT TESTED: no test applies to {values}."
        if self.unread:
            values = f"the first {self.count:,} of {self.count + self.unread:,} values"
        on = f"{values}, read as {self.read_as or f'range({spell(self.modulus)})'}"
        if self.grouped:
            groups = [*dict.fromkeys(result.group or "all together" for result in failures)]
            text = f"FAIL: {_some(groups, '; ', 10)}" if groups else "PASS: no group fails"
            text += f". Tested on {on}."
        elif failures:
            names = _some([result.name for result in failures], ", ", 4)
            text = f"FAIL: {len(failures)} of {applied} tests failed on {on}: {names}."
        else:
            text = f"PASS: none of {applied} tests found a fault on {on}."
        sentences = [text, *self.remarks]
        if not self.grouped and (skipped := len(self.results) - applied):
            sentences.append(f"Another {skipped} did not apply.")
        if not self.grouped and (bias := self.unseen_bias):
            fair, biased = (f"{100 * chance:.3g}%" for chance in bias)
            what = "value" if self.modulus <= 256 else "part of the range"
            sentences.append(
                f"A bias could still go unseen, such as one {what} coming {biased} of the time "
                f"instead of {fair}."
            )
        return " ".join(sentences)

    @property
    def unseen_bias(self) -> tuple[float, float] | None:
        """After a pass on a short sample: a fair chance, and one that chi_square would miss.

        The second is the chance of one value (above 256 values, of one bin) at which that test
        fails only every other time.
        """
        from scipy.special import chdtri, chndtrinc

        test = next((result for result in self.results if result.name == "chi_square"), None)
        if not self.passed or self.count >= SHORT or test is None or test.expected is None:
            return None
        # Raising a bin's chance p by d makes Pearson's sum noncentral, by n d^2 / (p (1 - p)).
        p, dof = float(test.expected[0]) / self.count, len(test.expected) - 1
        shift = chndtrinc(chdtri(dof, test.level / 2), dof, 0.5)
        excess = math.sqrt(shift * p * (1 - p) / self.count)
        if self.modulus > 256:
            return p, min(p + excess, 1.0)
        fair = 1 / self.modulus  # its gain comes partly from the other values in its bin
        return fair, min(fair + excess * (1 - fair) / (1 - p), 1.0)

    @property
    def worst(self) -> Result | None:
        """The rarest result among those that failed or, if none did, among all."""
        applied = (result for result in self.results if result.applicable)
        return min(applied, key=lambda r: (r.passed, r.margin * r.level), default=None)

    def __getitem__(self, name: str) -> Result:
        for result in self.results:
            if result.name == name:
                return result
        names = ", ".join(result.name for result in self.results)
        raise KeyError(f"name must be one of {names}, not {quote(name)}.")

    def _rule(self) -> str:
        applied = [result for result in self.results if result.applicable]
        if not applied:
            return ""
        if self.grouped:
            return f"Many tests make false alarms, so all the groups share a level of {LEVEL:.1%}."
        levels = sorted({f"{result.level:.1e}" for result in applied}, key=float, reverse=True)
        return (
            f"Many tests make false alarms, so these {len(applied)} share a level of {LEVEL:.1%}: "
            f"each fails only on a result rarer than {levels[0]}"
            + (f", or {levels[-1]} if its p-value is an approximation." if levels[1:] else ".")
        )

    def __repr__(self) -> str:
        return self.as_text()

    def as_text(self) -> str:
        notes = [textwrap.fill(text, 100) for text in (self._rule(), self.summary) if text]
        return "\n\n".join([table.as_text(self.results), *notes])

    def _repr_html_(self) -> str:
        return f"<p><strong>{escape(self.summary)}</strong></p>{self.table_html()}"

    def table_html(self) -> str:
        """The results, and the rule by which they are judged."""
        return f"{table.as_html(self.results)}<p>{escape(self._rule())}</p>"

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON's types."""
        return {
            "passed": self.passed,
            "verdict": self.verdict,
            "summary": self.summary,
            "level": LEVEL,
            "count": self.count,
            "unread": self.unread,
            "modulus": self.modulus,
            "unseen_bias": self.unseen_bias and list(self.unseen_bias),
            "results": [result.to_dict() for result in self.results],
        }


def _some(names: list[str], separator: str, most: int) -> str:
    more = f" and {len(names) - most} more" if names[most:] else ""
    return separator.join(names[:most]) + more


def values_wanted(modulus: int) -> int:
    """How many values run() reads. Coarse values hold few bits, so it reads more of them."""
    modulus = integer("modulus", modulus, 2)
    return 2**20 if modulus >= 2**8 else 2**22


def run(source: Data, *, modulus: int | None = None) -> Report:
    """Test an engine, a NumPy Generator or an array of floats in [0, 1) or of integers.

    modulus says that the integers lie in range(modulus). For a file, or for rolls that count
    from 1, use run_file. The Report has .passed, .summary and .results, and shows as a table.

    Every test reads the same values from the start. That makes the tests dependent, which
    Bonferroni's bound allows: the chance of any false alarm is at most the sum of the chances.
    """
    whole = take(source, None, modulus, lambda empty: values_wanted(empty.modulus))
    sample = whole.head(values_wanted(whole.modulus))
    short, results = len(sample) < SHORT, []
    tests = [*TESTS, repeats, replay] if short else TESTS
    with progress_bar("Testing", len(tests) + 1) as advance:
        for test in tests:
            results.append(test(sample))
            advance()
        suite = nist(sample.bits(RECOMMENDED))
        if suite["runs"].applicable and suite["runs"].observed is None:
            # NIST's p = 0 for unequal ones and zeros would itself fail 1 good sample in 16,000.
            suite["runs"] = replace(suite["frequency"], finding="ones and zeros are too unequal")
        results += [replace(result, name=f"nist_{name}") for name, result in suite.items()]
        advance()
    shares = [PART if short and result.name not in EXACT else 1 for result in results]
    total = sum(share for share, result in zip(shares, results) if result.applicable) or 1
    judged = tuple(replace(r, level=LEVEL * share / total) for r, share in zip(results, shares))
    return Report(judged, len(sample), sample.modulus, len(whole) - len(sample))
