"""A Sphinx extension that typesets formulas as MathML, so that a page needs no script for them."""

import re
import string
from importlib import resources
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

# Latin, Greek, accents, punctuation, arrows, operators, braces, and bold and italic letters.
LETTERS = "20-FF,2C6-2DC,300-30A,391-3F5,2010-206F,20D7,2100-214F,2190-21FF,2200-230B,23DC-23DF"
LETTERS += ",27E8-27E9,1D400-1D467,1D6E2-1D71B,1D7CE-1D7D7"
FUNCTION = re.compile("(sin|cos|tan|ln|log|exp|max|min)$")
RETAGGED = {"…": "mi", "⋯": "mi", "∞": "mi", "′": "mi", "±": "mo"}
TIGHT = {"lspace": "0", "rspace": "0"}
BOLD = {ord(digit): 0x1D7CE + k for k, digit in enumerate(string.digits)}
BOLD |= {ord(x): 0x1D400 + k for k, x in enumerate(string.ascii_uppercase + string.ascii_lowercase)}


def inline(tex: str) -> str:
    return _convert(tex, "inline")


def block(tex: str) -> str:
    """Formulas that stand side by side may take a line each on a phone."""
    for name, columns in (("aligned", "rl"), ("gathered", "c")):  # the converter lacks these
        tex = tex.replace(f"begin{{{name}}}", f"begin{{array}}{{{columns}}}").replace(name, "array")
    parts = [tex] if r"\begin" in tex else tex.split(r"\qquad")
    return f'<div class="formula">{"".join(_convert(part, "block") for part in parts)}</div>'


def _convert(tex: str, display: str) -> str:
    from latex2mathml.converter import convert

    tex = re.sub(r"(?<=\d)\{,\}", r"\\text{,}", " ".join(tex.split()))
    tex = re.sub(r"\\mathbf (\w)", r"\\mathbf{\1}", tex).replace(r"\mathrm", r"\text")
    tex = tex.replace("'", r"\prime ")  # the font's prime is raised already
    markup = convert(tex, display=display)
    if unknown := re.search(r"\\[a-zA-Z]+|&(?!#|lt;|gt;)", markup):
        raise ValueError(f"{unknown[0]} cannot be typeset, in {tex}")
    math = ElementTree.fromstring(re.sub(' xmlns=".*?"', "", markup))
    for row in [part for part in math.iter() if part.tag in ("mrow", "mtd")]:
        _space(row)
    for bold in math.iterfind(".//*[@mathvariant='bold']"):
        if bold.tag != "mtext":  # browsers ignore the attribute, and the font has no bold face
            bold.text = (bold.text or "").translate(BOLD)
            del bold.attrib["mathvariant"]
    for script in math.iter():
        if script.tag in ("msub", "msup", "msubsup"):
            for sign in (sign for part in script[1:] for sign in part.iter("mo")):
                sign.attrib |= TIGHT
    return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)


def _space(row: ElementTree.Element) -> None:
    """Space a row as TeX does. A browser goes by each sign alone, and not by its neighbours."""
    parts = list(row)
    for before, part, after in zip([None, *parts], parts, [*parts[1:], None]):
        opens = before is None or (before.tag == "mo" and _text(before) not in ")]|!")
        part.tag = RETAGGED.get(_text(part), part.tag) if part.text else part.tag
        if part.tag == "mo" and (_text(part) in "/|.!" or (opens and _text(part) in "−±")):
            part.attrib |= TIGHT
        elif part.tag == "mo" and part.text in ("(", ")") and not part.attrib:
            part.set("stretchy", "false")
        elif part.tag == "mo" and before is None and row.tag == "mtd":
            part.set("form", "infix")
        elif FUNCTION.match(_text(part)):
            bracket = after is None or (after.tag == "mo" and _text(after) in "([")
            part.set("style", f"margin: 0 {0.17 * (not bracket)}em 0 {0.17 * (not opens)}em")
            part.tag = "mi" if part.tag == "mo" else part.tag


def _text(part: ElementTree.Element) -> str:
    """Its sign or name, or that of its base if it has a subscript or a power."""
    base = part[0] if part.tag in ("msub", "msup") else part
    return (base.tag in ("mi", "mo") and base.text) or "?"


def write_font(path: Path) -> None:
    """STIX Two Math, cut down to what formulas use. Its licence stays in its table of names."""
    from fontTools import subset

    options = subset.Options(flavor="woff", hinting=False, name_IDs=["*"], layout_features=["ssty"])
    options.drop_tables.append("FFTM")
    whole = resources.files("ziamath") / "fonts/STIXTwoMath-Regular.ttf"
    font, cutter = subset.load_font(str(whole), options), subset.Subsetter(options)
    cutter.populate(unicodes=subset.parse_unicodes(LETTERS))
    cutter.subset(font)
    subset.save_font(font, str(path), options)


def setup(app: Any) -> None:
    from docutils.nodes import SkipNode

    def visitor(typeset: Any) -> Any:
        def visit(writer: Any, node: Any) -> None:
            writer.body.append(typeset(node.astext()))
            raise SkipNode

        return visit, None

    app.add_html_math_renderer("mathml", visitor(inline), visitor(block))
