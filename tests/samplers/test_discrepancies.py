from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.stats import qmc

from randviz._core.progress_bar import quiet
from randviz.samplers import discrepancy, grid, worst_box
from tests.samplers.helpers import rng


@pytest.mark.parametrize("shape", [(1, 1), (50, 2), (700, 5), (1300, 100)])
def test_discrepancy_equals_scipy(shape):
    points = rng().random(shape)
    assert discrepancy(points) == pytest.approx(
        qmc.discrepancy(points, method="L2-star"), abs=0, rel=1e-9
    )


def test_discrepancy_in_blocks_has_the_closed_form_and_reports_progress():
    shares = []
    with quiet(shares.append):
        assert discrepancy(grid(8501, 1)) * 8501 == pytest.approx(12**-0.5, rel=1e-4)
    assert shares == [1 / 3, 2 / 3, 1]


def test_in_one_dimension_the_worst_box_is_the_kolmogorov_smirnov_distance():
    x = rng().random(200)
    assert worst_box(x).discrepancy == pytest.approx(stats.kstest(x, "uniform").statistic)
    assert worst_box(grid(10, 1)).discrepancy == pytest.approx(1 / 20)


@given(st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), min_size=1, max_size=10))
def test_the_worst_box_equals_brute_force(eighths):
    points = np.divide(eighths, 8)

    def shares(corner):
        return [inside.all(axis=1).mean() for inside in (points < corner, points <= corner)]

    corners = product(np.arange(9) / 8, repeat=2)
    gaps = [abs(share - x * y) for x, y in corners for share in shares((x, y))]
    box = worst_box(points)
    assert box.discrepancy == pytest.approx(max(gaps))
    assert box.share in shares(box.corner) and box.volume == np.prod(box.corner)
