"""3D scenes, with WebGL and without."""

import numpy as np
import pytest

from tools.browser.harness import View, until


def stripes(coloured):
    """How many separate bands of colour cross the middle of the scene."""
    middle = len(coloured) // 2
    band = coloured[middle - 12 : middle + 12].any(axis=0)
    return np.count_nonzero(np.diff(band.astype(int)) == 1), band.mean()


def test_edge_on_shows_randus_planes(notebook):
    view = notebook.show("explore.lattice(n=10_000)")
    until(lambda: view.coloured().any(), notebook.page)
    assert stripes(view.coloured())[0] < 10
    view.press("Edge-on")
    until(lambda: abs(np.dot(view.eye(), [9, -6, 1])) < 1e-6, notebook.page)
    # Half way up the cube, all but the two planes that only clip its corners are dense.
    until(lambda: 13 <= stripes(view.coloured())[0] <= 15, notebook.page)


def test_the_camera_survives_an_update(notebook):
    view = notebook.show("explore.lattice()")
    start = view.eye()
    view.drag(view.part(".js-plotly-plot"), 80, 30)
    notebook.page.mouse.up()
    view.part(".js-plotly-plot").press("ArrowLeft")
    turned, points = view.eye_at_rest(), view.coloured().sum()
    assert not np.allclose(turned, start, atol=0.2)
    view.type("n", "100")
    until(lambda: 0 < view.coloured().sum() < points / 5, notebook.page)
    assert view.eye() == pytest.approx(turned, abs=1e-3)


def test_more_scenes_than_webgl_allows(notebook):
    for cell in (1, 2):  # JupyterLab shows only the first 50 outputs of a cell
        notebook.run_cell(cell, "for _ in range(9):\n    display(explore.lattice(n=500))")
    scenes = notebook.explorers
    for k in (17, 9, 0):
        view = View(scenes.nth(k))
        until(lambda view=view: view.coloured().sum() > 500, notebook.page)
    assert notebook.js("randvizScenes.size") <= 6
    notebook.run_cell(2, "pass")


def test_it_spins_until_a_camera_button_is_pressed_and_takes_the_whole_width(notebook):
    view = notebook.show("explore.lattice(n=500)")
    start, narrow = view.eye(), view.part(".js-plotly-plot").bounding_box()
    view.press("Spin")
    until(lambda: not np.allclose(view.eye(), start, atol=0.2), notebook.page)
    assert view.eye()[2] == pytest.approx(start[2])
    view.press("Edge-on")
    until(lambda: abs(np.dot(view.eye_at_rest(), [9, -6, 1])) < 1e-6, notebook.page)
    view.press("Wide")
    canvas = view.part(".gl-container canvas")
    until(lambda: canvas.bounding_box()["width"] > 1.9 * narrow["width"], notebook.page)
    assert canvas.bounding_box()["height"] > narrow["height"]
    assert view.root.bounding_box()["height"] <= notebook.js("panel.content.node.clientHeight")


def test_the_library_is_sent_compressed_and_only_once(open_notebook):
    with open_notebook(["from randviz import explore", ""], spare=None) as notebook:

        def traffic():
            notebook.run_cell(0)
            notebook.count_traffic()
            notebook.show("display(explore.lattice(n=50)); _ = explore.sphere()")
            return notebook.traffic()

        first = traffic()
        notebook.js("panel.content.widgets[1].outputArea.model.clear()")
        notebook.save()
        notebook.load()
        second = traffic()
        assert 1e6 < first - second < 2e6 and second < 1e6


def test_without_webgl_the_planes_still_appear(open_notebook):
    with open_notebook(["from randviz import explore", ""]) as notebook:
        notebook.page.evaluate("""() => {
            const canvas = HTMLCanvasElement.prototype, usual = canvas.getContext;
            canvas.getContext = function (kind, ...rest) {
                return /webgl/.test(kind) ? null : usual.call(this, kind, ...rest);
            };
            delete window.randvizHasWebGL;
            window.restore = () => ((canvas.getContext = usual), delete window.randvizHasWebGL);
        }""")
        notebook.run_cell(0)
        view = notebook.show("explore.lattice(n=10_000)")

        def bands(version):
            until(lambda: view.picture() == version, notebook.page)
            view.sharp()
            pixels = view.screenshot(".rv-stage")
            return stripes(np.ptp(pixels[:, : pixels.shape[1] // 2], axis=2) > 60)[0]

        assert bands(2) < 10 and view.part(".rv-scene").count() == 0
        view.press("Edge-on")
        assert 13 <= bands(3) <= 15
        view.part(".rv-name-generator select").select_option("mt19937")
        assert bands(4) < 10
        assert notebook.errors() == notebook.page.faults == []
        notebook.js("restore()")  # the next test has this page


def test_a_dot_has_the_same_size_in_any_browser(notebook):
    view = notebook.show("explore.lattice(n=60)")
    assert 6 < until(lambda: view.coloured().sum(), notebook.page) / 60 < 9


def test_play_draws_the_scene_flat_until_it_is_turned(notebook):
    view = notebook.show("view = explore.sphere(n=1)\nview.controls['play'].interval = 200\nview")
    page, flat = notebook.page, view.part(".rv-scene.rv-unveiled")
    dots = """plot => plot.data.reduce((n, t) => n + (t.mode === "markers") * t.x.length, 0)"""
    view.press("Play")
    flat.wait_for()
    until(lambda: view.coloured().sum() > 100, page)  # the kernel's dots, through the unseen plot
    assert view.part(".js-plotly-plot").evaluate(dots) == 1
    view.part(".js-plotly-plot").press("ArrowLeft")
    flat.wait_for(state="detached")
    view.press("Pause")
    view.sharp()
    view.press("Play")
    flat.wait_for()
    view.press("Pause")
    flat.wait_for(state="detached")
    view.sharp()
    n = int(notebook.printed(2, "view.settings['n']"))
    until(lambda: view.part(".js-plotly-plot").evaluate(dots) == n > 1, page)


def test_a_slow_scene_rests_between_updates_and_ends_on_the_last(notebook):
    view = notebook.show("view = explore.sphere()\nview")
    view.sharp()
    notebook.page.evaluate("""() => {
      const {react} = Plotly;
      window.draws = [];
      window.restore = () => (Plotly.react = react);
      Plotly.react = (...given) => {
        const start = performance.now();
        react(...given);
        while (performance.now() < start + 120);
        draws.push([start, performance.now(), given[1].reduce((n, t) => n + t.x.length, 0)]);
      };
    }""")
    notebook.run_cell(2, "for n in range(100, 140):\n    view.set(n=n)")
    notebook.run_cell(2, "view.set(n=1000)")
    notebook.wait("draws.at(-1)?.[2] > 1000")
    starts, ends, _ = np.transpose(notebook.js("(restore(), draws)"))
    assert len(starts) > 1 and min(starts[1:] - ends[:-1]) > 90
