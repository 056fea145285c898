"""Check what a lesson's controls need: the packages, the extensions and the kernel."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.version import Version

from . import lessons, server

PYTHON = f'"{sys.executable}"'
REINSTALL = "install randviz again, from where you got it."
# JupyterLab extension -> the package that brings it
EXTENSIONS = {
    "@jupyter-widgets/jupyterlab-manager": "jupyterlab_widgets",
    "anywidget": "anywidget",
    "randviz": "randviz",
}
KERNEL_CHECK = """
import os, sys
assert os.path.samefile(sys.prefix, {prefix!r}), "it is the Python in " + sys.prefix
import randviz
assert os.path.samefile(randviz.__path__[0], {package!r}), "it imports " + randviz.__file__
"""


class Fault(Exception):
    """What is wrong, and how to mend it."""


def check() -> Iterator[tuple[str, str, str]]:
    """Each check's name, what it found, and how to mend that, which is empty if all is well."""
    checks: dict[str, Callable[[], str]] = {"packages": packages, "lessons": notebooks}
    if "COLAB_RELEASE_TAG" not in os.environ:  # Colab brings its own page and kernel
        checks |= {package: partial(extension, name) for name, package in EXTENSIONS.items()}
        checks["kernel"] = kernel
    for name, run in checks.items():
        try:
            yield name, run(), ""
        except Fault as fault:
            yield name, fault.args[0], fault.args[1]
        except Exception as problem:  # a broken installation can raise anything
            yield name, f"{type(problem).__name__}: {problem}", REINSTALL


def packages() -> str:
    needs = [
        need for need in map(Requirement, metadata.requires("randviz") or []) if not need.marker
    ]
    found, wanted = [], []
    for need in needs:
        version = next((p.version for p in metadata.distributions(name=need.name)), None)
        found.append(f"{need.name} {version or 'is not installed'}")
        if not (version and need.specifier.contains(version, prereleases=True)):
            wanted.append(f'"{need}"')
    if wanted:
        raise Fault(", ".join(found), f"{PYTHON} -m pip install {' '.join(wanted)}")
    return ", ".join(found)


def notebooks() -> str:
    found = lessons.shipped()
    return f"{len(found)} in {found[0].parent}"


def extension(name: str) -> str:
    """The browser's half of a package is there, enabled, and of the kernel's version."""
    from jupyter_core.paths import jupyter_path
    from jupyterlab.commands import get_app_dir
    from jupyterlab_server.config import get_federated_extensions, get_page_config

    reinstall = f"{PYTHON} -m pip install --force-reinstall --no-deps {EXTENSIONS[name]}"
    mend = REINSTALL if name == "randviz" else reinstall
    folders = [str(server.JUPYTER_DATA / "labextensions"), *jupyter_path("labextensions")]
    found = get_federated_extensions(folders).get(name)
    if not (found and Path(found["ext_path"], found["jupyterlab"]["_build"]["load"]).is_file()):
        raise Fault(f"The extension {name} is missing, or some of its files are.", mend)
    config = get_page_config(folders, str(Path(get_app_dir(), "settings")))
    for disabled in config.get("disabledExtensions", []):
        if disabled.partition(":")[0] == name:
            enable = f"{PYTHON} -m jupyterlab.labextensions enable {disabled}"
            raise Fault(f"The extension {disabled} is disabled.", enable)

    version = Version(found["version"])
    oldest: tuple[int, ...] = ()
    if name == "anywidget":  # its two halves share a number
        oldest = Version(metadata.version(name)).release[:2]
    elif name != "randviz":  # ipywidgets 8 speaks to version 5 of its extension, and 7 to version 3
        widgets = Version(metadata.version("ipywidgets"))
        oldest = (5, 0) if widgets.major >= 8 else (3, 0)
        if widgets.major < 8 and version.major > 3:
            upgrade = f'{PYTHON} -m pip install "ipywidgets>=8.1"'
            raise Fault(f"Extension {version} cannot show ipywidgets {widgets}.", upgrade)
    if version.release < oldest:
        raise Fault(
            f"The extension in {found['ext_path']} is version {version}, which is too old.",
            f"delete that folder, then run {reinstall}",
        )
    return "extension is installed and enabled"


def kernel() -> str:
    """Start the kernel that a plain `jupyter lab` would give a lesson, and have it check itself."""
    from jupyter_client.kernelspec import get_kernel_spec
    from jupyter_client.manager import start_new_kernel

    spec = get_kernel_spec("python3")
    mend = (
        "start the lessons with `randviz lab`, which always uses this Python, or delete "
        f"{spec.resource_dir} and run {PYTHON} -m ipykernel install --sys-prefix"
    )
    code = KERNEL_CHECK.format(prefix=sys.prefix, package=str(lessons.PACKAGE))
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        try:
            manager, client = start_new_kernel(60, "python3", cwd=empty, **quiet)
        except (OSError, RuntimeError) as problem:
            raise Fault(f"The kernel {spec.argv[0]} did not start: {problem}", mend) from None
        try:
            reply = client.execute(code, reply=True, timeout=60)["content"]
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)
    if reply["status"] != "ok":
        if "the Python in" not in reply["evalue"]:
            mend = f"take any other randviz off PYTHONPATH, and {REINSTALL}"
        raise Fault(f"The kernel cannot import this randviz: {reply['evalue']}", mend)
    return "is this Python, starts, and imports randviz"
