"""What becomes of saved work when the course moves on."""

import hashlib
import json
import os

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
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
    assert "has changed" not in start() and files(mine) == {LESSON: work}
    for source in ("y = ...", "z = ..."):
        new = save(course / LESSON, source)
        assert f"new version is beside it: {FRESH}" in start()
        assert files(mine) == {LESSON: work, FRESH: new}
    (mine / FRESH).unlink()
    assert "has changed" not in start() and files(mine) == {LESSON: work}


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
