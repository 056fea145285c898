"""randviz doctor: check the installation, and say how to mend what is wrong."""

import argparse
import json
import os
import re
import sys
import textwrap
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from ..course import lessons, server

ABOUT = "check the installation, and say how to mend it"
PIP = f'"{sys.executable}" -m pip install'
KERNEL_SECONDS = 60

# JupyterLab extension -> the package that brings it
EXTENSIONS = {
    "@jupyter-widgets/jupyterlab-manager": "jupyterlab_widgets",
    "anywidget": "anywidget",
    "randviz": "randviz",
}
ADVICE = """\
If controls still do not show:
- A lesson runs by itself only under `randviz lab`. Elsewhere, choose Run > Run All Cells.
- After installing anything, stop JupyterLab, start it again and reload the page.
- Start it with `randviz lab`. A JupyterLab from another environment needs ipywidgets and
  anywidget installed there too, and this environment's kernel.
- If only 3D pictures are blank, turn on WebGL (hardware acceleration) in the browser."""


class Fault(Exception):
    """What is wrong, and how to mend it."""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 0 if every check passes, and 1 if not."


def run(args: argparse.Namespace) -> int:
    checks: dict[str, Callable[[], str]] = {
        "packages": packages,
        **{package: partial(extension, name) for name, package in EXTENSIONS.items()},
        "kernel": kernel,
        "lessons": notebooks,
        "engines": known_output,
    }
    if "COLAB_RELEASE_TAG" in os.environ:
        for name in (*EXTENSIONS.values(), "kernel"):
            checks[name] = lambda: "is not checked: Colab brings its own page and kernel"
    print(f"Python {sys.version.split()[0]} at {sys.executable}\n")
    failed = 0
    for name, check in checks.items():
        try:
            found, mend = check(), None
        except Fault as fault:
            found, mend = fault.args
        except Exception as problem:  # a broken installation can raise anything
            found = f"{type(problem).__name__}: {problem}"
            mend = "install randviz again, in a new virtual environment."
        start = f"{'FAILED' if mend else 'ok':<8}{name:<20}"
        print(textwrap.fill(start + found, 100, subsequent_indent=" " * 28, break_on_hyphens=False))
        if mend:
            print(f"        To mend it: {mend}")
            failed += 1
        sys.stdout.flush()
    verdict = f"{failed} of {len(checks)} checks failed." if failed else "Every check passed."
    print(f"\n{verdict}\n\n{ADVICE}")
    return 1 if failed else 0


def packages() -> str:
    """Each requirement is installed, and is new enough."""
    from importlib import metadata

    found, wrong = [], {}
    for requirement in metadata.requires("randviz") or []:
        if match := re.fullmatch(r"([\w-]+)>=([\d.]+)", requirement):
            name, least = match.groups()
            try:
                version = metadata.version(name)
            except metadata.PackageNotFoundError:
                wrong[requirement] = f"{name} is not installed"
                continue
            found.append(f"{name} {version}")
            if _numbers(version) < _numbers(least):
                wrong[requirement] = f"{name} {version} is older than {least}"
    if wrong:
        raise Fault("; ".join(wrong.values()), " ".join([PIP, *(f'"{r}"' for r in wrong)]))
    return ", ".join(found)


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)]


