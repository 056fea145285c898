"""A lecturer's evening: the recipes of docs/teaching.md, mistakes, and a second pass."""

import re
from pathlib import Path

import nbformat
import numpy as np
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.browser.harness import until
from tools.browser.processes import serving
from tools.browser.talk import REDO, Hall

TEACHING = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")
(RECIPE,) = re.findall(r"```python\n(from randviz import labs.*?)\n```", TEACHING, re.DOTALL)
(ANSWER,) = re.findall(r"```markdown\n(> <details>.*?)\n```", TEACHING, re.DOTALL)
ASK = 'labs.predict("1/2", "$r^2$", truth="$r^2$")'
WRITINGS = [
    (f"{ASK}  # hands up\nprint('re' + 'sult')", None),
    (f"# hands up\n{ASK}\nprint('re' + 'sult')", "slide"),
    ("ask()\nprint('re' + 'sult')", "fragment"),
    (f"print('re' + 'sult'); {ASK}", "slide"),
]


def cell(make, source, place="slide", **metadata):
    return make(source, metadata={"slideshow": {"slide_type": place} if place else {}, **metadata})


def prose(source, place="slide"):
    return cell(new_markdown_cell, source, place)


def code(source, place="slide", **metadata):
    return cell(new_code_cell, source, place, **metadata)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("evening")


@pytest.fixture(scope="module")
def give(folder):
    """Save these cells as the talk, and open it."""
    nbformat.write(new_notebook(cells=[prose("# Mine")]), folder / "mine.ipynb")
    with serving(folder, "present", "mine.ipynb") as url:

        def give(page, *cells):
            start = code(f"from randviz import explore, labs\ndef ask():\n    {ASK}", "skip")
            nbformat.write(new_notebook(cells=[start, *cells]), folder / "mine.ipynb")
            return Hall(page, url)

        yield give


def test_the_recipe_for_a_question_of_ones_own(page, give):
    hall = give(page, prose("Should you switch doors?"), code(RECIPE, None), prose("End"))
    hall.screen.get_by_role("button", name="2/3").wait_for()
    assert hall.screen.inner_text().split() == ["Should", "you", "switch", "doors?", "1/2", "2/3"]
    hall.screen.get_by_role("button", name="1/2").click()
    assert "0.6" in hall.screen.inner_text() and "truth" not in hall.screen.inner_text()
    hall.press("PageUp")
    hall.screen.get_by_role("button", name="2/3").click()
    hall.press("PageDown")
    assert re.search(r"Your guess: 2/3\s+The truth: 2/3$", hall.screen.inner_text().strip())
    assert hall.faults() == [] and "1/2" not in hall.screen.inner_text()


def test_the_recipe_for_an_answer_of_ones_own(page, give):
    question = prose("> **Predict.** Should you switch doors?")
    hall = give(page, question, code(RECIPE, None), prose(ANSWER, None), prose("End"))
    hall.screen.get_by_role("button", name="1/2").click()
    assert "0.67" in hall.screen.inner_text() and "the host" not in hall.screen.inner_text()
    hall.press("PageDown")
    told = r"doors\?\s+Your guess: 1/2\s+The truth: 2/3\s+Your first door"
    assert re.search(told, hall.screen.inner_text()) and hall.faults() == []


def test_any_cell_that_displays_guesses_gives_them_then_its_result_then_the_truth(page, give):
    cells = [c for k, way in enumerate(WRITINGS) for c in (prose(f"Question {k}"), code(*way))]
    hall = give(page, *cells, prose("End"))
    until(lambda: page.locator(".guesses mjx-container").count() == len(WRITINGS), page)
    for k in range(len(WRITINGS)):
        shown = hall.screen.inner_text()
        assert f"Question {k}" in shown and not re.search("result|truth|print", shown)
        hall.screen.get_by_role("button", name="1/2").click()
        assert "result" in hall.screen.inner_text() and "truth" not in hall.screen.inner_text()
        hall.press("PageDown")
        assert re.search(r"Your guess: 1/2\s+The truth", hall.screen.inner_text())
        hall.press("PageDown")


