"""All 15 NIST tests at once."""

from ..._core.progress_bar import progress_bar
from .. import sp800_22, table
from ..result import Result
from ..sample import Data
from .common import as_bits

CORRECTED = ("overlapping_template", "linear_complexity")


class Results(dict[str, Result]):
    """Results by test name, shown as a table."""

    def __repr__(self) -> str:
        return table.as_text(self.values())

    def _repr_html_(self) -> str:
        return table.as_html(self.values())


def nist(bits: Data, sts_compatible: bool = False) -> Results:
    """Run NIST SP 800-22 with the parameters of its Appendix B.

    bits is zeros and ones, bytes, or a generator, which gives 10^6. The Results go by name.
    NIST's code, sts, has inexact class chances in two tests; sts_compatible=True uses those.
    """
    bits, results = as_bits(bits), Results()
    with progress_bar("NIST tests", len(sp800_22.__all__)) as advance:
        for name in sp800_22.__all__:
            options = {"sts_compatible": sts_compatible} if name in CORRECTED else {}
            results[name] = getattr(sp800_22, name)(bits, **options)
            advance()
    return results
