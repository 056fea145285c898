"""Predicts on the site: look-ups, a second tab, copying, and paper."""

import json
import re
from urllib.parse import urljoin

import pytest

from tests.website.reader import READABLE
from tools.browser.harness import until

LATTICES = "notebooks/04_lattices.html"
# The blocks of a section that are blurred or hidden, by their class or else their tag.
COVERED = """section => [...section.querySelectorAll(":is(section, :scope) > :not(section, span)")]
    .filter(block => {
        const sharp = part => !part || getComputedStyle(part).filter === "none"
            && sharp(part.parentElement);
        return !block.checkVisibility() || !sharp(block);
    }).map(block => block.className || block.tagName)"""


def covered(page, section):
    return page.locator(f"section#{section}").evaluate(COVERED)


def chosen(page):
    return page.locator(".ballot .chosen").all_inner_texts()


def test_each_link_of_the_glossary_lands_on_a_section_that_can_be_read(visit):
    page = visit("docs/glossary.html")
    links = page.locator("article a[href*='notebooks/'][href*='#']")
    addresses = {urljoin(page.url, link.get_attribute("href")) for link in links.all()}
    assert len(addresses) > 40
    for address in sorted(addresses):
        page.goto(address)
        section = page.locator("section:target, section:has(> :target)").last
        asked = section.locator(".predict.open").count()
        assert [kind for kind in section.evaluate(COVERED) if kind != "answers"] == [
            "result",
            "told",
        ] * asked, address
    assert page.evaluate("Object.keys(localStorage).filter(key => /^randviz/.test(key))") == []


def test_a_link_uncovers_only_its_section_and_spends_no_predict(visit):
    page = visit("docs/glossary.html")
    page.locator("a[href$='#every-lcg-has-planes']").first.click()
    page.wait_for_url("**/04_lattices.html#*")
    page.wait_for_load_state()
    assert covered(page, "every-lcg-has-planes") == ["result", "told"]
    assert "H2" in covered(page, "triples-fall-on-planes")
    assert "H2" in covered(page, "the-spectral-test")
    heading = page.locator("#every-lcg-has-planes h2")
    until(lambda: heading.bounding_box()["y"] < 60, page)  # the page scrolls past blurred text
    page.locator(".rv-bar").wait_for(state="hidden")
    assert chosen(page) == []
    page.get_by_role("button", name="About 40", exact=True).click()
    assert covered(page, "every-lcg-has-planes") == [] and chosen(page) == ["About 40"]
    page.locator("#the-spectral-test h2").scroll_into_view_if_needed()
    page.mouse.wheel(0, 300)
    page.get_by_role("button", name="Go to the question").click()
    assert page.evaluate("document.activeElement.value") == "About 5"


def test_the_contents_lead_up_to_a_sections_predict_and_no_further(visit):
    page = visit(LATTICES)
    page.locator(".toc-tree").get_by_text("Triples fall on planes").click()
    for _ in range(2):
        until(lambda: "H2" not in covered(page, "triples-fall-on-planes"), page)
        assert page.get_by_role("button", name="About 15").is_visible()
        assert not re.search("Fifteen|the planes themselves", page.evaluate(READABLE))
        page.reload()


def test_the_primers_sections_do_not_cover_each_other(visit):
    page = visit("notebooks/primer.html")
    kinds = page.locator("article > section").evaluate(COVERED)
    assert kinds == ["result", "told"] * page.locator(".predict").count() + ["answers"]


def test_two_tabs_keep_each_others_guesses(visit):
    first = visit(LATTICES)
    second = first.context.new_page()
    second.goto(f"{first.url}#triples-fall-on-planes")
    first.get_by_role("button", name="About 137").click()
    second.get_by_role("button", name="About 800").click()
    for page in (first, second):
        until(lambda page=page: chosen(page) == ["About 137", "About 800"], page)
    first.reload()
    assert chosen(first) == ["About 137", "About 800"]
    second.get_by_role("button", name="start afresh").click()
    until(lambda: chosen(first) == [], first)


def test_guesses_that_the_last_release_stored_still_load(visit):
    stored = json.dumps({"steep_lines": "About 5", "randu_plane_count": ""})
    script = f"localStorage.setItem(`randviz ${{location.pathname}}`, {json.dumps(stored)})"
    page = visit(LATTICES, script=script)
    assert page.locator(".ballot .chosen").all_text_contents() == ["About 5", "Show me"]
    assert covered(page, "triples-fall-on-planes") == []


def test_a_browser_that_stores_nothing_keeps_the_guesses_of_a_visit(visit):
    page = visit(LATTICES, script="Storage.prototype.setItem = () => { throw Error('full') }")
    page.faults.clear()  # the theme's own
    for guess in ("About 137", "About 800"):
        page.get_by_role("button", name=guess).click()
    assert chosen(page) == ["About 137", "About 800"]


def test_copying_gives_no_answer_away(visit):
    page = visit(LATTICES)
    page.locator("h1").click()
    page.keyboard.press("Control+a")
    copied = page.evaluate("getSelection().toString()")
    assert "Pairs fall on lines" in copied and not re.search("Fifteen|orchard", copied)
    assert not page.evaluate("getSelection().empty() || find('empty slabs')")


@pytest.mark.parametrize("name", [LATTICES, "notebooks/primer.html"])
def test_on_paper_each_result_is_on_a_later_page_than_its_tick_boxes(visit, name):
    page = visit(name)
    # A PDF lists the page of each place that a link leads to.
    count = page.evaluate("""() => [...document.querySelectorAll(".predict")].map((predict, k) => {
        predict.querySelector(".ballot").id = `ballot${k}`;
        predict.nextElementSibling.id = `result${k}`;
        const links = `<a href="#ballot${k}">.</a><a href="#result${k}">.</a>`;
        document.querySelector("h1").insertAdjacentHTML("beforeend", links);
    }).length""")
    sheets = dict(re.findall(rb"/((?:ballot|result)\d+) \[(\d+) 0 R", page.pdf()))
    assert count and len(sheets) == 2 * count
    assert all(sheets[b"ballot%d" % k] != sheets[b"result%d" % k] for k in range(count))
