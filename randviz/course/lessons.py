"""Find the lessons that came with the package."""

from pathlib import Path

from .._core.spelling import quote

PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries them inside the package; a checkout has them beside it.
FOLDERS = [PACKAGE / "notebooks", PACKAGE.parent / "notebooks"]


def shipped() -> list[Path]:
    """The lessons, in order."""
    for folder in FOLDERS:
        if found := sorted(folder.glob("[0-9][0-9]_*.ipynb")):
            return found
    raise ValueError(f"The lessons are missing from {FOLDERS[0]}. Install randviz again.")


def notebooks() -> list[Path]:
    """The lessons, and the primer that they link to."""
    return [*shipped(), *shipped()[0].parent.glob("primer.ipynb")]


def find(lesson: str) -> Path:
    """The lesson with this path, number or name. Part of a name will do if only one has it."""
    path = Path(lesson).expanduser()
    if path.is_file():
        return path.resolve()
    if path.name != lesson:
        raise ValueError(f"There is no notebook at {lesson}.")
    name = lesson.lower().removesuffix(".ipynb").replace("-", "_").replace(" ", "_")
    lessons = notebooks()
    if name.isdecimal():
        found = [path for path in lessons if path.stem[:2] == name.zfill(2)]
    else:
        found = [path for path in lessons if name in (path.stem, path.stem[3:])]
        if not found and path.suffix == ".ipynb":  # a file was meant, so do not guess at a lesson
            raise ValueError(f"There is no notebook at {lesson}.")
        found = found or [path for path in lessons if name in path.stem]
    if len(found) != 1:
        problem = "More than one lesson matches" if found else "No lesson matches"
        choices = "".join(f"\n  {path.stem}" for path in found or lessons)
        raise ValueError(f"{problem} {quote(lesson)}. Give the number or name of one:{choices}")
    return found[0]
