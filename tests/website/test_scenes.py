"""3D scenes on the site: the first drag, a finger, examples, paper, and no WebGL."""

import numpy as np
import pytest

from randviz.explore.frame.scene import CORNER
from tests.website.reader import PHONE, Picture, revealed
from tools.browser.harness import until

GENERATORS = "notebooks/05_better_generators.html"


def cube(page):
    view = revealed(page).locator(".explorer", has=page.locator(".solid")).first
    view.locator(".solid").evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    return Picture(view)


def looks_from(scene, eye):
    cosine = np.dot(scene.eye(), eye) / np.linalg.norm(scene.eye()) / np.linalg.norm(eye)
    return cosine > 1 - 1e-6


def points(scene):
    return np.ptp(scene.screenshot(".solid"), axis=2) > 60


def swipe(scene, right, down):
    box = scene.part(".solid").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    send = scene.page.context.new_cdp_session(scene.page).send
    for k in range(11):
        touch = [{"x": x + right * k / 10, "y": y + down * k / 10}]
        kind = "touchMove" if k else "touchStart"
        send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touch})
    send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def states(scene):
    return scene.part("script").evaluate("script => JSON.parse(script.text).states")


@pytest.mark.parametrize("from_disk", [False, True])
def test_the_first_drag_turns_it_and_an_example_brings_its_own_view(visit, site, from_disk):
    page = visit((site / GENERATORS).as_uri() if from_disk else GENERATORS)
    scene = cube(page)
    assert not any("plotly" in address for address in page.fetched)
    listed = states(scene)
    k = next(k for k in range(1, len(listed)) if listed[k]["eye"] == listed[k - 1]["eye"])
    for state in (k - 1, k):
        scene.drag(scene.part(".solid"), 60)
        page.mouse.up()
        scene.part(".gl-container canvas").wait_for()
        until(lambda: not any(looks_from(scene, other["eye"]) for other in listed), page)
        scene.part("select").select_option(index=state)
        until(lambda state=state: looks_from(scene, listed[state]["eye"]), page)
    scene.press("Edge-on")
    until(lambda: looks_from(scene, listed[k]["views"]["edge-on"]), page)
    scene.press("Corner")
    until(lambda: looks_from(scene, CORNER), page)
    scene.press("Spin")
    until(lambda: not looks_from(scene, CORNER), page)


def test_a_finger_turns_it_sideways_at_once_and_scrolls_the_page_upwards(visit):
    page = visit(GENERATORS, **PHONE)
    scene = cube(page)
    top = page.evaluate("scrollY")
    swipe(scene, 80, 20)
    scene.part(".gl-container canvas").wait_for()
    turned = scene.eye_at_rest()
    assert not looks_from(scene, states(scene)[0]["eye"]) and page.evaluate("scrollY") == top
    swipe(scene, 3, -120)
    until(lambda: page.evaluate("scrollY") > top + 50, page)
    assert looks_from(scene, turned)


def test_on_paper_it_is_as_it_was_turned(visit):
    page = visit(GENERATORS)
    scene = cube(page)
    scene.press("Corner")
    scene.part(".gl-container canvas").wait_for()
    scene.drag(scene.part(".solid"), 40, 90)
    page.mouse.up()
    scene.eye_at_rest()
    on_screen = points(scene)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert not scene.part(".gl-container canvas").is_visible()
    on_paper = points(scene)

    def outline(dots):
        rows, columns = np.nonzero(dots)
        spots = np.array([rows, columns, rows + columns, rows - columns]) / len(dots)
        return np.quantile(spots, [0.01, 0.99], axis=1)

    assert outline(on_paper) == pytest.approx(outline(on_screen), abs=0.03)


def test_without_webgl_it_still_turns(visit):
    page = visit(GENERATORS, script="globalThis.randvizHasWebGL = false", reduced_motion="reduce")
    scene = cube(page)
    scene.press("Corner")
    scene.part("canvas").wait_for()
    until(lambda: points(scene).any(), page)
    fog = points(scene).sum()
    scene.press("Edge-on")
    until(lambda: 0 < points(scene).sum() < fog / 2, page)  # the points hide behind each other
    assert not any("plotly" in address for address in page.fetched)
