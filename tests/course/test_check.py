"""What `randviz present --check` finds. tests/browser/test_hall_agrees.py holds it to the hall."""

import base64
import re

import nbformat
import pytest
from PIL import Image

from randviz.course import lessons
from randviz.course.talk import tex
from randviz.course.talk.check import _page_faults
from randviz.course.talk.programme import ROUTES, assemble
from tests.course.formulas import BROKEN, VALID
from tests.course.test_talk import code, prose, screens


def write(path, *cells):
    path.parent.mkdir(exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells)), path)
    return path


def picture(path):
    path.parent.mkdir(exist_ok=True)
    Image.new("RGB", (40, 30), "orange").save(path)
    return base64.b64encode(path.read_bytes()).decode()


def report(out):
    return re.findall(r"^(?:Screen \d+|Left out): .*", out, re.MULTILINE)


@pytest.mark.parametrize("text", VALID)
def test_valid_tex_passes(text):
    assert list(tex.faults(text, set())) == []


@pytest.mark.parametrize(("text", "cause"), BROKEN.items())
def test_broken_tex_gets_its_cause(text, cause):
    assert cause in next(tex.faults(text, set()))


def test_a_macro_is_known_once_it_is_defined():
    own = set()
    texts = [r"$\E X$", r"$\newcommand{\E}[1]{\mathbb{E}[#1]}$", r"$\E X$"]
    assert [len(list(tex.faults(text, own))) for text in texts] == [1, 0, 0]


def test_each_fault_is_given_with_its_screen(randviz, tmp_path):
    attached = prose("![](attachment:a%20b.png) <img src='attachment:a b.png'>", "slide")
    attached.attachments = {"a b.png": {"image/png": picture(tmp_path / "my figure.png")}}
    picture(tmp_path / "scan.tiff")
    (tmp_path / "empty.png").touch()
    (tmp_path / "half.png").write_bytes((tmp_path / "my figure.png").read_bytes()[:60])
    (tmp_path / "long.wav").write_bytes(bytes(20_000_001))
    (tmp_path / "bare.svg").write_text("<svg/>", encoding="utf-8")

    def planned(source, *steps):
        return code(source, "slide", randviz={"steps": list(steps)})

    faulty = [
        (prose("![a](lost.png)", "slide"), "lost.png cannot be shown: there is no file"),
        (prose("![a][b]\n\n[b]: gone.png", "slide"), "gone.png cannot be shown"),
        (prose("<center><IMG width=9 SRC=away.jpeg></center>", "slide"), "away.jpeg cannot"),
        (prose("![](attachment:a%20b.png)", "slide"), "no such attachment"),
        (prose("<img src='attachment:c.png'>", "slide"), "no such attachment"),
        (prose("![](scan.tiff)", "slide"), "a browser shows no TIFF"),
        (prose("![](empty.png)", "slide"), "empty.png cannot be shown"),
        (prose("![](half.png)", "slide"), "half.png cannot be shown: it is damaged"),
        (prose("![](bare.svg)", "slide"), "not valid SVG"),
        (prose("<video><source src='film.mp4'></video>", "slide"), "film.mp4 cannot be shown"),
        (prose("<audio src='long.wav'></audio>", "slide"), "over 20 MB"),
        (prose("<iframe src='https://example.invalid'></iframe>", "slide"), "Warning: .* network"),
        (code("import warnings\nwarnings.warn('old')", "slide"), "Warning: the hall .* old"),
        (code("1", "slide", randviz={"step": ["Play"]}), 'Did you mean "steps"'),
        (code("1", "slide", steps=["Play"]), 'must stand inside "randviz"'),
        (prose("![](https://example.invalid/a.png)", "slide"), "Warning: .* needs the network"),
        (prose(r"So \( \sqrt{n} \) it is.", "slide"), r"between a pair of \$"),
        (prose("| a |\n|---|\n| $\\alpah$ |", "slide"), r"MathJax has no \\alpah"),
        (code(r"Math(r'\frac{1}')", "slide"), r"\\frac lacks an argument"),
        (code("Markdown('![](far.png)')", "slide"), "far.png cannot be shown"),
        (code("labs.predict('$r^{2$', 'r')\n1", "slide"), "} is missing"),
        (planned("explore.pi(n=10)", "Paly"), "Did you mean 'Play'"),
        (planned("display(explore.pi(n=10))", "New seed", {"darts": 9}), "Step 2.*darts"),
        (planned("view = explore.pi(n=10)", "Play"), "shows no explorer"),
        (planned("explore.pi(darts=10)", "Play"), "TypeError"),
    ]
    path = write(
        tmp_path / "a.ipynb",
        code("from IPython.display import *\nfrom randviz import explore, labs", "skip"),
        attached,
        prose(r"![](my%20figure.png) `![](x.png) $\no$` <!-- ![](y.png) $x^$ --> for $5", "-"),
        prose(r"![](unseen.png) $\no$", "skip"),
        *(cell for cell, _ in faulty),
    )
    status, out, _ = randviz("present", "--check", path)
    assert status == 1 and out.endswith(f"\n{len(faulty) - 3} errors.\n"), out
    for screen, (line, (_, words)) in enumerate(zip(report(out), faulty, strict=True), 2):
        assert re.match(f"Screen {screen}: .*{words}", line)


