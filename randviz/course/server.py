"""What JupyterLab and Voila both need. They run in this process, so stopping it stops them."""

import os
import sysconfig
from pathlib import Path

# Holds Voila's templates, the built extension, and a "python3" kernel that goes ahead of any other.
# Jupyter takes the bare word "python" in a kernel's command to mean the Python it runs in.
JUPYTER_DATA = Path(__file__).resolve().parent / "jupyter"
CONNECTION = "randviz.course.connection.Prompt"

# The servers' options that take a value after a space.
_VALUED = {
    *("--port", "--port-retries", "--ip", "--browser", "--config", "--log-level"),
    *("--certfile", "--keyfile", "--notebook-dir", "--app-dir", "--theme", "--base_url"),
}
_ALIASES = {"--notebook-dir": "--ServerApp.root_dir", "--allow-root": "--ServerApp.allow_root"}


def use_this_environment() -> None:
    """Make kernels and terminals use this Python, whether or not its environment is activated."""
    for name, folder in (("JUPYTER_PATH", JUPYTER_DATA), ("PATH", sysconfig.get_path("scripts"))):
        os.environ[name] = os.pathsep.join(filter(None, [str(folder), os.environ.get(name)]))


def join_values(words: list[str]) -> list[str]:
    """Write `--port 9000` as `--port=9000`, so that 9000 is not taken for a folder or lesson."""
    joined: list[str] = []
    for word in words:
        last = joined[-1] if joined else ""
        setting = last.startswith("--") and "." in last and "=" not in last  # --Class.trait
        if (last in _VALUED or setting) and not word.startswith("-"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def with_defaults(defaults: dict[str, object], given: list[str]) -> list[str]:
    """The given options and the defaults they leave alone. Jupyter refuses an option twice."""
    names = {word.partition("=")[0] for word in given}
    names |= {_ALIASES.get(name, name) for name in names}
    return [f"{name}={value}" for name, value in defaults.items() if name not in names] + given
