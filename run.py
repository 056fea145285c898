"""Set randviz up in a virtual environment of its own, then run it.

python3 run.py [OPTIONS]         open your copy of the lessons (--no-browser, --port 9000)
python3 run.py progress          see where you stand, and what to do next
python3 run.py COMMAND ...       any other randviz command: present, emit, doctor, lab, test FILE

For authors:
python3 run.py edit [OPTIONS]    open the original lessons in notebooks/
python3 run.py refresh [FILES]   run the originals and store their outputs
python3 run.py site OUT          build the course as a website
python3 run.py test [OPTIONS]    run the project's quick tests, or with --all every one
"""

import sys

# First, and in a file that Python 3.6 can parse, so that an old Python gets this far.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"randviz needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sysconfig
import tempfile
import tomllib
import venv
import zipfile
from importlib import metadata
from pathlib import Path
from typing import Any, NoReturn

WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
FORMER = ROOT / ".venv-former"  # the old environment, until its successor is whole
PYTHON = VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")
STAMP = VENV / "installed.txt"  # written last, so that an interrupted install is done again
MAKER = "maker.txt"  # in an environment: who made it. Only run.py's own is ever deleted
ORIGINALS = ROOT / "notebooks"
WHEELS_ONLY = ("--only-binary", ":all:")

LINK = '''\
"""Stands in for the randviz beside .venv, so that edits there take effect at once."""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

venv = next(folder for folder in Path(__file__).parents if (folder / "pyvenv.cfg").exists())
spec = spec_from_file_location("randviz", venv.parent / "randviz" / "__init__.py")
sys.modules["randviz"] = module_from_spec(spec)
spec.loader.exec_module(sys.modules["randviz"])
'''


class Failed(Exception):
    """Why the environment could not be set up, and what to do about it."""


def main(words: list[str]) -> NoReturn:
    command, rest = (words or [""])[0], words[1:]
    if command in ("-h", "--help"):
        print(__doc__)
        sys.exit(0)
    prepare()
    if command == "test" and not names_data(rest):
        say("running the tests")
        os.chdir(ROOT)
        become("-m", "pytest", "--nbval", "-n", "2", "--dist", "loadgroup", *rest)
    if command == "refresh":
        become(str(ROOT / "tools" / "refresh.py"), *rest)
    if command == "site":
        add_site_packages()
        os.environ["PYTHONPATH"] = str(ROOT)
        become("-m", "tools.website", *rest)
    if command == "edit":
        become("-m", "randviz", "lab", str(ORIGINALS), *rest)
    if command.isalpha() or command == "--version":
        become("-m", "randviz", *words)
    become("-m", "randviz", "lab", str(ROOT / "randviz-lessons"), *words)


def names_data(words: list[str]) -> bool:
    """Whether these are the arguments of `randviz test`, and not of pytest."""
    ours = r"-|--(engine|seed|json|form|sheet|column|by|skip|bits|modulus|low)(=.*)?"
    first = Path(words[0] if words else ".")
    data = first.exists() and not first.is_dir() and first.suffix not in (".py", ".ipynb")
    return data or any(re.fullmatch(ours, word) for word in words)


def add_site_packages() -> None:
    """Students never need these, so they are installed at the first build."""
    needs = _project()["optional-dependencies"]["site"]
    if {re.split("[>=]", need)[0] for need in needs} <= _installed(VENV).keys():
        return
    say("installing the packages that build the site; this needs the network")
    with tempfile.TemporaryDirectory() as scratch:
        constraints = Path(scratch, "constraints.txt")
        for lines in choices().values():
            constraints.write_text(lines, encoding="utf-8")
            complaint = _pip(*WHEELS_ONLY, "--constraint", str(constraints), *needs)
            if not complaint:
                return
    sys.exit(f"{complaint}\nrandviz: they could not be installed. Check the network.")


def become(*arguments: str) -> NoReturn:
    """Hand the terminal to the environment's Python, and with it Ctrl+C."""
    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    if not WINDOWS:
        os.execv(PYTHON, [str(PYTHON), *arguments])
    # Both processes get Ctrl+C. If this one heeded it, it would kill Jupyter in mid-shutdown.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call([str(PYTHON), *arguments]))


def say(text: str) -> None:
    print(f"randviz: {text}", file=sys.stderr, flush=True)  # standard output may be a data pipe