def test_steps_with_no_key_are_refused(randviz, tmp_path):
    path = write(tmp_path / "a.ipynb", prose("# Title"), code("1", randviz=["Play"]))
    status, _, err = randviz("present", "--check", path)
    assert status == 2 and "the metadata of cell 2 must have the form" in err


def test_a_name_from_a_cut_section_and_a_lost_cell_are_warnings(randviz, tmp_path):
    path = write(
        tmp_path / "a.ipynb",
        prose("# Title", "slide"),
        code("early = 0", "skip"),
        prose("## One", "slide"),
        code("import math\nearly = x = total = deep = quiet = 1\ndef f(k): return k"),
        prose("## Two", "slide"),
        code("quiet", "skip"),
        code("x = 2\ntotal += f(x) + early + math.pi\ndef g(quiet): return deep + quiet"),
        prose("## Lab\nRoll a die."),
    )
    status, out, _ = randviz("present", "--check", f"{path}:2")
    *names, lost = report(out)
    assert names == [
        f"Screen 2: Warning: {name} is defined only in a:1 (One), which is cut."
        for name in ("total", "f", "deep")
    ]
    assert status == 0 and lost.startswith("Left out: Warning: '## Lab' is in the lab")


@pytest.mark.parametrize("place", ["slide", None])
@pytest.mark.parametrize("heading", ["Lab safety", "Labs and lectures", "Lab-grown dice"])
def test_a_heading_that_only_begins_with_lab_is_shown(tmp_path, heading, place):
    cells = [prose("# Title", place), prose(f"## {heading}", place), code("print(1)", place)]
    notebook = assemble([str(write(tmp_path / "a.ipynb", *cells))])
    assert screens(notebook.cells)[1:] == [("text", [f"## {heading}"]), ("code", ["print(1)"])]
    assert notebook.metadata["lost"] == []


def test_a_lab_under_a_longer_heading_stays_out(tmp_path):
    cells = [prose("# Title"), prose("## Lab exercises"), code("labs.check('a', 1)")]
    path = write(tmp_path / "a.ipynb", *cells, prose("# Part two"))
    assert [kind for kind, _ in screens(assemble([str(path)]).cells)] == ["title", "title"]


def test_a_slide_that_is_left_out_is_an_error(randviz, tmp_path):
    raw = nbformat.v4.new_raw_cell("raw", metadata=prose("", "slide").metadata)
    tagged = code("tagged", "slide", tags=["notebook-only"])
    cells = [prose("# Title", "slide"), raw, tagged, prose("## Lab", "skip")]
    path = write(tmp_path / "a.ipynb", *cells, prose("### Thank you", "slide"))
    status, out, _ = randviz("present", "--check", path)
    assert status == 1
    assert [line.split("'")[1] for line in report(out)] == ["raw", "tagged", "### Thank you"]


@pytest.mark.parametrize("name", [*ROUTES, *(path.stem for path in lessons.notebooks())])
def test_a_shipped_talk_has_its_images_and_formulas_and_loses_nothing(name):
    notebook = assemble([name])
    pages = [cell.metadata["hall"].get("html", "") for cell in notebook.cells]
    assert [fault for page in pages for fault in _page_faults(page, set())] == []
    assert notebook.metadata["lost"] == []
