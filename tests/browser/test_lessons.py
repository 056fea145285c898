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
PICTURES = "roots => roots.map((root) => +root.querySelector('.rv-picture')?.dataset.version || 0)"
# All at once, since scrolling to each explorer would paint the whole lesson.
ANOTHER_EXAMPLE = """roots => roots.forEach((root) => {
    const menu = root.querySelector(".rv-toolbar select"), last = menu.length - 1;
    menu.selectedIndex = menu.selectedIndex !== 2 ? 2 : last > 2 ? last : 1;
    menu.dispatchEvent(new Event("change", {bubbles: true}));
})"""


@pytest.mark.parametrize("path", sorted(LESSONS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_lesson_comes_alive(student, path):
    cells = nbformat.read(path, as_version=4).cells
    shown = [o.get("data", {}).get("text/html", "") for c in cells for o in c.get("outputs", [])]
    captions = sum('<div class="rv-caption' in html and "upload_box" not in html for html in shown)
    with student(path.stem) as me:
        page = me.page

        def pictures_after(earlier):
            now = me.explorers.evaluate_all(PICTURES)
            return len(now) == captions and all(new > old for new, old in zip(now, earlier))

        until(lambda: me.errors() or me.explorers.count() == captions, page)
        assert me.rest().errors() == [] and me.top() == 0 and not me.dirty()
        me.reveal()
        until(lambda: pictures_after([0] * captions), page)
        assert page.locator("dom=mjx-merror").count() == 0
        for root in page.locator("dom=.randviz:has(.rv-scene)").all():
            view = View(root)
            until(lambda view=view: view.coloured().sum() > 500, page)

        assert me.explorers.evaluate_all(CRAMPED) == []
        first = me.explorers.evaluate_all(PICTURES)
        me.explorers.evaluate_all(ANOTHER_EXAMPLE)
        until(lambda: pictures_after(first), page)
        assert page.locator("dom=.randviz [role=alert]").count() == 0
        assert me.explorers.evaluate_all(CRAMPED) == serious_faults(page) == []
        assert me.errors() == page.faults == page.outside == []
