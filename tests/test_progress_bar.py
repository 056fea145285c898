import io
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from randviz._core import progress_bar as bars
from randviz._core.progress_bar import progress_bar, quiet


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def slow(monkeypatch):
    """Make every run count as a long one."""
    monkeypatch.setattr(bars, "DELAY", 0)
    monkeypatch.setattr(bars, "INTERVAL", 0)


def stderr(monkeypatch, kind=Terminal):
    monkeypatch.setattr(sys, "stderr", kind())
    return sys.stderr


def work(label="darts", total=4):
    with progress_bar(label, total) as advance:
        advance()
        advance(3)


def test_a_short_run_is_silent(monkeypatch):
    screen = stderr(monkeypatch)
    monkeypatch.setattr(bars, "DELAY", 3600)
    work()
    assert screen.getvalue() == ""


def test_a_long_run_draws_and_then_wipes_its_line(slow, monkeypatch):
    screen = stderr(monkeypatch)
    work()
    _, first, last, wipe, rest = screen.getvalue().split("\r")
    assert first == "darts [" + "#" * 7 + "." * 23 + "]  25%"
    assert last == "darts [" + "#" * 30 + "] 100%"
    assert (wipe, rest) == (" " * len(last), "")


def test_a_pipe_gets_nothing(slow, monkeypatch):
    pipe = stderr(monkeypatch, io.StringIO)
    work()
    assert pipe.getvalue() == ""


def test_quiet_silences_only_its_own_block(slow, monkeypatch):
    screen = stderr(monkeypatch)
    with quiet():
        work()
    assert screen.getvalue() == ""
    work(total=0)
    assert "100%" in screen.getvalue()


def test_only_the_outer_bar_shows(slow, monkeypatch):
    screen = stderr(monkeypatch)
    with progress_bar("outer", 1) as advance:
        work("inner")
        advance()
    assert "outer" in screen.getvalue() and "inner" not in screen.getvalue()


def test_an_interrupt_wipes_the_bar_and_passes_through(slow, monkeypatch):
    screen = stderr(monkeypatch)
    with pytest.raises(KeyboardInterrupt), progress_bar("darts", 4) as advance:
        advance()
        raise KeyboardInterrupt
    assert screen.getvalue().endswith("   \r")
    work("again")
    assert "again" in screen.getvalue()


CELL = """
from randviz._core import progress_bar
progress_bar.DELAY = {}
print("before", flush=True)
with progress_bar.progress_bar("darts", 2) as advance:
    advance()
print("after")
42
"""


@pytest.mark.slow
def test_nbval_cannot_tell_a_slow_machine_from_a_fast_one(tmp_path):
    slow, fast = CELL.format(0), CELL.format(3600)
    cells = [nbformat.v4.new_code_cell(source) for source in (slow, fast)]
    notebook = nbformat.v4.new_notebook(cells=cells)
    shown = []

    class Watcher(NotebookClient):
        def process_message(self, msg, cell, cell_index):
            if msg["msg_type"] == "update_display_data":
                shown.append(msg["content"]["data"].get("text/plain"))
            return super().process_message(msg, cell, cell_index)

    Watcher(notebook, kernel_name="python3").execute()
    assert shown == ["darts [" + "#" * 15 + "." * 15 + "]  50%", None]

    # Check each recording against a run at the other speed.
    notebook.cells[0].source, notebook.cells[1].source = fast, slow
    nbformat.write(notebook, tmp_path / "bar.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "bar.ipynb"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert "2 passed" in run.stdout, run.stdout
