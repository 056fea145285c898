"""What becomes of saved work when the course moves on."""

import hashlib
import json
import os
import shutil
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from randviz.course import copies, lessons
from randviz.course.progress.handins import statuses

needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
RELEASED = Path(__file__).parents[1] / "released"
LESSON, FRESH = "03_lcg_cycles.ipynb", "03_lcg_cycles_fresh.ipynb"


def save(path, source, ran=False):
    """Write a lesson as shipped, or as JupyterLab saves it after Shift+Enter to the end."""
    notebook = new_notebook(cells=[new_code_cell(source, id="a")])
    if ran:
        notebook.cells[0].outputs = [new_output("stream", text="ran")]
        notebook.cells.append(new_code_cell(id="b"))
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    nbformat.write(notebook, path)
    return path.read_bytes()


def files(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("03*.ipynb")}


@pytest.fixture
def mine(tmp_path):
    return tmp_path / "mine"


@pytest.fixture
def start(randviz, course, mine):
    save(course / LESSON, "x = ...")

    def start(*options):
        status, out, err = randviz("lab", mine, "--copy-only", *options)
        assert status == 0, err
        return out

    return start


def test_a_lesson_that_was_only_run_stays_until_its_cells_change(start, course, mine):
    start()
    saved = save(mine / LESSON, "x = ...", ran=True)
    (course / LESSON).write_bytes((course / LESSON).read_bytes() + b"\n")
    start()
    assert files(mine) == {LESSON: saved}
    new = save(course / LESSON, "y = ...")
    assert f"What you saved is in earlier/{LESSON}" in start()
    assert files(mine) == {LESSON: new, f"earlier/{LESSON}": saved}


def test_an_edited_lesson_gets_each_new_version_beside_it_once(start, course, mine):
    start()
    work = save(mine / LESSON, "x = 1", ran=True)
    assert "beside" not in start() and files(mine) == {LESSON: work}
    for source in ("y = ...", "z = ..."):
        new = save(course / LESSON, source)
        assert f"new version is beside it: {FRESH}" in start()
        assert files(mine) == {LESSON: work, FRESH: new}
    (mine / FRESH).unlink()
    assert "beside" not in start() and files(mine) == {LESSON: work}


@pytest.mark.parametrize("source", ["x = ...", "x = 1"])
def test_a_folder_with_a_record_of_bytes_alone_keeps_whatever_was_saved(
    start, course, mine, source
):
    mine.mkdir()
    record = {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in course.iterdir()}
    (mine / ".randviz.json").write_text(json.dumps(record), encoding="utf-8")
    untouched = mine / "04_lcg_planes.ipynb"
    untouched.write_bytes((course / untouched.name).read_bytes())
    work = save(mine / LESSON, source, ran=True)
    new, other = save(course / LESSON, "y = ..."), save(course / untouched.name, "z = ...")
    start()
    assert files(mine) == {LESSON: work, FRESH: new} and untouched.read_bytes() == other


def test_work_that_was_saved_in_the_originals_stays_there(start, course, mine):
    work = save(course / LESSON, "x = 1", ran=True)
    start()
    assert files(mine) == files(course) == {LESSON: work}
    new = save(course / LESSON, "y = ...")
    start()
    assert files(mine) == {LESSON: new, f"earlier/{LESSON}": work}


@needs_links
@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_nothing_is_written_through_a_link_to_an_original(start, course, mine, link):
    work = save(course / LESSON, "x = 1")
    mine.mkdir()
    link(course / LESSON, mine / LESSON)
    start("--fresh")
    assert (course / LESSON).read_bytes() == (mine / LESSON).read_bytes() == work


def test_a_lesson_whose_talk_was_rearranged_counts_as_edited(start, course, mine):
    start()
    notebook = nbformat.read(mine / LESSON, as_version=4)
    notebook.cells[0].metadata["slideshow"] = {"slide_type": "skip"}
    nbformat.write(notebook, mine / LESSON)
    work, new = (mine / LESSON).read_bytes(), save(course / LESSON, "y = ...")
    start()
    assert files(mine) == {LESSON: work, FRESH: new}


