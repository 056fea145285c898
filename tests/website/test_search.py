"""Search on the site: what it quotes, and where a hit leads."""

import json
import re

import pytest
from bs4 import BeautifulSoup

from randviz.course import lessons
from tests.website.reader import READABLE
from tests.website.test_pages import serious
from tools.browser.harness import until
from tools.website import search

LESSON = """<section id="top"><h1>Title</h1>
<section id="planes"><h2>Planes</h2><p>Before.</p>
<div class="predict" data-name="count"><p>How many?</p>
<div class="ballot"><button data-true>About 15</button></div></div>
<div class="result"><pre>15</pre><div class="explorer"><p>A sentence.</p></div></div>
<div class="told"><p>Told.</p></div><p>Why.</p></section>
<section id="later"><h2>Later</h2><p>Fifteen again.</p><p>Now 150.</p>
<blockquote><p>Try it.</p><details class="answer"><p>So.</p></details></blockquote></section>
<section id="takeaways"><h2>Takeaways</h2><ul><li><p>All of it.</p></li></ul></section></section>"""


def hits(page, words):
    page.get_by_placeholder("Search").fill(words)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.locator(".hit-count:not(:empty)").wait_for()
    return page.locator(".hits li")


def test_the_index_knows_what_may_be_quoted():
    _, sections = search.index(LESSON)
    held = {p["text"]: p.get("secret", p.get("after")) for s in sections for p in s["passages"]}
    assert held == {
        **dict.fromkeys(["Before.", "How many?", "Now 150.", "Try it."]),
        **dict.fromkeys(["15", "Told."], "the answer to a Predict"),
        **dict.fromkeys(["Why.", "Fifteen again.", "All of it."], ["count"]),
        "So.": "a folded answer",
    }


@pytest.mark.parametrize("path", lessons.notebooks(), ids=lambda path: path.stem)
def test_no_answer_or_menu_of_a_lesson_can_be_quoted(site, path):
    name = f"notebooks/{path.stem}.html"
    script = (site / "searchindex.js").read_text(encoding="utf-8")
    passages = [p for s in json.loads(script.partition("=")[2])[name] for p in s["passages"]]
    page = BeautifulSoup((site / name).read_text(encoding="utf-8"), "html.parser")
    ids = {tag["id"] for tag in page.select("[id]")}
    secret = {tag["id"] for tag in page.select(":is(.result, .told, .answer, .answers) [id]")}
    assert passages and all(p["id"] in ids - secret for p in passages)
    quotable = " ".join(p["text"] for p in passages if "secret" not in p)
    answers = [" ".join(p.text.split()) for p in page.select(":is(.told, .answer) p")]
    assert answers and not [words for words in answers if len(words) > 40 and words in quotable]
    assert "As first shown" not in quotable and "Show me" not in quotable


def test_a_hit_opens_at_its_match_and_spends_no_predict(visit):
    page = visit("index.html")
    hit = hits(page, "figures of merit").filter(has_text="› The spectral test").first
    assert hit.locator("mark").count() and serious(page) == []
    hit.get_by_role("link").click()
    page.wait_for_url("**/04_lattices.html*")
    marked = page.locator(":target mark").first
    until(lambda: 0 < marked.bounding_box()["y"] < 400, page)
    assert page.locator(":target").evaluate("passage => !passage.closest('[inert]')")
    assert page.locator("math mark, .ballot .chosen").count() == 0
    assert "Fifteen. Between" not in page.evaluate(READABLE)


def test_a_word_of_an_answer_leads_to_its_question_and_what_explains_it_waits_for_a_guess(visit):
    page = visit("index.html")
    in_lesson = {"has": page.locator("a[href*='04_lattices']")}
    for words in ("RANDU planes", "empty slabs"):
        before = " ".join(hits(page, words).filter(**in_lesson).all_inner_texts())
        assert "RANDU" in before and not re.search(r"\b15\b|ifteen", before)
    hit = hits(page, "thick").filter(has_text="Triples fall on planes")
    assert "not quoted" in hit.inner_text() and "thick" not in hit.inner_text()
    hit.get_by_role("link").click()
    page.locator(".predict.open:target").get_by_role("button", name="About 15").click()
    after = " ".join(hits(page, "empty slabs").filter(**in_lesson).all_inner_texts())
    assert "Fifteen parallel sheets" in after and "Fifteen. Between" not in after


def test_odd_queries_get_a_sentence_and_stay_text(visit):
    page = visit("index.html")
    for typed in ("<img src=x> qqq", "(*", "zzzz"):
        assert hits(page, typed).count() == 0
        assert f"Nothing has “{typed}”" in page.inner_text(".hit-count")
    assert hits(page, "65539").count() and hits(page, "the").count()
