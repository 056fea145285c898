"""Pictures and tables at 390 px."""

import pytest

from randviz.course import lessons
from tests.website.reader import revealed

# Each ready-made picture's width, as a share of that which its labels were drawn for.
SCALES = """() => [...document.querySelectorAll(".panels > div > img, .diagram img")].map(
    (image) => image.offsetWidth / (parseInt(image.style.getPropertyValue("--width")) || 1100))"""


@pytest.mark.parametrize("path", lessons.notebooks(), ids=lambda path: path.stem)
def test_every_picture_is_readable_or_can_be_enlarged(visit, path):
    page = revealed(visit(f"notebooks/{path.stem}.html", 390, 844))
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    page.locator(".enlarge:visible button").evaluate_all("all => all.forEach((b) => b.click())")
    assert min(page.evaluate(SCALES)) > 0.63
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_tap_enlarges_a_picture_about_its_place_and_another_fits_it_again(visit):
    page = revealed(visit("notebooks/06_testing_randomness.html", 390, 844, has_touch=True))
    box = page.locator(".panels:has(> div:only-child):has(+ .enlarge:not([hidden]))").first
    box.tap(position={"x": 340, "y": 50})
    assert box.evaluate("box => box.scrollLeft") > 500
    box.tap()
    assert box.evaluate("box => box.scrollWidth === box.clientWidth")
    page.set_viewport_size({"width": 1366, "height": 768})
    page.wait_for_function("!document.querySelector('.enlarge:not([hidden])')")


def test_the_glossary_is_stacked_on_a_phone_only(visit):
    page = visit("docs/glossary.html", 390, 844)
    row = page.locator("tbody tr").first
    assert row.locator("td").nth(1).bounding_box()["width"] > 340
    assert "Also called: efficiency" in row.inner_text()
    page.set_viewport_size({"width": 1366, "height": 768})
    assert "Also called" not in row.inner_text()