def extension(name: str) -> str:
    """The browser's half of a package is there, enabled, and of the kernel's version."""
    from importlib import metadata

    from jupyter_core.paths import jupyter_path
    from jupyterlab.commands import get_app_dir
    from jupyterlab_server.config import get_federated_extensions, get_page_config

    package = EXTENSIONS[name]
    reinstall = f"{PIP} --force-reinstall --no-deps {package}"
    folders = jupyter_path("labextensions")
    if name == "randviz":  # the launcher puts this copy first, and a checkout has no other
        folders.insert(0, str(server.JUPYTER_DATA / "labextensions"))
        reinstall = "install randviz again, from where you got it."
    found = get_federated_extensions(folders).get(name)
    if found is None:
        raise Fault(f"JupyterLab cannot find the extension {name}.", reinstall)
    folder = Path(found["ext_path"])
    if not (folder / found["jupyterlab"]["_build"]["load"]).is_file():
        raise Fault(f"Files are missing from {folder}.", reinstall)

    config = get_page_config(folders, str(Path(get_app_dir()) / "settings"))
    for disabled in config.get("disabledExtensions", []):
        if disabled.partition(":")[0] == name:
            raise Fault(
                f"The extension {disabled} is disabled.",
                f'"{sys.executable}" -m jupyterlab.labextensions enable {disabled}',
            )
    if name == "randviz":
        return "extension is installed and enabled"
    if package == name:  # anywidget's two halves share a number
        wanted = _numbers(metadata.version(package))[:2]
    else:  # ipywidgets 8 speaks to version 5 of its extension, and 7 to version 3
        widgets = metadata.version("ipywidgets")
        wanted = [5] if _numbers(widgets)[0] >= 8 else [3]
        if wanted == [3] and _numbers(found["version"])[0] > 3:
            raise Fault(
                f"Extension {found['version']} cannot show the controls of ipywidgets {widgets}.",
                f'{PIP} "ipywidgets>=8.1"',
            )
    if _numbers(found["version"])[: len(wanted)] < wanted:
        raise Fault(
            f"The extension in {folder} is version {found['version']}, which is too old.",
            f"delete that folder, then run {reinstall}",
        )
    return f"extension {found['version']} is installed and enabled"


def kernel() -> str:
    """Start the kernel that a plain `jupyter lab` would give a lesson, and ask what it is."""
    import ast
    import subprocess
    import tempfile

    from jupyter_client.manager import KernelManager

    manager = KernelManager(kernel_name="python3")
    spec: Any = manager.kernel_spec
    mend = (
        "start the lessons with `randviz lab`, which always uses this Python, or delete "
        f'{spec.resource_dir} and run "{sys.executable}" -m ipykernel install --sys-prefix'
    )
    questions = {"prefix": "__import__('sys').prefix", "package": "__import__('randviz').__file__"}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        try:
            manager.start_kernel(cwd=empty, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            client = manager.client()
            client.start_channels()
            try:
                client.wait_for_ready(KERNEL_SECONDS)
                reply = client.execute_interactive(
                    "", user_expressions=questions, timeout=KERNEL_SECONDS
                )
            finally:
                client.stop_channels()
        except (OSError, RuntimeError) as problem:
            raise Fault(f"The kernel {spec.argv[0]} did not start: {problem}", mend) from None
        finally:
            if manager.has_kernel:
                manager.shutdown_kernel(now=True)

    answers = {
        key: Path(ast.literal_eval(answer["data"]["text/plain"])).resolve()
        for key, answer in reply["content"]["user_expressions"].items()
        if answer["status"] == "ok"
    }
    if answers.get("prefix") != Path(sys.prefix).resolve():
        raise Fault(f"The kernel is the Python in {answers.get('prefix')}, not this one.", mend)
    if answers.get("package") != lessons.PACKAGE / "__init__.py":
        got = f"imports {answers['package']}" if "package" in answers else "cannot import randviz"
        raise Fault(
            f"The kernel {got}, but this command is {lessons.PACKAGE}.",
            f"take any other randviz off PYTHONPATH, and install this one with {PIP}",
        )
    return "is this Python, starts, and imports randviz"


def notebooks() -> str:
    """The lessons are there, and each is a notebook."""
    mend = f"install randviz again, with {PIP} --force-reinstall"
    try:
        found = lessons.shipped()
    except ValueError:
        raise Fault(f"There are none in {lessons.FOLDERS[0]}.", mend) from None
    for path in found:
        try:
            json.loads(path.read_bytes())["cells"]
        except (ValueError, KeyError, TypeError):
            raise Fault(f"{path} is damaged.", mend) from None
    return f"{len(found)} in {found[0].parent}"


def known_output() -> str:
    """The 10,000th outputs that the C++ standard requires of these two engines."""
    from .. import engines

    for name, seed, known in (("minstd_rand0", 1, 1043618065), ("mt19937", 5489, 4123659995)):
        if (output := int(engines.make(name, seed).raw(10_000)[-1])) != known:
            raise Fault(
                f"The 10,000th output of {name} is {output}, not {known}.",
                f"{PIP} --force-reinstall numpy, then install randviz again.",
            )
    return "minstd_rand0 and mt19937 give their known 10,000th outputs"
