"""Build the course as a static website, from the notebooks and the docs."""

import argparse
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib import resources
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError

from randviz.course import lessons

from . import archive, front, mathml, pages

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
MARK = ".randviz-site"  # lists what a build wrote, so that the next deletes nothing else


def main() -> None:
    parser = argparse.ArgumentParser("run.py site", description=__doc__)
    parser.add_argument("out", metavar="OUT", type=Path, help="a new folder, or an earlier site")
    out = parser.parse_args().out.resolve()
    if out.exists() and not (out / MARK).is_file() and (out.is_file() or any(out.iterdir())):
        parser.error(f"{out} exists, and is not an earlier site. Name a new or empty folder.")
    try:
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="randviz-") as scratch:
            source, built = Path(scratch, "source"), Path(scratch, "built")
            stage(source)
            build(source, built)
            publish(built, out)
    except (OSError, CellExecutionError) as problem:
        sys.exit(f"The site was not built: {problem}")
    print(f"Built {out / 'index.html'}")


def stage(source: Path) -> None:
    """Lay out Sphinx's sources as the repository is laid out, so that their links still hold."""
    extra, static = source / "_extra", source / "_static"  # both are copied as they are
    for folder in (extra / "notebooks", extra / "pictures", static, source / "notebooks"):
        folder.mkdir(parents=True)
    archive.write(ROOT, extra / archive.NAME)
    shutil.copytree(ROOT / "docs", source / "docs")
    shutil.copy(ROOT / "CHANGELOG.md", source)
    for page in source.glob("docs/**/*.md"):
        text = pages.relink(page.read_text(encoding="utf-8"))
        page.write_text(archive.offer(text, page.relative_to(source)), encoding="utf-8")

    def convert(path: Path) -> None:
        shutil.copy(path, extra / "notebooks")
        text = pages.lesson(nbformat.read(path, as_version=4), path.name, extra / "pictures")
        (source / "notebooks" / f"{path.stem}.md").write_text(text, encoding="utf-8")
        print(f"Drew {path.name}", flush=True)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(convert, lessons.notebooks()))
    (source / "index.md").write_text(front.page(source, extra / "pictures"), encoding="utf-8")
    for file in (HERE / "icon.svg", *(HERE / "static").iterdir()):
        shutil.copy(file, static)
    plotly = resources.files("plotly") / "package_data/plotly.min.js"
    (static / "plotly.js").write_bytes(plotly.read_bytes())
    mathml.write_font(static / "math.woff")


def build(source: Path, built: Path) -> None:
    from sphinx.cmd.build import build_main

    options = ["--quiet", "--fail-on-warning", "--conf-dir", str(HERE)]
    options += ["--doctree-dir", str(source / "_doctrees")]
    options += ["-D", f"html_extra_path={source / '_extra'}"]
    options += ["-D", f"html_static_path={source / '_static'}"]
    if build_main([*options, str(source), str(built)]):
        sys.exit("The site was not built, because of the warnings above.")


def publish(built: Path, out: Path) -> None:
    """Replace the earlier site's files, and keep any that someone added, such as CNAME."""
    names = sorted(p.relative_to(built).as_posix() for p in built.rglob("*") if p.is_file())
    earlier = (out / MARK).read_text(encoding="utf-8").splitlines() if (out / MARK).exists() else []
    for name in set(earlier) - set(names):
        if (out / name).resolve().is_relative_to(out):
            (out / name).unlink(missing_ok=True)
    (out / MARK).write_text("\n".join(names), encoding="utf-8")
    shutil.copytree(built, out, dirs_exist_ok=True)


if __name__ == "__main__":
    main()
