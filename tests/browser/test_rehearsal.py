"""A lecturer's evening: the recipes of docs/teaching.md, mistakes, and a second pass."""

import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.browser.harness import until
from tools.browser.processes import serving
from tools.browser.talk import Hall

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
        assert spin.get_attribute("aria-pressed") == "true"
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
    assert "Part 0" in hall.screen.inner_text()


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
