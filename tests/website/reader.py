"""What the site's tests do as a reader."""

import re

from playwright.sync_api import expect

from randviz.explore.frame.steps import State, after
from tools.browser.harness import View

PHONE = {"width": 390, "height": 844, "has_touch": True}
READABLE = """() => {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), words = [];
    const sharp = (part) => !part || (getComputedStyle(part).filter === "none" && sharp(part.parentElement));
    while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement;
        if (holder.checkVisibility() && sharp(holder)) words.push(texts.currentNode.data);
    }
    return words.join("");
}"""  # noqa: E501


def revealed(page):
    if page.locator(".reference-page").count():  # it covers too little to need the bar
        for skip in page.get_by_role("button", name="Show me").element_handles():
            skip.click()
        return page
    page.evaluate("scrollTo({top: 1e6, behavior: 'instant'})")
    page.get_by_role("button", name="Reveal the whole lesson").click()
    return page


def take(model, step):
    """Choose an example or press a button of the package's explorer."""
    model._go(after(model, State(model.settings), step))


class Picture(View):
    """An explorer on a page, live or ready-made, worked by touch where there is any."""

    def __init__(self, root):
        self.root, self.page = root, root.page
        self.live = "live" in root.get_attribute("class")
        self.touch = self.page.evaluate("navigator.maxTouchPoints > 0")

    def hit(self, target):
        (target.tap if self.touch else target.click)()

    def press(self, label):
        self.hit(self.root.get_by_role("button", name=label, exact=True))

    def control(self, label):
        found = self.root.get_by_label(label, exact=True).first
        if not found.is_visible():
            self.hit(self.root.locator("summary"))
        return found

    def set(self, label, text):
        control = self.control(label)
        kind = control.evaluate("control => control.type")
        if kind == "select-one":
            control.select_option(label=text)
        elif kind == "checkbox":
            self.hit(control)
        elif kind == "text":
            self.hit(control)
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.type(text + "\n")
        else:
            self.slide(control, text)

    def slide(self, slider, text):
        """Touch it at each of its stops, until it shows the value."""
        box, last = slider.bounding_box(), int(slider.get_attribute("max"))
        for k in range(last + 1):
            slider.tap(position={"x": 8 + (box["width"] - 16) * k / last, "y": box["height"] / 2})
            if slider.get_attribute("aria-valuetext") == text:
                return
        raise AssertionError(f"The slider has no stop at {text}.")

    def value(self, label, name):
        if self.live:
            return self.root.get_by_label(label, exact=True).first.input_value()
        if name == "seed":
            return next(iter(re.findall(r"seed=(\d+)", self.part(".call").text_content())), None)
        return self.control(label).get_attribute("aria-valuetext")

    def summary(self):
        return self.part(".sentence").text_content()

    def says(self, sentence):
        expect(self.part(".sentence")).to_have_text(sentence)
