"""What holds for every page: its links, formulas, width, weight and accessibility."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup

from randviz.course import lessons
from tests.website.reader import revealed
from tools.website import mathml

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [*lessons.notebooks(), *sorted(ROOT.glob("docs/**/*.md"))]
PAGES = ["index.html", *(p.relative_to(ROOT).with_suffix(".html").as_posix() for p in SOURCES)]
every = pytest.mark.parametrize("name", PAGES)

# Parts that stick out of the screen, and formulas that one would have to scroll.
TOO_WIDE = """() => [...document.querySelectorAll("article *")].filter((part) => {
    if (part.matches(".formula")) return part.scrollWidth > part.clientWidth + 1;
    const clipped = part.parentElement.closest(".panels, .table-wrapper, pre, math");
    return !clipped && part.getBoundingClientRect().right > innerWidth;
}).map((part) => part.textContent.slice(0, 80) || part.outerHTML.slice(0, 80))"""
# Cells of prose that have under three words to a line.
CRAMPED = """() => [...document.querySelectorAll("article td")].filter((cell) => {
    const lines = cell.firstElementChild?.offsetHeight / parseFloat(getComputedStyle(cell).lineHeight);
    return lines > 4.5 && cell.textContent.length / lines < 16;
}).map((cell) => cell.textContent)"""  # noqa: E501
TEXT = """() => {
    const article = document.querySelector("article").cloneNode(true);
    for (const code of article.querySelectorAll("pre, code, script, noscript, select"))
        code.remove();
    return article.textContent;
}"""


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def raw_tex(page):
    return re.findall(
        r".{0,20}(?:\$|\\[a-zA-Z(\[]|[\^_]\{|\*\*\w|\]\().{0,20}", page.evaluate(TEXT)
    )


def serious(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    nodes = [(fault["id"], node) for fault in found for node in fault["nodes"]]
    return [(kind, n["html"][:150]) for kind, n in nodes if n["impact"] in ("serious", "critical")]


def uncover(page):
    if page.locator(".predict").count():
        revealed(page)
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    page.wait_for_function("[...document.images].every((i) => i.complete && i.naturalWidth)")
    page.evaluate("document.fonts.ready")


@every
def test_its_links_and_pictures_are_all_there(site, name):
    page = parsed(site / name)
    targets = [tag.get("href") or tag["src"] for tag in page.select("[href], [src]")]
    for data in page.select(".explorer:not(.live) script"):
        base = re.search(r'"base": "(.*?)"', data.string)[1]
        targets += [base + file for file in re.findall(r"\w{16}\.(?:webp|js)", data.string)]
    for link in map(urlsplit, set(targets)):
        if not link.scheme:
            target = (site / name).parent / unquote(link.path) if link.path else site / name
            assert target.is_file() and target.resolve().is_relative_to(site), link.path
            assert not link.fragment or parsed(target.resolve()).find(id=unquote(link.fragment))
    names = [tag["id"] for tag in page.select("article [id]")]
    assert len(names) == len(set(names))
    assert page.select(".prev-page, .next-page")
    assert parsed(site / "index.html").find(href=name) or name == "index.html"


@every
def test_on_a_phone_it_fits_is_typeset_and_light(visit, name):
    page = visit(name, 390, 844, color_scheme="dark")
    uncover(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate(TOO_WIDE) == [] and raw_tex(page) == []
    assert page.evaluate(CRAMPED) == []
    assert 0 < sum(page.fetched.values()) < 2_000_000
    assert serious(page) == []


@every
def test_on_a_laptop_it_fits_and_is_accessible(visit, name):
    page = visit(name)
    uncover(page)
    assert page.evaluate(TOO_WIDE) == [] and serious(page) == []


def test_those_checks_can_fail(visit):
    page = visit("index.html", 390, 844)
    planted = '<p style="width: 500px; color: #ddd">$x^2$</p>'
    page.evaluate(
        "html => document.querySelector('h1').insertAdjacentHTML('afterend', html)", planted
    )
    assert page.evaluate(TOO_WIDE) and raw_tex(page) and serious(page)


@pytest.mark.parametrize("path", lessons.notebooks(), ids=lambda path: path.stem)
def test_a_lesson_is_whole_and_offers_its_notebook(site, path):
    page = parsed(site / "notebooks" / f"{path.stem}.html")
    offered = site / "notebooks" / page.select_one(".offer [download]")["href"]
    assert offered.read_bytes() == path.read_bytes()
    stored = path.read_text(encoding="utf-8")
    captions = stored.count('class=\\"rv-caption') - stored.count('"explore.upload_box()"')
    assert len(page.select(".explorer")) == captions
    assert len(page.select(".predict")) == stored.count("labs.predict(")
    assert len(page.select(".hints")) == stored.count("labs.check(")
    assert len(page.select(".diagram")) >= stored.count("(attachment:")


def test_bold_digits_and_letters_are_the_fonts_own():
    page = BeautifulSoup(mathml.inline(r"01\mathbf{5227} \mathbf{x_1} \mathbf W"), "html.parser")
    assert page.text == "01𝟓𝟐𝟐𝟕𝐱𝟏𝐖"


def test_formulas_are_spaced_and_aligned_as_tex_would():
    page = BeautifulSoup(
        mathml.block(r"\begin{aligned} x &= (-7 - a) \sin b \\ y &= 1 \end{aligned}"), "html.parser"
    )
    assert [cell["columnalign"] for cell in page.select("mtd")] == ["right", "left"] * 2
    assert [sign.get("rspace") for sign in page.find_all("mo", string="−")] == ["0", None]
    assert page.find("mi", string="sin")["style"].count("0.17em") == 2
    with pytest.raises(ValueError, match="nonsense cannot be typeset"):
        mathml.inline(r"\nonsense x")
