"""Write a file whole or not at all, and never over an input or a file of another kind."""

import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

# Formats that announce themselves in their first bytes.
SIGNATURES = {
    b"PK\x03\x04": "a zip archive, an .npz file or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "a spreadsheet or a document",
    b"\x1f\x8b\x08": "compressed with gzip",
    b"BZh9": "compressed with bzip2",
    b"\xfd7zXZ": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff\xe0": "a JPEG picture",
    b"\xff\xd8\xff\xe1": "a JPEG picture",
    b"GIF8": "a GIF picture",
    b"RIFF": "a recording or a picture",
    b"MATLAB": "a MATLAB workspace",
    b"\x89HDF": "an HDF5 file",
    b"PAR1": "a Parquet file",
    b"SQLite format": "a database",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}
TABLE, NUMBERS, WORDS = "a CSV table", "a list of numbers", "raw binary data"
OUR_TABLE = rb'(\xef\xbb\xbf)?"?file"?[,;]"?correct\b'  # also once a spreadsheet has saved it
_PATTERNS = {
    rb"\x93NUMPY": "a NumPy array",
    rb".{257}ustar": "a tar archive",
    rb".{4}ftyp": "a film or a picture",
    rb"\s*\{\s*\"": "a notebook or other JSON",
    rb"(<\?xml.*?)?<svg": "an SVG picture",
    OUR_TABLE: TABLE,
    rb"(# generator .*?numbit: 32)?[\d\r\n]+\Z": NUMBERS,
}
# What each of our formats may be written over.
_REPLACES = {
    "csv": {TABLE},
    "stream": {NUMBERS, WORDS},
    "png": {"a PNG picture"},
    "svg": {"an SVG picture"},
    "pdf": {"a PDF document"},
    "ipynb": {"a notebook or other JSON"},
}
_HEAD = 4096  # the bytes that tell a file's kind


def kind(path: Path) -> str | None:
    """What a file holds, in words, going by how it starts. None if it is empty."""
    with path.open("rb") as file:
        head = file.read(_HEAD).removeprefix(b"\xef\xbb\xbf")
    if not head:
        return None
    for signature, words in SIGNATURES.items():
        if head.startswith(signature):
            return words
    for pattern, words in _PATTERNS.items():
        if re.match(pattern, head, re.DOTALL):
            return words
    if head.startswith((b"\xff\xfe", b"\xfe\xff")) and head.count(0) > len(head) / 3:  # UTF-16
        head = head.decode("utf-16", "ignore").encode()
    if _is_text(head):
        return TABLE if path.suffix.lower() == ".csv" else "text of another kind"
    return "binary data" if path.stat().st_size % 4 else WORDS


def _is_text(head: bytes) -> bool:
    if re.search(rb"[\0-\x08\x0e-\x1f]", head):
        return False
    # A few random words may lack control characters by chance, so more is asked of a short file.
    is_utf8 = head.decode(errors="ignore").encode() == head
    return len(head) >= 256 or (is_utf8 and bool(re.search(rb"[ \n]", head)))


def check(path: Path, form: str, inputs: Iterable[Path | int] = ()) -> None:
    """Raise ValueError if writing would lose something. inputs are paths or file descriptors."""
    if path.is_dir():
        raise ValueError(f"{path} is a folder. Give a file's name.")
    if not path.is_file():
        return
    for source in inputs:
        with suppress(OSError):  # an input that is no file cannot be written over
            if os.path.samestat(os.stat(source), path.stat()):  # noqa: PTH116
                raise ValueError(f"Not writing over {path}, which is an input. Give another name.")
    found = None if _is_stream(path) else kind(path)
    if found and found not in _REPLACES[form]:
        raise ValueError(f"Not writing over {path}, which is {found}. Give another name.")


@contextmanager
def writing(path: Path, form: str, inputs: Iterable[Path | int] = ()) -> Iterator[BinaryIO]:
    """A file to write in one of the formats above. It takes path's place only once it is whole."""
    check(path, form, inputs)
    try:
        if _is_stream(path):
            with path.open("wb") as file:
                yield file
            return
        if path.exists():
            path.open("r+b").close()  # renaming alone would ignore that it is read-only
        with replacing(Path(os.path.realpath(path))) as file:
            yield file
    except OSError as problem:
        if problem.errno:
            problem.filename = str(path)  # and not the temporary file's name
            del problem.filename2
        raise


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write beside path, and rename when done. It checks nothing, and replaces a link itself."""
    partial = path.with_name(f".randviz-{secrets.token_hex(4)}.partial")
    try:
        with partial.open("xb") as file:
            if path.is_file():
                with suppress(OSError):  # a memory stick has no permissions to copy
                    shutil.copymode(path, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _is_stream(path: Path) -> bool:
    """Whether it is a pipe, a device, or a name such as /dev/stdout for a file already open."""
    if re.match(r"/dev/(std(out|err)|fd/)|/proc/\w+/fd/", path.absolute().as_posix()):
        return True
    return path.exists() and not stat.S_ISREG(path.stat().st_mode)
