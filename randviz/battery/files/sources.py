"""Get at the bytes of a path, typed rolls, an upload or an open file."""

import io
import os
import re
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from ..._core.spelling import quote

MAX_BYTES = 2**28
_TYPED = r"(?s).*\n.*|[-\d\s,;.HTht\[\]]{30,}"  # no one names a file so


class Upload(Protocol):
    value: Any


Input = str | os.PathLike[str] | bytes | BinaryIO | Mapping[str, Any] | Upload


@contextmanager
def opened(source: Any) -> Iterator[tuple[BinaryIO, str]]:
    """Give a binary file and a name for it. Only a file opened here is closed here."""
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
        yield io.BytesIO(source.encode(errors="replace")), "typed text"
    elif isinstance(source, bytes | bytearray | memoryview):
        yield io.BytesIO(source), name
    elif isinstance(source, str | os.PathLike):
        with _open(Path(source).expanduser()) as file:
            yield file, os.fspath(source)
    elif isinstance(source, io.TextIOBase):
        raise TypeError("source is open as text. Open it with mode 'rb', or give its path.")
    elif hasattr(source, "read"):
        name = str(getattr(source, "name", "an open file"))
        yield source, "standard input" if name == "<stdin>" else name
    else:
        raise TypeError(
            f"source must be a path, bytes, an upload or a binary file, not {quote(source)}."
        )


def _open(path: Path) -> BinaryIO:
    try:
        if path.is_dir():
            raise ValueError(f"{path} is a folder. Name a file in it.")
        return path.open("rb")
    except OSError as problem:
        raise ValueError(f"Cannot read {path}: {problem.strerror}.") from None


def size(file: BinaryIO) -> int | None:
    """How many bytes are left, or None for a pipe or a device, which may never end."""
    if isinstance(file, io.BytesIO):
        return file.getbuffer().nbytes - file.tell()
    if not isinstance(file, io.BufferedReader | io.BufferedRandom | io.FileIO):
        return None
    try:
        status = os.fstat(file.fileno())
    except OSError:
        return None
    return status.st_size - file.tell() if stat.S_ISREG(status.st_mode) else None


def take(file: BinaryIO, count: int) -> bytes:
    """Read count bytes, or fewer only at the end. One read of a pipe may return less."""
    pieces = []
    while count > 0 and (piece := file.read(count)):
        pieces.append(piece)
        count -= len(piece)
    return b"".join(pieces)
