"""Workings, slips and names that could be taken for something else."""

import numpy as np
import pytest

from randviz.battery.files import Question, read, run_file
from tests.battery.files.test_records import table

COUNTS = np.array([18, 22, 19, 25, 17, 19])
ROLLS = np.random.default_rng(1).integers(1, 7, (180, 8))
WORKINGS = {
    "expected": [("Expected", *[20] * 6)],
    "running total": [("So far", *COUNTS.cumsum())],
    "percents": [("Share", *(COUNTS / 1.2).round(1))],
    "whole percents": [("Share", *(COUNTS / 1.2).round().astype(int))],
    "squares": [("E", *[20] * 6), ("Off by", *COUNTS - 20), ("Squared", *(COUNTS - 20) ** 2)],
}


@pytest.mark.parametrize("workings", WORKINGS)
@pytest.mark.parametrize("across", [True, False])
def test_workings_are_no_dice_in_rows_or_in_columns(workings, across):
    rows = [("Face", *range(1, 7)), ("Observed", *COUNTS), *WORKINGS[workings]]
    found = run_file(table(rows if across else zip(*rows)))
    assert found.passed and found.input.tally().tolist() == COUNTS.tolist()


def test_an_expected_count_may_come_first_and_a_flat_row_of_another_name_gets_a_question():
    faces, counts = ("Face", *range(1, 7)), ("Ann", *COUNTS)
    assert read(table([faces, ("Expected", *[20] * 6), counts])).count == 120
    with pytest.raises(Question, match="Bo never varies"):
        read(table([faces, counts, ("Bo", *[20] * 6)]))


def test_a_lone_column_of_counts():
    text = table(zip(COUNTS))
    assert read(f"count\n{text}").tally().tolist() == COUNTS.tolist()
    assert read(text, form="tally").tally().tolist() == COUNTS.tolist()
    with pytest.raises(Question, match="may be a tally of 6"):
        read(text)
    assert read("count\n" + table(ROLLS[:, :1])).count == 180


@pytest.mark.parametrize("row", [0, -1])
@pytest.mark.parametrize("values", [ROLLS[:, 0], COUNTS], ids=["rolls", "counts"])
def test_a_bad_cell_at_either_end_is_no_heading_or_footer(row, values):
    cells = values.tolist()
    cells[row] = "l8"
    with pytest.raises(ValueError, match=f"Line {row % len(cells) + 2}: 'l8'"):
        read(table([("a", "b"), *enumerate(cells, 1)]))


@pytest.mark.parametrize("faces", [10, 20])
@pytest.mark.parametrize("share", [0.4, 0.7])
def test_a_hundred_rolls_of_a_die_loaded_in_the_middle_are_no_tally(faces, share):
    rng = np.random.default_rng(1)
    rolls = np.where(rng.random(100) < share, faces // 2, rng.integers(1, faces + 1, 100))
    rolls[:2] = 1, faces
    assert read(table(enumerate(rolls, 1))).count == 100


def test_dice_that_are_numbered_state_no_range():
    wide = table([[f"d{k}" for k in range(1, 9)], *ROLLS])
    assert {read(wide, column=name).modulus for name in ("d2", "d8", None)} == {6}
    long = table(zip(np.repeat(["D4", "D5", "D6"], 60), ROLLS[:, 0]))
    assert run_file(long).passed


def test_a_difference_is_no_die():
    rows = [("a", "b", "c"), *((a, b, a - b) for a, b in ROLLS[:, :2])]
    assert (read(table(rows)).values + 1).tolist() == ROLLS[:, :2].ravel().tolist()


@pytest.mark.parametrize("options", [{}, {"modulus": 6}])
def test_every_answer_leads_to_a_verdict(options):
    delays = np.random.default_rng(2).integers(300, 900, 180)
    text = table([("roll", "delay"), *zip(ROLLS[:, 0], delays)])
    with pytest.raises(Question) as asked:
        read(text, **options)
    assert {"column": "roll"} in asked.value.choices.values()
    for answer in asked.value.choices.values():
        assert run_file(text, **options | answer).verdict in ("pass", "fail")


def test_a_dieharder_file_that_is_cut_short_says_so():
    words = table(np.random.default_rng(1).integers(2**32, size=(300, 1)))
    notes = [read(f"type: d\ncount: {n}\nnumbit: 32\n{words}").notes for n in (500, 300)]
    assert set(notes[0]) - set(notes[1]) >= {"The header promises 500 values; 300 were read."}
    assert "promises" not in " ".join(notes[1])


def test_with_two_labels_each_students_die_is_tested():
    students, dice = np.repeat(["Al", "Bo", "Cy"], 480), np.tile(["red", "blue"], 720)
    rolls = ROLLS.ravel().copy()
    assert run_file(table([("student", "die", "roll"), *zip(students, dice, rolls)])).passed
    rolls[:480:8] = 6
    found = run_file(table([("student", "die", "roll"), *zip(students, dice, rolls)]))
    assert not found.passed and found.worst.group == "student Al: die red"


def test_a_long_row_for_each_student_makes_only_the_students_groups():
    rows = [(name, *ROLLS[:60, k]) for k, name in enumerate(["Al", "Bo", "Cy"])]
    assert [group.name for group in read(table(rows)).groups] == ["Al", "Bo", "Cy"]


def test_counts_with_unequal_totals_are_not_taken_for_rolls():
    rows = [(f"S{k}", *np.bincount(ROLLS[: 30 * k, k])[1:]) for k in range(1, 7)]
    with pytest.raises(Question, match="may be a tally"):
        read(table([("Name", *range(1, 7)), *rows]))


def test_a_guessed_width_is_said_in_one_bracket():
    words = table(np.random.default_rng(1).integers(2**31, size=(300, 1)))
    assert "2^31 - 1 (31 bits, a guess)" in run_file(words).summary
