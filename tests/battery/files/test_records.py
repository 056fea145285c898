"""Dice records as people keep them: tallies, long tables and workbooks."""

import io
import json
import tracemalloc
import zipfile
from datetime import date

import numpy as np
import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from scipy import stats

from randviz.battery.files import Question, read, run_file, workbook

WORDS = ["One", "Two", "Three", "Four", "Five", "Six"]


def table(rows, gap=","):
    return "".join(gap.join(map(str, row)) + "\n" for row in rows)


def counts_of(faces, n, loaded=False, size=None):
    chances = np.r_[np.ones(faces - 1), 2.5 if loaded else 1]
    return np.random.default_rng(1).multinomial(n, chances / chances.sum(), size).tolist()


def down(c):
    return list(enumerate(c, 1))


def across(c):
    return [range(1, len(c) + 1), c]


TALLIES = {
    "headed": lambda c: table([("face", "count"), *down(c)]),
    "other words": lambda c: table([("Augenzahl", "Häufigkeit"), *down(c)], ";"),
    "bare": lambda c: table(down(c), "\t"),
    "from zero": lambda c: table([("value", "freq"), *enumerate(c)]),
    "backward": lambda c: table([("Roll", "Times rolled"), *down(c)[::-1]]),
    "count first": lambda c: table([("count", "face"), *((n, k) for k, n in down(c))]),
    "faces last": lambda c: "a,b,count,face\n" + table(("x", "y", n, k) for k, n in down(c)),
    "uniq -c": lambda c: "".join(f"{n:7} {k}\n" for k, n in sorted(down(c), key=str)),
    "commonest first": lambda c: table(sorted(((n, k) for k, n in down(c)), reverse=True), " "),
    "colons": lambda c: "My blue die\n" + table(down(c), ": "),
    "a Counter": lambda c: f"Counter({dict(down(c))})\n",
    "a total": lambda c: table([("Lab 3", ""), ("side", "n"), *down(c), ("Total", sum(c))]),
    "a bare total": lambda c: table([("face", "count"), *down(c), ("", sum(c))]),
    "worked": lambda c: table(
        [("Face", "Observed", "Expected", "%")]
        + [(k, n, sum(c) // len(c), f"{100 * n / sum(c):.1f}") for k, n in down(c)]
    ),
    "pandas": lambda c: table([("", "face", "count"), *((k - 1, k, n) for k, n in down(c))]),
    "JSON": lambda c: json.dumps(dict(down(c))).encode(),
    "sentences": lambda c: "".join(f"Face {k}: {n} times\n" for k, n in down(c)),
    "as floats": lambda c: table(((f"{k:.6e}", f"{n:.6e}") for k, n in down(c)), " "),
    "cumulative": lambda c: table(
        [("face", "frequency", "cumulative frequency"), *zip(*across(c), np.cumsum(c))]
    ),
    "O and E": lambda c: table([("face", "O", "E"), *((*r, sum(c) // len(c)) for r in down(c))]),
    "across": lambda c: table(across(c), " "),
    "across, headed": lambda c: table([("face", *across(c)[0], "total"), ("count", *c, sum(c))]),
    "markdown": lambda c: (
        "| face | count |\n|--|--|\n" + table((("", *r, "") for r in down(c)), "|")
    ),
}


@pytest.mark.parametrize("kind", TALLIES)
def test_a_tally_gets_pearsons_test(kind):
    for faces, loaded in ((6, False), (6, True), (12, True), (20, False), (100, False)):
        counts = counts_of(faces, 100 * faces, loaded)
        found = run_file(TALLIES[kind](counts))
        assert (found.input.count, found.passed) == (100 * faces, not loaded), faces
        assert found["chi_square"].p_value == pytest.approx(stats.chisquare(counts).pvalue)
        assert "order of the values were not run" in found.summary


@pytest.mark.parametrize("counts", [[0, 30, 25, 28, 31, 26, 33, 27], [30, 25, 28, 31, 26, ""]])
def test_a_face_that_never_came_still_counts(counts):
    found = run_file(TALLIES["headed"](counts))
    assert (found.input.modulus, found.verdict) == (len(counts), "fail")


@pytest.mark.parametrize("faces", [["heads", "tails"], WORDS, ["00", *range(10, 100, 10)]])
def test_faces_may_be_words_or_go_in_steps(faces):
    counts = counts_of(len(faces), 300)
    for rows in ([*zip(faces, counts)], [faces, counts]):
        found = run_file(table(rows))["chi_square"]
        assert found.p_value == pytest.approx(stats.chisquare(counts).pvalue)


@pytest.mark.parametrize("faces", [WORDS, range(1, 7)])
@pytest.mark.parametrize(("students", "rolls"), [(500, 10), (12, 60)])
def test_a_row_for_each_student(faces, students, rolls):
    counts = counts_of(6, rolls, size=students)
    rows = [(k, *row, rolls) for k, row in enumerate(counts, 1)]
    totals = np.sum(counts, axis=0)
    text = table([("student", *faces, "total"), *rows, ("Total", *totals, totals.sum())])
    found = run_file(text)
    pooled = [r for r in found.results if r.name.endswith("chi_square")][-1]
    assert found.passed and pooled.p_value == pytest.approx(stats.chisquare(totals).pvalue)


def test_a_tally_of_several_dice_names_the_loaded_one():
    columns = [range(1, 7), *counts_of(6, 600, size=2), counts_of(6, 600, loaded=True)]
    found = run_file(table([("face", "red", "green", "blue"), *zip(*columns)]))
    assert found.summary.startswith("FAIL: blue") and "green" not in found.summary


def test_an_unclear_tally_is_asked_about_and_numbered_rolls_are_not():
    text = table(down([3, 2, 4, 3, 7, 3, 2, 3, 4, 3, 3, 2, 4, 3, 2, 4, 3, 3, 2, 4]))
    with pytest.raises(ValueError, match="(?s)form='tally'.*form='decimal'"):
        read(text)
    assert (read(text, form="tally").count, read(text, form="decimal", modulus=8).count) == (64, 20)
    for faces in (6, 20, 100):
        assert read(table(down(np.random.default_rng(1).integers(1, faces + 1, 100)))).count == 100
    with pytest.raises(ValueError, match="A tally needs"):
        read("1,2.5\n1,3.5\n1,4.5\n", form="tally")


@pytest.mark.parametrize("faces", [30, 37, 256])
def test_a_bare_tally_of_no_usual_die_is_asked_about(faces):
    text = table(down(counts_of(faces, 100 * faces)))
    with pytest.raises(ValueError, match=f"tally of {faces} faces"):
        read(text)
    assert run_file(text, form="tally").passed


def test_counts_that_make_no_tally_are_not_tested_as_rolls():
    rows = down(counts_of(20, 2000))
    damaged = [("face", "count"), *rows[:9], ("n/a", 97), *rows[10:]]
    small = [*down(counts_of(6, 600)), *[("", "")] * 14]
    two = [("face", "count", "face", "count"), *((*a, *b) for a, b in zip(small, rows))]
    for broken in (damaged, two):
        with pytest.raises(ValueError, match="A tally needs"):
            read(table(broken))


def test_a_tally_may_have_a_row_for_each_die_and_face():
    dice = {"red": counts_of(6, 600), "blue": counts_of(6, 600, loaded=True)}
    rows = [(die, *row) for die, counts in dice.items() for row in down(counts)]
    found = run_file(table([("die", "face", "count"), *rows]))
    assert found.summary.startswith("FAIL: die blue") and "red" not in found.summary


def test_a_tally_of_a_d6_may_stand_beside_that_of_a_d20():
    rows = zip(range(1, 21), counts_of(6, 300) + [""] * 14, counts_of(20, 900))
    found = run_file(table([("face", "d6", "d20"), *rows]))
    assert found.passed and [kind.modulus for kind in found.input.kinds] == [6, 20]


def test_numbered_students_are_not_taken_for_faces():
    counts = [counts_of(6, 300 + 10 * (5 * k % 12)) for k in range(12)]
    rows = [("Schüler", *range(1, 7)), *((k, *row) for k, row in enumerate(counts, 1))]
    assert read(table(rows)).tally().tolist() == np.sum(counts, axis=0).tolist()


def test_rolls_below_the_end_of_a_side_table_are_no_footer():
    rolls = np.random.default_rng(1).integers(1, 21, 25)
    side = down(np.bincount(rolls, minlength=21)[1:]) + [("", "")] * 5
    text = table([("roll", "face", "count"), *((x, *row) for x, row in zip(rolls, side))])
    assert read(text, column="roll").count == 25


def test_a_slip_among_the_faces_does_not_turn_a_tally_round():
    rows = zip([1, 2, "n/a", 4, 5, 6], *counts_of(6, 100, size=3))
    with pytest.raises(ValueError, match="A tally needs"):
        read(table([("face", "Ann", "Bob", "Cy"), *rows]))


def test_a_tally_is_tested_from_its_counts_however_large():
    counts = counts_of(6, 10**12)
    run_file(TALLIES["headed"](counts))  # so that SciPy is loaded
    tracemalloc.start()
    found = run_file(TALLIES["headed"](counts))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found["chi_square"].p_value == pytest.approx(stats.chisquare(counts).pvalue)
    assert found.count == 10**12 and peak < 2**25


@pytest.mark.parametrize(("faces", "n"), [(6, 60), (20, 190), (100, 150)])
def test_a_tally_and_its_rolls_get_the_same_p_values(faces, n):
    rolls = np.random.default_rng(1).integers(1, faces + 1, n)
    listed = run_file(table(zip(rolls)), low=1, modulus=faces)
    counted = run_file(TALLIES["headed"](np.bincount(rolls, minlength=faces + 1)[1:]))
    for result in counted.results:
        assert result.p_value == pytest.approx(listed[result.name].p_value)


@pytest.mark.parametrize("heading", ["Roll,Pip count", "Time,Times rolled", "Roll,Count", "n,Face"])
@pytest.mark.parametrize("n", [100, 300])
def test_a_heading_makes_no_tally_of_rolls(heading, n):
    rolls = np.minimum(np.random.default_rng(1).integers(1, 10, n), 6)
    found = run_file(f"{heading}\n{table(down(rolls))}")
    assert (found.count, found.modulus, found.verdict) == (n, 6, "fail")


def test_an_option_on_a_tally_is_obeyed_or_refused():
    oak, glass = counts_of(6, 600), counts_of(6, 600, loaded=True)
    text = table([("face", "oak", "glass"), *zip(range(1, 7), oak, glass)])
    found = run_file(text, column="oak")
    assert found["chi_square"].p_value == pytest.approx(stats.chisquare(oak).pvalue)
    assert not run_file(text, column=3).passed and not run_file(text, modulus=8, column=2).passed
    for option in ({"column": "ash"}, {"column": "face"}, {"by": "ash"}, {"sheet": 1}, {"low": 2}):
        with pytest.raises(ValueError, match="is called|no sheet|outside the range"):
            read(text, **option)


def test_the_range_of_a_record_binds_every_group():
    text = table([("face", "Ann", "Cy"), *zip(range(1, 7), counts_of(6, 100), [25] * 4 + [0] * 2)])
    assert run_file(text).summary.startswith("FAIL: Cy")
    rows = [("die", "n", "roll"), *long_table({"d6": 4, "d8": 8, "d20": 12}, 100)]
    assert run_file(table(rows)).summary.startswith("FAIL: d6; d20.")
    assert run_file(table(long_table({"D1": 6, "D2": 6, "D3": 6}, 100))).passed


def test_a_group_narrower_than_its_fellows_gets_a_question():
    text = table([("student", "n", "roll"), *long_table({"Ann": 6, "Bob": 6, "Cy": 4}, 100)])
    with pytest.raises(Question, match="student Cy runs only from 1 to 4") as caught:
        read(text)
    each, bound, alone, *_ = (run_file(text, **answer) for answer in caught.value.choices.values())
    assert each.passed and "a die with faces 1 to 4 (a guess)" in each.summary
    assert bound.summary.startswith("FAIL: student Cy") and alone.count == 100


def test_labels_that_differ_only_in_case_are_one():
    rows = long_table({"Ann": 6, "Cy": 6, "cy": 6, " CY": 6}, 50)
    assert [(g.name, g.count) for g in read(table(rows)).groups] == [("Ann", 50), ("Cy", 150)]


def test_by_names_the_column_of_labels():
    rng = np.random.default_rng(1)
    die, rolls = rng.integers(1, 4, 600), rng.integers(1, 7, 600)
    rolls[(die == 2) & (rng.random(600) < 0.3)] = 6
    text = table([("Würfel", "Augen"), *zip(die, rolls)])
    assert run_file(text, by="Würfel").summary.startswith("FAIL: Würfel 2")
    assert not read(LAYOUTS["in blocks"](long_table({"a": 6, "b": 6}, 50)), by="none").groups


def test_columns_side_by_side_are_tested_each_alone():
    rolls = np.random.default_rng(1).integers(1, 7, (200, 10))
    rolls[:60, 3] = 6
    found = run_file(table(np.random.default_rng(1).permutation(rolls)))
    assert found.summary.startswith("FAIL: column 4")
    assert found["column 4: chi_square"].p_value == pytest.approx(
        stats.chisquare(np.bincount(rolls[:, 3])[1:]).pvalue
    )


@pytest.mark.parametrize("loaded", [False, True])
def test_sorted_rolls_are_tested_as_a_tally(loaded):
    counts = counts_of(6, 300, loaded)
    rolls = np.repeat(range(1, 7), counts)
    texts = [table(zip(rolls)), table(down(rolls[::-1]))]
    for text in texts:
        found = run_file(text)
        assert found["chi_square"].p_value == pytest.approx(stats.chisquare(counts).pvalue)
        assert found.passed is not loaded and "have been sorted" in found.summary


def test_a_column_that_repeats_another_is_called_a_copy():
    rolls = np.random.default_rng(1).integers(1, 7, 100)
    assert "b as a copy of a" in read(table([("a", "b"), *zip(rolls, rolls)])).reading


def test_a_weak_pass_says_why():
    small, large = (run_file(table(long_table(dict.fromkeys(WORDS, 6), n))) for n in (10, 300))
    assert "Small groups" in small.summary and "weak" not in large.summary
    u = np.random.default_rng(1).random(200)
    assert "Lost digits" in run_file(table(zip(u.round(3)))).summary
    assert "weak" not in run_file(table(zip(u))).summary


def long_table(dice, n, loaded=None):
    rng, rows = np.random.default_rng(1), []
    for name, faces in dice.items():
        chances = np.r_[np.ones(faces - 1), 5 if name == loaded else 1]
        rolls = 1 + rng.choice(faces, n, p=chances / chances.sum())
        rows += [(name, k, roll) for k, roll in enumerate(rolls.tolist(), 1)]
    return rows


LAYOUTS = {
    "in blocks": lambda rows: table([("die", "n", "result"), *rows]),
    "in turn": lambda rows: table([("die", "n", "result"), *sorted(rows, key=lambda r: r[1])], ";"),
    "label last": lambda rows: table([("roll", "colour"), *((x, die) for die, _, x in rows)]),
    "merged cells": lambda rows: table(
        [("die", "n", "result"), *((die if k == 1 else "", k, x) for die, k, x in rows)]
    ),
    "no heading": lambda rows: table(((die, x) for die, _, x in rows), "\t"),
    "any heading": lambda rows: table([("Wurf", "Würfel"), *((x, f"Nr {d}") for d, _, x in rows)]),
    "two labels": lambda rows: table(
        [("student", "die", "roll"), *((WORDS[k % 2], die, x) for die, k, x in rows)]
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dice", [{"d6": 6, "d8": 8, "d20": 20}, {1: 6, 2: 6, 3: 6, 4: 6}])
def test_each_die_is_tested_on_its_own_range(layout, dice):
    rows = long_table(dice, 150)
    found = run_file(LAYOUTS[layout](rows))
    parts = found.input.kinds or [g for g in found.input.groups if "student" not in g.name]
    assert found.passed and [part.modulus for part in parts] == [*dice.values()]
    for die, part in zip(dice, parts):
        counts = np.bincount([x for name, _, x in rows if name == die])[1:]
        p = found[f"{part.name}: chi_square"].p_value
        assert p == pytest.approx(stats.chisquare(counts).pvalue)
    loaded = [*dice][1]
    found = run_file(LAYOUTS[layout](long_table(dice, 150, loaded)))
    failed = {r.group.split(":")[0].split()[-1] for r in found.results if r.group and not r.passed}
    assert failed - {"One", "Two"} == {str(loaded)} and str(loaded) in found.summary


def test_the_groups_share_the_level():
    found = run_file(LAYOUTS["in blocks"](long_table(dict.fromkeys(WORDS, 6), 100)))
    alone = run_file(str([x for _, _, x in long_table({"One": 6}, 100)]))["chi_square"]
    assert found.results[0].level == pytest.approx(alone.level / 12)
    pooled = run_file(str([x for _, _, x in long_table(dict.fromkeys(WORDS, 6), 100)]))
    assert found["chi_square"].level == pytest.approx(pooled["chi_square"].level / 2)


def test_a_tallys_tests_share_the_level():
    found = run_file(TALLIES["headed"](counts_of(6, 600)))
    assert sum(result.level for result in found.results) == pytest.approx(0.001)


def test_shuffles_are_no_tally_though_their_totals_agree():
    rows = np.random.default_rng(1).random((50, 6)).argsort() + 1
    with pytest.raises(Question, match="without replacement"):
        read(table(rows))


def test_a_bias_that_all_dice_share_shows_when_they_are_pooled():
    rolls = np.random.default_rng(1).choice(6, 1200, p=[0.15] * 5 + [0.25]) + 1
    found = run_file(table([("student", "roll"), *((k // 30, x) for k, x in enumerate(rolls))]))
    assert found.summary.startswith("FAIL: all together.")


def test_one_students_die_is_named_within_its_kind():
    rows = long_table({(name, k): k for name in WORDS for k in (6, 20)}, 100, loaded=("Two", 6))
    text = table([("student", "die", "roll"), *((name, f"d{k}", x) for (name, k), _, x in rows)])
    assert run_file(text).summary.startswith("FAIL: d6: student Two")


def test_a_row_of_rolls_for_each_student():
    rolls = np.reshape([x for _, _, x in long_table(dict.fromkeys(WORDS, 6), 80, "Four")], (6, -1))
    found = run_file(table((f"Team {name}", *row) for name, row in zip(WORDS, rolls)))
    assert found.summary.startswith("FAIL: Team Four")


def test_an_outcome_is_no_label():
    rolls = np.random.default_rng(1).integers(1, 21, 300)
    found = run_file(table([("colour", "roll"), *((["red", "black"][x % 2], x) for x in rolls)]))
    assert found.passed and not found.input.groups


def test_a_slip_in_one_group_is_named_by_its_line():
    rows = long_table({"d20": 20, "d6": 6}, 200)
    rows[250] = ("d6", 51, 7)
    with pytest.raises(ValueError, match="Line 252: 7 "):
        run_file(LAYOUTS["in blocks"](rows))


def xlsx(rows, corner=(0, 0), edit=lambda book: None):
    book = openpyxl.Workbook()
    book.create_sheet("Notes", 0)["A1"] = "Rolled on a table"
    book.active = 1
    for i, row in enumerate(rows, 1):
        for k, value in enumerate(row, 1):
            book.active.cell(corner[0] + i, corner[1] + k, value)
    edit(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("corner", [(0, 0), (3, 2)])
def test_a_workbook_reads_as_its_csv_does(corner):
    rolls = long_table({"d6": 6, "d20": 20}, 100)
    dated = [("day", "roll"), *((date(2030, 1, 1 + k % 28), x) for _, k, x in rolls[:100])]
    fractions = [(u,) for u in np.random.default_rng(1).random(100).round(6).tolist()]
    tally = [("face", "count"), *down(counts_of(6, 600))]
    for rows in ([("die", "n", "result"), *rolls], dated, fractions, tally):
        found = run_file(xlsx(rows, corner))
        assert found.passed and found.results == run_file(table(rows)).results
        assert found.input.notes[0] == "The sheet 'Sheet' was read, and not 'Notes'."


def test_a_formula_is_read_as_its_saved_value():
    rolls = np.random.default_rng(1).integers(1, 7, 100).tolist()
    plain = zipfile.ZipFile(io.BytesIO(xlsx(zip(rolls))))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in plain.namelist():
            archive.writestr(name, plain.read(name).replace(b"<v>", b"<f>RANDBETWEEN(1,6)</f><v>"))
    assert (read(file.getvalue()).values + 1).tolist() == rolls


ROLLS = [("roll",), *zip(np.random.default_rng(1).integers(1, 7, 100).tolist())]


def test_the_sheet_that_was_left_open_does_not_matter():
    def open_chart(book):
        chart = BarChart()
        chart.add_data(Reference(book.active, 1, 2, 1, 20))
        book.create_chartsheet("Chart").add_chart(chart)
        book.active = 2

    for edit in (open_chart, lambda book: setattr(book, "active", 0)):
        assert read(xlsx(ROLLS, edit=edit)).count == 100


def test_several_sheets_of_rolls_get_a_question():
    data = xlsx(ROLLS, edit=lambda book: [book["Notes"].append(row) for row in ROLLS[:41]])
    with pytest.raises(Question, match="Several sheets") as caught:
        read(data)
    assert [read(data, **answer).count for answer in caught.value.choices.values()] == [40, 100]
    assert read(data, sheet=2).count == read(data, sheet="sheet").count == 100
    with pytest.raises(Question, match="no sheet 'Third'"):
        read(data, sheet="Third")


def test_hidden_rows_and_unsaved_formulas_are_mentioned():
    def edit(book):
        book.active.row_dimensions[5].hidden = book.active.row_dimensions[6].hidden = True
        book.active["C1"] = "=SUM(A:A)"

    found = read(xlsx(ROLLS, edit=edit))
    assert found.count == 100 and "2 hidden rows" in str(found) and "1 formula with" in str(found)
    with pytest.raises(ValueError, match="50 formulas with no saved value"):
        read(xlsx([("roll",), *[("=RANDBETWEEN(1,6)",)] * 50]))


def test_a_workbook_that_is_vast_or_damaged_is_refused():
    data = xlsx([(1, 2)])
    with zipfile.ZipFile(padded := io.BytesIO(data), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(workbook.MAX_BYTES))
    with pytest.raises(ValueError, match="unpacks to more than"):
        read(padded.getvalue())
    with pytest.raises(ValueError, match="cells"):
        read(xlsx([(1,)] * 500, corner=(0, 10**4)))
    with pytest.raises(ValueError, match="cannot be read"):
        read(data[:-40])
