import pytest
from hypothesis import given
from hypothesis import strategies as st

from randviz._core.spelling import parse_integer, spell

SPELLINGS = {
    2**31 - 1: ["2147483647", "2**31-1", " 2^31 - 1 ", "2³¹−1", "2,147,483,647", "2 147 483 647"],
    16807: ["7^5", "7 ** 5", "16807.0", "016807", "+16807", "\u00a016\u202f807\n"],
    2**32: ["1<<32", "1 << 30 + 2", "2^2^5", "(2^16)^2"],
    25214903917: ["0x5DEECE66D", "0X5deece66d", "0x5DEECE66DULL"],
    10**6: ["1_000_000", "1e6", "1E+6", "0.1e7", "10⁶", "2 × 5·10^5"],
    10**30: ["1e30"],
    6364136223846793005: ["6364136223846793005", "6364136223846793005ULL"],
    -4: ["-2^2", "1 - 2 - 3"],
    0x1E6: ["0x1e6"],
}


@pytest.mark.parametrize(("text", "value"), [(t, v) for v in SPELLINGS for t in SPELLINGS[v]])
def test_reads_as_people_write(text, value):
    assert parse_integer("m", text) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "is empty"),
        *[(t, "not a whole number") for t in ("1.5", "1,5", "1 2", "abc", "2^", "2^-1", "1e-3")],
        *[(t, "far too large") for t in ("9**9**9", "1<<10**9", "1e999999999", "99^500")],
        ("1.000", "Leave out the point"),
        ("(2", "bracket"),
        ("9" * 5000, "longer than"),
        *[(t, "not a whole number") for t in ("print(1)", "0b12", "2(3)", "()", "1<2", "2 # 3")],
        ("(" * 99 + "-" * 99, "bracket"),
    ],
    ids=lambda text: text[:20],
)
def test_refuses_with_the_cause(text, cause):
    with pytest.raises(ValueError, match=f"^m .*{cause}") as raised:
        parse_integer("m", text)
    assert len(str(raised.value)) < 150


@given(
    st.integers(-(2**128), 2**128)
    | st.builds(lambda k, d: 2**k + d, st.integers(0, 128), st.integers(-3, 3))
)
def test_reads_back_what_it_writes(value):
    assert parse_integer("m", spell(value)) == value


@given(st.text("0123456789+-*^()<ex., _²", max_size=12))
def test_any_text_is_an_integer_or_a_value_error(text):
    try:
        assert type(parse_integer("m", text)) is int
    except ValueError as problem:
        assert str(problem).startswith("m ")
