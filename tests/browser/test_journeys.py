"""Ways through a lesson, with JupyterLab's default settings and real keys and clicks."""

import io
import json
import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from PIL import Image

from randviz.course.progress.handins import statuses
from randviz.labs.cover import questions
from tests.browser.student import (
    BRIEF,
    BY_HAND,
    END,
    FULL_PERIOD,
    LCG,
    LOW_BIT,
    MASKED,
    MISSING_STATE,
    PROGRESS,
    QUESTION,
    READABLE,
    SHARE,
    TAKEAWAYS,
    place,
    without,
)
from tools.browser.harness import serious_faults, until

SECRETS = re.compile(r"Period 6|It is a fixed point|Thirty-two do|Takeaways|The truth")
TRUTH = questions()["missing_state"]["truth"]
MISTAKEN = next(guess for guess in questions()["missing_state"]["guesses"] if guess != TRUTH)
RELEASED = Path(__file__).parents[1] / "released"


def change(id, old, new):
    def edit(cells):
        cell = cells[place([cell.id for cell in cells], id)]
        assert old in cell.source
        cell.source = cell.source.replace(old, new)

    return edit


@pytest.mark.quick
def test_doing_nothing_brings_a_lesson_to_life_and_one_click_commits_a_guess(student):
    with student(3) as me:
        me.rest()
        until(lambda: me.explorers.count() >= 5, me.page)
        assert me.top() == 0 and not me.dirty() and not SECRETS.search(me.readable())
        assert "Jupyter news" not in me.page.inner_text("body")
        cell = me.cell(MISSING_STATE)
        cell.get_by_role("button", name=MISTAKEN).dblclick()
        cell.get_by_role("button", name=TRUTH).click(force=True)
        assert cell.locator(".rv-chosen").inner_text() == MISTAKEN
        assert f"The truth: {TRUTH}" in me.readable()
        view = me.view(MISSING_STATE)
        view.slider("a").press("ArrowRight")
        view.says("Period 3")
        assert "Thirty-two do" not in me.readable() and me.errors() == me.page.faults == []


def test_no_frame_gives_a_secret_away_from_the_first_paint_to_the_end_of_run_all(student):
    watch = f"""window.leaks = []; (function look() {{
        leaks.push(...(({READABLE})().match(/{SECRETS.pattern}/) ?? []));
        requestAnimationFrame(() => setTimeout(look, 30));
    }})()"""
    with student(3, BRIEF, script=watch) as me:
        me.cell(QUESTION).click()
        before = me.top(), me.js("panel.content.activeCellIndex")
        me.menu("Run", "Run All Cells")
        me.rest()
        assert before[0] > 100 and me.js("leaks") == []
        assert (me.top(), me.js("panel.content.activeCellIndex")) == pytest.approx(before, abs=3)
        me.guess(MISSING_STATE, "Show me")
        until(lambda: me.js("leaks"), me.page)  # so the watch can see


def test_a_diagram_has_a_caption_and_shows_no_shape_while_it_is_covered(student):
    with student(4, without("randu-identity", "63d071f0")) as me:
        diagram = me.rest().cell("the-planes").locator(".rv-diagram")

        def darkest():
            return min(
                Image.open(io.BytesIO(diagram.locator("img").screenshot()))
                .convert("L")
                .getextrema()
            )

        me.bar.evaluate("bar => { bar.style.opacity = 0 }")
        caption = diagram.get_attribute("data-caption")
        assert darkest() > 225 and f"![{caption}](" in me.stored("the-planes").source
        me.reveal()
        me.cell("the-planes")
        assert darkest() < 100 and diagram.bounding_box()["height"] < 450


def test_shift_enter_alone_reaches_the_end_and_the_blur_says_why(student):
    with student(3) as me:
        me.cells.first.click()
        for _ in range(me.index(END)):
            me.keys.press("Shift+Enter")
        me.rest()
        assert not SECRETS.search(me.readable()) and me.errors() == []
        until(lambda: not me.dirty(), me.page)  # running the exercises sets off a save
        assert "blurred until you guess" in me.bar.inner_text()
        assert serious_faults(me.page) == []
        me.bar.get_by_role("button", name="Go to the question").click()
        me.wait("document.activeElement.matches('.rv-ballot button')")
        me.keys.press("Tab")
        me.keys.press("Enter")
        at = me.index(MISSING_STATE)
        me.keys.press("Shift+Enter")
        me.rest()
        assert me.js("panel.content.activeCellIndex") == at + 1
        assert "You were right" in me.readable() and "Takeaways" not in me.readable()
        me.cell(TAKEAWAYS)
        me.bar.get_by_role("button", name="Skip it").click()
        assert "Takeaways" not in me.readable()
        me.bar.get_by_role("button", name="Reveal the whole lesson").click()
        assert "Takeaways" in me.readable() and not me.bar.is_visible()


