"""Answers are hidden and look-ups are not, whatever a student does before guessing."""

import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from randviz.course import lessons
from tests.browser.student import without
from tools.browser.harness import until

# Lesson 4's cells.
QUESTION, RESULT, ANSWER, WHY = "predict-steep-lines", "9e407870", "answer-steep-lines", "orchard"
TRIPLES, PLANES, FIFTEEN = "randu", "8024838b", "answer-randu-plane-count"
LINKING, EVERY_LCG, TAKEAWAYS = "60808e36", "every-lcg", "1f299e6d"
SHORT = without("general-law", TAKEAWAYS)
FLAT = without(TRIPLES, TAKEAWAYS)  # with no 3D scene, which is slow
OLDER = Path(__file__).parents[1] / "released" / "lattices_with_covers.ipynb"
BLURRED = "panel.content.widgets.filter(c => c.hasClass('rv-blurred')).map(c => c.model.id)"


def opening(id, path=None):
    """The first words of the answer in that cell."""
    cells = nbformat.read(path or lessons.find("4"), as_version=4).cells
    (source,) = [cell.source for cell in cells if cell.id == id]
    return re.search(r"</summary>[>\s]*([^$*`\n]{10,30})", source)[1]


def blurred(me):
    return me.js(BLURRED)


def guesses(me):
    return me.js("JSON.stringify(panel.model.toJSON())").count('"guess"')


def active(me):
    return me.js("panel.content.activeCell.model.id")


def select(me, id):
    me.cell(id).locator(".jp-InputPrompt").click()
    assert active(me) == id


def find(me, words):
    """Press Ctrl+F, and give all that could be read on the way through the matches."""
    me.keys.press("Control+f")
    me.page.get_by_placeholder("Find").fill(words)
    counter = me.page.locator(".jp-DocumentSearch-index-counter")
    matches = until(lambda: re.fullmatch(r"\d+/(\d+)", counter.inner_text()), me.page)
    seen = me.readable()
    for _ in range(int(matches[1])):
        me.keys.press("Enter")
        me.page.wait_for_timeout(100)
        seen += me.readable()
    me.keys.press("Escape")
    return seen


def older(cells):
    cells[:] = nbformat.read(OLDER, as_version=4).cells[:17]


@pytest.mark.parametrize("release", ["this", "older"])
def test_find_a_double_click_and_a_new_cell_give_no_answer_away(student, release):
    secret = opening(ANSWER) if release == "this" else opening(QUESTION, OLDER)
    with student(4, SHORT if release == "this" else older, name=f"read/{release}.ipynb") as me:
        me.cell(QUESTION).locator(".jp-RenderedMarkdown").dblclick()
        me.wait("!panel.content.activeCell.rendered")
        assert secret not in me.readable()
        me.keys.press("Shift+Enter")
        me.cell(QUESTION).locator(".jp-RenderedMarkdown").wait_for()

        select(me, QUESTION)
        me.keys.press("b")
        me.wait(f"panel.content.activeCell.model.id !== '{QUESTION}'")
        assert me.page.locator("summary:visible:not([inert] *)", has_text="Answer").count() == 0
        assert secret not in me.readable() and guesses(me) == 0

        assert secret not in find(me, "steep lines") + find(me, secret)

        me.guess(RESULT, "Show me")
        assert secret in find(me, secret)
        assert "the multiplier 5" in me.cell(me.ids()[-1]).locator(".rv-recap").text_content()


def test_a_copy_the_inspector_and_a_new_view_give_nothing_away(student):
    with student(4, FLAT, spare=None) as me:
        select(me.rest(), RESULT)
        me.page.get_by_role("tab", name="Property Inspector").click()
        me.page.get_by_text("Common Tools").click()
        inspector = me.page.locator(".jp-ActiveCellTool")
        until(lambda: "labs.predict" in inspector.inner_text(), me.page)
        select(me, RESULT)
        for key in ["ArrowDown", "ArrowDown", "c"]:
            me.keys.press(key)
        assert active(me) == WHY
        until(lambda: "orchard" in inspector.text_content(), me.page)
        assert "orchard" not in inspector.inner_text()

        select(me, LINKING)
        me.keys.press("v")
        until(lambda: active(me) != LINKING, me.page)
        assert active(me) in blurred(me) and "orchard" not in me.readable()

        me.cell(RESULT).locator(".jp-InputPrompt").click(button="right")
        me.menu("Create New View for Cell Output")
        view = me.page.locator(".jp-LinkedOutputView")
        view.get_by_text("Show me").wait_for()
        assert view.locator("img:visible").count() == 0 and "21 lines" not in view.inner_text()
        me.page.get_by_role("tab", name="Output View").locator(".lm-TabBar-tabCloseIcon").click()
        me.wait("panel?.context")
        me.guess(RESULT, "Show me")
        assert me.readable().count("orchard") >= 2


