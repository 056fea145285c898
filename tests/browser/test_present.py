"""randviz present, on a projector's screen, with a clicker and no network."""

import re
from pathlib import Path

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from randviz.course import lessons
from tools.browser.harness import new_page, until
from tools.browser.processes import serving
from tools.browser.talk import Hall

SIZES = [(1024, 768), (1920, 1080), (3840, 2160)]
RELEASED = Path(__file__).parents[1] / "released" / "lattices.ipynb"


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("hall"), "present") as url:
        yield url


@pytest.fixture(scope="module")
def projector(browser):
    """One page for all the walks. They measure layout, so it is spared what only takes time."""
    spared = """history.replaceState = () => {};
        addEventListener("DOMContentLoaded", () => { document.body.style.opacity = 0 });"""
    page = new_page(browser, script=spared, reduced_motion="reduce")
    yield page
    page.context.close()


def walk(page, url, **limits):
    """What does not fit: at every step at 1280x720, and then on every screen at other sizes."""
    page.set_viewport_size({"width": 1280, "height": 720})
    page.faults, page.outside = [], []  # an earlier walk has reported its own
    hall = Hall(page, url)
    faults = [(*place, fault) for place in hall.walk() for fault in hall.faults(**limits)]
    assert hall.position()[1] > 5
    for width, height in SIZES:
        page.set_viewport_size({"width": width, "height": height})
        faults += [(number, width, fault) for number, fault in hall.sweep(**limits)]
    return faults + page.faults + page.outside


@pytest.mark.parametrize("lesson", [*(path.stem for path in lessons.notebooks()), "tour"])
def test_every_screen_of_a_lesson_fits(projector, index, lesson):
    assert walk(projector, f"{index}&lesson={lesson}") == []


def test_the_index_leads_to_a_talk_that_is_sharp_at_4k(page, index):
    hall = Hall(page, index)
    assert hall.faults() == [] and hall.screen.get_by_role("link").count() == 19
    with page.expect_navigation():
        hall.screen.get_by_role("link", name="Linear congruential").click()
    page.set_viewport_size({"width": 3840, "height": 2160})
    next(place for place in hall.walk() if hall.next_step() == "Play")
    assert hall.ready().sharp() > 3200


def test_a_notebook_from_the_last_release_fits(projector, tmp_path):
    with serving(tmp_path, "present", str(RELEASED)) as url:
        assert walk(projector, url, smallest=0.6) == []


def cell(make, source, place="slide", **metadata):
    return make(source, metadata={"slideshow": {"slide_type": place}, **metadata})


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A lecturer's notebook. Its last cell waits for as long as the file `wait` is there."""
    folder = tmp_path_factory.mktemp("own")
    steps = {"steps": ["Full period", {"a": 2**64 + 1, "m": 2**65}, "Play"]}
    cells = [
        cell(new_markdown_cell, "# A talk"),
        cell(new_markdown_cell, "Welcome them, and mention $x^2$.", "notes"),
        cell(new_markdown_cell, "One more thing", "fragment"),
        cell(new_code_cell, "import os, time\nfrom randviz import explore, labs", "skip"),
        cell(new_code_cell, "open('pid', 'w').write(str(os.getpid()))", "skip"),
        cell(
            new_markdown_cell,
            "> **Predict.** How long?\n>\n> <details><summary>Answer</summary>\n>\n"
            "> Half a dozen.\n>\n> </details>",
        ),
        cell(
            new_code_cell,
            'labs.predict("six", "seven", truth="six")\nexplore.cycles()',
            randviz=steps,
        ),
        cell(new_code_cell, "while os.path.exists('wait'):\n    time.sleep(0.1)\nprint('at last')"),
    ]
    nbformat.write(new_notebook(cells=cells), folder / "own.ipynb")
    with serving(folder, "present", "own.ipynb") as url:
        yield folder, url


