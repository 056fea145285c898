"""A reader at the site, with a mouse, a finger or a keyboard."""

import re

import pytest

from randviz import explore
from tests.website.reader import READABLE, Picture, revealed, take
from tools.browser.harness import until

LATTICES = "notebooks/04_lattices.html"
SECRETS = re.compile("About 20. The step|Fifteen|orchard|Further reading|The truth")


@pytest.mark.parametrize("way", ["mouse", "finger", "key"])
def test_nothing_shows_until_a_guess_and_it_then_stands_beside_the_truth(visit, way):
    page = visit(LATTICES, has_touch=way == "finger")
    assert not SECRETS.search(page.evaluate(READABLE))
    ballot = page.locator(".ballot").first
    wrong = ballot.locator("button:not([data-true])").first
    {"mouse": wrong.dblclick, "finger": wrong.tap, "key": lambda: wrong.press("Enter")}[way]()
    for _ in range(2):
        assert ballot.locator(".chosen").inner_text() == wrong.inner_text()
        truth = ballot.locator("[data-true]")
        assert f"The truth: {truth.inner_text()}" in page.evaluate(READABLE) and truth.is_disabled()
        assert page.locator(".result .explorer").first.is_visible()
        assert not re.search("Fifteen|Further reading", page.evaluate(READABLE))
        page.reload()
    page.evaluate("scrollTo({top: 1e6, behavior: 'instant'})")
    page.get_by_role("button", name="Go to the question").click()
    page.keyboard.press("Enter")
    assert "Here are the planes themselves" in page.evaluate(READABLE)
    page.get_by_role("button", name="start afresh").click()
    assert not SECRETS.search(page.evaluate(READABLE))


def test_secrets_are_kept_before_the_script_has_come_and_told_if_there_is_none(visit, address):
    page = visit("index.html")
    page.route("**/site.js*", lambda route: route.fulfill(body=""))
    page.goto(address + LATTICES)
    assert not SECRETS.search(page.evaluate(READABLE))
    page = visit(LATTICES, java_script_enabled=False)
    assert "Fifteen" in page.content() and "Further reading" in page.evaluate(READABLE)
    assert page.locator("article :is(button, select):visible").count() == 0


def test_a_ready_made_picture_shows_its_examples_with_their_calls(visit):
    view = Picture(visit(LATTICES).locator(".explorer").first)
    model, seen = explore.pairs(a=5, c=1, m=256), set()
    for name in list(model.presets)[-2:]:
        view.set("example", name)
        take(model, name)
        view.says(model.summary)
        seen.add(view.part("img").first.get_attribute("src"))
    assert len(seen) == 2 and view.part(".call").inner_text() == model.call


@pytest.mark.parametrize(
    ("page", "name"), [("00_start_here", "render"), ("01_chance_and_convergence", "peg_board")]
)
def test_a_slider_goes_through_its_frames(visit, page, name):
    page = revealed(visit(f"notebooks/{page}.html"))
    view = page.locator(".explorer", has=page.locator(".call", has_text=f"explore.{name}(")).first
    if name == "render":
        Picture(view).set("example", "A single ray")
    slider, picture = view.get_by_role("slider"), view.locator("img").first
    slider.press("End")
    slider.press("Home")
    first = "s => JSON.parse(s.text).states.find((one) => one.frames.length > 9).frames[0].sentence"
    Picture(view).says(view.locator("script").evaluate(first))
    seen = [picture.get_attribute("src")]
    last = int(slider.get_attribute("max"))
    assert last >= 9
    for _ in range(last):
        slider.press("ArrowRight")
        until(lambda: picture.get_attribute("src") not in seen, page)
        seen.append(picture.get_attribute("src"))
    view.get_by_role("button", name="Play").click()
    until(lambda: picture.get_attribute("src") == seen[1], page)
    view.get_by_role("button", name="Pause").click()
    assert int(slider.input_value()) < last and view.get_by_role("button", name="Play").is_visible()


def test_a_lab_folds_its_hints_and_says_where_it_is_checked(visit):
    hints = revealed(visit(LATTICES)).locator(".hints").first
    assert re.fullmatch(
        r"Hint 1 of \d\s+Your answer is checked in the notebook.", hints.inner_text()
    )
    hints.get_by_text("Hint 1").click()
    assert "Hint 2" in hints.inner_text() and hints.locator("math:visible").count()


def test_on_paper_the_lesson_is_uncovered_and_its_answers_are_at_the_end(visit):
    page = visit(LATTICES)
    page.emulate_media(media="print")
    text = page.evaluate(READABLE)
    assert text.count("Fifteen. Between") == 1
    assert text.index("Further reading") < text.index("Answers") < text.index("Fifteen. Between")
    assert page.locator(":is(select, .rv-bar, .skip-to-content):visible").count() == 0
