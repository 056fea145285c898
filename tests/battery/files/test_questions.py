"""Fair data that is not what it seems gets the right reading or a question, and safe advice."""

import base64
import gzip
import io
from contextlib import suppress

import numpy as np
import pytest
from scipy import stats

from randviz.battery.files import Question, read, run_file
from tests.battery.files.test_records import table


def dice(faces, *shape):
    return np.random.default_rng(1).integers(1, faces + 1, shape)


def column(values):
    return "".join(f"{value}\n" for value in values)


ROLLS = dice(6, 200).tolist()
U = np.random.default_rng(1).random(500)
DRAWS = np.sort(np.random.default_rng(1).random((200, 49)).argsort()[:, :6] + 1).tolist()


@pytest.mark.parametrize(("count", "faces"), [(2, 6), (3, 6), (2, 10), (2, 4)])
def test_sums_of_dice_are_recognised(count, faces):
    with pytest.raises(ValueError, match="bunch as sums"):
        run_file(column(dice(faces, 1000, count).sum(axis=1)))


def test_other_sums_are_asked_about_but_a_die_loaded_in_the_middle_fails():
    with pytest.raises(ValueError, match="bunch as sums"):
        run_file(column(np.sort(dice(6, 1000, 4))[:, 1:].sum(axis=1)))
    assert run_file(column(dice(6, 300, 2).sum(axis=1) // 2)).verdict == "fail"


@pytest.mark.parametrize(("low", "step"), [(0, 10), (10, 10), (5, 10), (0, 1000)])
def test_faces_in_steps(low, step):
    rolls = dice(10, 300) - 1
    for options in ({}, {"modulus": 10}):
        assert read(column(low + step * rolls), **options).values.tolist() == rolls.tolist()


def test_a_die_that_shows_only_even_faces_does_not_pass_unasked():
    with pytest.raises(ValueError, match="steps of 2"):
        run_file(column(2 * dice(3, 300)))


@pytest.mark.parametrize(("faces", "slip", "n"), [(6, 7, 200), (6, 0, 100), (20, 21, 400)])
def test_one_value_just_outside_a_die_is_named(faces, slip, n):
    rolls = dice(faces, n)
    rolls[56] = slip
    with pytest.raises(ValueError, match=f"Line 57: {slip} "):
        run_file(column(rolls))


@pytest.mark.parametrize("outside", [0, 7])
def test_a_stated_range_is_held_to_at_both_ends(outside):
    assert read(column(ROLLS), low=1, modulus=6).count == 200
    with pytest.raises(ValueError, match=f"Line 100: {outside} is outside the range 1 to 6"):
        read(column([*ROLLS[:99], outside, *ROLLS[99:]]), low=1, modulus=6)


@pytest.mark.parametrize("mark", ["\xa0", "/", "-", " - ", "，", "、", "\u3000", "·"])
def test_rolls_divided_by_any_mark_are_text(mark):
    for faces in (6, 20):
        rolls = dice(faces, 200)
        for text in (table([rolls], mark).strip(), table(rolls.reshape(20, 10), mark)):
            assert (read(text.encode()).values + 1).tolist() == rolls.tolist()


def test_negative_numbers_keep_their_signs():
    assert read(b"3 -1 -4 -2 0 1 -3 2 " * 5).first == [3, -1, -4, -2, 0]


def npz():
    np.savez(file := io.BytesIO(), rolls=ROLLS)
    return file.getvalue()


def commas(digits):
    return [f"{u:.{digits}f}".replace(".", ",") for u in U]


ASKED = {
    "gzip": (gzip.compress(column(ROLLS).encode()), "gzip"),
    "npz": (npz(), "archive"),
    "base64": (base64.b64encode(np.random.default_rng(1).bytes(3000)), "base64"),
    "base64 lines": (base64.encodebytes(np.random.default_rng(1).bytes(3000)), "base64"),
    "a typo": (column([*dice(999_999, 99), "12a456", *dice(999_999, 99)]), "Line 100"),
    "d6 and d20": (table([("a", "b"), *zip(ROLLS, dice(20, 400)[200:])]), "ranges differ"),
    "d6 and d8": (table([("a", "b"), *zip(ROLLS, dice(8, 400)[200:])]), "ranges differ"),
    "a modifier": (table([("roll", "bonus"), *dice(6, 200, 2)]), "may not all be rolls"),
    "odd faces": (column(2 * dice(6, 300) - 1), "steps of 2"),
    "rolls in base64": (base64.b64encode(column(ROLLS).encode()), "base64"),
    "pictures of dice": ("".join(chr(0x267F + x) for x in ROLLS).encode(), "Line 1"),
    "low and high": (table([("low", "high"), *np.sort(dice(6, 200, 2))]), "sorted"),
    "draws, descending": (table(row[::-1] for row in DRAWS), "sorted"),
    "even faces": (column(2 * dice(6, 300)), "steps of 2"),
    "commas": (table([("n", "u"), *enumerate(commas(4))]), "ecimal commas"),
    "commas, bare": (table(enumerate(commas(3))), "ecimal commas"),
    "commas, one digit": (table([("n", "u"), *enumerate(commas(1))]), "ecimal commas"),
    "commas, in rows": (table(np.reshape(commas(4), (-1, 5))), "ecimal commas"),
    "pairs": (
        table([("day", "rolls"), *((k, f'"{a}, {b}"') for k, (a, b) in enumerate(dice(6, 60, 2)))]),
        "two values",
    ),
    "pairs alone": (table(dice(6, 60, 2), "-"), "two values"),
    "draws as drawn": (table(np.random.default_rng(1).permuted(DRAWS, axis=1)), "replacement"),
    "draws": (table(DRAWS), "sorted"),
    "draws, named": (
        table([[f"ball {k}" for k in "123456+"], *([*row, x] for row, x in zip(DRAWS, ROLLS))]),
        "sorted",
    ),
    "draws in a cell": (
        table([("day", "balls"), *(("3/4/2030", table([row], " ").strip()) for row in DRAWS)]),
        "sorted",
    ),
}


@pytest.mark.parametrize("name", ASKED)
def test_a_question_names_the_cause_and_each_answer_is_taken(name):
    data, cause = ASKED[name]
    with pytest.raises(ValueError, match=cause) as caught:
        run_file(data)
    for answer in caught.value.choices.values() if caught.type is Question else ():
        with suppress(Question):  # the next one
            assert read(data, **answer).count >= 100


def test_unlike_columns_read_as_one_get_a_question():
    with pytest.raises(ValueError, match="ranges differ"):
        run_file(ASKED["d6 and d20"][0], column="all")


@pytest.mark.parametrize(
    ("count", "divisor", "modulus"),
    [(1023, 1023, 1023), (1024, 1023, 1023), (1024, 1023, None), (2000, 2000, 2000)],
)
def test_more_fractions_than_saved_steps(count, divisor, modulus):
    k = np.random.default_rng(0).integers(count, size=50_000)
    saved = np.rint(k / divisor * 1000).astype(int) % 1000
    assert stats.chisquare(np.bincount(saved)).pvalue < 1e-9, "equal steps would fail it"
    assert run_file(column(f"{u:.3f}" for u in k / divisor), modulus=modulus).passed
    k[::50] = k[1::50]
    k[2::50] = k[1::50]
    assert not run_file(column(f"{u:.3f}" for u in k / divisor), modulus=modulus).passed