def test_the_first_screen_and_the_clicker_do_not_wait_for_the_rest(page, own):
    folder, url = own
    (folder / "wait").touch()
    try:
        hall = Hall(page, url)
        assert hall.screen.inner_text().strip() == "A talk"
        hall.press("PageDown")
        assert "One more thing" in hall.screen.inner_text()
        hall.press("PageDown", "PageDown", "PageDown")
        assert hall.position() == (3, 5)
    finally:
        (folder / "wait").unlink()
    hall.ready().says("Period 16")
    hall.press("End")
    until(lambda: "at last" in hall.screen.locator(".result").inner_text(), page)


def test_a_guess_is_kept_from_the_truth_until_after_the_result(page, own):
    hall = Hall(page, f"{own[1]}#2")
    hall.ready()
    assert hall.screen.inner_text().split()[:2] == ["How", "long?"]
    assert not re.search("truth|dozen", hall.screen.inner_text())
    hall.screen.get_by_role("button", name="seven").click()
    hall.ready().says("Period 6")
    hall.press(*["PageDown"] * 4)
    assert re.search("seven.*The truth: six.*Half a dozen", hall.screen.inner_text(), re.DOTALL)


def test_the_clicker_works_after_a_control_and_arrows_stay_with_it(page, own):
    hall = Hall(page, f"{own[1]}#3")
    view = hall.ready()
    view.slider("a").focus()
    hall.press("ArrowRight")
    view.says("Period 3")
    assert hall.position()[0] == 3
    hall.press("PageDown")
    view.says("Period 16")
    view.box("a").focus()
    hall.press("PageDown")
    until(lambda: view.box("a").input_value() in ("2^64 + 1", str(2**64 + 1)), page)
    view.part("select").first.focus()
    hall.press("PageDown")
    until(lambda: int(view.box("step").input_value()) > 0, page)
    hall.press("PageUp", "PageUp")
    view.says("Period 16")
    view.root.get_by_role("button", name="Play").wait_for()
    until(lambda: view.box("step").input_value() == "0", page)
    hall.press("PageUp")
    view.says("Period 6")
    hall.press("PageUp", "ArrowLeft")
    assert hall.position()[0] == 1


def test_the_overview_the_keys_and_the_notes(page, own):
    hall = Hall(page, own[1])
    hall.ready()
    with page.expect_popup() as opened:
        hall.press("n")
    notes = opened.value.locator("body")
    assert "Welcome them" in notes.inner_text() and "Welcome" not in hall.screen.inner_text()
    opened.value.keyboard.press("PageDown")
    opened.value.keyboard.press("PageDown")
    assert hall.position()[0] == 2 and "Half a dozen" in notes.inner_text()
    hall.press("?")
    assert "overview" in page.locator("dialog[open]").inner_text()
    hall.press("o")
    page.get_by_role("button", name="3. Explore: cycles").click()
    assert hall.position()[0] == 3
    assert "token" not in page.url, "the hall can read the address"
    page.reload()
    until(lambda: "3 / 5" in notes.inner_text(), page)


def test_the_address_changes_only_with_the_screen(page, own):
    hall = Hall(page, f"{own[1]}#3")
    view = hall.ready()
    page.evaluate("""() => {
        const replace = history.replaceState.bind(history);
        window.addresses = [];
        history.replaceState = (...given) => (addresses.push(given[2]), replace(...given));
    }""")
    hall.press("PageDown")
    view.says("Period 16")
    hall.press("Home")
    assert page.evaluate("addresses") == ["#1"] and page.url.endswith("#1")


def test_one_key_recovers_from_a_dead_kernel_on_the_same_screen(page, own):
    folder, url = own
    hall = Hall(page, f"{url}#3")
    hall.ready().box("a").focus()
    psutil.Process(int((folder / "pid").read_text())).kill()
    page.locator("#stopped").wait_for()
    with page.expect_navigation():
        hall.press("r")
    hall.screen.wait_for()
    view = hall.ready()
    assert hall.position()[0] == 3 and not page.locator("#stopped").is_visible()
    hall.press("PageDown")
    view.says("Period 16")
    # Jupyter's client, in the page that was left, throws this if it was still reconnecting.
    page.faults[:] = [fault for fault in page.faults if fault != "Kernel connection disconnected"]
