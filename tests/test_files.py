"""Whatever writes a file writes it whole, and never over an input."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import nbformat
import numpy as np
import pytest

from randviz import explore
from randviz._core import files
from randviz.cli import main
from tools import refresh

DONE = Path(__file__).parent / "course" / "saved" / "done.ipynb"
needs_posix = pytest.mark.skipif(os.name == "nt", reason="needs links, pipes and ulimit")


def command(line):
    def write(name):
        if main([*line.split(), name]) == 2:
            raise ValueError

    return write


WRITERS = {
    "out.csv": command("progress done.json --force --csv"),
    "out.txt": command("emit randu -n 999 --force -o"),
    "out.bin": command("emit mt19937 -n 999 --format raw --force -o"),
    "out.dat": command("emit randu -n 999 --format dieharder --force -o"),
    "out.png": command("test rolls.txt --plot"),
    "out.svg": lambda name: explore.disk(n=10).save(name),
    "out.pdf": lambda name: explore.disk(n=10).save(name),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(DONE, "done.json")
    np.savetxt("rolls.txt", np.random.default_rng(1).integers(1, 7, 100), "%d")


@pytest.fixture
def small_disk():
    """Within this block, as under `ulimit -f`, no file can grow past 100 bytes."""
    import resource

    @contextmanager
    def limited():
        before = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)

    return limited


@needs_posix
@pytest.mark.parametrize("name", WRITERS)
def test_its_own_output_is_replaced_whole_or_not_at_all(name, small_disk, capsys):
    path = Path(name)
    WRITERS[name](name)
    path.chmod(0o640)
    WRITERS[name](name)
    before = path.read_bytes(), sorted(Path().iterdir())
    with small_disk(), pytest.raises((ValueError, OSError)):
        WRITERS[name](name)
    assert (path.read_bytes(), sorted(Path().iterdir())) == before
    assert path.stat().st_mode & 0o777 == 0o640


@needs_posix
def test_a_refreshed_lesson_is_replaced_whole_or_not_at_all(small_disk, monkeypatch):
    monkeypatch.setattr(refresh.NotebookClient, "execute", lambda *_, **__: None)
    nbformat.write(nbformat.v4.new_notebook(), path := Path("lesson.ipynb"))
    before = path.read_bytes()
    with small_disk(), pytest.raises(OSError, match="lesson.ipynb"):
        refresh.refresh(path)
    assert path.read_bytes() == before
    refresh.refresh(path)
    assert b"kernelspec" in path.read_bytes()


@pytest.mark.parametrize("line", ["emit randu -n 9 -o", "progress done.json --csv"])
@pytest.mark.parametrize("content", [b"3\n1\n4\n", b"student,mark\nAnn,7\n", b""])
def test_a_file_that_exists_is_replaced_only_by_force(line, content, capsys):
    Path("mine.csv").write_bytes(content)
    assert main([*line.split(), "mine.csv"]) == 2
    assert "--force" in capsys.readouterr().err and Path("mine.csv").read_bytes() == content
    assert main([*line.split(), "mine.csv", "--force"]) == main([*line.split(), "new.csv"]) == 0
    assert Path("mine.csv").read_bytes() == Path("new.csv").read_bytes() != content


@pytest.mark.parametrize("name", ["out.png", "out.svg"])
def test_a_picture_replaces_the_file_of_its_name(name):
    Path(name).write_bytes(b"older")
    WRITERS[name](name)
    assert Path(name).read_bytes().startswith((b"\x89PNG", b"<?xml"))


@needs_posix
@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_kept_under_any_name(link, capsys):
    link("done.json", "alias.csv")
    for name in ("done.json", "./done.json", "alias.csv"):
        assert main(["progress", "done.json", "--force", "--csv", name]) == 2
        assert "an input" in capsys.readouterr().err
    assert Path("done.json").read_bytes() == DONE.read_bytes()


@needs_posix
def test_links_pipes_and_devices_are_written_through():
    emit = command("emit randu -n 1 -o")
    Path("link").symlink_to("real")
    emit("link")
    assert Path("link").is_symlink() and Path("real").read_bytes() == b"65539\n"
    emit(os.devnull)
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    emit("pipe")
    assert os.read(reader, 99) == b"65539\n" and Path("pipe").is_fifo()
    os.close(reader)
    with Path("real").open("w+b") as redirected:
        emit(f"/dev/fd/{redirected.fileno()}")
        assert redirected.read() == b"65539\n"


def test_an_interruption_leaves_the_old_file():
    Path("out").write_bytes(b"1\n")
    with pytest.raises(KeyboardInterrupt), files.writing(Path("out")) as file:
        file.write(b"2")
        raise KeyboardInterrupt
    assert Path("out").read_bytes() == b"1\n" and not list(Path().glob(".*"))
