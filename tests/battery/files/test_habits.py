"""Streams that come from a printout, a table of digits or a random walk."""

import numpy as np
import pytest

from randviz.battery.files import read

WORDS = np.random.default_rng(1).integers(2**32, size=500)
DIGITS = (WORDS % 10).tolist()
RUN = "".join(map(str, DIGITS))


def lines(items):
    return "\n".join(items).encode()


@pytest.mark.parametrize(
    ("data", "values", "modulus"),
    [
        (RUN.encode(), DIGITS, 10),
        (lines(RUN[i : i + 50] for i in range(0, 500, 50)), DIGITS, 10),
        (f"3.{RUN}\n".encode(), [3, *DIGITS], 10),
        (lines(f"{word:b}" for word in WORDS), WORDS.tolist(), 2**32),
        (lines(f"{2 * (word % 2) - 1}" for word in WORDS), (WORDS % 2).tolist(), 2),
        (str(list(WORDS)).encode(), WORDS.tolist(), 2**32),
        (lines(f"{word / 2**32:.16E}".replace("E", "D") for word in WORDS), WORDS.tolist(), 2**32),
    ],
    ids=["digits", "rows of digits", "a constant", "binary", "signs", "a NumPy list", "Fortran"],
)
def test_habits(data, values, modulus):
    stream = read(data)
    assert (stream.values.tolist(), stream.modulus) == (values, modulus)


def test_numbers_that_are_too_long_are_not_taken_for_digits():
    with pytest.raises(ValueError, match="Line 1"):
        read(lines(str(word << 200) for word in WORDS.tolist()))


def test_short_runs_are_digits_when_the_form_says_so():
    stream = read(b"16253 44126\n35512 6\n", form="digits", low=1, modulus=6)
    assert "".join(map(str, stream.values + 1)) == "1625344126355126"
    with pytest.raises(ValueError, match="Line 3: '35x12' is unlike"):
        read(b"16253\n44126\n35x12\n", form="digits")
