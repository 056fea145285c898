"""Write a file whole or not at all, and never over an input."""

import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


def check(path: Path, inputs: Iterable[Path | int] = (), *, force: bool = True) -> None:
    """Raise ValueError if writing would lose an input or, without force, any file.

    inputs are paths or file descriptors.
    """
    if path.is_dir():
        raise ValueError(f"{path} is a folder. Give a file's name.")
    if not path.is_file():
        return
    for source in inputs:
        with suppress(OSError):  # an input that is no file cannot be written over
            if os.path.samestat(os.stat(source), path.stat()):  # noqa: PTH116
                raise ValueError(f"Not writing over {path}, which is an input. Give another name.")
    if not force and not _is_stream(path):
        raise ValueError(f"{path} exists already. Give another name, or --force to replace it.")


@contextmanager
def writing(
    path: Path, inputs: Iterable[Path | int] = (), *, force: bool = True
) -> Iterator[BinaryIO]:
    """A file to write, which takes path's place only once it is whole."""
    check(path, inputs, force=force)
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