def test_a_mistake_shows_its_message_and_the_lecturers_line(page, give):
    hall = give(
        page,
        prose("First"),
        code("size = 1 / 0", "skip"),
        code("explore.disk(n=-5)"),
        code("print(size)"),
        code("print(1"),
    )
    with page.expect_popup() as opened:
        hall.press("n")
    for words in [
        r"ZeroDivisionError.*\s+size = 1 / 0",
        r"n must be at least 1.*\s+explore.disk\(n=-5\)",
        "'size' is not defined. An earlier cell gave ZeroDivisionError",
        r"SyntaxError.*\s+print\(1",
    ]:
        alert = hall.screen.get_by_role("alert")
        assert re.search(words, alert.inner_text()) and "File" not in hall.screen.inner_text()
        assert (
            sum(alert.bounding_box()[key] for key in ("y", "height")) < page.viewport_size["height"]
        )
        until(lambda: "File " in opened.value.inner_text("main"), page)
        hall.press("PageDown")


def test_a_second_pass_starts_each_screen_afresh_and_a_reload_keeps_the_place(page, give):
    steps = {"steps": ["Spin", "A good generator"]}
    asked = "**Predict.** How many?\n\n<details><summary>Answer</summary>\n\nFew.\n\n</details>"
    lattice = code(f"{ASK}\nexplore.lattice(generator='randu')", randviz=steps)
    hall = give(page, prose("# Mine"), prose(asked), lattice, prose("End"))
    for second in (False, True):
        hall.press("Home", "PageDown")
        hall.screen.get_by_role("button", name="1/2", pressed=False).wait_for()
        if second:
            hall.press("PageDown")
        else:
            hall.screen.get_by_role("button", name="1/2").click()
        view = hall.ready()
        view.says("15 planes")
        spin = view.root.get_by_role("button", name="Spin")
        assert spin.get_attribute("aria-pressed") == "false"
        spin.click()
        hall.press("PageDown")
        assert hall.ready() and spin.get_attribute("aria-pressed") == "true"
        hall.press("PageDown")
        until(lambda view=view: "15 planes" not in view.summary(), page)
        if not second:
            with page.expect_navigation():
                hall.press("r")
            view = hall.ready()
            until(lambda view=view: "15 planes" not in view.summary(), page)
        hall.press("PageDown")
        hall.screen.locator(".still img").wait_for()
        assert ("Your guess: 1/2" in hall.screen.inner_text()) != second


def test_every_way_to_a_step_finds_the_same_state(page, give):
    steps = {"steps": ["Play", "New seed", {"generator": "randu"}]}
    hall = give(page, prose("# Mine"), code("explore.pi(n=900_000)", randviz=steps), prose("End"))
    first, played = "explore.pi(n=900_000)", "explore.pi(n=1_000_000)"
    seeded = "explore.pi(n=1_000_000, seed=2)"
    last = "explore.pi(n=1_000_000, generator='randu', seed=2)"

    def finds(call, *keys):
        hall.press(*keys)
        view = hall.ready()
        until(lambda: view.part(".rv-call").text_content() == call, page)
        darts = "900,000" if call == first else "1,000,000"
        until(lambda: view.box("n").input_value() == darts, page)
        return hall.ready().summary()

    finds(first, "PageDown")
    told = {call: finds(call, "PageDown") for call in (played, seeded, last)}
    assert finds(last, "PageDown", "PageUp") == told[last]
    assert finds(seeded, "PageUp") == told[seeded] and finds(played, "PageUp") == told[played]
    for entered in (["Enter"], []):
        hall.ready().box("n").fill("1000")
        assert finds(seeded, *entered, "PageDown") == told[seeded]
        finds(played, "PageUp")
    with page.expect_navigation():
        hall.press("r")
    assert finds(played) == told[played]
    hall.press("PageDown")
    page.reload()
    assert finds(seeded) == told[seeded]
    hall.press("o")
    page.get_by_role("button", name="2. Explore").click()
    finds(first)
    assert finds(seeded, "PageDown", "PageDown") == told[seeded], "Play was cut short"
    assert finds(last, "Home", "End", "PageUp") == told[last]


