"""A Predict's own cover, which is all that a page without the extension has."""

import json
import os

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.browser.student import BRIEF, QUESTION
from tools.browser.harness import new_page, serious_faults

ASK = 'labs.predict("<b>six</b>", "seven", truth="<b>six</b>")\n'


@pytest.fixture(scope="module")
def exported():
    cells = [
        new_code_cell(f"from randviz import labs\n{ASK}print('forty' + 'two')\n1 / 0"),
        new_markdown_cell("That is why."),
        new_markdown_cell("## Next"),
    ]
    notebook = NotebookClient(new_notebook(cells=cells), allow_errors=True).execute()
    return HTMLExporter().from_notebook_node(nbformat.from_dict(notebook))[0]


@pytest.mark.parametrize("by", ["mouse", "keyboard"])
def test_an_exported_page_covers_the_result_but_not_an_error(browser, exported, by):
    page = new_page(browser)
    page.set_content(exported)
    blurred = "cells => cells.map(cell => getComputedStyle(cell).filter.includes('blur'))"
    assert page.locator(".jp-Cell").evaluate_all(blurred) == [False, True, False]
    shown = page.locator(".jp-OutputArea").inner_text()
    assert "fortytwo" not in shown and "The truth" not in shown and "ZeroDivisionError" in shown
    if by == "mouse":
        page.get_by_label("seven").click()
    else:
        page.get_by_label("<b>six</b>").focus()
        page.keyboard.press("Tab")
        page.keyboard.press("Space")
    assert page.locator(".rv-cover").inner_text().strip() == "seven\nThe truth: <b>six</b>"
    assert "fortytwo" in page.inner_text("body")
    assert not any(page.locator(".jp-Cell").evaluate_all(blurred))
    page.context.close()


def test_a_question_of_ones_own_in_any_notebook(notebook):
    output = notebook.run_cell(1, f"print('given')\n{ASK}print('forty' + 'two')")
    output.get_by_text("fortytwo").wait_for(state="attached")
    assert output.inner_text().strip() == "given"
    ballot = notebook.page.locator(".rv-ballot")
    ballot.get_by_role("button", name="seven").click()
    assert "fortytwo" in output.inner_text() and "The truth: <b>six</b>" in ballot.inner_text()
    assert serious_faults(notebook.page) == []


@pytest.mark.skipif("RANDVIZ_FIREFOX" in os.environ, reason="The count is from Chromium's trace.")
def test_a_change_to_one_cell_restyles_no_other(browser, student):
    """A :has() that is tried on every element would make each change restyle the whole lesson."""
    with student(3, BRIEF) as me:
        prose = me.rest().cell(QUESTION).locator(".jp-RenderedMarkdown")
        browser.start_tracing(page=me.page, categories=["devtools.timeline"])
        prose.evaluate("""prose => {
            prose.offsetTop;
            console.timeStamp("change");
            prose.appendChild(document.createElement("span")).offsetTop;
            console.timeStamp("change");
        }""")
        events = json.loads(browser.stop_tracing())["traceEvents"]
    start, end = sorted(event["ts"] for event in events if event["name"] == "TimeStamp")
    restyles = [e for e in events if e["name"] == "UpdateLayoutTree" and start <= e["ts"] <= end]
    assert 1 <= sum(event["args"]["elementCount"] for event in restyles) <= 3
