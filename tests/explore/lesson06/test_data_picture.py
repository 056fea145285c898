from dataclasses import replace

import numpy as np
import pytest

from randviz import engines
from randviz.battery import run_file
from randviz.explore.frame.picture import Picture
from randviz.explore.lesson06 import data_picture as module

pytestmark = pytest.mark.filterwarnings("error")
ROLLS = np.random.default_rng(1).integers(1, 7, 100).tolist()


@pytest.fixture
def panels(monkeypatch):
    def draw(stream, report):
        made = []
        monkeypatch.setattr(module, "Picture", lambda *a: made.append(Picture(*a)) or made[0])
        module.data_picture(stream, report)
        return made[0].panels

    return draw


def test_it_shows_the_rolls_and_the_stretch_that_came_twice(panels):
    result = run_file(str(ROLLS * 2))
    order, _, worst = panels(result.input, result)
    assert order.lines[0].get_ydata().tolist() == ROLLS * 2
    assert [line.get_ydata().tolist() for line in worst.lines] == [ROLLS[:40]] * 2


@pytest.mark.parametrize(
    "values",
    [engines.make("pcg32").raw(40_000).tolist(), [7] * 200, [x << 100 | x for x in ROLLS]],
    ids=["good", "stuck", "wide"],
)
def test_any_test_can_be_the_worst(values, panels):
    result = run_file(str(values))
    for test in result.results:
        if test.applicable:
            worst = panels(result.input, replace(result, results=(test,)))[2]
            assert worst.texts[0].get_text().startswith(test.name)


def test_it_shows_the_group_of_a_tally_that_failed(panels):
    counts = [80, 85, 78, 82, 75, 200]
    rows = "".join(f"{k},{99 + k % 2 * 2},{n}\n" for k, n in enumerate(counts, 1))
    result = run_file(f"face,oak,glass\n{rows}")
    order, _, _ = panels(result.input, result)
    assert np.bincount(order.lines[0].get_ydata().astype(int))[1:].tolist() == counts
