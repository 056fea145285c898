"""A Sphinx extension that indexes each page by passage, for web/site/search.ts.

Sphinx's own index knows only which page has a word, and its excerpts quote anything.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, NavigableString, Tag

HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"]
PASSAGES = [*HEADINGS, "p", "pre", "tr", "li"]
NOT_PROSE = ".explorer, .live, .ballot, .offer, .answers, .headerlink, .toctree-wrapper"
NOT_PROSE += ", script, noscript, summary, select, button, label"
FORMULA = "\ufffc"  # stands for a formula in a passage's text
NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
NUMBERS += " fifteen sixteen seventeen eighteen nineteen twenty"


def index(body: str) -> tuple[str, list[dict[str, Any]]]:
    """The page with an id on each passage, and its sections as the search page wants them."""
    page = BeautifulSoup(body, "html.parser")
    unread = {id(part) for block in page.select(NOT_PROSE) for part in (block, *block.descendants)}
    sections: list[dict[str, Any]] = []
    predicts: list[Tag] = []
    for k, block in enumerate(page.find_all(PASSAGES)):
        if id(block) in unread or block.find_parent("tr") or block.find_parent("thead"):
            continue
        if block.name == "li" and block.find("p"):
            continue
        passage = _passage(block, unread)
        if block.name in HEADINGS:
            sections.append({"id": _section(block)["id"], "title": passage, "passages": []})
        elif sections and passage["text"]:
            question = block.find_parent(class_="predict")
            if question and question not in predicts:
                predicts.append(question)
            if secret := _secret(block, predicts):
                passage["secret"], block = secret
            elif told := [p["data-name"] for p in predicts if _may_answer(block, p)]:
                passage["after"] = told
            passage["id"] = block.attrs.setdefault("id", f"passage-{k}")
            sections[-1]["passages"].append(passage)
    return str(page), sections


def _passage(block: Tag, unread: set[int]) -> dict[str, Any]:
    formulas: list[str] = []

    def read(part: Any) -> Iterator[str]:
        if id(part) in unread:
            return
        if isinstance(part, NavigableString):
            yield part
        elif part.name == "math":
            formulas.append(re.sub(' display=".*?"', "", str(part)))
            yield FORMULA + " " * (part.get("display") == "block")
        else:
            if part.name == "td" and part.text.strip() and part.find_previous_sibling("td"):
                yield " · "
            for child in part.children:
                yield from read(child)

    text = "".join(read(block)).strip()
    after = block.find_next_sibling()
    if after and "formula" in after.get_attribute_list("class"):  # it ends the sentence
        text += " " + "".join(read(after))
    passage: dict[str, Any] = {"text": text if block.name == "pre" else " ".join(text.split())}
    if formulas:
        passage["formulas"] = formulas
    if block.name == "pre":
        passage["code"] = True
    elif terms := block.select("strong, td:first-child"):
        passage["terms"] = " ".join(term.text.strip() for term in terms)
    return passage


def _secret(block: Tag, predicts: list[Tag]) -> tuple[str, Tag] | None:
    """If it must never be quoted: what it is, and the place that a hit on it leads to."""
    if predicts and block.find_parent(class_=["result", "told"]):
        return "the answer to a Predict", predicts[-1]
    if fold := block.find_parent("details", class_="answer"):
        return "a folded answer", fold.find_parent("blockquote") or fold
    if hints := block.find_parent(class_="hints"):
        return "a hint", hints
    return None


def _may_answer(block: Tag, predict: Tag) -> bool:
    """Whether it explains this earlier Predict, sums the lesson up, or repeats the true number."""
    if any(parent is predict for parent in block.parents):
        return False
    if any(parent is _section(predict) for parent in block.parents):
        return True
    truth = " ".join(choice.get_text(" ") for choice in predict.select("[data-true]"))
    return _section(block)["id"] == "takeaways" or bool(
        _numbers(truth) & _numbers(block.get_text(" "))
    )


def _numbers(text: str) -> set[str]:
    """Those from 3 up, in digits or in words. Smaller ones are in every sentence."""
    names = {name: str(k) for k, name in enumerate(NUMBERS.split())}
    words = re.findall(r"\d+(?:[.,]\d+)*|[a-z]+", text.lower())
    return {names.get(w, w) for w in words if w in names or w[0].isdigit()} - {"0", "1", "2"}


def _section(block: Tag) -> Tag:
    return block.find_parent("section") or block


def setup(app: Any) -> None:
    pages: dict[str, Any] = {}

    def read_page(app: Any, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
        # That script would put its marks inside formulas.
        scripts = context["script_files"]
        scripts[:] = [file for file in scripts if "sphinx_highlight" not in str(file.filename)]
        if tree:
            context["body"], pages[f"{name}.html"] = index(context["body"])

    def write_index(app: Any, problem: Exception | None) -> None:
        lessons_first = sorted(pages, key=lambda name: (not name.startswith("notebooks/"), name))
        data = json.dumps({name: pages[name] for name in lessons_first}, separators=(",", ":"))
        Path(app.outdir, "searchindex.js").write_text(f"randvizIndex = {data}", encoding="utf-8")

    app.connect("html-page-context", read_page)
    app.connect("build-finished", write_index)
