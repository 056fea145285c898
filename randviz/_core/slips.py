"""Say where a learner's own code went wrong, with none of our frames in the way."""

import functools
import inspect
import linecache
import textwrap
import traceback
from pathlib import Path
from typing import TypeVar

E = TypeVar("E", bound=BaseException)

_PACKAGE = str(Path(__file__).parent.with_name("_"))[:-1]
# Asked of a module, since under Homebrew sysconfig names another path to the same folder.
_STANDARD = str(Path(inspect.__file__).with_name("_"))[:-1]


def alone(error: E, text: str = "") -> E:
    """The error, which a notebook now shows as its message, or as text, with no traceback."""
    # JupyterLab would break a long line in the middle of a word.
    lines = [
        x if x.startswith(" ") else textwrap.fill(x, 96) for x in (text or str(error)).splitlines()
    ]
    error._render_traceback_ = lines.copy  # type: ignore[attr-defined]
    return error


class YourCodeError(ValueError):
    """A learner's function or generator raised an exception, or gave something it should not."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        alone(self)


@functools.cache
def is_library(filename: str) -> bool:
    """Whether a file is neither the learner's nor ours."""
    return not filename.startswith(_PACKAGE) and (
        filename.startswith(("<frozen", _STANDARD))
        or "site-packages" in filename
        or "dist-packages" in filename
    )


def raised_at(error: BaseException) -> str:
    """The innermost line of the traceback that the learner wrote, to follow a sentence."""
    frames = reversed(traceback.extract_tb(error.__traceback__))
    lines = (_their_line(frame.filename, frame.lineno or 0, frame.name) for frame in frames)
    earlier = raised_at(error.__context__) if error.__context__ else ""
    return next(filter(None, lines), earlier)


def line_of(f: object, *starts: str) -> str:
    """The last line of a function or generator that starts in one of these ways, or its first."""
    if not (code := getattr(f, "__code__", None) or getattr(f, "gi_code", None)):
        return ""
    file, numbers = code.co_filename, {line for _, _, line in code.co_lines() if line}
    found = [k for k in numbers if linecache.getline(file, k).lstrip().startswith(starts)]
    return _their_line(file, max(found, default=code.co_firstlineno), code.co_name)


def _their_line(filename: str, number: int, function: str) -> str:
    line = linecache.getline(filename, number).strip()
    if not line or is_library(filename) or filename.startswith(_PACKAGE):
        return ""
    return f"\nAt line {number}, in {function}:\n    {line[:200]}"
