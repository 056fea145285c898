from itertools import count

import numpy as np
import pytest

from randviz import engines
from randviz.engines import Custom, YourCodeError
from tests.labs.cells import run_cell


def test_a_lambda_makes_an_engine_that_copies():
    mine = Custom(lambda x: 16807 * x % (2**31 - 1), np.int32(1), 2**31 - 1)
    twin = mine.copy()
    expected = engines.make("minstd_rand0").random((50, 2))
    assert np.array_equal(mine.random((50, 2)), expected)
    assert np.array_equal(twin.random((50, 2)), expected)


@pytest.mark.parametrize("seed", [(0, 1), [0, 1], np.array([0, 1])])
def test_a_tuple_state_with_an_output_function(seed):
    fibonacci = Custom(lambda s: (s[1], sum(s) % 10), seed, 10, output=lambda s: s[0])
    assert fibonacci.raw(8).tolist() == [1, 1, 2, 3, 5, 8, 3, 1]
    assert fibonacci.state == (1, 4)


def test_a_float_state_with_numpy_outputs():
    logistic = Custom(lambda x: 4 * x * (1 - x), 0.1, 100, output=lambda x: np.int8(99.9 * x))
    outputs = [next(logistic), next(logistic)]
    assert outputs == [35, 92] and type(outputs[0]) is int


@pytest.mark.parametrize(
    ("step", "output", "words"),
    [
        (lambda x: x + 4, None, "step function returned 10 for the state 6.*from 0 to 9"),
        (lambda x: x, lambda x: -1, "output function returned -1 for the state 2"),
        (lambda x: x / 4, None, "returned 0.5.*must be an integer"),
        (lambda x: (x, x), None, "Give an output function"),
        (lambda x: None, None, "Is a return missing"),
        (lambda x: [x], len, "Return a number or a tuple"),
        (lambda x: 1 // 0, None, "step function raised ZeroDivisionError for the state 2"),
        (lambda x: x, lambda x: x[0], "output function raised TypeError"),
        (lambda x: next(iter(())), None, "raised StopIteration"),
        (lambda: 1, None, "step function raised TypeError"),
        (lambda x: x * x, lambda x: x % 10, "let the state grow"),
        (lambda x: (x, x), len, "let the state grow"),
    ],
)
def test_faults_are_reported_as_the_learners(step, output, words):
    with pytest.raises(YourCodeError, match=f"^Your .*{words}"):
        Custom(step, 2, 10, output).raw(100)


def test_their_exception_is_kept_as_the_cause():
    with pytest.raises(ValueError) as caught:
        engines.split(Custom(lambda x: {}[x], 2, 10), 2, 5)
    assert caught.type is YourCodeError and isinstance(caught.value.__cause__, KeyError)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((5, 1, 10), TypeError, "step must be a function"),
        ((abs, 1, 10, 3), TypeError, "output must be a function"),
        ((abs, "1", 10), TypeError, "seed must be a number"),
        ((abs, 1, 1), ValueError, "modulus must be at least 2"),
    ],
)
def test_bad_arguments(arguments, error, words):
    with pytest.raises(error, match=words):
        Custom(*arguments)


def test_state_outside_the_state_is_noticed():
    calls = count()
    for step, output, role in [
        (lambda x: next(calls) % 16, None, "step"),
        (lambda x: (x + 1 + (next(calls) > 500)) % 16, None, "step"),  # it shows only later
        (lambda x: (x + 1) % 16, lambda x: (x + next(calls)) % 16, "output"),
    ]:
        with pytest.raises(YourCodeError, match=f"Your {role} function keeps state of its own"):
            Custom(step, 7, 16, output).raw(2000)


def test_a_forgotten_remainder_shows_the_line_that_lacks_it():
    step = run_cell("def pushed(s):\n    x, w = s\n    return x + w, w")["pushed"]
    with pytest.raises(YourCodeError, match="Is a % or a mask missing") as caught:
        Custom(step, (1, 3571), 10_000, output=lambda s: s[0]).raw(10)
    assert caught.value._render_traceback_()[1:] == ["At line 3, in pushed:", "    return x + w, w"]
