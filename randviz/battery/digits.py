"""The binary digits of e and pi, which pass the tests and are not random at all."""

import numpy as np
from numpy.typing import NDArray

from .._core.checks import integer
from .._core.spelling import quote


def bits_of(constant: str, n: int = 1_000_000) -> NDArray[np.uint8]:
    """The first n binary digits of "e" or "pi", the two before the point included."""
    from flint import arb, ctx

    if constant not in ("e", "pi"):
        raise ValueError(f"constant must be 'e' or 'pi', not {quote(constant)}.")
    n = integer("n", n, 1, 2**25)
    digits, spare = None, 64
    while digits is None:  # until the error bound leaves no doubt about the last digit
        with ctx.workprec(n + spare):
            value = arb.const_e() if constant == "e" else arb.pi()
            digits = (value * arb(2) ** (n - 2)).floor().unique_fmpz()
        spare *= 2
    octets = int(digits).to_bytes((n + 7) // 8, "big")
    return np.unpackbits(np.frombuffer(octets, dtype=np.uint8))[-n:]
