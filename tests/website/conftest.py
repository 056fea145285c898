"""The site that RANDVIZ_SITE names, served from a subfolder on loopback."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from tools.browser import harness

FOLDER = "/~lecturer/course/"


class Subfolder(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        inside = path.startswith(FOLDER)
        return super().translate_path(path.removeprefix(FOLDER) if inside else "no such file")

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    if not os.environ.get("RANDVIZ_SITE"):
        pytest.fail("Build the site with `run.py site OUT`, and set RANDVIZ_SITE to OUT.")
    return Path(os.environ["RANDVIZ_SITE"]).resolve()


@pytest.fixture(scope="session")
def address(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Subfolder, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{FOLDER}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    with harness.launch() as browser:
        yield browser


@pytest.fixture
def visit(browser, address):
    """Opens a page. page.fetched maps each address that it asked for to the size of the answer."""
    pages = []

    def visit(name, width=1366, height=768, **options):
        page = harness.new_page(browser, width, height, **options)
        pages.append(page)
        page.fetched = {}

        def note(response):
            page.fetched[response.url] = int(response.headers.get("content-length", 0))
            if response.status >= 400:
                page.faults.append(f"{response.status} {response.url}")

        page.on("response", note)
        page.goto(name if ":" in name else address + name)
        return page

    yield visit
    faults = [fault for page in pages for fault in page.faults + page.outside]
    for page in pages:
        page.context.close()
    assert faults == []
