"""The explorer frame and the labs, under a real keyboard and mouse."""

import pytest

from randviz import engines, explore
from tests.browser.student import BRIEF, MASKED, PROGRESS
from tools.browser.harness import until

PLAY = "view.controls['play'].playing = True"


def test_a_slider_changes_the_picture_and_nothing_moves(notebook):
    view = notebook.show("explore.cycles()")
    handle = view.slider("a")
    handle.focus()
    before, box = view.picture(), view.root.bounding_box()
    handle.press("ArrowRight")
    view.says("Period 3 of a possible 7")
    until(lambda: view.picture() != before, notebook.page)
    assert view.box("a").input_value() == "4"
    assert view.root.bounding_box() == box


def test_a_slide_is_answered_by_one_message_and_the_box_still_follows(notebook):
    view = notebook.show("explore.cycles(a=2, m=11)")
    view.sharp()
    notebook.js("""(window.updates = 0, panel.sessionContext.session.kernel.iopubMessage.connect(
        (_, {content}) => (updates += content.data?.method === "update")))""")
    view.slider("a").press("ArrowRight")
    view.says("Period 5 of")
    assert notebook.js("updates") == 1 and view.box("a").input_value() == "3"
    view.type("a", "2")  # unnoticed, if the box's model still held 2
    view.says("Period 10 of")
    for typed in ("1+1", "two"):
        view.type("a", typed)
        view.slider("seed").press("ArrowRight")
        until(lambda: view.box("a").input_value() == "2", notebook.page)


def test_a_64_bit_multiplier_arrives_exactly(notebook):
    view = notebook.show("view = explore.cycles(m=2**64)\nview")
    view.type("a", "2862933555777941757")
    view.says("Hull-Dobell holds")
    assert notebook.printed(2, "view.settings['a']") == "2862933555777941757"


def test_a_bad_entry_gets_a_sentence_as_text(notebook):
    view = notebook.show("explore.cycles()")
    before = view.picture()
    view.type("m", "<b>9</b>")
    assert "'<b>9</b>' is not a whole number" in view.part(".rv-name-m [role=alert]").inner_text()
    assert view.picture() == before
    view.type("m", "2³ + 1")
    view.says("of a possible 9")
    view.part("[role=alert]").wait_for(state="detached")


def test_a_fast_drag_ends_on_its_last_value(notebook):
    view = notebook.show("explore.cycles(a=21, m=40, seed=33)")
    view.drag(view.slider("m"), -200, steps=40)
    notebook.page.mouse.up()
    view.says("of a possible 2.")
    assert view.part("[role=alert]").count() == 0


def test_play_walks_the_cycle_and_stops(notebook):
    view = notebook.show("explore.cycles()")
    view.press("Play")
    until(lambda: view.box("step").input_value() == "6", notebook.page)
    view.root.get_by_role("button", name="Play").wait_for()


def test_step_moves_once_and_starts_again_from_the_end(notebook):
    view = notebook.show("view = explore.cycles(step=5)\nview")
    for step in ("6", "0", "1"):
        view.press("Step")
        until(lambda step=step: view.box("step").input_value() == step, notebook.page)
    assert notebook.printed(2, "view.controls['play'].playing") == "False"


def test_pause_shows_at_most_one_more_picture(notebook):
    view = notebook.show("view = explore.flocking(step=0)\nview")
    view.press("Play")
    until(lambda: view.picture() > 10, notebook.page)
    view.root.evaluate("""root => {
        const watcher = new MutationObserver((changes) => (root.frames += changes.length));
        root.frames = 0;
        root.querySelector(".rv-play").click();
        watcher.observe(root.querySelector(".rv-picture"), {attributeFilter: ["data-version"]});
    }""")
    view.sharp()
    assert view.root.evaluate("root => root.frames") <= 1
    assert notebook.printed(2, "view.summary") == repr(view.summary())


def test_play_starts_from_code_and_stops_out_of_view(notebook):
    view = notebook.show("view = explore.cycles(m=2**31)\ndisplay(view)\nprint('.\\n' * 99)")
    notebook.js("panel.sessionContext.session.kernel.requestExecute({code: argument}).done", PLAY)
    until(lambda: view.picture() > 1, notebook.page)
    dots = notebook.cells.nth(1).locator("pre").last  # Notebook 7 scrolls within a long output
    dots.evaluate("dots => dots.scrollIntoView({block: 'end'})")
    view.root.get_by_role("button", name="Play").wait_for()
    until(lambda: notebook.printed(2, "view.controls['play'].playing") == "False", notebook.page)


def test_a_refused_slide_gets_a_sentence_and_the_slider_goes_back(notebook):
    view = notebook.show("explore.noise(generator='xorshift32', seed=1)")
    view.slider("seed").press("ArrowLeft")
    view.part(".rv-note").get_by_text("stuck").wait_for()
    assert view.box("seed").input_value() == view.slider("seed").input_value() == "1"


def test_a_slow_explorer_acts_on_release(notebook):
    view = notebook.show("view = explore.complexity_profile()\nview")
    view.drag(view.slider("n"), -60)
    assert view.box("n").input_value() != str(explore.complexity_profile.inputs["n"].default)
    notebook.page.mouse.up()
    until(lambda: view.picture() > 1, notebook.page)
    assert notebook.printed(2, "view._display.version") == "2"


