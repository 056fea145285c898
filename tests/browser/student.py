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


def without(start, end):
    """An edit that removes the cells from the one with those words up to the one with these."""

    def edit(cells):
        first, last = (next(k for k, c in enumerate(cells) if w in c.source) for w in (start, end))
        del cells[first:last]

    return edit


# Lesson 3 as far as its second Predict, then its lab and its end.
BRIEF = without("The dots form a grid", "## Lab")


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

    def index(self, words):
        sources = self.js("panel.model.toJSON().cells.map(cell => cell.source)")
        return next(k for k, source in enumerate(sources) if words in source)

    def cell(self, words):
        """The first cell whose source has these words, scrolled into view."""
        index = self.index(words)
        cell = self.cells.nth(index)

        def arrived():
            """A cell is laid out only once it is near, and those on the way can push it off."""
            self.js(f"panel.content.scrollToItem({index}, 'center')")
            return cell.inner_text()

        until(arrived, self.page)
        return cell

    def view(self, words):
        return View(self.cell(words).locator(".randviz"))

    def guess(self, name, words):
        self.cell(f'predict("{name}")').get_by_role("button", name=words, exact=True).click()

    def reveal(self):
        self.cell("## Lab" if "primer" not in self.url else "## NumPy")
        self.bar.get_by_role("button", name="Reveal the whole lesson").click()

    def write(self, words, source):
        """Type over the cell that has these words."""
        self.cell(words).locator(".cm-content").click()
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

    def stored(self, words):
        """That cell as it is on disk. The file may be half written."""
        try:
            cells = nbformat.read(self.path, as_version=4).cells
        except ValueError:
            return self.stored(words)
        return next(cell for cell in cells if words in cell.source)

    def stored_sentence(self, words):
        """Its explorer's sentence on disk. A cell that was saved while it ran has none."""
        outputs = self.stored(words).outputs
        return outputs[-1].data["text/plain"] if outputs else ""
