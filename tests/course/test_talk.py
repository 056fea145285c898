"""How a notebook is cut into screens. tests/browser/test_present.py looks at them."""

import re
from pathlib import Path

import nbformat
import pytest
from nbconvert import SlidesExporter
from nbformat.v4 import new_code_cell, new_markdown_cell

from randviz.course import lessons
from randviz.course.talk.programme import ROUTES, assemble
from randviz.course.talk.screens import Talk

LECTURES = [name for name in ROUTES if name != "tour"]
QUESTION = "> **Predict.** How many?"
ANSWER = "> <details><summary>Answer</summary>\n>\n> Fifteen.\n>\n> </details>"
PREDICT = f"{QUESTION}\n>\n{ANSWER}"


def prose(text, place=None):
    return new_markdown_cell(text, metadata={"slideshow": {"slide_type": place}} if place else {})


def code(text, place=None, **metadata):
    return new_code_cell(text, metadata=prose("", place).metadata | metadata)


def screens(cells, parts=("shown", "fragment")):
    """Each screen's kind, and the text of its cells that have those parts."""
    found = []
    for cell in cells:
        if kind := cell.metadata["hall"]["opens"]:
            found.append((kind, []))
        if found and cell.metadata["hall"]["part"] in parts:
            found[-1][1].append(cell.metadata["hall"].get("listing", cell.source).strip())
    return found


def talk(*cells):
    talk = Talk()
    talk.add(list(cells))
    return talk.cells


def test_the_standard_slide_types_are_followed():
    cells = talk(
        code("import math", "skip"),
        prose("## One", "slide"),
        prose("said", "notes"),
        prose("joined", "-"),
        prose("new, with no type"),
        code("print(1)", "fragment"),
        prose("nowhere", "skip"),
        code("x = 2", "notes"),
        prose("two", "subslide"),
    )
    assert screens(cells) == [
        ("text", ["## One", "joined", "new, with no type", "print(1)"]),
        ("text", ["two"]),
    ]
    assert screens(cells, ["notes"])[0][1] == ["said", "x = 2"]
    assert cells[0].source == "import math", "code runs even if it is not shown"
    assert cells[-1].metadata["hall"]["heading"] == "One"


@pytest.mark.parametrize("place", ["slide", "-", None])
@pytest.mark.parametrize(
    "cover", ['labs.predict("é")  # hands up', 'labs.predict(\n    "f(x)",\n    "g",\n)']
)
@pytest.mark.parametrize("apart", [True, False])
def test_a_predict_is_alone_and_its_answer_comes_after_its_result(place, cover, apart):
    cells = talk(
        prose("## Planes", "slide"),
        prose(QUESTION if apart else PREDICT, place),
        code(f"{cover}\nexplore.lattice()", place),
        *([prose(ANSWER, place)] if apart else []),
        prose("why", "notes"),
        prose("after", place),
    )
    _, predict, explorer, (kind, [answer]), after = screens(cells)
    assert predict == ("predict", ["How many?"])
    assert explorer == ("explorer", ["explore.lattice()"])
    assert kind == "answer" and re.search("How many.*Fifteen", answer, re.DOTALL)
    assert after == ("text", ["after"])
    assert screens(cells, ["notes"])[1] == ("predict", ["Fifteen."])


def test_a_fold_out_after_an_answered_predict_keeps_its_own_place():
    other = ANSWER.replace("Fifteen", "Nine")
    cells = talk(prose(QUESTION, "slide"), code("1"), prose(ANSWER), prose(other, "slide"))
    assert screens(cells)[-1] == ("text", [other])


def test_steps_keep_large_integers_whole():
    steps = {"randviz": {"steps": ["Play", {"a": 2**64 + 1}]}}
    (cell,) = talk(code("explore.cycles()", "slide", **steps))
    assert cell.metadata["hall"]["steps"][1]["json"] == '{"a": 18446744073709551617}'


def test_a_notebook_without_slide_types_is_cut_by_its_headings_and_explorers():
    long = "Another sentence that goes on for exactly ten words here. " * 5
    cells = talk(
        prose("# Title\n\n**A question?**\n\nThe aims."),
        code("import math\n\nfrom randviz import (\n    explore,\n)"),
        prose(f"## Idea\nFirst. {long}\n\nMore words. It is\n\n$$x = 1$$\n\n{PREDICT}\n\nLook."),
        code("explore.pi()"),
        code("print(math.pi)"),
        prose("## Takeaways\n\n- one\n- two\n\nFurther reading."),
    )
    title, idea, formula, predict, explorer, answer, printed, takeaways = screens(cells)
    assert title == ("title", ["# Title", "**A question?**"])
    assert idea[1][0] == "## Idea" and len(idea[1][1].split()) == 31
    assert formula == ("text", ["It is\n\n$$x = 1$$"])
    assert [predict[0], explorer[0], answer[0]] == ["predict", "explorer", "answer"]
    assert printed == ("code", ["print(math.pi)"])
    assert takeaways == ("text", ["## Takeaways", "- one\n- two"])
    assert f"First. {long}".strip() in screens(cells, ["notes"])[1][1]


