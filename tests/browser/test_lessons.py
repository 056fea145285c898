"""Each lesson, opened in JupyterLab and left to come alive."""

import nbformat
import pytest

from tools.browser.harness import View, serious_faults, until
from tools.browser.hosts import LESSONS

# Sliders too short to use, and controls that run into their neighbours.
CRAMPED = """roots => roots.flatMap((root) => {
    root.closest(".jp-Cell").style.contentVisibility = "visible"; // or its sizes may be stale
    if (!root.offsetWidth) return `${root.ariaLabel} is not laid out`;
    return [...root.querySelectorAll(".rv-control")].filter((control) => {
        const slider = control.querySelector("[type=range]");
        const short = slider?.offsetWidth && slider.offsetWidth < 70;
        return short || control.scrollWidth > control.clientWidth + 2;
    }).map((control) => `${root.ariaLabel}: ${control.textContent}`);
})"""


@pytest.mark.parametrize("path", sorted(LESSONS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_lesson_comes_alive(student, path):
    """One explorer is worked here. test_every_explorer.py chooses every example of every one."""
    cells = nbformat.read(path, as_version=4).cells
    shown = [o.get("data", {}).get("text/html", "") for c in cells for o in c.get("outputs", [])]
    captions = sum('<div class="rv-caption' in html and "upload_box" not in html for html in shown)
    with student(path.stem) as me:
        page, pictures = me.page, me.page.locator("dom=.randviz .rv-picture[data-version]")
        until(lambda: me.errors() or pictures.count() == captions, page)
        assert me.rest().errors() == [] and me.top() == 0 and not me.dirty()
        me.reveal()
        assert page.locator("dom=mjx-merror").count() == 0
        for root in page.locator("dom=.randviz:has(.rv-scene)").all():
            view = View(root)
            until(lambda view=view: view.coloured().sum() > 500, page)
        if captions:
            view = View(me.explorers.last)
            before, menu = view.picture(), view.part(".rv-toolbar select").first
            menu.select_option(index=1 if menu.evaluate("menu => menu.selectedIndex") == 2 else 2)
            until(lambda: view.picture() != before, page)
        assert page.locator("dom=.randviz [role=alert]").count() == 0
        assert me.explorers.evaluate_all(CRAMPED) == serious_faults(page) == []
        assert me.errors() == page.faults == page.outside == []
