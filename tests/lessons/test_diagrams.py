"""The diagrams, and how often a talk has something to look at."""

import re
from functools import cache
from itertools import groupby

import pytest

from tests.lessons.prompts import NOTEBOOKS, cells, named
from tests.lessons.talks import screens
from tools.diagrams import IMAGE, diagrams
from tools.diagrams.png import fingerprint_of, render
from tools.diagrams.sheet import Sheet

every = pytest.mark.parametrize("lesson", NOTEBOOKS)
every_talk = pytest.mark.parametrize("talk", [*NOTEBOOKS, "tour"])
GEOMETRIC = {"tour", "lesson04", "lesson09"}
POINTS_AT_AN_EXPLORER = re.compile(
    r"Press (Play|Reset|Edge-on)|Drag |[Cc]hoose \*|(In|of) the picture|hand panel|dashed|shaded"
)


@cache
def screens_of(talk):
    return screens(str(NOTEBOOKS.get(talk, talk)))


def shown(lesson):
    """Each diagram's cell, alt text and name."""
    prose = [cell for cell in cells(lesson) if cell.cell_type == "markdown"]
    return [(cell, *image) for cell in prose for image in IMAGE.findall(cell.source)]


@every
def test_each_diagram_is_shown_once_and_is_up_to_date(lesson):
    drawings = diagrams(NOTEBOOKS[lesson])
    assert sorted(name for _, _, name in shown(lesson)) == sorted(drawings), (
        f"Show each diagram of tools/diagrams/{lesson}.py once in the lesson, and no other."
    )
    for cell, _, name in shown(lesson):
        stored = cell.get("attachments", {}).get(f"{name}.png", {}).get("image/png")
        due = drawings[name]().fingerprint()
        assert stored and fingerprint_of(stored) == due, (
            f"To draw {name}, run python -m tools.diagrams."
        )


@every
def test_each_image_is_an_attachment_with_alt_text_in_a_paragraph_of_its_own(lesson):
    for cell in cells(lesson):
        names = [f"{name}.png" for _, name in IMAGE.findall(cell.source)]
        assert sorted(cell.get("attachments", {})) == sorted(names), (
            f"The images of {named(cell)} are not its attachments. Run python -m tools.diagrams."
        )
        assert cell.source.count("![") == len(names) and "<img" not in cell.source, (
            f"In {named(cell)}, write each image as ![A sentence.](attachment:name.png)."
        )
    for cell, alt, name in shown(lesson):
        assert f"![{alt}](attachment:{name}.png)" in cell.source.split("\n\n"), (
            f"Put an empty line before and after the image {name}."
        )
        assert len(alt.split()) >= 8 and not set(alt) & set("$\\*_"), (
            f"Caption {name} with a plain sentence of eight words or more, with no TeX or Markdown."
        )


@every_talk
def test_a_talk_is_never_long_without_a_picture(talk):
    pictured = [bool(screen.pictures) for screen in screens_of(talk)]
    longest = max(len(list(run)) for has_one, run in groupby(pictured) if not has_one)
    advice = "Add a diagram, or join screens by setting a cell's Slide Type to Fragment."
    assert longest < (4 if talk in GEOMETRIC else 6), (
        f"{talk} has {longest} screens in a row with no picture. {advice}"
    )
    assert talk not in GEOMETRIC or 2 * sum(pictured) >= len(pictured), (
        f"Most screens of {talk} have no picture. {advice}"
    )


@every_talk
def test_words_that_point_at_an_explorer_stand_with_it(talk):
    for screen in screens_of(talk):
        if screen.kind not in ("explorer", "predict") and "the result" not in screen.pictures:
            for cell in screen.prose:
                words = IMAGE.sub("", cell.source)
                assert "Go back to" in words or not POINTS_AT_AN_EXPLORER.search(words), (
                    f"{named(cell)} points at an explorer that is not on its screen. Set its Slide "
                    'Type to "-", or begin that sentence with "Go back to".'
                )


def test_the_tour_does_not_name_a_theorem_that_it_leaves_out():
    (cell,) = [c for c in cells("lesson03") if c.source.startswith('labs.predict("missing_state")')]
    assert "checklist=False" in cell.source and "Dobell" not in str(cell.outputs)
    assert not any("Dobell" in c.source for screen in screens_of("tour") for c in screen.prose)


def labelled(x=50.0, words="x"):
    sheet = Sheet(100, 100)
    sheet.text((x, 50), words)
    return sheet


def test_a_fingerprint_sees_a_change_but_not_a_rounding_error():
    first = labelled().fingerprint()
    assert labelled(50 - 1e-9).fingerprint() == labelled(50 + 1e-9).fingerprint() == first
    assert first not in (labelled(50.5).fingerprint(), labelled(words="y").fingerprint())


def test_words_that_are_cut_off_or_overlap_are_refused():
    sheet = labelled()
    assert render(sheet).startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="'x' is cut off"):
        render(labelled(99))
    sheet.text((52, 50), "y")
    with pytest.raises(ValueError, match="'x' overlaps 'y'"):
        render(sheet)