def test_the_camera_is_part_of_the_state_and_the_answer_has_its_own(page, give):
    steps = {"steps": ["Spin", "Edge-on", "A good generator"], "answer": [{"n": 700}]}
    lattice = code(f"{ASK}\nexplore.lattice(generator='randu')", randviz=steps)
    hall = give(page, prose("> **Predict.** How many?"), lattice, prose(ANSWER, None))
    hall.press("PageDown")
    view = hall.ready()
    spin = view.root.get_by_role("button", name="Spin")

    def edge_on():
        until(lambda: abs(np.dot(view.eye(), [9, -6, 1])) < 1e-6, page)
        return spin.get_attribute("aria-pressed") == "false"

    hall.press("PageDown", "PageDown")
    assert edge_on()
    view.press("Wide")
    view.part(".js-plotly-plot").focus()
    hall.press("ArrowLeft", "ArrowUp", "PageDown")
    assert edge_on() and not view.root.evaluate("root => root.matches('.rv-wide')")
    hall.press("PageDown")
    assert hall.screen.locator(".still img").get_attribute("alt").startswith("700 triples lie")
    hall.press("PageUp", "PageUp", "PageUp")
    view.root.get_by_role("button", name="Spin", pressed=True).wait_for()
    view.says("3,000 triples lie on 15 planes")


def test_a_number_in_the_address_is_not_lost_to_a_result_that_arrives_with_it(page, give):
    hall = give(page, prose("# Mine"), prose("Two"), prose("Three"))
    page.evaluate(f"location.hash = '#3'; {REDO}")
    hall.screen.get_by_text("Three").wait_for()
    assert page.url.endswith("#3")


def test_escape_and_the_clicker_release_a_control(page, give):
    hall = give(page, code("explore.cycles()", randviz={"steps": [{"a": 4}]}))
    view = hall.ready()
    for key, control in [("Escape", view.box("a")), ("PageDown", view.part("select").first)]:
        control.focus()
        hall.press(key, "b")
        assert page.locator("body.blank").count()
        hall.press("b")
    view.says("Period 3")


def test_home_clears_the_guesses_and_the_clock_and_the_index_does_not(page, give):
    hall = give(page, prose("# Mine"), prose("Which?"), code(f"{ASK}\nprint(1)", None))
    with page.expect_popup() as opened:
        hall.press("n")
    notes = opened.value
    hall.press("PageDown")
    hall.screen.get_by_role("button", name="1/2").click()
    hall.press("PageDown")
    began = page.evaluate("sessionStorage.began")
    for key in ("i", "b"):
        with page.expect_navigation():
            hall.press(*["PageDown"] * (key == "b"), key)
        hall.screen.wait_for()
    hall.screen.get_by_text("Your guess:").wait_for()
    assert began and page.evaluate("sessionStorage.began") == began
    hall.press("b")
    notes.get_by_text("The projector is blank").wait_for()
    hall.press("b", "Home")
    notes.get_by_role("button", name="0:00").wait_for()
    assert "blank" not in notes.inner_text("header")
    hall.press("PageDown", "PageDown", "PageDown")
    assert "The truth" in hall.screen.inner_text() and "Your guess" not in hall.screen.inner_text()


def test_r_and_the_index_keep_full_screen_and_stop_the_old_kernel(page, give):
    hall = give(page, prose("# Mine"), code("import os\nprint(os.getpid())"), prose("End"))
    hall.press("PageDown")
    inside = page.frame_locator("#nest").locator(".screen.current")

    def restart(before, after):
        pid = int(before.locator(".result pre").inner_text())
        hall.press("r")
        until(lambda: not psutil.pid_exists(pid), page)
        assert int(after.locator(".result pre").inner_text()) != pid

    restart(hall.screen, hall.screen)
    hall.press("f")
    page.wait_for_function("document.fullscreenElement")
    restart(hall.screen, inside)
    restart(inside, inside)
    hall.press("PageDown")
    assert inside.inner_text().strip() == "End" and page.url.endswith("#3")
    hall.press("i")
    inside.get_by_role("link", name="A tour").wait_for()
    assert page.evaluate("Boolean(document.fullscreenElement)")
    hall.press("f")
    page.wait_for_function("!document.fullscreenElement")


