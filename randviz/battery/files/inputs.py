"""Get at the bytes of a path, typed rolls, an upload or an open file."""

import io
import os
import re
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any, BinaryIO

from ..._core.spelling import quote

MAX_BYTES = 2**28
_TYPED = r"(?s).*\n.*|[-\d\s,;.HTht\[\]]{30,}"  # no one names a file so
Input = str | os.PathLike[str] | bytes | BinaryIO | Mapping[str, Any] | Any  # or a FileUpload


def opened(source: Input) -> tuple[AbstractContextManager[Any], str]:
    """A binary file and a name for it. Only a file that is opened here will be closed."""
    name = "bytes"
    if hasattr(source, "accept") and hasattr(source, "value"):  # ipywidgets.FileUpload
        source = source.value
    if isinstance(source, tuple) and all(isinstance(item, Mapping) for item in source):
        if len(source) != 1:
            raise ValueError(f"Upload one file first: the widget holds {len(source)}.")
        source = source[0]
    if isinstance(source, Mapping) and "content" in source:
        name, source = source.get("name", name), source["content"]
    if isinstance(source, str) and re.fullmatch(_TYPED, source):
        name, source = "typed text", source.encode(errors="replace")
    if isinstance(source, bytes | bytearray | memoryview):
        return io.BytesIO(source), name
    if isinstance(source, str | os.PathLike):
        try:
            return Path(source).expanduser().open("rb"), os.fspath(source)
        except OSError as problem:
            raise ValueError(f"Cannot read {source}: {problem.strerror}.") from None
    if not hasattr(source, "read") or isinstance(source, io.TextIOBase):
        raise TypeError(f"source must be a path, bytes or a binary file, not {quote(source)}.")
    name = str(getattr(source, "name", "an open file"))
    return nullcontext(source), "standard input" if name == "<stdin>" else name


def first_look(file: io.IOBase) -> int:
    """How many bytes to read at first: all of a file, and a little of a pipe, which may not end."""
    size = 0
    if file.seekable():
        start, size = file.tell(), file.seek(0, os.SEEK_END)
        file.seek(start)
    if size > MAX_BYTES:
        advice = "Pipe it to `randviz test -`, which reads only as far as the tests need."
        raise ValueError(f"The file has {size:,} bytes, and the limit is {MAX_BYTES:,}. {advice}")
    return max(size + 1, 2**18)


def take(file: BinaryIO, count: int) -> bytes:
    """Read count bytes, or fewer only at the end. One read of a pipe may return less."""
    pieces = []
    while count > 0 and (piece := file.read(min(count, 2**24))):
        pieces.append(piece)
        count -= len(piece)
    return b"".join(pieces)