def prepare() -> None:
    """Bring .venv up to date. If that fails, go on with the one that worked before, or exit."""
    wanted = hashlib.sha256(f"{ROOT} {sys.version_info[:2]} {LINK}".encode(errors="replace"))
    for name in ("pyproject.toml", "constraints.txt"):
        wanted.update((ROOT / name).read_bytes())
    try:
        _undo_rebuild()
        if STAMP.exists() and STAMP.read_bytes() == wanted.hexdigest().encode() and _runs():
            return
        if _made_here() and _runs():
            say("updating the packages in .venv; this needs the network")
            _install()
        else:
            _rebuild()
        STAMP.write_bytes(wanted.hexdigest().encode())
        _discard(FORMER)
    except (Failed, OSError) as problem:
        say(str(problem))
        if FORMER.exists() or not (STAMP.exists() and _runs("import randviz.cli")):
            sys.exit(1)
        say("going on with the packages that .venv already has")


def _project() -> dict[str, Any]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def requirements() -> list[str]:
    return _project()["dependencies"] + _project()["optional-dependencies"]["test"]


def choices() -> dict[str, str]:
    """The constraints to try, in order. An old machine needs the second, a new Python the third."""
    pins = (ROOT / "constraints.txt").read_text(encoding="utf-8")
    return {
        "the tested versions": pins,
        "the tested versions or older ones": pins.replace("==", "<="),
        "the newest versions": "",
    }


def untested(versions: dict[str, str]) -> list[str]:
    """Those of these packages that are tested in another version."""
    pins = re.findall(r"^(\S+)==(\S+)", choices()["the tested versions"], re.MULTILINE)
    tested = {_canonical(name): version for name, version in pins}
    return [f"{n} {v}" for n, v in sorted(versions.items()) if tested.get(_canonical(n), v) != v]


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def _python(*arguments: str) -> subprocess.CompletedProcess[str]:
    """Run the environment's Python, away from PYTHONPATH and from our standard input."""
    command = [str(PYTHON), "-I", *arguments]
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )


def _pip(*arguments: str) -> str:
    """Install something. Returns pip's complaint, which is empty on success."""
    options = ["--quiet", "--no-user", "--disable-pip-version-check"]
    done = _python("-m", "pip", "install", *options, *arguments)
    return (done.stderr.strip() or "pip was stopped") if done.returncode else ""


def _runs(code: str = "import pip") -> bool:
    """False if the Python that .venv was made from has been removed or upgraded."""
    return PYTHON.exists() and _python("-c", code).returncode == 0


def _made_here() -> bool:
    """Whether .venv was made in this folder, as its scripts require, by this version of Python."""
    path = VENV / "pyvenv.cfg"
    made = path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""
    version = f"\nversion = {sys.version_info.major}.{sys.version_info.minor}."
    return version in made and bool(re.search(rf" ['\"]?{re.escape(str(VENV))}['\"]?\n", made))


def _rebuild() -> None:
    """Make a new environment, with the packages that the learner added to the old one."""
    if Path(sys.prefix).resolve() == VENV.resolve():
        raise Failed(".venv must be rebuilt, so run this with a Python from outside it.")
    _require_ours(VENV)
    _require_ours(FORMER)
    say(f"setting up {VENV}; this needs the network and takes a few minutes")
    if VENV.exists():
        try:
            VENV.rename(FORMER)
        except OSError as problem:
            raise Failed(f"{problem}\nClose whatever is using .venv, and try again.") from None
    try:
        VENV.mkdir()
        (VENV / MAKER).write_bytes(b"run.py")
        try:
            venv.create(VENV, with_pip=True, symlinks=not WINDOWS)
        except (subprocess.CalledProcessError, SystemExit):
            raise Failed("pip is missing. On Debian or Ubuntu, install python3-venv.") from None
        _install()
        have = {*_installed(VENV), "setuptools"}
        for name, package in _installed(FORMER).items():
            if name not in have and package.read_text("REQUESTED") is not None:
                _restore(package)
    except BaseException:
        _discard(VENV)
        _undo_rebuild()
        raise


def _undo_rebuild() -> None:
    """Put the old environment back, unless the new one was finished."""
    if not (FORMER.exists() and _ours(FORMER)):
        return
    if STAMP.exists():
        _discard(FORMER)
    else:
        _require_ours(VENV)
        _discard(VENV)
        FORMER.rename(VENV)


def _ours(folder: Path) -> bool:
    """Whether run.py made this folder, or there is nothing there to lose."""
    if folder.is_symlink() or folder.is_file():
        return False
    if (folder / MAKER).exists():
        return (folder / MAKER).read_bytes() == b"run.py"
    return not any(folder.glob("*"))


