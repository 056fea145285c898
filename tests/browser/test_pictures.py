"""The picture: sharp at any size, and open to mouse, finger and keyboard."""

import base64
import io
import os
from contextlib import nullcontext

import numpy as np
import pytest
from PIL import Image

from tools.browser.harness import serious_faults, until

CHROMIUM_ONLY = pytest.mark.skipif(
    "RANDVIZ_FIREFOX" in os.environ,
    reason="In Firefox, Playwright can neither drag a finger nor see any download.",
)
TARGET = """
from randviz.explore.frame import Explorer, Integer

class Target(Explorer):
    inputs = {"x": Integer(1, 0, 10), "y": Integer(1, 0, 10), "level": Integer(5, 0, 10)}
    panels = "AB"

    def compute(self, s):
        return None

    def draw(self, s, r, left, right):
        left.frame((0, 10), (0, 10))
        left.on_click("Click a point.", lambda x, y: {"x": x, "y": y})
        right.frame((0, 10), (0, 10))
        right.on_drag("Drag the level.", (5, s.level), lambda x, y: {"level": y})

    def describe(self, s, r):
        return f"At {s.x}, {s.y}, level {s.level}."

Target()
"""


def assert_sharp_at_rest_and_on_the_full_screen(notebook, scale):
    view, page = notebook.show("explore.cycles()"), notebook.page
    view.press("Reset")  # a cell that is run again takes up its last settings
    view.says("Period 6")
    inline = view.sharp()
    view.slider("a").press("ArrowRight")
    view.says("Period 3")
    assert view.sharp() == inline
    view.press("Full screen")
    filling = "document.fullscreenElement ? innerWidth : Infinity"  # Firefox takes the real one
    until(lambda: view.sharp() > 0.9 * scale * page.evaluate(filling), page)
    assert view.root.evaluate("root => root.scrollHeight <= innerHeight")
    view.press("Leave full screen")
    until(lambda: view.sharp() == inline, page)


def test_sharp_on_a_small_screen(open_notebook):
    with open_notebook(["from randviz import explore", ""], width=1000, height=800) as notebook:
        notebook.run_cell(0)
        assert_sharp_at_rest_and_on_the_full_screen(notebook, 1)


def test_sharp_on_screens_of_twice_the_density(open_notebook):
    with open_notebook(["from randviz import explore", ""], device_scale_factor=2) as notebook:
        notebook.run_cell(0)
        for width, height in [(1440, 900), (1920, 1080)]:
            notebook.page.set_viewport_size({"width": width, "height": height})
            assert_sharp_at_rest_and_on_the_full_screen(notebook, 2)


@pytest.mark.parametrize("browser_lacks", ["nothing", "ImageDecoder"])
def test_a_quick_picture_has_the_kernels_colours(notebook, browser_lacks):
    notebook.js("(window.kept = window[argument], delete window[argument])", browser_lacks)
    try:
        view = notebook.show("view = explore.dice()\nview")
        before = view.picture()  # a cell that is run again takes up its last settings
        view.slider("n").press("ArrowRight")
        until(lambda: view.picture() > before, notebook.page)
    finally:
        notebook.js("void (window[argument] = kept)", browser_lacks)
    url = view.part(".rv-moving").evaluate("canvas => canvas.toDataURL()")
    sent = bytes.fromhex(notebook.printed(2, "print(view._board.picture.hex())"))
    shown, wanted = (
        np.asarray(Image.open(io.BytesIO(file)).convert("RGB"), dtype=int)
        for file in (base64.b64decode(url.partition(",")[2]), sent)
    )
    assert np.abs(shown - wanted).mean() < 1  # decoders differ only at coloured edges


@CHROMIUM_ONLY
def test_the_picture_downloads(notebook):
    view = notebook.show("explore.lattice(n=300)")
    with notebook.page.expect_download() as download:
        view.press("Download")
    assert download.value.suggested_filename == "lattice.png"
    assert Image.open(download.value.path()).size == (2200, 900)


def spot(area, x, y):
    box = area.bounding_box()
    return box["x"] + x * box["width"], box["y"] + (1 - y) * box["height"]


def test_mouse_and_keyboard(notebook):
    view, page = notebook.show(TARGET), notebook.page
    left, right = view.part(".rv-area").all()
    assert view.part(".rv-cue").inner_text() == "Click a point. Drag the level."
    page.mouse.click(*spot(left, 0.3, 0.8))
    view.says("At 3, 8, level 5.")
    view.drag(right, 0, -400)
    page.mouse.up()
    view.says("level 10.")
    for key in ("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowDown", "Enter"):
        left.press(key)
    view.says("At 7, 4,")


