import io
import random

import ipywidgets
import pytest
from PIL import Image

from randviz import engines, explore
from randviz._core.progress_bar import progress_bar
from randviz.explore.frame import Control, Explorer, Integer, Real, Values, Words, source
from randviz.explore.style import ceiling, plain
from tests.explore.inspection import ask, crowding, fingerprint


class Probe(Explorer):
    inputs = {"n": Integer(3, 1, 5), "p": Real(0.5, 0, 1), "note": Words("")} | source(lcg=True)
    presets = {"Start": {}, "RANDU": {"generator": "randu", "n": 5}}
    play, slow = "n", True

    def compute(self, s):
        if s.note == "fault":
            raise KeyError("ours")
        with progress_bar("work", 2) as advance:
            advance()
        return Values(x=s.rng.raw(s.n).tolist(), engine=s.rng)

    def draw(self, s, r, panel):
        panel.frame((0, 5), (0, 1), s.note)
        panel.plot([x / r.engine.modulus for x in r.x], [1] if s.note == "misdrawn" else r.x)

    def describe(self, s, r):
        return f"{s.note} {r.x}."


@pytest.fixture
def view():
    view = Probe()
    yield view
    view.close()


def complaint(view, name):
    return view._board.notes.get(name, "")


def test_code_box_and_slider_do_the_same(view):
    view.set(n="2^2")
    expected = fingerprint(view)
    for move in (
        lambda: setattr(view.controls["n"], "value", " 4 "),
        lambda: ask(view, "slide", name="n", stop=3),
    ):
        view.controls["reset"].click()
        assert fingerprint(view) != expected
        move()
        assert fingerprint(view) == expected and view.controls["n"].value == "4"


@pytest.mark.parametrize("bad", ["", "1.5", "abc", "0", "9**9**9", "2^129", 1.5, None, True, 1e30])
def test_a_bad_value_gets_a_sentence_and_keeps_the_picture(view, bad):
    before = fingerprint(view)
    with pytest.raises(ValueError, match="^m "):
        view.set(n=4, m=bad)
    assert complaint(view, "m") and not complaint(view, "n")
    assert fingerprint(view) == before and view.settings["n"] == 3
    view.set(n=4)
    assert not complaint(view, "m")


def test_a_bad_entry_stays_to_be_mended(view):
    view.controls["n"].value = "6"
    assert "at most 5, not 6" in complaint(view, "n") and view.controls["n"].value == "6"


def test_a_menu_goes_back_when_its_choice_is_refused(view):
    view.set(seed=0)
    view.controls["generator"].value = "xorshift32"
    assert "stuck" in complaint(view, "generator")
    assert view.controls["generator"].value == "mt19937"


@pytest.mark.parametrize(("text", "value"), [("1/4", 0.25), ("0,25", 0.25), (" 1e-3", 0.001)])
def test_real_numbers(view, text, value):
    view.set(p=text)
    assert view.settings["p"] == value


@pytest.mark.parametrize("text", ["nan", "1/0", "2", "", "1,000"])
def test_bad_real_numbers(view, text):
    with pytest.raises(ValueError, match="^p "):
        view.set(p=text)


def test_typed_text_stays_text(view):
    view.controls["note"].value = "<b>$\\x$"
    view.controls["n"].value = "<b>"
    caption = view._make_stills()[1]["text/html"]
    assert caption.count("&lt;b&gt;") == 2 and "<b>" not in caption


@pytest.mark.parametrize(("note", "error"), [("fault", KeyError), ("misdrawn", RuntimeError)])
def test_our_own_faults_are_never_swallowed(view, note, error):
    with pytest.raises(error):
        view.set(note=note)
    view.controls["reset"].click()
    with pytest.raises(error):
        view.controls["note"].value = note
    assert error.__name__ in complaint(view, "note")


def test_an_unknown_setting_lists_the_known(view):
    with pytest.raises(TypeError, match="no setting q. It has n, p"):
        view.set(q=1)


def test_the_generator_controls_follow_each_other(view):
    view.set(generator="mmix")
    assert view.controls["a"].value == "6364136223846793005"
    assert view.call == "Probe(generator='mmix')"
    assert fingerprint(eval(view.call)) == fingerprint(view)
    view.set(a=65539, c=0, m="2^31")
    assert view.controls["generator"].value == "randu"
    view.set(m=7, seed=10)  # below both a and the seed
    assert view.result.x == [1, 5, 4]
    view.set(m=2**31, seed=1)
    assert view.result.x[0] == 65539
    with pytest.raises(ValueError, match="describe an LCG"):
        view.set(generator="pcg32", a=5)


def test_a_slider_follows_a_large_value_exactly(view):
    for typed in (6364136223846793005, 2**128, 5):
        view.set(a=typed)
        ask(view, "slide", name="a", stop=view._board.positions["a"][0] - 1)
        assert view.settings["a"] == typed - 1


def test_the_learners_generator_is_left_untouched(view):
    own = engines.Custom(lambda x: (x * x + 1) % 101, seed=2, modulus=101)
    view.set(generator=own)
    assert view.result.x == [5, 26, 71] and own.state == 2
    view.controls["generator"].value = "randu"
    view.controls["generator"].value = "your own"
    assert view.result.x == [5, 26, 71]
    with pytest.raises(ValueError, match="its own seed"):
        view.set(seed=3)


