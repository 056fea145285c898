import math
import random
from itertools import permutations

import numpy as np
import pytest

from randviz import engines, labs
from randviz.labs import sampling

EXPONENTIAL = labs.Continuous("x", lambda x: 1 - np.exp(-x), (0, 5))
RADIUS = labs.Continuous("r", np.square, (0, 1), of=lambda p: np.hypot(*p.T))
ANGLE = labs.Continuous(
    "angle", lambda t: t / math.tau + 0.5, (-3.2, 3.2), lambda p: np.atan2(*p.T)
)

waits = labs.sampler(EXPONENTIAL, support=(lambda x: x >= 0, "at least 0"), edges=[0.0])
disk = labs.sampler(
    RADIUS, ANGLE, dim=2, diagnose=lambda p: f"{np.mean(np.hypot(*p.T) < 0.5):.1f} lie within 0.5"
)
die = labs.sampler(labs.Discrete("face", dict.fromkeys(range(1, 7), 1 / 6)))
percent = labs.sampler(labs.Discrete("x", dict.fromkeys(range(100), 0.01)))
orders = labs.sampler(labs.Discrete("order", dict.fromkeys(permutations(range(3)), 1 / 6)), dim=3)


def polar(r, turns):
    return np.column_stack([r * np.cos(math.tau * turns), r * np.sin(math.tau * turns)])


def by_rejection(rng, n):
    while n:
        x, y = 2 * rng.random() - 1, 2 * rng.random() - 1
        if x * x + y * y < 1:
            n -= 1
            yield x, y


@pytest.mark.parametrize(
    ("judge", "answer"),
    [
        (waits, lambda rng, n: -np.log1p(-rng.random(n))),
        (waits, lambda rng, n: [-math.log(1 - rng.random()) for _ in range(n)]),
        (disk, lambda rng, n: polar(rng.random(n) ** 0.5, rng.random(n))),
        (disk, by_rejection),
        (die, lambda rng, n: rng.integers(1, 7, n)),
        (orders, lambda rng, n: rng.random((n, 3)).argsort()),
        (
            labs.sampler(EXPONENTIAL, args=(1,), rng=lambda seed: engines.make("mmix", seed)),
            lambda rng, n, rate: -np.log(rng.raw(n) / rng.modulus) / rate,
        ),
    ],
)
def test_right_samplers_pass_and_get_a_picture(judge, answer):
    assert judge(answer)().axes


@pytest.mark.parametrize(
    ("judge", "answer", "phrase"),
    [
        (waits, lambda rng, n: np.log(rng.random(n)), "should be at least 0"),
        (waits, lambda rng, n: -1.1 * np.log1p(-rng.random(n)), "has x at"),
        (waits, lambda rng, n: -np.log(rng.random(n)), "can give 0.0"),
        (waits, lambda rng, n: [-math.log(rng.random()) for _ in range(n)], "can give 0.0"),
        (waits, lambda rng, n: rng.exponential(size=n), "build on rng.random()"),
        (waits, lambda rng, n: np.log(-rng.random(n)), "gave nan"),
        (waits, lambda rng, n: rng.random(), "a single number"),
        (waits, lambda rng, n: [rng.random()] * n, "one value, repeated"),
        (waits, lambda rng, n: [random.expovariate(1) for _ in range(n)], "same seed"),
        (waits, lambda rng, n: np.random.default_rng(1).exponential(size=n), "ignores rng"),
        (waits, lambda rng, n: rng.random(n) * 1j, "all real"),
        (disk, lambda rng, n: polar(rng.random(n), rng.random(n)), "0.5 lie within 0.5"),
        (disk, lambda rng, n: polar(rng.random(n) ** 0.5, rng.random(n) / 2), "has angle at"),
        (disk, lambda rng, n: rng.random((2, n)), "each point a row"),
        (die, lambda rng, n: rng.integers(0, 6, n), "face = 0, which should never"),
        (die, lambda rng, n: rng.integers(1, 6, n), " 0% of your sample has face = 6"),
        (percent, lambda rng, n: rng.integers(0, 256, n) % 100, "where 1% should"),
        (orders, lambda rng, n: (rng.random((n, 3)) * [1, 1, 2]).argsort(), "order = ("),
    ],
)
def test_wrong_samplers_are_diagnosed(judge, answer, phrase):
    with pytest.raises(labs.Wrong) as caught:
        judge(answer)
    assert phrase in str(caught.value)


def test_false_alarms_come_no_more_often_than_alpha(monkeypatch):
    monkeypatch.setattr(labs.sampling, "ALPHA", 0.1)
    rng = np.random.default_rng(0)
    chances = {k: 2.0 ** -min(k, 29) for k in range(1, 31)}
    draws = [(EXPONENTIAL, rng.exponential, 1), (labs.Discrete("k", chances), rng.geometric, 0.5)]
    for target, draw, parameter in draws:
        samples = [draw(parameter, 4000) for _ in range(500)]
        # Each bound is 50 for each comparison made, with four standard deviations to spare.
        assert sum(bool(target.complaint(x)) for x in samples) <= 77
        levels = [target.levels(x) for x in samples]
        assert 23 <= sum(sampling.dependence(u[::2], u[1::2]) for u in levels) <= 136
        assert sum(bool(sampling._echo(u)) for u in levels) <= 77


def test_a_continuous_target_is_as_keen_as_the_manual_says():
    u, even = np.random.default_rng(0).random(400_000), labs.Continuous("u", np.asarray, (0, 1))
    assert even.complaint(u) is None
    assert even.complaint(np.interp(u, [0, 0.507, 1], [0, 0.5, 1]))
    assert even.complaint(u * (1 - 1e-4))


def test_the_picture_is_part_of_the_verdict():
    labs.add(
        "trial",
        lesson=99,
        title="T",
        kind="implement",
        minutes=1,
        solution=by_rejection,
        judge=disk,
        hints=["a", "b"],
        reasoning="",
    )
    result = labs.check("trial", lambda rng, n: polar(rng.random(n), rng.random(n)))
    assert [axes.get_xlabel() for axes in result.figure.axes] == ["x", "r"]
    assert "data:image/png" in result._repr_html_()


def test_a_card_says_when_a_slow_answer_was_judged_on_fewer_values():
    calls = []

    def with_a_loop(rng, n):
        calls.append(n)
        return [[sum(rng.random() for _ in range(12)) - 6 for _ in "xy"] for _ in range(n)]

    slow = labs.check("mend_box_muller", with_a_loop)
    said = f"judged on {20_000 * calls.count(20_000):,} values, where a faster one gets 1,000,000"
    assert slow.status == "correct" and said in slow._repr_html_()
    (exercise,) = [e for e in labs.exercises(8) if e.name == "mend_box_muller"]
    assert labs.check(exercise.name, exercise.solution).message == exercise.takeaway
