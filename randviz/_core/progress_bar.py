"""A text progress bar that shows only on long runs and leaves nothing behind."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

DELAY = 1.0  # seconds before the bar appears
INTERVAL = 0.2  # seconds between redraws
WIDTH = 30

_listener: ContextVar[Callable[[float], None] | None] = ContextVar("listener", default=None)


@contextmanager
def quiet(listener: Callable[[float], None] = lambda share: None) -> Iterator[None]:
    """Show no progress bars inside this block. The share that is done goes to listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def progress_bar(label: str, total: float) -> Iterator[Callable[..., None]]:
    """Yield advance(amount=1), to be called as work gets done. Of nested bars, the outer shows."""
    done = 0.0
    listener, due = _listener.get(), time.monotonic() + DELAY
    show: Callable[[str], None] | None = None

    def advance(amount: float = 1) -> None:
        nonlocal done, due, show
        done += amount
        share = min(done / total, 1) if total > 0 else 1
        if listener:
            listener(share)
        elif time.monotonic() >= due:
            show = show or _notebook_line() or _terminal_line()
            show(f"{label} [{'#' * int(share * WIDTH):.<{WIDTH}}] {share:4.0%}")
            due = time.monotonic() + INTERVAL

    try:
        with quiet():
            yield advance
    finally:
        if show:
            show("")


def _notebook_line() -> Callable[[str], None] | None:
    ipython = sys.modules.get("IPython")  # if nothing has imported it, this is no notebook
    if not ipython or not hasattr(ipython.get_ipython(), "kernel"):
        return None
    from IPython.display import display

    # The output starts empty and ends empty. nbval sees only how an output starts and a saved
    # notebook only how it ends, so a slow run and a fast one compare as equal.
    handle = display({}, raw=True, display_id=True)
    return lambda text: handle.update({"text/plain": text} if text else {}, raw=True)


def _terminal_line() -> Callable[[str], None]:
    longest = 0

    def show(text: str) -> None:
        nonlocal longest
        longest = max(longest, len(text))
        if sys.stderr and sys.stderr.isatty():
            print(f"\r{text:<{longest}}", end="" if text else "\r", file=sys.stderr, flush=True)

    return show
