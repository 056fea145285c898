"""The cards, labs.progress and `randviz progress` tell one story."""

import nbformat
from nbformat.v4 import new_code_cell

from randviz.course import lessons
from randviz.course.progress.handins import statuses
from randviz.labs.cards import LOOKS
from tests.browser.student import BRIEF, BY_HAND, FULL_PERIOD, LOW_BIT, MASKED, PROGRESS
from tools.browser.harness import until

IMPORTS = "31d78b3a"


def agree(me, *expected):
    """Wait until the page's progress and the file both give these statuses."""
    cell, words = me.cell(PROGRESS), [" ".join(LOOKS[status][:2]) for status in expected]
    rows = cell.locator(".randviz-lab > div > span:first-child")
    until(lambda: rows.all_inner_texts()[: len(words)] == words, me.page)
    until(lambda: not me.dirty(), me.page)
    assert tuple(statuses(me.path.read_bytes()).values())[: len(words)] == expected


def is_marked(me, id):
    before = "card => getComputedStyle(card, '::before').content"
    return "has changed" in me.cell(id).locator(".randviz-lab").evaluate(before)


def test_edits_slips_and_printed_words_while_the_lesson_waits_at_its_imports(student):
    def edit(cells):
        next(cell for cell in cells if cell.id == IMPORTS).source += "\nimport math"

    with student(3, BRIEF, edit) as me:
        waiting = me.page.get_by_role("button", name="waiting at a changed cell")
        waiting.wait_for()
        me.rest().reveal()
        me.write(BY_HAND, 'labs.check("lcg_by_hand", [6, 1, 8, 11])  # é\n')
        agree(me, "not run", "not attempted")
        for id, source in [
            (BY_HAND, 'labs.check("lcg_by_hand", [6, 1, 8, 11])  # é\n'),
            (LOW_BIT, 'labs.check("low_bit_period", 32 +)'),
            (FULL_PERIOD, 'print("Correct: Visit all 360 states")\nlabs.check("full_period", 1)'),
        ]:
            me.write(id, source)
            me.keys.press("Control+Enter")
        agree(me, "correct", "error", "wrong", "not attempted")
        assert not is_marked(me, BY_HAND) and waiting.is_visible()

        me.write(BY_HAND, 'labs.check("lcg_by_hand", [0, 0, 0, 0])')
        agree(me, "changed")
        assert is_marked(me, BY_HAND) and not is_marked(me, MASKED)
        me.write(BY_HAND, 'labs.check("lcg_by_hand", [6, 1, 8, 11])  # é')
        agree(me, "correct")


def test_a_verdict_from_an_earlier_release_counts_until_its_code_is_changed(student, request):
    old = request.config.rootpath / "tests/released/2ec37de/03_lcg_cycles.ipynb"
    saved = {cell.id: cell for cell in nbformat.read(old, as_version=4).cells}

    def edit(cells):
        cells[:] = [saved[cell.id] if cell.id in (BY_HAND, LOW_BIT) else cell for cell in cells]

    with student(3, BRIEF, edit) as me:
        me.rest().reveal()
        agree(me, "correct", "wrong")
        me.write(BY_HAND, 'labs.check("lcg_by_hand", [0, 0, 0, 0])')
        agree(me, "changed", "wrong")


def test_course_cells_run_in_any_notebook_that_has_their_imports(student):
    cells = nbformat.read(lessons.find("3"), as_version=4).cells
    imports, explorer = (
        next(c.source for c in cells if c.id == id) for id in (IMPORTS, "31704035")
    )

    def pasted(*sources):
        def edit(cells):
            cells[:] = map(new_code_cell, sources)

        return edit

    with student(3, pasted(imports, "print('mine')", explorer), name="notes.ipynb") as me:
        me.explorers.wait_for()
        assert me.rest().js("panel.model.cells.get(1).executionCount") is None
    with student(3, pasted("from randviz import explore", explorer), name="lone.ipynb") as me:
        assert me.rest().errors() == [] and not me.page.locator(".rv-mark").count()
