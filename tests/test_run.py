"""run.py with the real venv and pip, on a toy project whose packages lie in a folder."""

import ast
import json
import os
import shutil
import signal
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

import run
from tools import wheels

PROJECT = """
[project]
dependencies = ["alpha>=1"]
optional-dependencies.test = []
scripts.randviz = "randviz.cli:main"
"""
COMMAND = "import json, sys\ndef main():\n    print(json.dumps(sys.argv[1:]))\n"


def publish(folder, name, version, tag="py3-none-any", more=""):
    """Write a wheel whose one module knows its version."""
    info = f"{name}-{version}.dist-info"
    pure = str(tag.endswith("any")).lower()
    files = {
        f"{name}.py": f"version = '{version}'",
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{more}",
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: {pure}\nTag: {tag}\n",
        f"{info}/RECORD": "",
    }
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as wheel:
        for file, text in files.items():
            wheel.writestr(file, text)
    return wheel.filename


class Clone:
    def __init__(self, scratch):
        self.folder, self.index = scratch / "Zoë's Álgebra", scratch / "index"
        self.index.mkdir()
        (self.folder / "randviz").mkdir(parents=True)
        shutil.copy(run.__file__, self.folder)
        self.write("pyproject.toml", PROJECT)
        self.write("constraints.txt", "alpha==2")
        self.write("randviz/__init__.py", '__version__ = "1"')
        self.write("randviz/cli.py", COMMAND)
        self.write("randviz/__main__.py", "from .cli import main\nmain()")
        for name, version in [("alpha", 1), ("alpha", 2), ("alpha", 3), ("packaging", 1)]:
            publish(self.index, name, version)
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "PYTHON"))}
        self.env |= {"PIP_NO_INDEX": "1", "PIP_CONFIG_FILE": os.devnull, "PYTHONUTF8": "1"}
        self.env["PIP_FIND_LINKS"] = self.index.as_uri()

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def call(self, *command, status=0):
        done = subprocess.run(
            command, cwd=self.index.parent, env=self.env, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == status, done.stderr
        return done

    def start(self, status=0):
        """Run a command through run.py, and return what run.py had to say."""
        done = self.call(sys.executable, self.folder / "run.py", "emit", "x", status=status)
        assert status or json.loads(done.stdout) == ["emit", "x"], "the output is the command's"
        return done.stderr

    def python(self, *words):
        return self.call(self.folder / run.PYTHON.relative_to(run.ROOT), *words).stdout.strip()

    def version(self, name):
        return self.python("-c", f"import {name}; print({name}.version)")

    def move(self):
        self.folder = self.folder.rename(self.folder.with_name(f"{self.folder.name} 2"))

    def go_offline(self):
        self.env["PIP_FIND_LINKS"] = (self.folder / "randviz").as_uri()


@pytest.fixture
def clone(tmp_path):
    return Clone(tmp_path)


@pytest.mark.slow
def test_the_tested_versions_are_installed_once_and_the_checkout_is_live_without_a_pth(clone):
    assert "setting up" in clone.start() and clone.version("alpha") == "2"
    assert clone.start() == ""
    for path in clone.folder.glob(".venv/**/*.pth"):
        path.unlink()
    clone.write("randviz/fresh.py", "version = 'edited'")
    assert clone.version("randviz.fresh") == "edited"
    script = shutil.which("randviz", path=clone.folder / run.PYTHON.parent.relative_to(run.ROOT))
    assert clone.call(script, "x").stdout.strip() == '["x"]'
    needs = "from importlib.metadata import requires; print(*requires('randviz'))"
    assert clone.python("-c", needs) == "alpha>=1"


@pytest.mark.slow
def test_versions_that_do_not_fit_give_way_and_nothing_is_ever_built(clone, tmp_path):
    publish(clone.index, "alpha", 2, more="Requires-Python: >=4\n")
    said = clone.start()
    assert "do not all fit" in said and "has alpha 1" in said and clone.version("alpha") == "1"

    (tmp_path / "setup.py").write_text(f"open({str(tmp_path / 'built')!r}, 'w')", encoding="utf-8")
    with tarfile.open(clone.index / "beta-1.tar.gz", "w:gz") as source:
        source.add(tmp_path / "setup.py", "beta-1/setup.py")
    clone.write("pyproject.toml", PROJECT.replace("[]", '["beta"]'))
    clone.write("constraints.txt", "alpha==1\nbeta==1")
    said = clone.start()
    assert "No ready-built packages fit" in said and "going on with" in said

    publish(clone.index, "beta", 2)
    assert "beta 2" in clone.start() and not (tmp_path / "built").exists()


@pytest.mark.slow
def test_added_packages_outlast_an_update_a_move_and_a_lost_python(clone, tmp_path):
    clone.start()
    publish(clone.index, "mine", 1, more="Requires-Dist: helper\n")
    publish(clone.index, "helper", 1)
    own = publish(tmp_path, "own", 1, more="Requires-Dist: packaging\n")
    clone.python("-m", "pip", "install", "mine", own)
    publish(clone.index, "mine", 2)
    publish(clone.index, "own", 9)  # a stranger's package of the same name
    Path(own).unlink()

    def versions():
        return [clone.version(name) for name in ("alpha", "mine", "helper", "own", "packaging")]

    clone.write("constraints.txt", "alpha==3")
    assert "updating" in clone.start() and versions() == ["3", "1", "1", "1", "1"]
    clone.move()
    assert "mine, which you had added" in clone.start() and versions() == ["3", "1", "1", "1", "1"]
    (clone.folder / run.PYTHON.relative_to(run.ROOT)).unlink()
    assert "could not" not in clone.start() and versions() == ["3", "1", "1", "1", "1"]
    assert not (clone.folder / ".venv-former").exists()


@pytest.mark.slow
def test_without_the_network_the_old_environment_goes_on(clone):
    online = dict(clone.env)
    clone.go_offline()
    said = clone.start(status=1)
    assert "Check the network" in said and "fit" not in said
    clone.env = online
    clone.start()

    clone.move()
    clone.go_offline()
    assert "going on with" in clone.start() and clone.version("alpha") == "2"

    (clone.folder / ".venv").rename(clone.folder / ".venv-former")  # as a killed rebuild leaves it
    (clone.folder / ".venv").mkdir()
    clone.folder = clone.folder.rename(clone.folder.with_name("Zoë's Álgebra"))
    assert clone.start() == "" and clone.version("alpha") == "2"


@pytest.mark.parametrize("name", [".venv", ".venv-former"])
@pytest.mark.slow
def test_a_folder_that_run_py_did_not_make_is_left_alone(clone, name):
    (clone.folder / name).mkdir()
    clone.write(f"{name}/thesis.txt", "mine")
    assert "did not make it" in clone.start(status=1)
    assert [path.name for path in clone.folder.glob(".venv*/*")] == ["thesis.txt"]


@pytest.mark.slow
def test_an_environment_made_by_hand_is_used_but_never_deleted(clone):
    clone.call(sys.executable, "-m", "venv", clone.folder / ".venv")
    clone.write(".venv/thesis.txt", "mine")
    assert "updating" in clone.start() and clone.version("alpha") == "2"
    clone.move()
    assert "did not make it" in clone.start() and (clone.folder / ".venv/thesis.txt").exists()


def test_an_environment_of_another_python_is_not_updated_in_place(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "VENV", tmp_path)
    for version, fits in [(sys.version.split()[0], True), ("3.1.0", False)]:
        made = f"home = x\nversion = {version}\ncommand = python -m venv --clear {tmp_path}\n"
        (tmp_path / "pyvenv.cfg").write_text(made, encoding="utf-8")
        assert run._made_here() == fits


@pytest.fixture
def command(tmp_path, monkeypatch):
    """The arguments that run.py hands to the environment's Python."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(run, "prepare", lambda: None)
    monkeypatch.setattr(run, "become", lambda *arguments: sys.exit(list(arguments)))

    def command(*words):
        with pytest.raises(SystemExit) as end:
            run.main(list(words))
        return end.value.code

    return command


def test_a_student_gets_a_working_copy_and_an_author_the_originals(command):
    lab = ["-m", "randviz", "lab"]
    copy = [*lab, str(run.ROOT / "randviz-lessons")]
    assert command("--port", "9000") == [*copy, "--port", "9000"]
    assert command("04_lattices.ipynb") == [*copy, "04_lattices.ipynb"]
    assert command("edit", "--no-browser") == [*lab, str(run.ROOT / "notebooks"), "--no-browser"]
    assert command() == copy


@pytest.mark.parametrize(
    "line",
    [
        *("progress", "progress hand-ins --csv", "emit randu", "lab mine", "present 4", "doctor"),
        *("--version", "test numbers.csv", "test -", "test --engine=randu", "test --json x"),
    ],
)
def test_every_randviz_command_is_passed_on(command, line):
    Path("numbers.csv").touch()
    assert command(*line.split()) == ["-m", "randviz", *line.split()]


@pytest.mark.parametrize("words", [[], ["-k", "lcg"], ["test_x.py"], ["."], ["--lf", "-x"]])
def test_the_projects_tests_compare_outputs(command, words):
    Path("test_x.py").touch()
    pytest_line = ["-m", "pytest", "--nbval", "-n", "2", "--dist", "loadgroup"]
    assert command("test", *words) == pytest_line + words


def test_where_there_is_no_exec_ctrl_c_leaves_jupyter_to_stop_by_itself(monkeypatch):
    def jupyter(_):
        signal.raise_signal(signal.SIGINT)  # as the console does to each of its processes
        return 7

    monkeypatch.setattr(run, "WINDOWS", True)
    monkeypatch.setattr(subprocess, "call", jupyter)
    monkeypatch.setenv("PATH", os.environ["PATH"])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises((SystemExit, KeyboardInterrupt)) as end:
            run.become("-m", "jupyterlab")
    finally:
        signal.signal(signal.SIGINT, before)
    assert end.value.args == (7,)


def test_an_old_python_can_read_as_far_as_the_advice():
    ast.parse(Path(run.__file__).read_text(encoding="utf-8"), feature_version=(3, 6))


@pytest.mark.slow
def test_the_wheel_check_reads_markers_and_tags_for_the_target(clone, monkeypatch):
    monkeypatch.setattr(run, "ROOT", clone.folder)
    settings = f"no-index = true\nno-cache = true\nfind-links = ['{clone.index}']"
    clone.write("uv.toml", settings)
    monkeypatch.setenv("UV_CONFIG_FILE", str(clone.folder / "uv.toml"))
    clone.write("pyproject.toml", PROJECT.replace("[]", """['console; os_name == "nt"']"""))
    clone.write("constraints.txt", "alpha==2\nconsole==2")
    publish(clone.index, "console", 1, "cp311-cp311-win_amd64")
    publish(clone.index, "console", 3, "cp312-cp312-win_amd64")

    assert wheels.resolve("x86_64-apple-darwin", "3.11") == (True, "the tested versions")
    assert wheels.resolve("x86_64-pc-windows-msvc", "3.11")[1].endswith("older ones: console 1")
    assert "console 3" in wheels.resolve("x86_64-pc-windows-msvc", "3.12")[1]
    assert not wheels.resolve("aarch64-pc-windows-msvc", "3.12")[0]
