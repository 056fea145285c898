"""The whole course as a zip, which run.py starts once it is unpacked."""

import shutil
import subprocess
import zipfile
from pathlib import Path, PurePosixPath

NAME = "randviz.zip"
FOLDER = "randviz"  # the one folder that it unpacks to
LISTING = ".randviz-files"  # in the zip, where it stands in for git's list
# A lecturer's repository may track more than the course, so nothing else at the top is taken.
PARTS = {
    *(".ci", ".gitattributes", ".github", ".gitignore", "CHANGELOG.md", "README.md", "benchmarks"),
    *("conftest.py", "constraints.txt", "docs", "environment.yml", "notebooks", "pyproject.toml"),
    *("randviz", "run.py", "tests", "tools", "web"),
}
PRIVATE = {".venv", ".ipynb_checkpoints", "__pycache__", "node_modules", "randviz-lessons"}
# In a copy with no list, what it takes to run the course and to build its site.
NEEDED = [
    *("run.py", "pyproject.toml", "constraints.txt", "environment.yml", "README.md"),
    *("CHANGELOG.md", "docs/**/*.md", "docs/images/*.png"),
    *("notebooks/[0-9][0-9]_*.ipynb", "notebooks/primer.ipynb"),
    *(
        f"randviz/**/*.{kind}"
        for kind in ("py", "typed", "toml", "json", "js", "css", "j2", "orig")
    ),
    *(f"tools/website/**/*.{kind}" for kind in ("py", "toml", "js", "css", "svg", "html")),
]


def write(root: Path, target: Path) -> None:
    names = contents(root)
    with zipfile.ZipFile(target, "w") as archive:

        def add(name: str, content: bytes) -> None:
            entry = zipfile.ZipInfo(f"{FOLDER}/{name}")  # undated, so that every build is the same
            entry.create_system = 3  # Unix, whose modes these are
            entry.external_attr = (0o100755 if content.startswith(b"#!") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)

        for name in names:
            add(name, (root / name).read_bytes())
        add(LISTING, "\n".join(names).encode())


def offer(text: str, page: Path) -> str:
    """On the site, the zip's name in a page of docs/ is a link. A repository has no such file."""
    address = "../" * len(page.parent.parts) + NAME
    return text.replace(f"`{NAME}`", f'<a href="{address}" download>{NAME}</a>')


def contents(root: Path) -> list[str]:
    """The course's own files. A link is left out, since it could lead to anything."""
    root, names = root.resolve(), set()
    for name in _tracked(root) or _listed(root) or _needed(root):
        parts, path = PurePosixPath(name).parts, root / name
        plain = path.is_file() and path.resolve() == path
        if plain and parts[0] in PARTS and PRIVATE.isdisjoint(parts):
            names.add(name)
    return sorted(names)


def _tracked(root: Path) -> list[str]:
    """A repository further up, such as that of a home folder, has no say."""
    if not ((root / ".git").exists() and shutil.which("git")):
        return []
    told = subprocess.run(["git", "ls-files", "-z"], cwd=root, capture_output=True)
    if told.returncode:
        raise OSError(f"git cannot list the course's files. {told.stderr.decode(errors='replace')}")
    names = told.stdout.decode(errors="replace").split("\0")
    return names if "run.py" in names else []


def _listed(root: Path) -> list[str]:
    listing = root / LISTING
    return listing.read_text(encoding="utf-8").splitlines() if listing.is_file() else []


def _needed(root: Path) -> list[str]:
    print(f"Nothing lists the course's files here, so {NAME} has only the program and its pages.")
    return [path.relative_to(root).as_posix() for kind in NEEDED for path in root.glob(kind)]
