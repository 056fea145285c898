"""A student at a lesson, on a 1366x768 screen, with a mouse and a keyboard and nothing else."""

from itertools import count

import nbformat

from randviz.course import lessons
from tools.browser.harness import Notebook, View, until

# The notebook's text that is neither hidden nor blurred.
READABLE = """() => {
    const notebook = document.querySelector(".jp-Notebook"), words = [];
    if (!notebook) return "";
    const texts = document.createTreeWalker(notebook, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement, part = holder.closest(".jp-Cell > *");
        const sharp = !part || !getComputedStyle(part).filter.includes("blur");
        if (sharp && holder.checkVisibility({visibilityProperty: true}))
            words.push(texts.currentNode.data);
    }
    return words.join("");
}"""
_copies = count(2)


# Cells go by their ids, so that a lesson can be reworded. These are lesson 3's.
LCG, QUESTION, MISSING_STATE, SHARE = "bcff2cf1", "predict-missing-state", "39c930fe", "93e14d29"
LAB, PROGRESS, TAKEAWAYS, END = "756f1371", "25f84bf1", "1c797f9b", "395b4994"
BY_HAND, LOW_BIT, FULL_PERIOD, MASKED = "6676c11b", "f716e637", "925f1c91", "7ff96d55"


def place(ids, id):
    assert id in ids, f"No cell has the id {id}. If you replaced it, give this test the new id."
    return ids.index(id)


def without(start, end):
    """An edit that removes the cells from the one with the id start up to the one with end."""

    def edit(cells):
        ids = [cell.id for cell in cells]
        del cells[place(ids, start) : place(ids, end)]

    return edit


# Lesson 3 as far as its second Predict, then its lab and its end.
BRIEF = without("dots-in-a-grid", LAB)


class Student(Notebook):
    """Works in a new copy of a lesson, whose cells each of the edits changes first."""

    def __init__(self, browser, server, lesson, *edits, name=None, **options):
        path = lessons.find(str(lesson))
        notebook = nbformat.read(path, as_version=4)
        for edit in edits:
            edit(notebook.cells)
        name = name or f"{path.stem}_{next(_copies)}.ipynb"
        (server["folder"] / name).parent.mkdir(exist_ok=True)
        nbformat.write(notebook, server["folder"] / name)
        super().__init__(browser, server, name, width=1366, height=768, **options)
        self.keys, self.bar = self.page.keyboard, self.page.locator("dom=.rv-bar")

    def ids(self):
        return self.js("panel.content.widgets.map(cell => cell.model.id)")

    def index(self, id):
        return place(self.ids(), id)

    def cell(self, id):
        """The cell with this id, scrolled into view."""
        index = self.index(id)
        cell = self.cells.nth(index)

        def arrived():
            """A cell is laid out only once it is near, and those on the way can push it off."""
            self.js(f"panel.content.scrollToItem({index}, 'center').catch(() => null)")
            return cell.inner_text()

        until(arrived, self.page)
        return cell

    def view(self, id):
        return View(self.cell(id).locator(".randviz"))

    def guess(self, id, words):
        self.cell(id).get_by_role("button", name=words, exact=True).click()

    def reveal(self):
        if "primer" in self.url:  # it covers too little to need the bar
            ids = self.ids()
            for result in [one for one, after in zip(ids, ids[1:]) if after.startswith("answer-")]:
                self.guess(result, "Show me")
            return
        self.cell(self.ids()[-1])
        self.bar.get_by_role("button", name="Reveal the whole lesson").click()

    def write(self, id, source):
        """Type over that cell."""
        self.cell(id).locator(".cm-content").click()
        self.keys.press("Control+a")
        self.keys.insert_text(source)

    def menu(self, *labels):
        for label in labels:
            self.page.locator("[role^=menuitem]").get_by_text(label, exact=True).click()

    def restart(self):
        self.page.get_by_role("button", name="Restart the kernel", exact=True).click()
        self.page.get_by_role("button", name="Confirm Kernel Restart").click()
        self.page.locator(".rv-mark").get_by_text("Bringing").wait_for()

    def rest(self):
        """Wait until nothing is running, or about to."""
        quiet = """panel.sessionContext.session?.kernel?.status === "idle"
            && !panel.content.widgets.some(cell => cell.model.executionState === "running")
            && !document.querySelector(".rv-mark")?.textContent.startsWith("Bringing")"""
        until(lambda: all(self.page.wait_for_timeout(100) or self.js(quiet) for _ in range(3)))
        return self

    def readable(self):
        return self.page.evaluate(READABLE)

    def top(self):
        return self.js("panel.content.outerNode.scrollTop")

    def dirty(self):
        return self.js("panel.model.dirty")

    def stored(self, id):
        """That cell as it is on disk. The file may be half written."""
        try:
            cells = nbformat.read(self.path, as_version=4).cells
        except ValueError:
            return self.stored(id)
        return cells[place([cell.id for cell in cells], id)]

    def stored_sentence(self, id):
        """Its explorer's sentence on disk. A cell that was saved while it ran has none."""
        outputs = self.stored(id).outputs
        return outputs[-1].data["text/plain"] if outputs else ""
