"""The six live pictures in a browser. test_mathematics.py holds their numbers to the package."""

import os
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

from randviz import explore
from tests.website.reader import PHONE, Picture, revealed, take
from tools.browser.harness import until
from tools.website import actions, live

ROOT = Path(__file__).resolve().parents[2]


def tab(visit, name, query="", **options):
    return Picture(visit(f"index.html{query}#{name}", **options).locator(f"#{name}"))


def note(picture):
    return picture.part(".note").text_content()


@pytest.mark.parametrize("name", live.PICTURES)
def test_each_example_gives_the_notebooks_sentence_and_another_picture(visit, name):
    picture, model = tab(visit, name, **PHONE), getattr(explore, name)()
    labels = picture.control("example").locator("option").all_inner_texts()[1:]
    examples = {actions.RENAMED.get(example, example): example for example in model.presets}
    assert examples.keys() - labels <= {"A 64-bit LCG", "Multiply-with-carry"}
    seen = set()
    for label in labels:
        picture.set("example", label)
        take(model, examples[label])
        picture.says(model.summary)
        seen.add(picture.screenshot(".panel >> nth=0").tobytes())
    assert len(seen) > len(labels) / 2 and note(picture) == ""


def test_what_is_typed_is_in_the_address_and_a_link_shows_it(visit):
    picture = tab(visit, "cycles", **PHONE)
    for label, text in {"m": "2^31 - 1", "c": "0", "a": "7^5", "seed": "1,000"}.items():
        picture.set(label, text)
    sentence = explore.cycles(a=16807, c=0, m=2**31 - 1, seed=1000).summary
    picture.says(sentence)
    until(lambda: "seed=1000" in picture.page.url, picture.page)
    Picture(visit(picture.page.url).locator("#cycles")).says(sentence)
    picture.press("Reset")
    until(lambda: picture.page.url.endswith("index.html#cycles"), picture.page)


@pytest.mark.parametrize(
    ("label", "text", "cause"),
    [
        ("m", "2^32 + 1", "to 2^32, not"),
        ("m", "1", "m must be from 2"),
        ("a", "five", "five"),
        ("a", "", "a "),
        ("a", "9^9^9^9", "large"),
        ("seed", "<img src=x>", "<img src=x>"),
    ],
)
def test_a_bad_value_gets_a_sentence_whether_typed_or_linked(visit, label, text, cause):
    picture = tab(visit, "cycles")
    sentence = picture.summary()
    picture.control(label).fill(text)
    picture.control(label).press("Enter")
    linked = tab(visit, "cycles", "?" + urlencode({f"cycles.{label}": text}))
    for one in (picture, linked):
        assert cause in note(one) and "notebook" in note(one) and one.summary() == sentence
        assert not one.part(".note img").count()
    picture.set(label, "7")
    assert note(picture) == ""


@pytest.mark.parametrize(
    "query", ["pi.generator=pcg64", "pi.generator=constructor", "pi.__proto__=1", "pi.view=top"]
)
def test_a_link_that_asks_for_what_the_page_lacks_says_so(visit, query):
    picture = tab(visit, "pi", f"?{query}")
    assert note(picture).startswith("The link's settings were not used")
    picture.says(explore.pi().summary)


def test_a_tap_on_a_state_makes_it_the_seed(visit):
    picture = tab(visit, "cycles", "?cycles.a=2&cycles.c=0&cycles.m=12", **PHONE)
    for seed in (3, 4, 5):
        picture.part(f"[data-seed='{seed}']").tap()
        picture.says(explore.cycles(a=2, c=0, m=12, seed=seed).summary)


def test_edge_on_follows_the_normal_of_each_lcg_that_is_typed(visit):
    picture = tab(visit, "lattice")
    picture.press("Edge-on")
    picture.part(".gl-container canvas").wait_for()
    for a in (65539, 1229, 2**16 + 1):
        picture.set("a", str(a))
        sentence = explore.lattice(a=a, c=0, m=2**31).summary
        picture.says(sentence)
        normal = np.array(re.search(r"normal \((.*?)\)", sentence)[1].split(","), dtype=int)
        until(lambda h=normal: abs(h @ picture.eye()) < 1e-6 * np.linalg.norm(h), picture.page)
    until(lambda: "view=edge-on" in picture.page.url, picture.page)