def _require_ours(folder: Path) -> None:
    if not _ours(folder):
        raise Failed(
            f"{folder} is in the way, and run.py did not make it, so it is left as it is. "
            "Move it, or use an environment of your own: `pip install .`, then `randviz lab`."
        )


def _discard(folder: Path) -> None:
    if _ours(folder):
        shutil.rmtree(folder, ignore_errors=True)


def _install() -> None:
    """Install randviz, and the first choice of versions for which this machine has wheels."""
    with tempfile.TemporaryDirectory() as scratch:
        complaint = _pip("--no-deps", "--force-reinstall", str(_link(Path(scratch))))
        if complaint:
            raise Failed(complaint)
        constraints = Path(scratch, "constraints.txt")
        options = [*WHEELS_ONLY, "--constraint", str(constraints)]
        for attempt, (name, lines) in enumerate(choices().items()):
            if attempt:
                say(f"those versions do not all fit this Python and machine; trying {name}")
                options += ["--upgrade", "--upgrade-strategy", "eager"]
            constraints.write_text(lines, encoding="utf-8")
            complaint = _pip(*options, *requirements())
            if not complaint:
                break
            _rule_out_other_causes(complaint)
        else:
            raise Failed(
                f"{complaint}\nNo ready-built packages fit Python {sys.version.split()[0]} on "
                f"{sysconfig.get_platform()}. Run this with another Python: "
                "docs/installing.md says which ones fit."
            )
    others = untested({name: package.version for name, package in _installed(VENV).items()})
    if others:
        say(f"in place of the tested versions, .venv has {', '.join(others)}")


def _rule_out_other_causes(complaint: str) -> None:
    """pip reports a version that does not fit just as it reports having no network."""
    if not re.search("ResolutionImpossible|No matching dist|different Python|too-deep", complaint):
        raise Failed(f"{complaint}\nThe install failed. Run the same command to try again.")
    if _pip("--dry-run", "--ignore-installed", "--no-deps", "--retries", "1", "packaging"):
        raise Failed("pip cannot reach its packages. Check the network, and try again.")


def _link(folder: Path) -> Path:
    """A wheel that leads to this checkout, as an editable install would, but with no .pth file.

    Python 3.11 on Windows misreads a .pth file with an accented path, and iCloud hides them.
    """
    project = _project()
    source = (ROOT / "randviz" / "__init__.py").read_text(encoding="utf-8")
    version = re.findall(r'__version__ = "(.*)"', source)[0]
    needs = "".join(f"Requires-Dist: {need}\n" for need in project["dependencies"])
    info = f"randviz-{version}.dist-info"
    files = {
        "randviz/__init__.py": LINK,
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: randviz\nVersion: {version}\n{needs}",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": f"[console_scripts]\nrandviz={project['scripts']['randviz']}\n",
    }
    files[f"{info}/RECORD"] = "".join(f"{name},,\n" for name in [*files, f"{info}/RECORD"])
    wheel = folder / f"randviz-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return wheel


def _installed(folder: Path) -> dict[str, metadata.Distribution]:
    """An environment's packages, read from its files, since its Python may be gone."""
    places = [*folder.glob("lib/*/site-packages"), folder / "Lib" / "site-packages"]
    found = [metadata.Distribution.at(p) for place in places for p in place.glob("*.dist-info")]
    return {_canonical(p.name): p for p in found if p.read_text("METADATA")}


def _restore(package: metadata.Distribution) -> None:
    """Install one of the learner's packages again, as nearly as it was as this Python allows."""
    say(f"installing {package.name}, which you had added")
    exact = f"{package.name}=={package.version}"
    origin = json.loads(package.read_text("direct_url.json") or "{}")
    url, vcs = origin.get("url"), origin.get("vcs_info")
    editable = ["--editable"] if origin.get("dir_info", {}).get("editable") else []
    source = f"{vcs['vcs']}+{url}@{vcs['commit_id']}" if vcs else url or exact
    if not _pip(*WHEELS_ONLY, *editable, source):
        return
    if "Root-Is-Purelib: true" in (package.read_text("WHEEL") or "") and not editable:
        site = Path(str(_installed(VENV)["pip"].locate_file("")))
        for file in package.files or []:  # plain Python suits any version
            if ".." not in file.parts and Path(file.locate()).is_file():
                (site / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(file.locate(), site / file)
        complaint = _pip(*WHEELS_ONLY, exact)  # for what it depends on
    else:  # by name only if it came by name: a stranger's package may have the same one
        complaint = url or _pip(*WHEELS_ONLY, package.name)
    if complaint:
        say(f"{exact} could not be installed again. Try %pip install in a notebook.")


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
