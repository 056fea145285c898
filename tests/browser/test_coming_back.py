"""The second evening: saving, reloading, restarting and reopening."""

import base64
import io

import pytest
from nbconvert import HTMLExporter
from PIL import Image, ImageChops

from tools.browser.harness import View, until

CELLS = [
    "from randviz import explore",
    "explore.cycles()",
    "print('after')",
    "explore.upload_box()",
]


@pytest.fixture
def lesson(open_notebook):
    with open_notebook(CELLS) as notebook:
        notebook.run_all()
        notebook.page.get_by_role("button", name="Choose a file").wait_for()
        yield notebook


def settle(lesson, a, words):
    """Set a, and wait until the notebook that would be saved says so."""
    view = View(lesson.explorers.first)
    view.type("a", str(a))
    view.says(words)
    until(lambda: f"cycles(a={a})" in str(lesson.js("panel.model.toJSON()")), lesson.page)
    return view


def stored_picture(saved):
    (png,) = [o.data["image/png"] for o in saved.cells[1].outputs if "image/png" in o.data]
    return Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")


def seen(lesson):
    return lesson.cells.nth(1).locator(".jp-OutputArea")


def test_what_is_saved_is_what_the_student_settled_on(lesson):
    View(lesson.explorers.first)
    first = stored_picture(lesson.save())
    settle(lesson, 4, "Period 3")
    assert seen(lesson).locator("img:visible").count() == 1
    assert "This is a still" not in seen(lesson).inner_text()
    saved = lesson.save()
    assert ImageChops.difference(first, stored_picture(saved)).getbbox()
    page, _ = HTMLExporter().from_notebook_node(saved)
    assert "Period 3 of a possible 7" in page and "explore.cycles(a=4)" in page
    assert "Period 6" not in page and "widgets" not in saved.metadata


@pytest.mark.parametrize("trusted", [True, False])
def test_reopened_without_its_kernel_it_shows_the_picture_and_sentence(lesson, trusted):
    settle(lesson, 4, "Period 3")
    lesson.save()
    lesson.js("panel.sessionContext.shutdown()")
    if not trusted:  # as when it was saved on another computer
        text = lesson.path.read_text(encoding="utf-8")
        lesson.path.write_text(text.replace("'after'", "'later'"), encoding="utf-8")
    lesson.load()
    if trusted:
        dead = lesson.page.get_by_text("model not found")
        until(lambda: dead.count() == 2, lesson.page)
        assert not any(error.is_visible() for error in dead.all())
    seen(lesson).get_by_text("Period 3 of a possible 7").wait_for()
    seen(lesson).locator("img").wait_for()
    words = seen(lesson).inner_text()
    assert "Run All Cells" in words and "widget" not in words.lower() and "{" not in words
    lesson.run_all()
    View(lesson.explorers.first).says("Period 3")


def test_a_reload_brings_the_controls_back_and_the_stills_still_follow(lesson):
    settle(lesson, 4, "Period 3")
    lesson.save()
    lesson.load()
    view = View(lesson.explorers.first)
    assert view.box("a").input_value() == "4" and view.sharp()
    settle(lesson, 1, "Period 7")
    assert lesson.save().cells[1].outputs[-1].data["text/plain"].startswith("Period 7")
    assert seen(lesson).locator("img:visible").count() == 1


@pytest.mark.parametrize("event", ["restartKernel", "shutdown"])
def test_when_the_kernel_goes_the_picture_stays_and_a_line_says_why(lesson, event):
    view = settle(lesson, 4, "Period 3")
    lesson.js(f"panel.sessionContext.{event}()")
    view.root.get_by_text("Run this cell again").wait_for()
    assert view.part(".rv-picture").is_visible() and "Period 3" in view.summary()
    assert view.part(".rv-controls").evaluate("e => e.inert && getComputedStyle(e).opacity < 0.5")
    icons = """root => [root, ...root.querySelectorAll(".jupyter-widgets-disconnected")]
        .map((part) => getComputedStyle(part, "::before"))
        .filter((icon) => icon.content !== "none" && icon.display !== "none").length"""
    upload = lesson.page.locator(".rv-upload")
    upload.get_by_text("Run this cell again").wait_for()
    assert view.root.evaluate(icons) == upload.evaluate(icons) == 0
    assert lesson.page.faults == []
