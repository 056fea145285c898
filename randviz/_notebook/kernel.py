"""What a Jupyter kernel knows about the request that it is dealing with."""

from typing import Any

LEARNER = "randviz_learner"  # in a cell's metadata: the guess, and the explorers' settings


def request() -> dict[str, Any]:
    """The message in hand, or nothing if this is no kernel."""
    from IPython.core.getipython import get_ipython

    kernel: Any = getattr(get_ipython(), "kernel", None)
    return kernel.get_parent() if hasattr(kernel, "get_parent") else {}


def sent(*keys: str) -> Any:
    """An item of the running cell's metadata, or None. It comes from a file, so check it."""
    found = request().get("metadata")
    for key in keys:
        found = found.get(key) if isinstance(found, dict) else None
    return found