def test_pythons_own_generator_works(view):
    view.set(generator=random.Random(42))
    assert view.result.x[0] / 2**53 == random.Random(42).random()
    with pytest.raises(ValueError, match="generator must be"):
        view.set(generator=[0.5])


def test_play_steps_to_the_end_stops_and_starts_again(view):
    play, first = view.controls["play"], view.result.x
    play.playing = True
    play.value += 7  # ticks that a busy kernel missed are not made up
    assert view.settings["n"] == 4 and view.result.x[:3] == first
    play.value += 1
    assert view.settings["n"] == 5 and not play.playing
    play.playing = True
    assert view.settings["n"] == 1


def test_reset_returns_to_the_call():
    view = Probe(2, seed=9)
    view.controls["preset"].value = "RANDU"
    assert view.settings["seed"] == 1
    view.controls["reset"].click()
    assert view._board.words["call"] == "Probe(n=2, seed=9)"


def test_slow_work_acts_on_release_and_shows_progress(view):
    sent = []
    view._board.send = sent.append
    view.set(n=4)
    assert view._board.setup["slow"] and [message["progress"] for message in sent] == [0, 0.5, None]


def test_a_new_seed_is_another_and_is_not_refused(view):
    view.set(a=3, c=1, m=3)
    for _ in range(6):
        before = view.settings["seed"]
        view.controls["new_seed"].click()
        assert view.settings["seed"] in {0, 1, 2} - {before}
    view.set(generator="xorshift32", seed=2)
    view._controls["seed"].high = 2  # so that the stuck seed, 0, is one of only two to try
    for seed in (1, 2) * 4:
        view.controls["new_seed"].click()
        assert view.settings["seed"] == seed and not complaint(view, "seed")


@pytest.mark.parametrize(
    ("settings", "rule"),
    [
        ({"a": 3, "c": 1, "m": 7}, "xₖ₊₁ = (3 xₖ + 1) mod 7"),
        ({"generator": "minstd_rand0"}, "xₖ₊₁ = 16807 xₖ mod (2³¹ − 1)"),
        ({"generator": "pcg32"}, ""),
    ],
)
def test_the_recurrence_is_written_out(view, settings, rule):
    view.set(**settings)
    assert view._board.words["recurrence"] == rule


def test_a_growing_sample_plays_finely_and_other_stops_are_kept():
    darts, sobol = explore.pi(n=1000), explore.sobol_balance(n=2)
    for view in (darts, sobol):
        view.controls["play"].playing = True
        ask(view, "tick")
    assert darts.settings["n"] == 1036 and sobol.settings["n"] == sobol.stops("n")[1]
    ask(darts, "play", playing=False)
    ask(darts, "tick")
    assert darts.settings["n"] == 1036


def test_a_control_of_the_lecturers_own_is_shown():
    class Dial(Control):
        def read(self, given):
            return int(given)

        def parts(self, listener):
            self.widget = ipywidgets.IntSlider()
            self.widget.observe(lambda change: listener(change.new), "value")
            return [self.widget, ipywidgets.Label("turns")]

    class Dialled(Probe):
        inputs, play = Probe.inputs | {"n": Dial(2)}, ""

    view = Dialled()
    view.controls["n"].value = 4
    assert len(view.result.x) == 4
    assert view.controls["n"] in view._board.children[1].children[0].children


@pytest.mark.parametrize("name", ["cycles", "lattice"])
def test_closing_releases_every_widget_and_keeps_the_rest_working(name, tmp_path):
    registry = ipywidgets.widgets.widget._instances
    before = set(registry)
    view = getattr(explore, name)()
    view.close()
    assert set(registry) <= before
    summary = view.summary
    view.set(a=5)
    view.save(tmp_path / "picture.pdf")
    assert view.summary != summary and set(view._repr_mimebundle_()) == {"image/png", "text/plain"}


def test_the_layout_check_can_fail(view):
    view.set(note="wide " * 40)
    assert "leaves its panel" in crowding(view)[0]


def test_save_names_the_formats(view, tmp_path):
    with pytest.raises(ValueError, match=r"\.svg, \.pdf or \.png"):
        view.save(tmp_path / "picture")


def test_round_numbers():
    assert [plain(x) for x in (-0.0, -0.25, 20_000, 1e6, 2.5e-5)] == [
        "0", "−0.25", "20,000", "10⁶", "2.5×10⁻⁵"
    ]  # fmt: skip
    assert [ceiling(x) for x in (0.3, 1, 1.01, 760)] == pytest.approx([0.3, 1, 1.5, 1000])


def test_a_named_lcg_with_one_parameter_changed_keeps_the_other_two():
    view = explore.pairs(generator="randu", a=65541)
    assert [view.settings[name] for name in ("generator", "a", "c", "m")] == [
        "lcg",
        65541,
        0,
        2**31,
    ]


def test_a_smooth_play_lands_on_every_stop_of_its_slider():
    view = explore.pi()
    values = [view.stops("n")[0]]
    while (value := view.controls["play"].after(values[-1])) is not None:
        values.append(value)
    assert set(view.stops("n")) < set(values) and values[-1] == view.stops("n")[-1]


def test_a_sharp_picture_has_a_largest_size():
    view = explore.dice()
    ask(view, "step", size=[5500, 2250])
    assert Image.open(io.BytesIO(view._board.picture)).size == (4096, 1676)