def test_a_renamed_notebook_and_a_stopped_server_get_a_sentence(page, tmp_path):
    nbformat.write(new_notebook(cells=[prose("# Mine")]), tmp_path / "mine.ipynb")
    with serving(tmp_path, "present", "mine.ipynb") as url:
        hall, banner = Hall(page, url), page.locator("#stopped")
        page.wait_for_function("window.jupyterapp?.widgetManagerPromise.promise")
        (tmp_path / "mine.ipynb").rename(tmp_path / "ours.ipynb")
        hall.press("r")
        banner.get_by_text("There is no notebook at").wait_for()
    banner.get_by_text("The server has stopped").wait_for()
    hall.press("r")
    page.wait_for_timeout(500)
    assert hall.screen.inner_text().strip() == "Mine"
    page.faults.clear()  # Jupyter's client complains of its lost connection


def test_every_key_works_from_the_notes_window_and_it_survives_a_reload(page, give):
    slides = [prose(f"## Part {k}\n\nNow $\\frac{{\\nu}}{{{k}}}$.") for k in range(40)]
    notes = [prose(f"Note {k} has several words.", "notes") for k in (1, 2)]
    asked = [prose("Which?"), code(f"{ASK}\nprint(1)", None), prose("So it is fifteen.")]
    hall = give(page, slides[0], *notes, *asked, *slides[1:])
    until(lambda: page.locator(".guesses").count(), page)
    with page.expect_popup() as opened:
        hall.press("n")
    window, keys = opened.value, opened.value.keyboard
    one, two = (window.get_by_text(f"Note {k}").bounding_box() for k in (1, 2))
    assert one["x"] == two["x"] and one["y"] < two["y"] and one["width"] > 500
    assert "Next press: Which?" in window.inner_text("header")
    keys.press("ArrowDown")
    assert hall.position()[0] == 1
    keys.press("PageDown")
    assert re.search("Next press: Result.*The truth", window.inner_text("header"), re.DOTALL)

    hall.press("o")
    overview = page.locator("#overview")
    assert "fifteen" not in overview.inner_text() and overview.locator("footer").is_visible()
    hall.press("o")
    window.reload()
    window.locator(".clock").get_by_text(re.compile(r"0:0[1-9]|0:[1-5]")).wait_for()
    keys.press("o")
    assert "fifteen" in window.inner_text("#overview") and not overview.count()
    keys.press("ArrowDown")
    keys.press("Enter")
    assert hall.position()[0] == 3
    keys.press("b")
    assert "blank" in page.locator("body").get_attribute("class")
    keys.press("b")
    keys.press("f")
    page.wait_for_function("document.fullscreenElement")
    keys.press("f")
    page.wait_for_function("!document.fullscreenElement")
    with page.expect_navigation():
        keys.press("i")
    hall.screen.wait_for()
    hall.press("PageDown", "PageDown", "PageUp")
    with page.expect_navigation():
        hall.press("b")
    assert "fifteen" in hall.screen.inner_text()


def test_a_state_set_by_hand_in_jupyterlab_becomes_a_step(page, open_notebook, give):
    (command,) = re.findall(r"\*\*(Add These[^*]+)\*\*", " ".join(TEACHING.split()))
    with open_notebook(["from randviz import explore\nexplore.cycles()"]) as notebook:
        view = notebook.show(None, 0)
        for count, (name, value, words) in enumerate([("a", 4, "Period 3"), ("c", 0, "Period 6")]):
            view.press("Reset")
            until(lambda: view.box("a").input_value() == "3", notebook.page)
            view.type(name, str(value))
            until(lambda n=name: f"{n}=" in view.part(".rv-call").text_content(), notebook.page)
            view.part(".rv-summary").click(button="right")
            notebook.page.get_by_text(command).click()
            notebook.page.get_by_text(f"That is step {count + 1}").wait_for()
            assert words in view.summary()
        hall = give(page, *notebook.save().cells)
    view = hall.ready()
    for call in ("explore.cycles(a=4)", "explore.cycles(c=0)"):
        hall.press("PageDown")
        until(lambda call=call: view.part(".rv-call").text_content() == call, page)


def test_a_formula_of_ones_own_is_whole(page, give):
    view = give(page, code("explore.lattice(a=25173, c=13849, m=65521)")).ready()
    formula = view.part(".rv-recurrence")
    assert formula.inner_text().endswith("mod 65,521")
    assert formula.evaluate("line => line.scrollWidth <= line.clientWidth")