@pytest.mark.parametrize("path", lessons.shipped()[1:], ids=lambda path: path.stem)
def test_a_lesson_opens_with_its_title_and_ends_with_its_takeaways(path):
    found = screens(assemble([str(path)]).cells)
    assert found[0][0] == "title"
    assert any(texts[0].startswith("## Takeaways") for _, texts in found[-2:])
    kinds = [kind for kind, _ in found]
    assert kinds.count("predict") == kinds.count("answer") > 0
    assert not any("labs.check" in text for _, texts in found for text in texts)


def test_lessons_are_joined_in_the_order_given():
    def shown(*names):
        return screens(assemble(list(names)).cells)

    assert shown("4", "3") == shown("4") + shown("3")


def test_the_tour_is_drawn_from_four_lessons():
    cells = assemble(["tour"]).cells
    explorers = [texts[0] for kind, texts in screens(cells) if kind == "explorer"]
    names = list(dict.fromkeys(re.search(r"explore\.(\w+)", call)[1] for call in explorers))
    main = ["cycles", "lattice", "disk", "pi"]
    assert [name for name in names if name in main] == main
    written = {c.source for path in lessons.shipped() for c in nbformat.read(path, 4).cells}
    assert all(any(call in source for source in written) for call in explorers)


def test_sections_are_chosen_and_the_code_that_they_need_runs_unseen(randviz, tmp_path):
    cells = [
        prose("# Title", "slide"),
        code("from randviz import explore, labs", "skip"),
        *(prose("## One", "slide"), code("labs.predict('a', 'b')\nx = 1\nexplore.pi(n=0)", "-")),
        *(prose("## Two", "slide"), prose("word " * 198, "notes"), code("1 / (x - 1)", "slide")),
        *(prose("## Three", "slide"), code("never", "-")),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path := tmp_path / "a.ipynb")
    shown = screens(assemble([f"{path}:2"]).cells)
    assert [texts for _, texts in shown] == [["# Title"], ["## Two"], ["1 / (x - 1)"]]
    status, out, _ = randviz("present", "--check", f"{path}:2")
    assert status == 1 and re.search(r"2-3 +3  a:2  Two\n", out)
    assert out.endswith(
        "Screen 3: ZeroDivisionError: division by zero\n    1 / (x - 1)\n1 error.\n"
    )
    assert randviz("present", "--check", path.with_name("a.ipynb:1"))[1].count("Screen") == 1


@pytest.mark.parametrize("choice", ["0", "9", "3-2", "1-99999999999"])
def test_a_section_that_is_not_there_gets_the_list(randviz, choice):
    status, _, err = randviz("present", f"4:{choice}")
    assert status == 2 and f"no section {choice}" in err and "1  Pairs fall on lines" in err


@pytest.mark.parametrize("lecture", LECTURES)
def test_a_lecture_takes_about_fifty_minutes(lecture):
    assert 45 <= sum(s["minutes"] for s in assemble([lecture]).metadata["sections"]) <= 55


@pytest.mark.parametrize("lecture", LECTURES)
def test_a_lecture_has_its_own_opening_and_close_and_points_at_no_lesson(lecture):
    cells = assemble([lecture]).cells
    first, *middle, last = screens(cells, ["shown", "fragment", "notes"])
    assert first[0] == "title" and first[1][0].startswith(f"# {ROUTES[lecture]['title'][11:]}")
    assert last[1][0].startswith("## Takeaways") and "title" not in dict(middle)
    words = " ".join(text for _, texts in [first, *middle] for text in texts)
    assert re.findall(r".{0,30}\b(?:[Ll]esson|primer|Core:|Lab:).{0,30}", words) == []
    assert all(new in words for new in ROUTES[lecture]["reword"].values())


def test_the_lectures_define_a_term_before_they_use_it():
    shown = screens(assemble(LECTURES).cells)
    words = " ".join(text for _, texts in shown for text in texts)
    terms = ["random variable", "standard deviation", "middle-square", "Park and Miller", "rays"]
    for term in [*terms, "CDF", "period"]:
        first = re.search(rf"\b{term}\b", words, re.IGNORECASE)
        assert words[: first.start()].endswith("**"), term


def test_the_docs_cut_to_an_hour_takes_at_most_an_hour_and_states_no_other_time():
    docs = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")
    notebook = assemble(re.search(r"^randviz present (\d+:.*)", docs, re.MULTILINE)[1].split())
    assert 50 <= sum(s["minutes"] for s in notebook.metadata["sections"]) <= 60
    assert not any("Core:" in cell.source for cell in notebook.cells)


def test_nbconvert_makes_the_same_talk_as_stills():
    path = lessons.find("4")
    page, _ = SlidesExporter().from_filename(str(path))
    live = [kind for kind, _ in screens(assemble([str(path)]).cells) if kind != "answer"]
    body = page.partition('<div class="slides">')[2]
    assert len(re.findall(r"<section[^>]*>\s*<section", body)) == len(live)
    assert body.count("data:image/png") >= live.count("explorer") and 'class="notes"' in body
    assert "labs.check" not in re.sub("<[^>]*>", "", body)


def test_a_notebook_saved_by_the_last_release_is_a_talk():
    saved = Path(__file__).parents[1] / "released" / "lattices.ipynb"
    kinds = [kind for kind, _ in screens(assemble([str(saved)]).cells)]
    assert [kinds.count(kind) for kind in ("title", "explorer", "predict", "answer")] == [
        1,
        4,
        2,
        2,
    ]
