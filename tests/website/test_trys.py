"""Each Try is done by touch on a phone, or is marked as needing the notebook."""

import json
import re
from functools import cache

import nbformat
import pytest
from bs4 import BeautifulSoup

from randviz import explore
from randviz.course import lessons
from tests.website.reader import PHONE, Picture, revealed, take
from tools.browser.harness import until
from tools.website import actions

every = pytest.mark.parametrize("path", lessons.notebooks(), ids=lambda path: path.stem)
BUTTONS = re.compile(
    r"\b(?:Play|Pause|Reset|New seed|Edge-on|Spin|Show call|(?<=[Pp]ress )[A-Z]\w+)\b"
)
GESTURES = re.compile(r"\b(?:[Cc]lick|[Dd]rag|[Tt]ick|[Hh]over|[Rr]un the cell|Shift\+Enter)\b")
NOT_OF_THAT_PICTURE = re.compile(
    "of a click|click your answer|if you drag it round|Edge-on above the cube|go back to .*Edge-on"
)


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


@cache
def in_the_package(source):
    call = source[actions.EXPLORER.search(source).start() :]
    return eval(call, {"explore": explore})  # the lesson's own line


def do(action, picture, model):
    """Do it on the page, and the same to the package's explorer."""
    if isinstance(action, dict) and "click" in action:
        picture.root.locator(f"[data-seed='{action['click']}']").tap()
        model.set(seed=action["click"], step=0)
    elif isinstance(action, dict):
        for name, values in action.items():
            for value in values:
                control = model._controls[name]
                picture.set(control.label, getattr(control, "text", str)(control.read(value)))
                model.set(**{name: value})
                picture.says(model.summary)
    elif action in model.presets:
        picture.set("example", actions.RENAMED.get(action, action))
        take(model, action)
    elif action in ("Play", "New seed"):
        name = model.play if action == "Play" else "seed"
        before = picture.value(model._controls[name].label, name)
        picture.press(action)
        until(lambda: picture.value(model._controls[name].label, name) != before, picture.page)
        picture.root.get_by_role("button", name="Pause").evaluate_all("b => b[0]?.click()")
        model.set(**{name: picture.value(model._controls[name].label, name)})
    else:
        picture.press(action)
        if action == "Reset":
            take(model, action)
    picture.says(model.summary)


@every
def test_what_a_lesson_asks_is_done_and_gives_the_notebooks_sentences(visit, path):
    cells = cells_of(path)
    asked = actions.by_explorer(path.name, cells)
    assert sum(map(len, asked.values())) == len(actions.of_cells(path.name))
    page = revealed(visit(f"notebooks/{path.stem}.html", **PHONE))
    for cell in cells:
        for some in filter(None, asked.get(cell.id, {}).values()):
            picture = Picture(page.locator(f"[data-cell='{cell.id}']"))
            model = in_the_package(cell.source)
            for action in ["Reset", *some]:
                do(action, picture, model)


@cache
def examples_of(name):
    return set(getattr(explore, name)().presets)


def offer(explorer, cell, asked):
    """The buttons and gestures that it is shown to have, and the examples that it lacks."""
    asked = [action for some in asked.values() for action in some]
    has = {action for action in asked if isinstance(action, str)}
    for changes in [action for action in asked if isinstance(action, dict)]:
        has |= (
            {"click"} if "click" in changes else {"tick" if [True] in changes.values() else "drag"}
        )
    data = json.loads(explorer.script.string)
    has |= {"drag"} if data.get("views") or explorer.select(".camera") else set()
    has |= {"Enter"} if "examples" in data else set()
    names = data.get("examples") or [state["label"] for state in data["states"]]
    return has, examples_of(re.search(r"explore\.(\w+)", cell.source)[1]) - set(names)


def missing(page, path):
    """What unmarked words ask of a reader that the picture before them does not offer."""
    cells = {cell.id: cell for cell in cells_of(path)}
    done = actions.by_explorer(path.name, list(cells.values()))
    found, has, lacks = [], set(), set()
    for part in page.select("article :is(.explorer, p, li:not(:has(p)), td:not(:has(p)))"):
        if cell := part.get("data-cell"):
            has, lacks = offer(part, cells[cell], done.get(cell, {}))
        elif not part.find_parent(class_="explorer") and not marked_whole(part):
            text = NOT_OF_THAT_PICTURE.sub("", unmarked(part))
            named = [*BUTTONS.findall(text), *map(str.lower, GESTURES.findall(text))]
            found += [(name, text) for name in named if name not in has]
            found += [(em.text, text) for em in part.find_all("em") if em.text in lacks]
    return found


def marked_whole(part):
    quote = part.find_parent("blockquote")
    return quote and quote.select_one("a.needs")


def unmarked(part):
    """Its words, without each sentence that is followed by a mark."""
    marks = {id(mark.string) for mark in part.select("span.needs")}
    text = " ".join("".join("‸" if id(s) in marks else s for s in part.strings).split())
    return " ".join(s for s in re.split(r"(?<=[.?!‸]) (?=[A-Z])", text) if not s.endswith("‸"))


def parsed(site, path):
    text = (site / "notebooks" / f"{path.stem}.html").read_text(encoding="utf-8")
    return BeautifulSoup(text, "html.parser")


@every
def test_no_unmarked_sentence_names_a_control_that_the_page_lacks(site, path):
    assert missing(parsed(site, path), path) == []


def test_that_check_finds_a_mark_that_was_lost(site):
    path = lessons.shipped()[3]
    page = parsed(site, path)
    for mark in page.select(".needs"):
        mark.decompose()
    assert {"click", "run the cell"} <= {name for name, _ in missing(page, path)}


def test_a_try_is_marked_unless_it_is_done_here_and_most_are_done(site):
    done = 0
    for path in lessons.notebooks():
        trys = [cell.id for cell in cells_of(path) if actions.TRY in cell.source]
        leads = parsed(site, path).find_all("strong", string="Try.")
        works = [not marked_whole(lead) for lead in leads]
        assert works == [name in actions.of_cells(path.name) for name in trys]
        done += sum(works) if path.name[:2] in ("01", "03", "04", "09", "10") else 0
    assert done >= 20


def test_each_sentence_to_be_marked_is_still_in_a_lesson():
    prose = "".join(cell.source for path in lessons.notebooks() for cell in cells_of(path))
    assert [sentence for sentence in actions.NOTEBOOK_ONLY if sentence not in prose] == []
