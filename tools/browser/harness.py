"""A real JupyterLab on loopback, and headless Chromium to drive it. The benchmarks use it too."""

import io
import os
import shutil
import tempfile
import time
import warnings
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import numpy as np
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import TimeoutError as TimedOut
from playwright.sync_api import sync_playwright

from . import hosts

# In milliseconds. Only a failure ever waits this long.
PATIENCE = int(os.environ.get("RANDVIZ_PATIENCE", 120_000))
POLL = 40  # milliseconds. Playwright would ask in every frame, and so keep an idle page drawing
HARMLESS = {
    # Logged when a busy browser takes two seconds over a script. The frame survives it.
    "[anywidget] Failed to initialize model.",
    # Notebook 7.7 throws this as it opens any notebook, even an empty one.
    "Cannot read properties of undefined (reading 'schema')",
}
FLAGS = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",  # an emulated GPU is for WebGL; it is the slow way to paint a page
    "--disable-background-networking",
    "--disable-component-update",
]
# Playwright's own CSS engine walks the page for shadow roots at each query, and a lesson is large.
PLAIN_CSS = "({queryAll: (root, selector) => [...root.querySelectorAll(selector)]})"
LEFT_OPEN = "Boolean(document.fullscreenElement || document.querySelector('.jp-Dialog, .lm-Menu'))"
HOW_TO_GET_ONE = (
    "No Chromium found. Install Chromium or Chrome (Debian: apt install chromium), "
    "or set RANDVIZ_CHROMIUM to its path."
)


def find_chromium():
    names = ["chromium", "chromium-browser", "google-chrome", "chrome"]
    places = [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ]
    candidates = [os.environ.get("RANDVIZ_CHROMIUM", ""), *names, *places]
    return next(filter(None, map(shutil.which, candidates)), None)


@contextmanager
def launch(**options):
    """Chromium, or the Firefox that RANDVIZ_FIREFOX names. That has WebGL only with a display."""
    with sync_playwright() as playwright:
        playwright.selectors.register("dom", PLAIN_CSS)
        if firefox := os.environ.get("RANDVIZ_FIREFOX"):
            browser = playwright.firefox.launch(
                channel="moz-firefox",
                executable_path=shutil.which(firefox),
                headless=False,
                firefox_user_prefs={"webgl.force-enabled": True},
            )
        else:
            options = {"args": FLAGS} | options
            browser = playwright.chromium.launch(executable_path=find_chromium(), **options)
        yield browser
        browser.close()


def new_page(browser, width=1280, height=900, script="", **options):
    """A page that can reach nothing but loopback. page.outside lists what it tried for.

    script runs at each load, before the page's own.
    """
    page = browser.new_context(viewport={"width": width, "height": height}, **options).new_page()
    if script:
        page.add_init_script(script)
    page.set_default_timeout(PATIENCE)
    page.outside, page.faults = [], []

    def refuse(route):
        page.outside.append(route.request.url)
        route.abort()

    page.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", "localhost", None), refuse)
    page.on("pageerror", lambda error: str(error) in HARMLESS or page.faults.append(str(error)))
    return page


def until(condition, page=None):
    """Wait for condition() to be true, and return it. Asking is work too, so it slows down."""
    deadline, ms = time.monotonic() + PATIENCE / 1000, 50
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        page.wait_for_timeout(ms) if page else time.sleep(ms / 1000)
        ms = min(1.2 * ms, 250)
    return value