def test_a_persons_own_cells_are_never_covered(student):
    def from_another_browser(cells):
        cells.insert(-1, new_markdown_cell("My note.", id="note"))

    with student(4, FLAT, from_another_browser) as me:
        select(me.rest(), RESULT)
        me.keys.press("b")
        me.keys.press("Enter")
        me.keys.type("6 * 7")
        typed = active(me)
        me.keys.press("Control+Enter")
        me.cell(typed).get_by_text("42").wait_for()

        select(me, "five-lines")
        me.keys.press("c")
        select(me, typed)
        me.keys.press("v")
        pasted = until(lambda: active(me) != typed and active(me), me.page)
        me.keys.press("Control+s")
        until(lambda: pasted in me.path.read_text(encoding="utf-8"), me.page)
        for _ in range(2):
            me.cell(ANSWER)
            assert {typed, pasted, "note", ANSWER} & set(blurred(me)) == {ANSWER}
            me.load()


def test_a_lecturers_own_predict_covers_what_she_wrote_after_it(student):
    def hers(cells):
        cells[:] = [
            new_markdown_cell("> **Predict.** Should you switch?", id="question"),
            new_code_cell(
                'from randviz.labs import predict\npredict("No", "Yes", truth="Yes")\n2 / 3',
                id="result",
            ),
            new_markdown_cell("<details><summary>Answer</summary>Do.</details>", id="answer"),
            new_markdown_cell("The host knows.", id="why"),
        ]

    with student(4, hers, name="monty.ipynb") as me:
        select(me, "result")
        me.keys.press("Control+Enter")
        me.cell("result").get_by_role("button", name="Yes").wait_for()
        me.rest().keys.press("b")
        me.keys.press("Enter")
        me.keys.type("mine")
        me.keys.press("Control+s")
        until(lambda: "mine" in me.path.read_text(encoding="utf-8"), me.page)
        me.load()
        me.cell("why")
        assert blurred(me) == ["answer", "why"]
        assert "mine" in me.readable() and not re.search("0.666|truth", me.readable())
        me.guess("result", "No")
        assert blurred(me) == [] and re.search("truth=.*0.666", me.readable())


def test_a_link_to_the_primer_lands_on_a_section_that_can_be_read(student):
    with student(4, FLAT, spare=None) as me:
        me.cell(LINKING).locator("a[href*=primer]").click()
        me.wait("panel.context.path === 'primer.ipynb' && panel.content.widgets.length > 1")
        me.wait("panel.content.activeCell.model.id === 'remainders'")
        heading = me.rest().page.get_by_role("heading", name="Remainders", exact=True)
        assert 0 < heading.bounding_box()["y"] < 500
        assert blurred(me) == [id for id in me.ids() if id.startswith("answer-")]
        assert guesses(me) == 0 and not me.page.locator(".rv-bar:visible").count()


def test_a_link_uncovers_its_section_and_the_contents_lead_up_to_its_predict(student):
    def link(cells):
        cells.insert(1, new_markdown_cell("See [this](#Triples-fall-on-planes).", id="link"))

    with student(4, SHORT, link, name="read/links.ipynb", spare=None) as me:
        ids = me.rest().ids()
        section = ids[ids.index(TRIPLES) : ids.index(EVERY_LCG)]
        covered = ids[ids.index(ANSWER) :]
        assert blurred(me) == covered

        me.page.get_by_role("tab", name="Table of Contents").click()
        me.page.locator(".jp-tocItem").get_by_text("Triples fall on planes").click()
        lead = section[: section.index(FIFTEEN)]
        until(lambda: blurred(me) == [id for id in covered if id not in lead], me.page)

        me.cell("link").get_by_role("link").click()
        assert blurred(me) == [id for id in covered if id not in section or id == FIFTEEN]
        assert me.cell(PLANES).locator(".jp-OutputArea-child:visible").count() == 0
        assert guesses(me) == 0
        me.cell("randu-identity")
        until(lambda: not me.bar.is_visible(), me.page)
        me.guess(PLANES, "About 15")
        assert blurred(me) == [id for id in covered if id not in section]


def test_a_link_from_another_notebook_uncovers_its_section(student):
    def link(cells):
        cells[:] = [new_markdown_cell("[t](04_lattices.ipynb#Every-LCG-has-planes)", id="link")]

    with student(4, link, name="notes.ipynb", spare=None) as me:
        me.cell("link").get_by_role("link").click()
        me.wait(f"panel.content.activeCell?.model.id === '{EVERY_LCG}'")
        heading = me.rest().page.get_by_role("heading", name="Every LCG has planes")
        assert 0 < heading.bounding_box()["y"] < 500
        ids = me.ids()
        section = ids[ids.index(EVERY_LCG) : ids.index("spectral-test")]
        assert [id for id in section if id in blurred(me)] == ["answer-planes-of-ten"]
        assert {TRIPLES, "spectral-test"} < set(blurred(me)) and guesses(me) == 0
