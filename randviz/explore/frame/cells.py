"""Which page and cell are calling. A cell's old explorers are released when it runs again."""

import gc
from collections.abc import Callable

from ..._notebook.kernel import request, sent

# cell -> (the run that last made explorers there, how to close each of them)
_made: dict[str, tuple[str, list[Callable[[], None]]]] = {}


def page() -> str | None:
    """Tells one loading of the notebook's page from another."""
    return request().get("header", {}).get("session")


def close_on_rerun(close: Callable[[], None]) -> None:
    cell = sent("cellId")
    if cell is None:
        return
    run = request()["header"]["msg_id"]
    last_run, closers = _made.get(cell, (run, []))
    if last_run != run:
        while closers:
            closers.pop()()
        gc.collect()  # a figure is full of cycles, and holds megabytes that Python does not count
    _made[cell] = (run, [*closers, close])
