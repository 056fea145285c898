"""The zip of the course that the website offers."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tools.website import archive

ROOT = Path(__file__).resolve().parents[1]
COURSE = ["notebooks/00_début.ipynb", "randviz/__init__.py", "run.py"]
PRIVATE = [".venv/bin/x.py", "randviz-lessons/00_a.ipynb", "marks.csv", "notebooks/exam.ipynb"]
PRIVATE += ["docs/exam.pdf", "notebooks/.ipynb_checkpoints/00_a.ipynb"]


def plant(root, names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(name, encoding="utf-8")


def git(root, *words):
    subprocess.run(["git", *words], cwd=root, check=True, capture_output=True)


def test_a_clone_gives_only_tracked_files_of_the_course_and_its_zip_gives_the_same(tmp_path):
    clone, unpacked = tmp_path / "clone", tmp_path / "randviz"
    plant(clone, [*COURSE, *PRIVATE, "randviz/solutions.py", "docs/gone.md"])
    git(clone, "init")
    git(clone, "add", "-f", *COURSE, "docs/gone.md", "marks.csv", "randviz-lessons", ".venv")
    (clone / "docs/gone.md").unlink()
    archive.write(clone, tmp_path / "first.zip")
    assert archive.contents(clone) == COURSE

    shutil.unpack_archive(tmp_path / "first.zip", tmp_path)
    plant(unpacked, [*PRIVATE, "randviz/solutions.py"])
    git(tmp_path, "init")
    git(tmp_path, "add", "randviz")
    archive.write(unpacked, tmp_path / "second.zip")
    assert (tmp_path / "second.zip").read_bytes() == (tmp_path / "first.zip").read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_a_link_is_not_followed(tmp_path):
    plant(tmp_path, [*COURSE, "marks.csv"])
    (tmp_path / "randviz/marks.py").symlink_to(tmp_path / "marks.csv")
    assert archive.contents(tmp_path) == COURSE


def test_a_copy_with_no_list_gives_the_whole_program_and_nothing_private(tmp_path, capsys):
    names = archive.contents(ROOT)
    plant(tmp_path, names + PRIVATE)
    taken = set(archive.contents(tmp_path))
    needed = {n for n in names if n.startswith(("randviz/", "notebooks/", "docs/", "tools/web"))}
    assert needed <= taken <= set(names) and "only the program" in capsys.readouterr().out


def test_the_course_starts_from_its_zip(tmp_path):
    archive.write(ROOT, tmp_path / archive.NAME)
    with zipfile.ZipFile(tmp_path / archive.NAME) as whole:
        whole.extractall(tmp_path)
    command = [sys.executable, "-E", "-m", "randviz", "lab", "mine", "--copy-only"]
    subprocess.run(command, cwd=tmp_path / "randviz", check=True, capture_output=True)
    assert len(list(tmp_path.glob("randviz/mine/*.ipynb"))) == len(list(ROOT.glob("notebooks/*nb")))
