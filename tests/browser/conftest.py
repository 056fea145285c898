import os
import shutil
from functools import partial
from pathlib import Path

import pytest

from tests.browser.student import Student
from tools.browser import harness, hosts

UNWANTED = [
    # Each window would load two pages for an address bar that nobody sees.
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    # This list replaces Playwright's, so it repeats what keeps a browser offline and steady.
    "AimEnabled",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
    "SuppressFullscreenFromUnfocusedView",
]
FLAGS = [
    *harness.FLAGS,
    f"--disable-features={','.join(UNWANTED)}",
    "--js-flags=--min-semi-space-size=64",  # in MB, so that a page collects garbage less often
]


def costly_defaults():
    """Playwright has Chromium share its pixels through the disk, in case /dev/shm is small."""
    roomy = Path("/dev/shm").is_dir() and shutil.disk_usage("/dev/shm").free > 4 * 2**30
    return ["--disable-dev-shm-usage"] if roomy else []


@pytest.fixture(scope="session")
def browser():
    if not harness.find_chromium():
        pytest.skip(harness.HOW_TO_GET_ONE)
    with harness.launch(args=FLAGS, ignore_default_args=costly_defaults()) as browser:
        yield browser


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with hosts.chosen(tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture(scope="session")
def spare(server):
    """Notebook 7 has a page for each notebook, and Firefox heeds keys only in its newest window."""
    shareable = server["page"].endswith("lab/tree") and "RANDVIZ_FIREFOX" not in os.environ
    return [] if shareable else None


@pytest.fixture(scope="session")
def open_notebook(browser, server, spare):
    return partial(harness.Notebook, browser, server, spare=spare)


@pytest.fixture(scope="session")
def student(browser, server, spare):
    return partial(Student, browser, server, spare=spare)


@pytest.fixture(scope="module")
def notebook(open_notebook):
    """The import has been run, and cells 1 and 2 are free."""
    with open_notebook(["from randviz import explore, labs", "", ""]) as notebook:
        notebook.run_cell(0)
        yield notebook
        assert notebook.errors() == notebook.page.faults == notebook.page.outside == []


@pytest.fixture
def page(browser):
    """A projector's."""
    page = harness.new_page(browser, 1280, 720)
    yield page
    faults = page.outside + page.faults  # before Firefox adds that its connection was cut
    page.context.close()
    assert faults == []
