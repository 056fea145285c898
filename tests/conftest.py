import os

import ipywidgets
import pytest
from hypothesis import settings

# Students' notebooks, errors and all, are not for nbval.
collect_ignore_glob = ["cli/saved/*", "released/*.ipynb"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module", autouse=True)
def release_explorers():
    """ipywidgets keeps an explorer and its pixels until it is closed, which comes to gigabytes."""
    yield
    ipywidgets.Widget.close_all()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Under CI a skip is a failure, so that a missing browser cannot pass for success."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"Skipped under CI: {report.longrepr[2]}"
    return report
