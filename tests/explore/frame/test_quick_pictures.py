"""Whatever changes between two pictures, the quick one shows what matplotlib would."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Circle
from PIL import Image

from randviz.explore.frame.display import Display
from randviz.explore.style import styled

X, Y = [1, 4, 8], [2, 7, 3]
COLOURS = ["red", "blue", (0, 0.6, 0)]
EDGE = {"lw": [1, 7], "ls": ["-", ":", (0, (1, 3)), (0, (5, 1))]}
FILL = {"color": COLOURS, "ec": COLOURS, "alpha": [0.3, 1], "hatch": [None, "xx"], "lw": [1, 5]}
SHAPES = ["o", "^", MarkerStyle("^", fillstyle="left"), MarkerStyle("^").rotated(deg=60)]
DOTS = {"marker": SHAPES, "mfc": COLOURS, "mec": COLOURS, "mew": [0, 1]}
MARKS = {
    "plot": (lambda p, **k: p.plot(X, Y, **k), EDGE | DOTS | {"color": COLOURS}),
    "scatter": (
        lambda p, **k: p.scatter(X, Y, **k),
        {"color": COLOURS, "s": [60, 300], "marker": ["o", "^"], "alpha": [0.3, 1]},
    ),
    "bar": (lambda p, **k: p.bar(X, Y, **k), FILL),
    "fill_between": (lambda p, **k: p.fill_between(X, Y, **k), FILL),
    "stairs": (lambda p, **k: p.stairs(Y, [0, *X], **k), EDGE | {"color": COLOURS}),
    "vlines": (lambda p, **k: p.vlines(X, 0, Y, **k), EDGE | {"color": COLOURS}),
    "circle": (lambda p, **k: p.add_patch(Circle((4, 4), 2, **k)), {"fc": COLOURS} | EDGE),
    "set later": (lambda p, **k: p.plot(X, Y)[0].set(**k), EDGE | {"color": COLOURS}),
    "text": (
        lambda p, label, **k: p.text(5, 5, "Wide\nor tall", **k),
        {"color": COLOURS, "size": [14, 30], "ha": ["left", "right"], "linespacing": [1, 3]},
    ),
}


def own_circle(panel):
    circle = Circle((4, 4), 2)
    panel.add_patch(circle)
    return circle


OTHERS = [
    lambda p: p.text(5, 1, "Wide\nor tall", {"linespacing": 4, "size": 30}),
    lambda p: p.text(2, 5, "i" * 15, family=["no such font", "monospace"], size=40),
    lambda p: own_circle(p).axes.grid(True, lw=9, color="black"),
    lambda p: own_circle(p).figure.set_facecolor("black"),
    lambda p: own_circle(p).set(color="red", radius=4),
    lambda p: p.locator_params(nbins=2),
    lambda p: p.set_visible(False),
    lambda p: p.minorticks_on(),
    lambda p: p.xaxis.tick_top(),
    lambda p: p.imshow([[1, 2]], extent=(0, 2, 0, 2), aspect="equal"),
]


def shown(display, marks, other=None):
    def draw(panel):
        panel.frame((0, 10), (0, 10), "Title", "x", "y")
        for kind, style in marks:
            MARKS[kind][0](panel, label=kind, **style)
        if other:
            other(panel)

    with styled():
        display.show(draw)
        return np.array(display.picture.pixels()[..., :3], dtype=int)


def plain():
    display = Display("A", (), False)
    display.quick = False
    return display


def assert_alike(quick, own):
    """The legend's row must match exactly. Elsewhere cached text may sit half a pixel off."""
    legend = np.s_[34:56, 84:]  # with no legend, a tick's label stands to the left of this
    assert np.array_equal(quick[legend], own[legend])
    blurred = [
        np.asarray(Image.fromarray(x.astype(np.uint8)).reduce(10), int) for x in (quick, own)
    ]
    assert np.abs(blurred[0] - blurred[1]).max() < 50


@pytest.mark.parametrize("kind", sorted(MARKS.keys() - {"text"}))
def test_a_legend_follows_each_change_of_one_property(kind):
    display = Display("A", (), False)
    for name, values in MARKS[kind][1].items():
        for value in values[-2:]:
            marks = [(kind, ({"marker": "o"} if kind == "plot" else {}) | {name: value})]
            quick = shown(display, marks)
        assert_alike(quick, shown(plain(), marks))
    assert display.quick


@pytest.mark.parametrize("change", [{"marker": SHAPES[2]}, {"marker": SHAPES[3]}, {"color": "red"}])
def test_a_legend_follows_a_line_whose_dots_keep_their_name_and_colours(change):
    display = Display("A", (), False)
    before = {"marker": "^", "color": "blue", "mfc": "black", "mec": "black"}
    for marks in ([("plot", style)] for style in (before, before | change)):
        quick = shown(display, marks)
    assert_alike(quick, shown(plain(), marks))


@pytest.mark.parametrize("other", OTHERS)
def test_an_unusual_call_shows(other):
    marks = [("plot", {})]
    assert_alike(shown(Display("A", (), False), marks, other), shown(plain(), marks, other))


def styles(kind):
    choices = {name: st.sampled_from(values) for name, values in MARKS[kind][1].items()}
    return st.tuples(st.just(kind), st.fixed_dictionaries({}, optional=choices))


@pytest.mark.filterwarnings("ignore::UserWarning")  # color= beside ec=
@settings(max_examples=40)
@given(st.lists(st.sampled_from(list(MARKS)), min_size=1, max_size=3, unique=True), st.data())
def test_after_random_changes_it_is_matplotlibs_picture(kinds, data):
    display = Display("A", (), False)
    for _ in range(2):
        marks = [data.draw(styles(kind)) for kind in kinds]
        other = data.draw(st.sampled_from([None] * 60 + OTHERS))
        quick = shown(display, marks, other)
    assert_alike(quick, shown(plain(), marks, other))