def test_only_a_turned_scene_fetches_plotly(visit):
    page = visit("index.html")
    for name, button in zip(live.PICTURES, page.locator(".tabs button").all(), strict=True):
        button.click()
        assert page.locator(".live:visible").get_attribute("id") == name
        assert Picture(page.locator(f"#{name}")).summary()
    scripts = {address: size for address, size in page.fetched.items() if ".js" in address}
    assert 0 < sum(scripts.values()) <= 150_000, scripts


@pytest.mark.parametrize("name", live.PICTURES)
def test_play_moves_it_and_pause_holds_it(visit, name):
    picture = tab(visit, name, **PHONE)
    model = getattr(explore, name)()
    label = model._controls[model.play or "n"].label
    # From near its end, Play could finish first, and the press on Pause would start it again.
    picture.root.get_by_role("slider", name=label, exact=True).press("Home")
    before = picture.value(label, label)
    picture.press("Play")
    until(lambda: picture.value(label, label) != before, picture.page)
    picture.press("Pause")
    held = picture.value(label, label)
    picture.page.wait_for_timeout(700)
    assert picture.value(label, label) == held


def test_in_a_lesson_a_link_leads_to_the_one_picture_that_was_changed(visit):
    page = revealed(visit("notebooks/03_lcg_cycles.html"))
    first, second = Picture(page.locator("#cycles")), Picture(page.locator("#cycles-2"))
    sentences = first.summary(), explore.cycles(a=7, c=5, m=16, seed=1).summary
    second.set("a", "7")
    until(lambda: "cycles-2.a=7" in page.url, page)
    other = visit(page.url)
    assert other.locator("#cycles-2 .states").is_visible()
    assert tuple(other.locator(".live .sentence").all_text_contents()[:2]) == sentences


@pytest.mark.parametrize("place", ["04_lattices.html#lattice", "10_monte_carlo.html#pi"])
def test_a_link_to_a_picture_that_waits_for_a_guess_leads_to_the_question(visit, place):
    page = visit(f"notebooks/{place}", **PHONE)
    picture = page.locator(place[place.index("#") :])
    ballot = page.locator(".ballot", has_text="your link's picture")
    expect(ballot).to_be_in_viewport()
    assert not picture.is_visible()
    ballot.get_by_role("button").first.tap()
    expect(picture).to_be_in_viewport()


def test_a_bad_value_is_told_on_a_phones_screen_even_if_a_button_confirms_it(visit):
    picture = tab(visit, "cycles", **PHONE)
    for button in ("Step", "New seed", "Play"):
        picture.control("m").fill(f"2^{40 + len(button)}")
        picture.press(button)
        assert f"not 2^{40 + len(button)}" in note(picture)
        expect(picture.part(".note")).to_be_in_viewport(ratio=1)


def test_play_gives_way_to_typing_and_to_another_tab(visit):
    picture = tab(visit, "pi", **PHONE)
    page = picture.page
    picture.press("Play")
    picture.set("darts", "500")
    picture.says(explore.pi(n=500).summary)
    picture.press("Play")
    page.get_by_role("button", name="Disk").tap()
    until(lambda: "pi.n=" in page.url, page)
    page.wait_for_timeout(700)
    assert page.url.endswith("#disk")


def test_a_phones_boxes_hold_ten_digits(visit):
    picture = tab(visit, "lattice", "?lattice.a=1103515245&lattice.m=4294967291", **PHONE)
    for label in "am":
        assert picture.control(label).evaluate("box => box.scrollWidth <= box.clientWidth")


def test_a_picture_that_waits_for_a_guess_is_drawn_for_paper(visit):
    page = visit("notebooks/00_start_here.html")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    cube = Picture(page.locator("#lattice")).screenshot(".solid")
    assert (np.ptp(cube, axis=2) > 60).mean() > 0.02
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert not page.locator("#lattice").is_visible()


def test_the_benchmark_runs(site):
    command = [sys.executable, "-m", "benchmarks.website", site]
    tiny = os.environ | {"RANDVIZ_TINY": "1"}
    run = subprocess.run(command, cwd=ROOT, env=tiny, capture_output=True, encoding="utf-8")
    assert run.returncode == 0 and "frames a second" in run.stdout, run.stderr
