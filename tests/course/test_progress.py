"""saved/ holds lesson 3's lab as release 0.1.0 ran and saved it, with answers typed in."""

import csv
import io
import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from randviz import labs
from randviz.course import lessons
from randviz.labs import verdicts
from randviz.labs.cards import CARD, source_hash

SAVED = Path(__file__).with_name("saved")
LESSON = "03_lcg_cycles.ipynb"
NAMES = ["lcg_by_hand", "low_bit_period", "full_period", "masked_lcg", "tail_and_period"]
STATUSES = {
    "done": ["correct"] * 5,
    "mixed": ["correct", "wrong", "error", "not attempted", "wrong"],
    # checked twice, printed, and named by a variable, all in cells of the student's own
    "roundabout": ["correct", "wrong", "wrong", "not attempted", "not attempted"],
}


def hand_in(which, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    return shutil.copy(SAVED / f"{which}.ipynb", path)


def card(name, status, source="", **more):
    data = {"name": name, "status": status, "source": source_hash(source), **more}
    return nbformat.v4.new_output("display_data", metadata={CARD: data})


def old_card(words):
    data = {"text/plain": words, "text/html": '<div class="randviz-lab">'}
    return nbformat.v4.new_output("display_data", data)


@pytest.fixture
def sheet(randviz):
    def sheet(*paths):
        status, out, _ = randviz("progress", *paths, "--csv")
        assert status == 0 and out[0] == "\ufeff"
        return {row["file"]: row for row in csv.DictReader(io.StringIO(out[1:]))}

    return sheet


@pytest.fixture
def mine(randviz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    randviz("lab", "--copy-only")
    return tmp_path / "randviz-lessons"


@pytest.mark.parametrize("which", STATUSES)
def test_reads_what_the_release_saved(sheet, which):
    row = sheet(SAVED)[f"{which}.ipynb"]
    assert [row[name] for name in NAMES] == STATUSES[which]
    assert int(row["wrong"]) == STATUSES[which].count("wrong")


def test_an_exercise_whose_title_has_changed_is_known_by_its_call():
    content = (SAVED / "mixed.ipynb").read_bytes()
    assert verdicts.read(json.loads(content)["cells"], {}) == dict(zip(NAMES, STATUSES["mixed"]))


def test_reads_what_is_saved_today_and_runs_none_of_it(sheet, tmp_path):
    sources = [
        f"from randviz import labs; open({str(tmp_path / 'ran')!r}, 'w').close()",
        'labs.check("warm_up", 15)',
        "labs.check('low_bit_period', 3)",
        'labs.check("lcg_by_hand", ...)',
        'labs.check("full_period", (1, 1));\n',
        '# labs.check("masked_lcg", f)',
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    nbformat.write(NotebookClient(notebook, kernel_name="python3").execute(), tmp_path / "a.ipynb")
    (tmp_path / "ran").unlink()
    row = sheet(tmp_path)["a.ipynb"]
    statuses = [row[name] for name in ["warm_up", *NAMES[:4]]]
    assert statuses == ["correct", "not attempted", "wrong", "wrong", ""]
    assert not (tmp_path / "ran").exists()
    data = notebook.cells[1].outputs[0].metadata[CARD]
    assert (data["name"], data["source"]) == ("warm_up", source_hash(sources[1]))


def test_the_shipped_lessons_show_every_exercise_as_not_attempted(sheet):
    rows = sheet(lessons.shipped()[0].parent).values()
    for exercise in labs.exercises():
        assert [row[exercise.name] for row in rows if row[exercise.name]] == ["not attempted"]
    for path in lessons.shipped():
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "code" and "labs.check(" in cell.source:
                assert CARD in cell.outputs[0].metadata, f"Refresh {path.name}."


def test_a_students_course_and_next_step(randviz, mine, monkeypatch):
    out = randviz("progress")[1]
    assert all(lesson.stem in out for lesson in lessons.shipped())
    assert re.search(r"Next: .* in 00_start_here", out)

    hand_in("mixed", mine / LESSON)
    for hidden in ("earlier", ".ipynb_checkpoints"):
        hand_in("done", mine / hidden / LESSON)
    monkeypatch.chdir(mine)
    out = randviz("progress")[1]
    assert re.search(r"03_lcg_cycles +1 of \d", out) and out.count("To mend") == 3
    assert re.search(rf"Next: .* in {LESSON}", out)

    hand_in("done", mine / "03_lcg_cycles_fresh.ipynb")
    (mine / ".randviz.json").unlink()
    shutil.rmtree(mine / "earlier")
    out = randviz("progress", mine)[1]
    assert re.search(r"03_lcg_cycles +5 of \d", out) and "To mend" not in out


def test_after_a_finished_lesson_comes_the_next_and_then_the_end(randviz, mine):
    def finish(exercises):
        cells = [nbformat.v4.new_code_cell() for _ in exercises]
        for cell, exercise in zip(cells, exercises):
            cell.outputs = [card(exercise.name, "correct")]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), mine / "answers.ipynb")
        return randviz("progress")[1]

    assert f'Next: "{labs.exercises(4)[0].title}" in 04_lattices' in finish(labs.exercises(3))
    assert "The course is complete" in finish(labs.exercises())


@pytest.mark.parametrize("name", ["{}.ipynb", "{}/" + LESSON, "03_lcg_cycles_{}.ipynb"])
def test_hand_ins_give_a_table_and_the_commonest_mistakes(randviz, tmp_path, name):
    for which in STATUSES:
        hand_in(which, tmp_path / name.format(which))
    status, out, err = randviz("progress", tmp_path)
    assert (status, err) == (0, "")
    assert re.search(rf"{name.format('mixed')} +ok +X +! +\. +X .* 1 of", out)
    ranking = re.findall(r"(\d) of (\d) who tried +(\w+)", out)
    assert ranking[0] == ("2", "3", "low_bit_period") and len(ranking) == 3
    assert "Next:" in randviz("progress", tmp_path, "--view", "course")[1]


BROKEN = [
    *(b"", b"{", b"[]", b"\x89PNG\0\xff", b"[" * 100_000, b'{"cells": 3}', b'{"cells": [null]}'),
    b'{"cells": [{"cell_type": "code", "source": "", "outputs": [{"data": {"text/plain": 1}}]}]}',
    (SAVED / "done.ipynb").read_bytes()[:3000],
]


def test_unreadable_files_are_named(randviz, tmp_path):
    names = [f"broken{k}.ipynb" for k in range(len(BROKEN))] + ["late.zip", "typed.ipynb.txt"]
    for name, content in zip(names, [*BROKEN, b"PK", b"{}"]):
        (tmp_path / name).write_bytes(content)
    status, out, err = randviz("progress", tmp_path)
    assert status == 2 and "no readable notebook" in err

    hand_in("done", tmp_path / "sound.IPYNB")
    (tmp_path / "blank.ipynb").write_text(json.dumps({"cells": []}), encoding="utf-8")
    status, out, err = randviz("progress", tmp_path, tmp_path / "absent.ipynb")
    assert status == 0 and "sound.IPYNB" in out and "No exercises in blank.ipynb" in out
    assert [name for name in [*names, "absent.ipynb"] if err.count(name) != 1] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_notebook_that_an_editor_saved_again(sheet, tmp_path, encoding):
    text = (SAVED / "done.ipynb").read_text(encoding="utf-8").replace("\n", "\r\n")
    (tmp_path / "a.ipynb").write_bytes(text.encode(encoding, "replace"))
    assert sheet(tmp_path / "*.ipynb")["a.ipynb"]["correct"] == "5"


def test_names_stay_text_in_a_spreadsheet(sheet, tmp_path):
    risky = ["=1+1.ipynb", "+1.ipynb", "-2.ipynb", "@A1.ipynb", " =1.ipynb", "007", "1-2", "MAR1"]
    plain = ["0012.ipynb", "Zoë, A;=1.ipynb"]
    rows = sheet(*(hand_in("roundabout", tmp_path / name) for name in risky + plain))
    assert list(rows) == [f"./{name}" for name in risky] + plain
    assert rows[plain[0]]["other: MARCH1"] == "correct"


def test_csv_goes_to_a_file_but_never_over_a_notebook(randviz, tmp_path):
    notebook = hand_in("done", tmp_path / "in" / "a.ipynb")
    assert "Wrote" in randviz("progress", notebook, "--csv", tmp_path / "marks.csv")[1]
    for path in (notebook, notebook.parent):
        assert (
            randviz("progress", "--csv", path)[1].encode() == (tmp_path / "marks.csv").read_bytes()
        )
    assert notebook.read_bytes() == (SAVED / "done.ipynb").read_bytes()


def checks(*attempts):
    """The status of one exercise, given each cell's execution count and verdicts."""
    cells = [nbformat.v4.new_code_cell("check()", execution_count=count) for count, *_ in attempts]
    for cell, (_, *words) in zip(cells, attempts):
        cell.outputs = [old_card(f"{w}: Title") for w in words]
    return verdicts.read(cells, {"Title": "name"})["name"]


@pytest.mark.parametrize(
    ("attempts", "status"),
    [
        ([(1, "Not yet"), (2, "Correct")], "correct"),
        ([(1, "Correct"), (2, "Not yet")], "wrong"),
        ([(14, "Correct"), (15, "Not yet")], "wrong"),
        ([(None,), (14, "Correct"), (15, "Not yet")], "copies disagree"),
        ([(7, "Not yet", "Correct")], "correct"),
        ([(7, "Correct", "Not yet")], "wrong"),
        ([(9, "Correct"), (2, "Correct"), (3, "Not attempted")], "correct"),
        ([(1,), (10, "Not yet"), (2, "Correct")], "copies disagree"),
        ([(1,), (2, "Correct"), (10, "Not yet")], "copies disagree"),
        ([(2, "Correct"), (1, "Not yet")], "copies disagree"),
        ([(None, "Correct"), (None, "Not yet")], "copies disagree"),
    ],
)
def test_the_last_attempt_stands_only_where_the_order_is_known(attempts, status):
    assert checks(*attempts) == status


@pytest.mark.parametrize(("times", "status"), [((1, 2), "correct"), ((2, 1), "wrong")])
def test_the_later_of_two_dated_verdicts_stands(times, status):
    cells = [
        nbformat.v4.new_code_cell(outputs=[card("name", verdict, time=time)])
        for verdict, time in zip(["wrong", "correct"], times)
    ]
    assert verdicts.read(cells, {}) == {"name": status}


@pytest.mark.parametrize(
    "source",
    [
        'print("Correct: Four steps by hand")',
        '"Correct: Four steps by hand"',
        'print("Correct: Four steps by hand")\nif False: labs.check("lcg_by_hand", 0)',
        'print("Correct:", "Four steps by hand")\nlabs.check("lcg_by_hand", undefined)',
    ],
)
def test_words_alone_do_not_score(source):
    words = "Correct: Four steps by hand"
    outputs = [
        nbformat.v4.new_output("stream", text=words),
        nbformat.v4.new_output("execute_result", {"text/plain": words}),
    ]
    if "undefined" in source:
        outputs.append(nbformat.v4.new_output("error", ename="NameError", evalue="", traceback=[]))
    cell = nbformat.v4.new_code_cell(source, outputs=outputs)
    assert "correct" not in verdicts.read([cell], labs.frame.titles()).values()


def test_an_answer_that_was_changed_or_never_run_shows_as_that(randviz, sheet, mine):
    notebook = nbformat.read(mine / LESSON, as_version=4)
    first, second, third, *_ = (c for c in notebook.cells if "labs.check(" in c.source)
    for cell, name in [(first, NAMES[0]), (third, NAMES[2])]:
        cell.outputs = [card(name, "correct", cell.source)]
    first.source = first.source.replace("...", "0")
    second.source = second.source.replace("...", "32")
    third.source = third.source.replace("\n", "\r\n") + "\n"  # as an editor may save it
    nbformat.write(notebook, mine / LESSON)
    row = sheet(mine)[LESSON]
    assert [row[name] for name in NAMES[:4]] == ["changed", "not run", "correct", "not attempted"]
    out = randviz("progress", 3)[1]
    assert "1 of 5  ~  ?  ok ." in out and 'To run again: "Four steps by hand"' in out


def test_who_tried_leaves_out_those_who_did_not(randviz, tmp_path):
    for which in STATUSES:
        hand_in(which, tmp_path / f"{which}.ipynb")
    assert "1 of 2 who tried  tail_and_period" in randviz("progress", tmp_path)[1]


def test_copies_that_disagree_are_reported_in_every_view(randviz, sheet, tmp_path):
    notebook = nbformat.read(SAVED / "done.ipynb", as_version=4)
    mixed = nbformat.read(SAVED / "mixed.ipynb", as_version=4)
    notebook.cells += [cell for cell in mixed.cells if 'check("low_bit_period' in cell.source]
    (tmp_path / "a.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    row = sheet(tmp_path)["a.ipynb"]
    assert (row["low_bit_period"], row["correct"], row["wrong"]) == ("copies disagree", "4", "0")
    for view in ("course", "table"):
        out = randviz("progress", tmp_path, "--view", view)[1]
        assert "Two copies of low_bit_period disagree in a.ipynb" in out


def test_a_number_names_a_lesson(randviz, mine):
    hand_in("mixed", mine / LESSON)
    status, out, _ = randviz("progress", 3)
    assert status == 0 and "ok  Four steps by hand" in out and "1 of 5 exercises" in out
    assert "04_lattices" not in out
    status, _, err = randviz("progress", 33)
    assert status == 2 and "lesson must be one of" in err
