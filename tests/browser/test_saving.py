"""Nothing is lost: closing a tab, opening a second, losing the kernel, and a corrected lesson."""

import nbformat
import pytest

from randviz.course import lessons
from randviz.course.copies import Folder
from randviz.course.progress.handins import statuses
from tests.browser.student import BRIEF, BY_HAND, LCG, LOW_BIT, MISSING_STATE, SHARE
from tools.browser.harness import new_page, until

RIGHT = 'labs.check("lcg_by_hand", [6, 1, 8, 11])'
ALSO_RIGHT = 'labs.check("low_bit_period", 32)'


def answer(me, id, source):
    me.write(id, source)
    me.keys.press("Control+Enter")
    me.cell(id).get_by_text("✓ Correct").wait_for()


def on_disk(me):
    me.stored(BY_HAND)  # waits until the file is whole
    try:
        return list(statuses(me.path.read_bytes()).values())[:2]
    except ValueError:
        return on_disk(me)


def full_disk(route):
    if route.request.method == "PUT":
        route.fulfill(status=500, json={"message": "No space left on device"})
    else:
        route.fallback()


def second_tab(me, page):
    """The same student at the same lesson, in another page."""
    other = object.__new__(type(me))
    vars(other).update(vars(me), page=page, keys=page.keyboard)
    other.cells, other.explorers = page.locator("dom=.jp-Cell"), page.locator("dom=.randviz")
    other.bar = page.locator("dom=.rv-bar")
    other.url = me.url.replace("/lab/tree/", "/lab/workspaces/second/tree/")
    other.load()
    return other


def test_a_verdict_and_a_setting_save_themselves_and_the_lesson_offers_to_go_on(student):
    with student(3, BRIEF, name="03_lcg_cycles_anna.ipynb") as me:
        assert not me.page.get_by_text("Go on where you stopped").count()
        me.rest().reveal()
        until(lambda: not me.dirty(), me.page)
        me.view(MISSING_STATE).slider("a").press("ArrowRight")
        until(lambda: me.stored_sentence(MISSING_STATE).startswith("Period 3"), me.page)
        answer(me, BY_HAND, RIGHT)
        until(lambda: on_disk(me)[0] == "correct", me.page)
        answer(me, BY_HAND, f"{RIGHT}  # the same verdict, for other code")
        until(lambda: "other code" in me.stored(BY_HAND).source, me.page)
        until(lambda: on_disk(me)[0] == "correct" and not me.dirty(), me.page)

        me.js("panel.sessionContext.shutdown()")
        me.load()
        assert me.rest().top() == 0 and "Four steps by hand" in me.cells.first.inner_text()
        me.page.get_by_role("button", name="Go on where you stopped").click()
        card = me.cells.nth(me.index(BY_HAND)).get_by_text("✓ Correct")
        until(lambda: 100 < (card.bounding_box() or {"y": 0})["y"] < 700, me.page)
        me.wait("panel.content.mode === 'command' && panel.node.contains(document.activeElement)")
        me.view(MISSING_STATE).says("Period 3")
        assert not me.dirty() and me.errors() == me.page.faults == []


@pytest.mark.parametrize("where", ["this browser", "another browser"])
def test_one_tab_has_the_lesson_and_no_answer_is_lost(student, browser, where):
    with student(3, BRIEF, spare=None) as first:
        first.rest().reveal()
        autosave = "jupyterapp.commands.execute('docmanager:toggle-autosave')"
        first.js(autosave)  # off, so that the answer is still unsaved when the second tab opens
        same = where == "this browser"
        page = first.page.context.new_page() if same else new_page(browser, 1366, 768)
        try:
            answer(first, BY_HAND, RIGHT)
            second = second_tab(first, page)
            first.page.get_by_text("open in another tab").wait_for()
            until(lambda: RIGHT in str(second.js("panel.model.toJSON()")).replace("\\", ""), page)
            answer(second.rest(), LOW_BIT, ALSO_RIGHT)
            first.keys.press("Control+s")

            first.page.get_by_role("button", name="Use it here").click()
            page.get_by_text("open in another tab").wait_for()
            until(lambda: "32)" in str(first.js("panel.model.toJSON()")), first.page)
            view = first.rest().view(MISSING_STATE)
            view.slider("a").press("ArrowRight")
            view.says("Period 3")
            first.keys.press("Control+s")
            until(lambda: first.stored_sentence(MISSING_STATE).startswith("Period 3"), first.page)
            assert on_disk(first) == ["correct", "correct"] and not second.dirty()
            assert (
                first.page.locator(".jp-Dialog").count() == page.locator(".jp-Dialog").count() == 0
            )
            assert first.errors() == first.page.faults == []
            assert not list(first.path.parent.glob(f"{first.path.stem}_unsaved*"))
        finally:
            page.close() if same else page.context.close()
            first.js(autosave)