@pytest.mark.parametrize(
    ("metadata", "is_work"),
    [
        ({"randviz_learner": {"guess": "6"}}, False),
        ({"randviz": {"steps": [{"settings": {"a": "4"}}]}}, True),
        ({"randviz": {"answer": ["Play"]}}, True),
        ({"slideshow": {"slide_type": "skip"}}, True),
    ],
)
def test_an_update_keeps_a_lecturers_talk_and_carries_a_students_guesses_over(
    start, course, mine, metadata, is_work
):
    start()
    notebook = nbformat.read(mine / LESSON, as_version=4)
    notebook.cells[0].metadata.update(metadata)
    nbformat.write(notebook, mine / LESSON)
    for source in ("y = ...", "z = ..."):
        save(course / LESSON, source)
        start()
        (cell,) = nbformat.read(mine / LESSON, as_version=4).cells
        assert cell.metadata == metadata and cell.source == ("x = ..." if is_work else source)
        assert (mine / FRESH).exists() == is_work


def lesson(text="old", stub="x = ..."):
    return [
        new_markdown_cell(f"{text} words", id="words"),
        new_code_cell(f"{text}_code()", id="code", metadata={"randviz": {"steps": [{"p": 1.0}]}}),
        new_code_cell(stub, id="first", metadata={"tags": ["lab"]}),
        new_code_cell(stub, id="second", metadata={"tags": ["lab"]}),
    ]


def write(path, cells):
    nbformat.write(new_notebook(cells=cells), path)
    return path.read_bytes()


def typed(path):
    return [cell.source for cell in nbformat.read(path, as_version=4).cells]


@pytest.fixture
def worked(start, course, mine):
    """A folder with the old lesson, and that lesson's cells once a student has been at them."""
    write(course / LESSON, lesson())
    start()
    cells = lesson()
    cells[1].metadata.update(randviz_learner={"guess": "6"}, randviz={"steps": [{"p": 1}]})
    cells[2].update(source="x = 1", outputs=[new_output("stream", text="verdict")])
    cells.insert(1, new_code_cell("mine()", id="mine", outputs=[new_output("stream", text="42")]))
    return [new_markdown_cell("Anna", id="top"), *cells]


@pytest.mark.parametrize("name", [LESSON, "anna.ipynb", FRESH])
def test_a_correction_reaches_a_copy_with_answers_under_any_name(start, course, mine, worked, name):
    saved = write(mine / name, worked)
    write(course / LESSON, lesson("new", "y = ..."))
    assert f"Updated {name}, with your work in it" in start()
    assert typed(mine / name) == ["Anna", "new words", "mine()", "new_code()", "x = 1", "y = ..."]
    cells = nbformat.read(mine / name, as_version=4).cells
    assert (cells[2], cells[4]) == (worked[2], worked[4])
    assert cells[3].metadata.randviz_learner == {"guess": "6"}
    assert (mine / "earlier" / name).read_bytes() == saved

    before = files(mine)
    assert "Updated" not in start() and files(mine) == before
    write(course / LESSON, [new_markdown_cell("inserted", id="more"), *lesson("newer")[1:2]])
    start()
    assert typed(mine / name) == ["Anna", "mine()", "inserted", "newer_code()", "x = 1"]


def test_a_corrected_stub_alone_is_an_update(start, course, mine, worked):
    write(mine / LESSON, worked)
    write(course / LESSON, lesson(stub="y = ..."))
    start()
    assert typed(mine / LESSON)[-2:] == ["x = 1", "y = ..."]


