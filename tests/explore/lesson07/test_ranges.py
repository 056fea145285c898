"""Ranges, against exact counting and real floats."""

import numpy as np
import pytest
from scipy import stats

from randviz import explore
from tests.explore.inspection import labelled


def test_only_the_intervals_that_include_one_roll_a_seven():
    view = explore.interval_ends()
    assert np.bincount(labelled(view, "x / m").get_ydata().astype(int)).tolist() == [0] + [2] * 6
    x = np.arange(12)
    for ends, u in {"(0, 1]": (x + 1) / 12, "(0, 1)": (x + 0.5) / 12, "[0, 1]": x / 11}.items():
        view.set(ends=ends)
        drawn = labelled(view, view.FORMULAS[ends]).get_xydata()
        assert drawn == pytest.approx(np.column_stack([u, 6 * u + 1]))
        assert ("one too many" in view.summary) == (ends[-1] == "]")
    with pytest.raises(ValueError, match="high must be above low"):
        view.set(low=5, high=5)


def test_toy_floats_round_as_real_ones_do():
    # With 11 bits of mantissa, the toy is a float16.
    view = explore.float_gaps(output_bits=14, mantissa_bits=11)
    r = view.result
    u, rounded, cut = (1 - (1 - y) / 2**r.zoom for y in (r.u, r.rounded, r.cut))
    last = np.arange(2**14)[-len(u) :]
    assert np.array_equal(u, last / 2**14) and np.array_equal(cut, (last >> 3) / 2**11)
    assert np.array_equal(rounded, u.astype(np.float16))
    assert f"sends {np.sum(u.astype(np.float16) == 1)} of the 16,384" in view.summary
    view.set(output_bits=5)
    for bits in (3, 4, 5, 6):
        view.set(mantissa_bits=bits)
        assert (view.result.rounded.max() == 1) == (bits < 5) == ("exactly 1" in view.summary)
    assert np.float32((2**31 - 2) / (2**31 - 1)) == 1


def test_a_byte_mod_100_is_biased_and_rejection_cures_it():
    view = explore.modulo_bias(m=256, k=100, n=100_000)
    assert view.result.shares.tolist() == [3] * 56 + [2] * 44
    assert "3/256 for 56 of the 100 values, and 2/256 for 44" in view.summary
    for method in ("remainder", "scale", "round"):
        view.set(method=method)
        r = view.result
        assert stats.chisquare(r.biased).pvalue < 1e-9
        assert stats.chisquare(r.biased, r.shares / 256 * 100_000).pvalue > 1e-3
        assert stats.chisquare(r.fair).pvalue > 1e-3


def test_scaling_moves_the_bias_and_rounding_halves_the_ends():
    view = explore.modulo_bias(method="scale", m=256, k=100)
    assert sorted(view.result.shares) == [2] * 44 + [3] * 56
    view.set(method="round", m=4096, k=6)
    assert view.result.shares / 4096 == pytest.approx([0.1, 0.2, 0.2, 0.2, 0.2, 0.1], abs=1e-3)
    with pytest.raises(ValueError, match="k must be at most m = 4"):
        view.set(m=4)
