"""Files and folders that look alike on disk and inside a zip, which is never unpacked to disk."""

import io
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

MAX_FILE = 256 * 2**20  # bytes of a notebook, or of a zip inside a zip
MAX_ENTRIES = 400_000  # in all. A zip or a link may use half of what is left
MAX_UNPACKED = 64 * 2**30  # likewise
MAX_RATIO = 100  # a zip may unpack to this many times its size, and 2 * MAX_FILE more
MAX_ZIPS = 4  # inside one another


class Unreadable(Exception):
    """Why a hand-in cannot be read."""


@dataclass
class Allowance:
    """What may still be listed and unpacked. What a part spends, the whole spends too."""

    entries: int
    size: int
    whole: "Allowance | None" = None

    def half(self, at_most: int = MAX_UNPACKED) -> "Allowance":
        """For one zip or link, which then cannot use up what the other students need."""
        return Allowance(self.entries // 2, min(self.size // 2, at_most), self)

    def spend(self, entries: int, size: int = 0) -> None:
        if entries > self.entries:
            raise Unreadable(f"it goes over the limit of {self.entries:,} more files")
        if size > self.size:
            raise Unreadable(f"it would unpack to more than {self.size // 2**20:,} MiB")
        self.entries -= entries
        self.size -= size
        if self.whole:
            self.whole.spend(entries, size)


@dataclass
class OnDisk:
    path: Path
    allowance: Allowance
    above: tuple[Path, ...] = ()  # the real folders on the way here
    zips: int = 0

    @property
    def name(self) -> str:
        return self.path.name

    def children(self) -> "list[Entry] | None":
        """None for a file."""
        if not self.path.is_dir():
            return None
        real = self.path.resolve()
        if any(folder.is_relative_to(real) for folder in self.above):
            raise Unreadable("it is a link to a folder that holds it")
        allowance = self.allowance.half() if self.path.is_symlink() else self.allowance
        paths = list(self.path.iterdir())
        allowance.spend(len(paths))
        return [OnDisk(path, allowance, (*self.above, real)) for path in paths]

    def size(self) -> int:
        return self.path.stat().st_size

    def open(self) -> IO[bytes]:
        if not self.path.is_file():  # opening a named pipe would wait for ever
            dead = "it is a link to nothing" if self.path.is_symlink() else "there is no such file"
            raise Unreadable("it is not an ordinary file" if self.path.exists() else dead)
        return self.path.open("rb")


@dataclass
class Zipped:
    name: str
    archive: zipfile.ZipFile
    allowance: Allowance
    zips: int
    member: zipfile.ZipInfo | None = None  # for a file
    files: "list[Entry]" = field(default_factory=list)
    folders: "dict[str, Zipped]" = field(default_factory=dict)

    def children(self) -> "list[Entry] | None":
        return None if self.member else [*self.folders.values(), *self.files]

    def size(self) -> int:
        return self.member.file_size if self.member else 0

    def open(self) -> IO[bytes]:
        assert self.member
        if self.member.flag_bits & 1:
            raise Unreadable("it is locked with a password")
        # Python cannot bound what the rarer methods unpack to.
        if self.member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Unreadable("it is zipped by an unusual method; unpack it first")
        return self.archive.open(self.member)


Entry = OnDisk | Zipped


def read(entry: Entry, file: IO[bytes]) -> bytes:
    if entry.size() > MAX_FILE:
        raise Unreadable(f"it is larger than {MAX_FILE // 2**20} MiB")
    return file.read(entry.size())  # a zip that understates the size is not believed beyond it


def unzip(entry: Entry, file: IO[bytes]) -> list[Entry]:
    """What stands at the top of a zip."""
    if entry.zips >= MAX_ZIPS:
        raise Unreadable(f"it is a zip inside {MAX_ZIPS} others")
    archive = zipfile.ZipFile(io.BytesIO(read(entry, file)) if entry.zips else file)
    members = archive.infolist()
    if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
        raise Unreadable("it is not a notebook")  # office documents are zips too
    allowance = entry.allowance.half(MAX_RATIO * entry.size() + 2 * MAX_FILE)
    allowance.spend(len(members), sum(m.file_size for m in members if m.file_size <= MAX_FILE))

    top = Zipped("", archive, allowance, entry.zips + 1)
    for member in members:
        *parents, name = _name(member).replace("\\", "/").split("/")
        folder = top
        for part in filter(None, parents):
            if part not in folder.folders:
                folder.folders[part] = Zipped(part, archive, allowance, top.zips)
            folder = folder.folders[part]
        if name:
            folder.files.append(Zipped(name, archive, allowance, top.zips, member))
    return top.children() or []


def _name(member: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 names without marking them, and Python then reads code page 437."""
    with suppress(UnicodeError):
        return member.filename.encode("cp437").decode("utf-8")
    return member.filename