def test_work_that_a_tab_could_not_save_goes_beside_what_the_other_saved(student):
    with student(3, BRIEF, spare=None) as first:
        first.page.route("**/api/contents/*.ipynb*", full_disk)
        first.rest().reveal()
        dismiss = first.page.locator(".jp-Dialog").get_by_role("button").last
        dismiss.click()
        answer(first, BY_HAND, RIGHT)
        second = second_tab(first, first.page.context.new_page())
        second.rest().reveal()
        answer(second, LOW_BIT, ALSO_RIGHT)
        until(lambda: on_disk(second) == ["not attempted", "correct"], second.page)

        first.page.unroute("**/api/contents/*.ipynb*")
        dismiss.click()  # it tried again as it stepped aside
        first.page.get_by_role("button", name="Use it here").click()
        first.page.get_by_text("Two tabs had changed this lesson").wait_for()
        (beside,) = first.path.parent.glob(f"{first.path.stem}_unsaved*")
        assert RIGHT in [cell.source for cell in nbformat.read(beside, as_version=4).cells]
        assert on_disk(first) == ["not attempted", "correct"]


def test_with_no_kernel_the_toolbar_says_so_and_starts_one(student):
    with student(3, BRIEF) as me:
        me.rest().guess(MISSING_STATE, "Show me")
        me.menu("Kernel", "Shut Down Kernel")
        mark = me.page.locator(".rv-mark")
        mark.get_by_text("No kernel is running").wait_for()
        mark.get_by_role("button", name="Start a kernel").click()
        mark.get_by_text("Bringing").wait_for()
        view = me.rest().view(MISSING_STATE)
        view.slider("a").press("ArrowRight")
        view.says("Period 3")
        assert mark.inner_text() == ""


def test_what_jupyterlab_saved_is_carried_into_a_corrected_lesson(
    student, server, tmp_path, monkeypatch
):
    """The folder was filled before a correction to the cell that the others need."""
    notebook = nbformat.read(lessons.find("3"), as_version=4)
    BRIEF(notebook.cells)
    original = tmp_path / "99_brief.ipynb"
    cell = next(cell for cell in notebook.cells if cell.id == LCG)
    corrected, cell.source = cell.source, f"{cell.source}  # a slip"
    nbformat.write(notebook, original)

    def update():
        with monkeypatch.context() as patch:
            patch.setattr(lessons, "FOLDERS", [tmp_path])
            Folder(server["folder"]).update(fresh=False)

    def as_copied(cells):
        cells[:] = notebook.cells

    update()
    with student(3, as_copied, name=original.name) as me:
        me.page.get_by_role("button", name="Run it and go on").click()
        me.rest().guess(MISSING_STATE, "It never moves")
        me.view(MISSING_STATE).slider("a").press("ArrowRight")
        me.guess(SHARE, "Show me")
        answer(me, BY_HAND, RIGHT)
        me.keys.press("b")
        me.keys.press("Enter")
        me.keys.type("my_own = 1")
        until(lambda: b"my_own = 1" in me.path.read_bytes() and not me.dirty(), me.page)
        me.js("panel.sessionContext.shutdown()")
        me.page.goto("about:blank")

        cell.source = corrected
        nbformat.write(notebook, original)
        update()
        me.load()
        me.rest().view(MISSING_STATE).says("Period 3")
        assert me.stored(LCG).source == corrected and on_disk(me)[0] == "correct"
        assert "You were right" in me.readable() and b"my_own = 1" in me.path.read_bytes()
        assert me.page.locator(".rv-mark").inner_text() == ""
