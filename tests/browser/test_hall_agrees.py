"""The hall sees what `--check` says it will."""

import numpy as np
from PIL import Image
from scipy.io import wavfile

from randviz.course.talk import tex
from tests.course.formulas import BROKEN, VALID
from tests.course.test_check import picture, write
from tests.course.test_talk import code, prose
from tools import tex_names
from tools.browser.processes import serving
from tools.browser.talk import Hall

# MathJax marks an error, shows an unknown command in red, and leaves what it cannot find as it is.
FAILED = r"""(screens) => screens.map((screen) => {
    const marked = screen.querySelector("mjx-merror, [mathcolor=red]");
    return Boolean(marked) || /\$[$x\\]|\\sqrt/.test(screen.textContent);
})"""


def test_images_load_from_every_notebooks_folder_and_a_lost_one_stops_nothing(page, tmp_path):
    picture(tmp_path / "first" / "a.png")
    picture(tmp_path / "above.jpeg")
    (tmp_path / "second").mkdir()
    Image.new("RGB", (70, 30)).save(tmp_path / "second" / "a.png")
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="50" height="9"/>'
    (tmp_path / "second" / "b.svg").write_text(svg, encoding="utf-8")
    wavfile.write(tmp_path / "second" / "tone.wav", 8000, np.zeros(4000, np.int16))
    write(tmp_path / "first" / "a.ipynb", prose("![](a.png) ![](attachment:x) <div>", "slide"))
    write(
        tmp_path / "second" / "b.ipynb",
        prose("![](a.png) <img src='../above.jpeg'> ![](b.svg)", "slide"),
        code("from IPython.display import *\nImage('a.png')", "slide"),
        code("display(HTML('<img src=a.png>'), Image(url='b.svg'))", "slide"),
        code("Markdown('![](a.png)')", "slide"),
        prose("<audio controls src='tone.wav'></audio>", "slide"),
    )
    with serving(tmp_path, "present", "first/a.ipynb", "second/b.ipynb") as url:
        hall = Hall(page, url)
        widths = "images => images.map((image) => image.naturalWidth)"
        seen = [hall.screen.locator("img").evaluate_all(widths) for _ in hall.walk()]
        page.wait_for_function("document.querySelector('audio').duration === 0.5")
    assert seen == [[40, 0], [70, 40, 50], [70], [70, 50], [70], []]
    page.faults[:] = [fault for fault in page.faults if "UNKNOWN_URL_SCHEME" not in fault]
    page.outside[:] = [address for address in page.outside if address != "attachment:x"]


def test_the_check_agrees_with_the_halls_mathjax(page, tmp_path):
    broken = [text for text in BROKEN if "%" not in text]  # that only drops the rest of its line
    write(tmp_path / "a.ipynb", *(prose(text, "slide") for text in [*broken, *VALID]))
    with serving(tmp_path, "present", "a.ipynb") as url:
        Hall(page, url)
        page.locator("dom=.screen mjx-container").first.wait_for(state="attached")
        failed = page.locator("dom=.screen").evaluate_all(FAILED)
        assert dict(zip([*broken, *VALID], failed, strict=True)) == {
            text: text in broken for text in [*broken, *VALID]
        }
        known = tex_names.ask(page)["arguments"]
    assert known.keys() - {r"\Var", r"\R"} == tex.KNOWN["arguments"].keys(), "run tools.tex_names"