def test_half_a_lesson_then_the_next_evening_then_a_restart_and_starting_afresh(student):
    with student(3, BRIEF) as me:
        me.guess(MISSING_STATE, TRUTH)
        until(lambda: "randviz_learner" in me.stored(MISSING_STATE).metadata, me.page)
        me.rest()
        view = me.view(MISSING_STATE)
        view.type("m", "2^64 + 13")
        view.says("of a possible")
        view.type("a", "5")
        until(lambda: "a=5" in view.part(".rv-call").text_content(), me.page)
        sentence = view.summary()
        me.keys.press("Control+s")
        until(lambda: me.stored_sentence(MISSING_STATE) == sentence, me.page)
        until(lambda: not me.dirty(), me.page)

        me.js("panel.sessionContext.shutdown()")
        me.load()
        assert me.rest().view(MISSING_STATE).summary() == sentence and not me.dirty()
        assert "You were right" in me.readable() and "Takeaways" not in me.readable()
        me.restart()
        view = me.rest().view(MISSING_STATE)
        assert view.summary() == sentence
        view.press("Reset")
        view.says("Period 6")
        view.slider("a").press("ArrowRight")
        view.says("Period 3")
        me.keys.press("Shift+Enter")
        assert me.js("panel.content.activeCellIndex") == me.index(MISSING_STATE) + 1

        me.write(MISSING_STATE, 'labs.predict("missing_state")\nexplore.cycles(a=3)')
        me.keys.press("Control+Enter")
        me.rest().view(MISSING_STATE).says("Period 6")
        me.guess(SHARE, "Show me")
        recap = me.cell(END).locator(".rv-recap")
        assert re.search(rf"\w\W\s+{TRUTH} ✓\s+{TRUTH}", recap.inner_text())
        assert serious_faults(me.page) == []
        recap.get_by_role("button", name="Start afresh").click()
        me.page.locator(".jp-Dialog").get_by_role("button", name="Start afresh").click()
        until(lambda: not SECRETS.search(me.readable()), me.page)
        assert "randviz_learner" not in json.dumps(me.save()) and me.page.faults == []


def test_guesses_made_during_a_slow_save_raise_no_conflict(student):
    with student(3, BRIEF) as me:
        me.rest().page.evaluate("""() => {
            const {contents} = jupyterapp.serviceManager, save = contents.save.bind(contents);
            const late = (saved) => new Promise((resolve) => setTimeout(resolve, 1500, saved));
            contents.save = (...file) => save(...file).then(late);
        }""")
        me.guess(MISSING_STATE, "Show me")
        me.guess(SHARE, "Show me")
        me.keys.press("Control+s")
        until(lambda: "randviz_learner" in me.stored(SHARE).metadata, me.page)
        until(lambda: not me.dirty(), me.page)
        assert me.page.locator(".jp-Dialog").count() == 0
        me.js("delete jupyterapp.serviceManager.contents.save")  # the next test has this page


def test_the_camera_returns_and_the_picture_is_saved_in_the_middle_of_play(student):
    cube, pi = "76de6e9c", "24a35ed9"
    with student(0, without("the-scene", "7a7f336b")) as me:
        me.reveal()
        view = me.rest().view(cube)
        view.press("Edge-on")
        until(lambda: me.js("JSON.stringify(panel.model.toJSON())").count('"eye"'), me.page)
        eye = view.eye_at_rest()
        darts = me.view(pi)
        before = darts.summary()
        darts.press("Play")
        until(lambda: darts.picture() > 5, me.page)
        me.keys.press("Control+s")
        until(lambda: me.stored_sentence(pi) not in ("", before), me.page)
        me.restart()
        assert me.rest().view(cube).eye_at_rest() == pytest.approx(eye, abs=0.01)


def test_only_the_courses_own_cells_run_and_stored_settings_are_only_data(student):
    touch = "open('touched', 'w').close()"

    needed = change(LCG, "def lcg", f"{touch}\ndef lcg")
    exercise = change(BY_HAND, "outputs =", f"{touch}\noutputs =")

    def edit(cells):
        cells.insert(1, new_code_cell(touch))
        stored = {"settings": {"a": f"__import__('os').system({touch!r})"}, "eye": "up"}
        learner = {
            "guess": "<img src=x onerror=alert(1)>",
            "explorers": {"explore.cycles()": stored},
        }
        next(c for c in cells if c.id == MISSING_STATE).metadata["randviz_learner"] = learner

    with student(3, BRIEF, needed, exercise, edit) as me:
        touched = me.path.with_name("touched")
        me.page.get_by_role("button", name="waiting at a changed cell").click()
        assert not me.rest().explorers.count() and not touched.exists()
        me.page.get_by_role("button", name="Run it and go on").click()
        until(touched.exists, me.page)
        touched.unlink()
        me.rest().guess(MISSING_STATE, "Show me")
        me.view(MISSING_STATE).says("Period 6")
        assert not touched.exists() and me.errors() == []