EDITS = {
    "text": lambda cells: cells[1].update(source="old words, and mine"),
    "code": lambda cells: cells[3].update(source="old_code(5)"),
    "emptied": lambda cells: cells[3].update(source=""),
    "deleted": lambda cells: cells.pop(3),
    "moved": lambda cells: cells.append(cells.pop(1)),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_to_the_lesson_is_kept_and_the_work_goes_beside(start, course, mine, worked, edit):
    EDITS[edit](worked)
    saved = write(mine / LESSON, worked)
    write(course / LESSON, lesson("new"))
    assert f"beside it: {FRESH}" in start() and (mine / LESSON).read_bytes() == saved
    expected = ["Anna", "new words", "mine()", "new_code()", "x = 1", "x = ..."]
    assert sorted(typed(mine / FRESH)) == sorted(expected)


def test_an_edit_is_never_taken_for_ours_when_the_version_is_unknown(start, course, mine, worked):
    saved = write(mine / LESSON, worked)
    record = json.loads((mine / ".randviz.json").read_bytes())
    del record["versions"]
    (mine / ".randviz.json").write_text(json.dumps(record), encoding="utf-8")
    write(course / LESSON, lesson("new"))
    start()
    assert (mine / LESSON).read_bytes() == saved and "x = 1" in typed(mine / FRESH)


@pytest.mark.parametrize("edited", [False, True])
@pytest.mark.parametrize("release", ["313599e", "89e0770", "2ec37de"])
def test_a_folder_that_a_release_made_gets_todays_lesson(randviz, mine, release, edited):
    """Each release copied and ran its lesson 3, with answers typed in. The pictures are cut out."""
    shutil.copytree(RELEASED / release, mine)
    old = nbformat.read(mine / LESSON, as_version=4)
    if edited:
        old.cells[0].source += " My own words."
        nbformat.write(old, mine / LESSON)
    saved = (mine / LESSON).read_bytes()
    assert randviz("lab", mine, "--copy-only")[0] == 0
    assert (mine / ("" if edited else "earlier") / LESSON).read_bytes() == saved

    path = mine / (FRESH if edited else LESSON)
    new = nbformat.read(path, as_version=4)
    nbformat.validate(new)
    before, after = ({cell.id: cell for cell in notebook.cells} for notebook in (old, new))
    theirs = ["6676c11b", "f716e637", "my-code", "my-note"]
    for id in theirs:
        assert after[id] | {"metadata": {}} == before[id] | {"metadata": {}}
    assert after[theirs[0]].metadata.slideshow == {"slide_type": "skip"}
    assert list(after).index("my-note") == list(after).index("f716e637") + 1
    ours = nbformat.read(lessons.find("3"), as_version=4).cells
    assert [(c.id, c.source) for c in new.cells if c.id not in theirs] == [
        (c.id, c.source) for c in ours if c.id not in theirs
    ]
    planned = {c.id: c.metadata.randviz for c in ours if "randviz" in c.metadata}
    assert {id: after[id].metadata.randviz for id in planned} == planned != {}
    assert list(statuses(path.read_bytes()).values())[:3] == ["correct", "wrong", "not attempted"]
    guessed = [cells["39c930fe"].metadata.get("randviz_learner") for cells in (before, after)]
    assert guessed[0] == guessed[1] and bool(guessed[0]) == (release == "2ec37de")


@pytest.mark.parametrize("stuck", [LESSON, f"earlier/{LESSON}", ".randviz.json"])
def test_a_file_that_cannot_be_written_costs_a_warning(
    randviz, start, course, mine, worked, monkeypatch, stuck
):
    def replace(self, target, replace=Path.replace):
        if target == mine / stuck:
            raise OSError(28, "No space left on device")
        return replace(self, target)

    saved = write(mine / LESSON, worked)
    write(course / LESSON, lesson("new"))
    other = save(course / "04_lcg_planes.ipynb", "z = ...")
    launched = []
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace)
        patch.setattr("randviz.course.launcher.launch", lambda *args: launched.append(args))
        status, _, err = randviz("lab", mine)
    assert status == 0 and launched and f"{Path(stuck).name}: No space left on device" in err
    assert (mine / "04_lcg_planes.ipynb").read_bytes() == other and not list(
        mine.rglob("*.partial")
    )
    assert stuck == copies.RECORD or (mine / LESSON).read_bytes() == saved
    start()
    assert {"new_code()", "x = 1"} < set(typed(mine / LESSON)) and not (mine / FRESH).exists()
