import os

import ipywidgets
import nbformat
import pytest
from hypothesis import settings

from randviz.cli import main
from randviz.course import lessons

# Students' notebooks, errors and all, are not for nbval.
collect_ignore_glob = ["course/saved/*", "released/*.ipynb"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module", autouse=True)
def release_explorers():
    """ipywidgets keeps an explorer and its pixels until it is closed, which comes to gigabytes."""
    yield
    ipywidgets.Widget.close_all()


@pytest.fixture
def randviz(capsys):
    """Run a command in this process: its status, output and errors."""

    def run(*words):
        return main([str(word) for word in words]), *capsys.readouterr()

    return run


@pytest.fixture
def course(tmp_path, monkeypatch):
    """Three small lessons in place of the real ones."""
    folder = tmp_path / "course"
    folder.mkdir()
    for name in ("00_start_here", "03_lcg_cycles", "04_lcg_planes"):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(f"# {name}")])
        nbformat.write(notebook, folder / f"{name}.ipynb")
    monkeypatch.setattr(lessons, "FOLDERS", [tmp_path / "absent", folder])
    return folder


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Under CI a skip is a failure, so that a missing browser cannot pass for success."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"Skipped under CI: {report.longrepr[2]}"
    return report