def test_a_hand_in_is_not_run_and_keeps_its_secrets_all_the_same(student):
    with student(3, BRIEF, name="hand-ins/03_lcg_cycles.ipynb") as me:
        me.rest().page.wait_for_timeout(1000)
        assert not me.explorers.count() and not SECRETS.search(me.readable())
        me.guess(MISSING_STATE, TRUTH)
        me.cell(MISSING_STATE).locator(".jp-RenderedImage img").wait_for()
        assert "Period 6" in me.readable() and "Run All Cells" in me.readable()
        assert (
            me.js(
                "panel.sessionContext.session.kernel.requestExecute({code: '', silent: true}).done"
            )["content"]["execution_count"]
            == 0
        )


def test_a_setting_turns_the_running_off(student, server):
    setting = (
        server["folder"].parent / "config/lab/user-settings/randviz/lesson.jupyterlab-settings"
    )
    setting.parent.mkdir(parents=True, exist_ok=True)
    setting.write_text('{"autoRun": false}', encoding="utf-8")
    try:
        with student(3, BRIEF, spare=None) as me:
            me.rest().page.wait_for_timeout(1000)
            assert not me.explorers.count() and not me.page.locator(".rv-mark").count()
    finally:
        setting.unlink()


def test_verdicts_outlast_a_typo_a_hint_and_a_restart(student):
    edits = [
        change(BY_HAND, "[..., ..., ..., ...]", "[6, 1, 8, elevn]"),
        change(LOW_BIT, "period = ...", "period = 32"),
        change(LOW_BIT, ", period)", ', period)\nlabs.hint("low_bit_period")'),
        change(MASKED, "2 << bits", "1 << bits"),
        change(MASKED, "& ~m", "& (m - 1)"),
    ]
    with student(3, BRIEF, *edits) as me:
        me.menu("Run", "Run All Cells")
        me.rest()
        me.cell(BY_HAND)
        assert "elevn" in me.readable() and "Takeaways" not in me.readable(), "an error shows"
        me.reveal()
        assert "2 of 5 correct" in me.cell(PROGRESS).inner_text()
        assert me.cell(LOW_BIT).inner_text().count("Hint 1 of") == 1
        me.keys.press("Control+s")
        until(lambda: not me.dirty(), me.page)
        saved = statuses(me.path.read_bytes())
        assert list(saved.values()) == [
            "error",
            "correct",
            "not attempted",
            "correct",
            "not attempted",
        ]

        me.restart()
        me.write(BY_HAND, 'labs.check("lcg_by_hand", [6, 1, 8, 11])')
        me.keys.press("Shift+Enter")
        me.rest()
        assert "3 of 5 correct" in me.cell(PROGRESS).inner_text() and me.errors() == []
        card = me.cell(FULL_PERIOD)
        assert "Hint 2" not in card.inner_text()
        card.get_by_text("Hint 1 of").click()
        card.get_by_text("Hint 2 of").click()
        assert card.locator("details[open] mjx-container").count()


@pytest.mark.parametrize(
    ("name", "trusted"),
    [("lattices", False), ("lattices_with_covers", False), ("lattices_with_covers", True)],
)
def test_notebooks_of_both_releases_open_whole(student, name, trusted):
    old = nbformat.read(RELEASED / f"{name}.ipynb", as_version=4)

    def edit(cells):
        cells[:] = old.cells

    with student(4, edit, name=f"hand-ins/{name}-{trusted}.ipynb") as me:
        if trusted:
            me.js("panel.content.widgets.forEach(cell => { cell.model.trusted = true })")
            me.save()
            me.load()
        if name == "lattices_with_covers":
            me.cell("1f299e6d")
            assert "Takeaways" not in me.readable()
            me.reveal()
            me.cell("8024838b").locator(".jp-RenderedImage img").wait_for()
        me.cell("1f299e6d")
        assert "Takeaways" in me.readable()
        assert [(c.source, len(c.get("outputs", []))) for c in me.save().cells] == [
            (c.source, len(c.get("outputs", []))) for c in old.cells
        ]