def test_the_generator_folds_away_and_its_numbers_keep_together(notebook):
    view = notebook.show("explore.pi()")
    assert view.part(".rv-fold").inner_text() == "pcg32, seed 1"
    assert view.part(".rv-control:visible").count() == 1
    view.press("New seed")
    until(lambda: view.part(".rv-fold").inner_text() != "pcg32, seed 1", notebook.page)
    view.part(".rv-fold").click()
    menu = view.part(".rv-name-generator select")
    groups = menu.evaluate("menu => [...menu.children].map(group => group.label)")
    assert groups == list(engines.families()) and not view.box("a").is_visible()
    menu.select_option("randu")
    view.part(".rv-recurrence").get_by_text("65539 xₖ mod 2³¹").wait_for()
    boxes = [view.box(name).bounding_box() for name in ("a", "c", "m", "seed")]
    assert len({box["y"] for box in boxes}) == 1 and sorted(boxes, key=lambda b: b["x"]) == boxes


def test_a_screen_reader_hears_names_values_and_one_status(notebook):
    view = notebook.show("explore.cycles()")
    status = view.root.get_by_role("status").element_handle()
    slider = view.root.get_by_role("slider", name="m", exact=True)
    assert slider.get_attribute("aria-valuetext") == slider.get_attribute("aria-valuenow") == "7"
    view.type("m", "1000")
    view.says("of a possible 1,000")
    assert "1,000" in status.inner_text() and status.evaluate("status => status.isConnected")
    assert slider.get_attribute("aria-valuenow") == "1000"
    until(lambda: view.summary() in view.part(".rv-picture").get_attribute("alt"), notebook.page)


@pytest.mark.parametrize("rename", ["", "Mine = Curve; del Curve"])
def test_a_subclass_shows_its_source_and_a_call_that_runs(notebook, rename):
    code = "class Curve(explore.cycles):\n    def describe(self, s, r):\n        return f'<i>{s.a}'"
    view = notebook.show(f"{code}\n{rename}\n{rename[:4] or 'Curve'}(a=5)")
    view.press("Source")
    view.part(".rv-source").get_by_text("return f'<i>{s.a}'").wait_for()
    view.press("Show call")
    assert notebook.printed(2, view.part(".rv-call").inner_text() + ".summary") == "'<i>5'"
    assert view.summary() == "<i>5"


def test_running_a_cell_again_releases_its_old_view(notebook):
    count = "import ipywidgets\nprint(len(ipywidgets.widgets.widget._instances))"
    counts = set()
    for _ in range(3):
        notebook.show("explore.lattice()")
        counts.add(notebook.printed(2, count))
    assert len(counts) == 1 and notebook.js("randvizScenes.size") == 1


def test_a_lab_as_a_student_does_it(student):
    with student(3, BRIEF) as lesson:
        lesson.reveal()
        sources = lesson.js("panel.model.toJSON().cells.map(cell => cell.source)")
        cell = lesson.index(MASKED)
        half = sources[cell].replace("& ~m", "& (m - 1)")
        for source, expected in [
            (sources[cell], "Not attempted"),
            (half, "Not yet"),
            ('labs.hint("masked_lcg")', "Hint 1"),
            (half.replace("for _ in range(n)", "while True"), "Not yet"),
            (half.replace("2 << bits", "1 << bits"), "Correct"),
        ]:
            lesson.run_cell(cell, source).get_by_text(expected).first.wait_for()
        lesson.cell(PROGRESS).get_by_text("1 of 5").wait_for()
        assert lesson.errors() == []


@pytest.fixture
def newest(open_notebook):
    """With no window manager, Firefox presses buttons by key only in the window opened last."""
    source = "from randviz import explore\nexplore.cycles(checklist=False)"
    with open_notebook(["", source]) as notebook:
        yield notebook


def test_the_keyboard_works_the_controls_and_not_the_notebook(newest):
    notebook, view, keys = newest, newest.show(None), newest.page.keyboard
    view.part(".rv-toolbar select").first.focus()
    keys.press("ArrowDown")
    view.says("Period 16")
    keys.press("Tab")
    keys.press("Enter")  # Play
    until(lambda: view.box("step").input_value() != "0", notebook.page)
    for _ in ("Step", "speed", "Reset"):
        keys.press("Tab")
    keys.press("Space")  # Reset
    view.says("Period 6")
    view.part(".rv-name-generator select").focus()
    keys.press("r")  # to JupyterLab, this means "turn the cell into raw text"
    view.says("536,870,912")
    view.slider("seed").press("ArrowUp")
    until(lambda: view.box("seed").input_value() == "2", notebook.page)
    assert notebook.js("panel.model.cells.get(1).type") == "code"


def test_a_browser_too_busy_for_anywidgets_time_limit(open_notebook):
    with open_notebook(["from randviz import explore\nexplore.cycles()"], spare=None) as notebook:
        notebook.js("AbortSignal.timeout = AbortSignal.timeout.bind(AbortSignal, 0)")
        with notebook.page.expect_event("pageerror", lambda error: "[anywidget]" in str(error)):
            view = notebook.show(None, 0)
        view.slider("a").press("ArrowRight")
        view.says("Period 3")