def test_a_handle_follows_the_hand_and_the_arrow_keys(notebook):
    view = notebook.show("explore.rejection(density='half-normal', proposal='exponential', C=1.32)")
    area, mouse = view.part(".rv-area"), notebook.page.mouse
    x, y = spot(area, 0.4, 0.2)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x, y - 8, steps=4)
    mouse.up()
    until(lambda: view.box("C").input_value() != "1.32", notebook.page)
    until(lambda: view.root.get_attribute("aria-busy") == "false", notebook.page)
    assert 1.32 < float(view.box("C").input_value()) <= 1.4
    view.type("C", "1.5")
    area.press("ArrowUp")
    until(lambda: view.box("C").input_value() == "1.55", notebook.page)
    area.press("Enter")
    area.press("ArrowDown")
    until(lambda: view.box("C").input_value() == "1.5", notebook.page)


def test_the_axes_hold_still_until_a_handle_is_let_go(notebook):
    view = notebook.show("explore.rejection()")
    view.drag(view.part(".rv-area"), 0, -130, steps=26)
    until(lambda: float(view.box("C").input_value()) > 2.1, notebook.page)
    until(lambda: view.root.get_attribute("aria-busy") == "false", notebook.page)
    height = view.part(".rv-area").bounding_box()["height"]

    def depth():  # of the handle, in pixels below the top of its axes
        return height * view.part(".rv-sight").evaluate("it => parseFloat(it.style.top)") / 100

    assert depth() == pytest.approx(height / 4 - 124, abs=8)
    notebook.page.mouse.up()
    until(lambda: depth() > 20, notebook.page)


def test_the_controls_stay_within_reach_on_the_full_screen_with_the_source_open(notebook):
    view = notebook.show("explore.convergence()")
    view.part(".rv-fold").click()
    assert "An LCG shows a, c and m" in view.part(".rv-recurrence").inner_text()
    view.press("Source")
    view.part(".rv-source").get_by_text("class Convergence").wait_for()
    view.press("Full screen")
    notebook.wait("document.querySelector('.rv-full')")
    view.root.evaluate("root => root.scrollTo(0, 0)")
    assert view.part(".rv-toolbar").bounding_box()["y"] >= 0
    view.press("Leave full screen")


@CHROMIUM_ONLY
def test_a_finger(open_notebook):
    with open_notebook([TARGET], has_touch=True) as notebook:
        view, page = notebook.show(None, 0), notebook.page
        left, right = view.part(".rv-area").all()
        page.touchscreen.tap(*spot(left, 0.9, 0.2))
        view.says("At 9, 2,")
        devtools = page.context.new_cdp_session(page)
        for kind, height in [("Start", 0.5), ("Move", 0.3), ("Move", 0.01), ("End", None)]:
            points = [dict(zip("xy", spot(right, 0.5, height)))] if height else []
            devtools.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points}
            )
        view.says("level 0.")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_accessible_with_everything_open(notebook, theme):
    with notebook.dark() if theme == "dark" else nullcontext():
        view = notebook.show("explore.rejection()")
        view.part(".rv-fold").click()
        for label in ("Show call", "Source"):
            view.press(label)
        view.type("n", "many")
        view.part(".rv-note").wait_for()
        assert serious_faults(notebook.page) == []
        view.part(".rv-picture").evaluate("image => image.removeAttribute('alt')")
        view.part(".rv-summary").evaluate("words => { words.style.color = '#777' }")
        found = [fault for fault, _ in serious_faults(notebook.page)]
        assert sorted(found) == ["color-contrast", "image-alt"], "so both checks can fail"


def test_a_sentence_does_not_come_before_its_picture(notebook):
    view = notebook.show("explore.cycles()")
    before = view.picture()
    view.root.evaluate("""root => {
        const note = () => (window.pictured ??= root.querySelector("img").dataset.version);
        const changes = {subtree: true, childList: true, characterData: true};
        new MutationObserver(note).observe(root.querySelector(".rv-summary"), changes);
    }""")
    view.slider("a").press("ArrowRight")
    view.says("Period 3")
    assert int(notebook.page.evaluate("pictured")) == view.picture() > before
