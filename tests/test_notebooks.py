"""The shape that every lesson keeps. nbval checks what they compute."""

import re
from pathlib import Path

import nbformat
import pytest

from randviz import explore
from tools.refresh import refresh

FOLDER = Path(__file__).resolve().parents[1] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))
*LESSONS, PRIMER = NOTEBOOKS
every = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def sources(path, kind):
    return [c.source for c in nbformat.read(path, as_version=4).cells if c.cell_type == kind]


def test_the_course_is_whole_and_uses_every_explorer():
    assert [int(path.name[:2]) for path in LESSONS] == list(range(len(LESSONS))), (
        "Number the lessons from 00, with no gap."
    )
    code = "\n".join(source for path in LESSONS for source in sources(path, "code"))
    unused = {*explore.__all__, "upload_box"} - set(re.findall(r"explore\.(\w+)\(", code))
    assert not unused, f"No lesson shows {unused}. Call each in a cell of its lesson."
    listed = (FOLDER.parent / "docs/reference/explorers.md").read_text(encoding="utf-8")
    unlisted = [name for name in explore.__all__ if f"`{name}`" not in listed]
    assert not unlisted, f"Add {unlisted} to the table in docs/reference/explorers.md."


@every
def test_is_stored_with_outputs_and_without_widgets(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    advice = f"Run python3 run.py refresh notebooks/{path.name}, which stores its outputs."
    assert counts == list(range(1, len(counts) + 1)), advice
    stored = path.read_text(encoding="utf-8")
    assert "image/png" in stored and "vnd.jupyter.widget" not in stored, advice
    assert '"stderr"' not in stored, f"A cell of {path.name} prints a warning. Remove its cause."
    assert path.stat().st_size < 10**6, f"{path.name} is over 1 MB. Remove or shrink a picture."


@every
def test_links_lead_to_lessons_and_on_to_the_next(path):
    prose = "\n".join(sources(path, "markdown"))
    links = re.findall(r"\]\((?!attachment:)([^)#]*)#?([^)]*)\)", prose)
    for name, anchor in links:
        if "://" in name:
            continue
        assert (FOLDER / name).exists(), f"Mend the link to {name}, which is not in notebooks/."
        prose = "\n".join(sources(FOLDER / (name or path.name), "markdown"))
        headings = [h.replace(" ", "-") for h in re.findall(r"^#+ (.*)", prose, re.MULTILINE)]
        assert anchor in ["", *headings], (
            f"Change #{anchor} in the link to {name} to one of {headings}."
        )
    following = dict(zip(LESSONS, LESSONS[1:])).get(path, LESSONS[0])
    assert following.name in dict(links), f"End {path.name} with a link to {following.name}."


def test_each_term_of_the_glossary_links_to_a_section_that_uses_it():
    table = (FOLDER.parent / "docs/glossary.md").read_text(encoding="utf-8").splitlines()[6:]
    prose = {path.name: "\n".join(sources(path, "markdown")) for path in NOTEBOOKS}
    terms = []
    for row in table:
        term, name, anchor = re.match(
            r"\| (.+?) \|.*\(\.\./notebooks/(.+)#(.+)\) \|$", row
        ).groups()
        sections = re.split(r"^#+ ", prose[name], flags=re.MULTILINE)
        text = "".join(s for s in sections if s.partition("\n")[0].replace(" ", "-") == anchor)
        assert term.lower() in text.replace("$", "").lower(), (
            f"{name}#{anchor} does not use {term!r}. Mend that link in docs/glossary.md."
        )
        terms.append(term.lower().replace("é", "e"))
    assert len(terms) > 100 and terms == sorted(set(terms)), (
        "Keep docs/glossary.md in alphabetical order, with one row for a term."
    )


@pytest.mark.parametrize("path", LESSONS[1:], ids=lambda path: path.stem)
def test_says_where_its_ideas_stand_in_a_textbook(path):
    text = "".join(s for s in sources(path, "markdown") if s.startswith("**In the textbooks.**"))
    assert re.search(r"(chapter|section) \d", text.partition("\n")[0]), (
        f'Give {path.name} a cell that begins "**In the textbooks.**" and names a chapter.'
    )


@every
def test_uses_at_most_three_3d_scenes(path):
    names = re.findall(r"explore\.(\w+)\(", "\n".join(sources(path, "code")))
    assert sum(bool(getattr(getattr(explore, name), "views", ())) for name in names) <= 3, (
        f"Remove a 3D explorer from {path.name}: browsers allow few WebGL scenes."
    )


def test_refreshing_a_lesson_strips_the_learners_guesses_and_keeps_the_talk(tmp_path):
    talk = {"randviz": {"steps": ["Play"]}}
    cell = nbformat.v4.new_code_cell("6 * 7", metadata=talk | {"randviz_learner": {"guess": "6"}})
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "lesson.ipynb")
    refresh(tmp_path / "lesson.ipynb")
    (cell,) = nbformat.read(tmp_path / "lesson.ipynb", as_version=4).cells
    assert cell.metadata == talk and cell.outputs[0].data == {"text/plain": "42"}