def serious_faults(page):
    """What axe-core finds serious or critical in the page's explorers and covers.

    It judges contrast only in view, and JupyterLab's body has no height, which hides all from it.
    """
    page.evaluate("document.body.style.minHeight = '100vh'")
    found = (
        Axe()
        .run(
            page,
            context=".randviz, .rv-ballot, .rv-recap, .rv-bar",
            options={"resultTypes": ["violations"]},
        )
        .response
    )
    return [
        (fault["id"], node["html"][:120])
        for fault in found["violations"]
        for node in fault["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


@contextmanager
def session():
    """A server and a browser, as a function that opens a Notebook."""
    with (
        tempfile.TemporaryDirectory() as folder,
        hosts.chosen(Path(folder)) as server,
        launch() as browser,
    ):
        yield partial(Notebook, browser, server)


class Notebook:
    """One open notebook: a lesson's file name, or a list of code cells.

    spare lists pages in which JupyterLab is running with no notebook. One of them is used, and
    handed back at the end. With spare=None the notebook has a page of its own, as it must if a test
    changes the page's scripts or settings, or gives options other than its size.
    """

    def __init__(
        self, browser, server, what, via=None, spare=None, width=1280, height=900, **options
    ):
        if not isinstance(what, str):
            cells = [nbformat.v4.new_code_cell(source) for source in what]
            kernel = {"name": "python3", "display_name": "Python 3"}
            what = f"scratch{len(list(server['folder'].iterdir()))}.ipynb"
            notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
            nbformat.write(notebook, server["folder"] / what)
        self.path = server["folder"] / what
        self.url = f"{via or server['url']}{server['page']}/{what}?token={server['token']}"
        self.spare = None if options else spare
        if self.spare:
            self.page = self.spare.pop()
            self.page.set_viewport_size({"width": width, "height": height})
            self._open_in_place(what)
        else:
            self.page = new_page(browser, width, height, **options)
            self.load()
        self.explorers = self.page.locator("dom=.randviz")
        self.cells = self.page.locator("dom=.jp-Cell")

    def load(self):
        """Open the page, or open it again."""
        self.page.goto(f"{self.url}&reset")
        self._wait_for_kernel()
        self.js("jupyterapp.restored.then(() => jupyterapp.shell.collapseLeft())")

    def _open_in_place(self, name):
        """A page that has served other tests can, rarely, fail to take one more notebook."""
        self.command("docmanager:open", path=name)
        try:
            self._wait_for_kernel(timeout=30_000)
        except TimedOut:
            state = self.js("[panel?.title.label, panel?.sessionContext?.session?.kernel?.status]")
            warnings.warn(f"{name} did not open in a shared page, which had {state}", stacklevel=1)
            self.load()

    def _wait_for_kernel(self, **options):
        self.wait("/idle|busy/.test(panel?.sessionContext?.session?.kernel?.status)", **options)

    def save(self):
        """Save, and return what is then on disk."""
        self.js("panel.context.save()")
        return nbformat.read(self.path, as_version=4)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        self.js("panel.sessionContext.shutdown()")
        if self.spare is not None and not (failure or self.js(LEFT_OPEN)):
            self.js("panel.dispose()")  # closing its tab would ask about saving
            if not (self.page.faults or self.page.outside):
                self.spare.append(self.page)
                return
        self.page.context.close()

    def js(self, expression, argument=None):
        start = "async (argument) => { const panel = jupyterapp.shell.currentWidget;"
        return self.page.evaluate(f"{start} return await ({expression}); }}", argument)

    def wait(self, condition, **options):
        start = "() => { const panel = window.jupyterapp?.shell.currentWidget;"
        self.page.wait_for_function(f"{start} return {condition}; }}", polling=POLL, **options)

    def command(self, name, **arguments):
        self.js("jupyterapp.commands.execute(...argument).then(() => null)", [name, arguments])

    def run_all(self):
        self.command("notebook:run-all-cells")

    def run_cell(self, index, source=None):
        if source is not None:
            self.js(f"panel.model.cells.get({index}).sharedModel.setSource(argument)", source)
        self.js(f"panel.content.activeCellIndex = {index}")
        self.command("notebook:run-cell")
        return self.cells.nth(index).locator(".jp-OutputArea")

    def printed(self, index, source):
        """Run a cell to its end, and give its text from the model, which the page lags behind."""
        self.run_cell(index, source)
        outputs = self.js(f"panel.model.cells.get({index}).outputs.toJSON()")
        assert [output for output in outputs if output["output_type"] == "error"] == []
        return "".join("".join(o.get("text") or o["data"]["text/plain"]) for o in outputs).strip()

    def show(self, source, index=1):
        """Run a cell that ends in an explorer."""
        return View(self.run_cell(index, source).locator(".randviz"))

    def errors(self):
        """Tracebacks, warnings and widgets that failed to show."""
        kinds = ["stderr", "error"]
        selector = ", ".join(f"[data-mime-type='application/vnd.jupyter.{k}']" for k in kinds)
        return self.page.locator(f"dom={selector}, .jupyter-widgets-error-widget").all_inner_texts()

    def count_traffic(self):
        self.js("""window.tap ??= panel.sessionContext.session.kernel.anyMessage.connect(
            (_, {msg: {buffers = [], ...rest}}) => {
                received += buffers.reduce((n, b) => n + b.byteLength, JSON.stringify(rest).length);
            })""")
        self.js("window.received = 0")

    def traffic(self):
        """The bytes to and from the kernel since count_traffic."""
        return self.js("received")

    @contextmanager
    def dark(self):
        """The server keeps the theme for every later page, so this puts the light one back."""
        self._change_theme("Dark")
        try:
            yield
        finally:
            self._change_theme("Light")

    def _change_theme(self, shade):
        self.command("apputils:change-theme", theme=f"JupyterLab {shade}")
        self.wait(f"document.body.dataset.jpThemeName === 'JupyterLab {shade}'")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")


class View:
    """One explorer on a page."""

    def __init__(self, root):
        self.root, self.page = root, root.page
        root.locator(".rv-picture[data-version]").wait_for()
        root.evaluate("element => element.scrollIntoView({block: 'center'})")
        until(lambda: self.part(".rv-picture").evaluate("image => image.naturalWidth"), self.page)
        self.solid = bool(self.part(".rv-scene").count())
        if self.solid:
            self.part(".rv-scene .gl-container canvas").wait_for()

    def part(self, selector):
        return self.root.locator(selector)

    def box(self, name):
        return self.part(f".rv-name-{name} input[type=text]")

    def slider(self, name):
        return self.part(f".rv-name-{name} input[type=range]")

    def type(self, name, text):
        self.box(name).fill(text)
        self.box(name).press("Enter")

    def press(self, label):
        self.root.get_by_role("button", name=label, exact=True).click()

    def summary(self):
        return self.part(".rv-summary").inner_text()

    def picture(self):
        """A number that goes up with each new picture."""
        return int(self.part(".rv-picture").get_attribute("data-version"))

    def sharp(self):
        """Wait until the picture has a pixel for each of the screen's, and give its width."""
        script = """image => {
            const wanted = image.getBoundingClientRect().width * devicePixelRatio;
            const done = image.complete && image.dataset.sharp === "true";
            return done && Math.abs(wanted - image.naturalWidth) <= 1 && image.naturalWidth;
        }"""
        return until(lambda: self.part(".rv-picture").evaluate(script), self.page)

    def says(self, words):
        until(lambda: words in self.summary(), self.page)

    def eye(self):
        """Where the camera really is, according to the WebGL scene."""
        script = "plot => plot._fullLayout.scene._scene.getCamera().eye"
        eye = self.part(".js-plotly-plot").evaluate(script)
        return eye["x"], eye["y"], eye["z"]

    def eye_at_rest(self):
        """The same, once it has held still for ten frames. The camera glides after a drag."""
        frames = (
            "async () => { for (let k = 0; k < 10; k++) await new Promise(requestAnimationFrame) }"
        )
        while True:
            eye = self.eye()
            self.page.evaluate(frames)
            if np.allclose(eye, self.eye(), atol=1e-6):
                return eye

    def screenshot(self, selector):
        """A part of the explorer, as an array of RGB."""
        png = self.part(selector).screenshot()
        return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)

    def coloured(self):
        """Which of the scene's pixels are not white, grey or black: its points."""
        return np.ptp(self.screenshot(".js-plotly-plot"), axis=2) > 60

    def drag(self, target, dx, dy=0, steps=10):
        """Drag from the middle of target, and return with the button still down."""
        box = target.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=steps)
