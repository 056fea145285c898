"""One generator, Lehmer's with the seed 7, as different learners would write it."""

import random

from randviz import engines

A, M = 48271, 2**31 - 1


def lehmer():
    return engines.LCG(A, 0, M, 7)


def lcg(a, c, m, x):
    while True:
        x = (a * x + c) % m
        yield x


class OneAtATime:
    def __init__(self, x=1):
        self.x = x

    def random(self):
        self.x = A * self.x % M
        return self.x / M


class WithARange(OneAtATime):
    def random(self, low=0, high=1):
        return low + (high - low) * super().random()


class WithASize(OneAtATime):
    def random(self, size):
        return [OneAtATime.random(self) for _ in range(size)]


class FromPythons(OneAtATime, random.Random):
    pass


def with_a_global():
    names = {"x": 7}
    exec(f"def rand():\n  global x\n  x = {A} * x % {M}\n  return x / {M}", names)
    return names["rand"]


def with_state_outside():
    """It can be copied, but the copy is not independent."""
    rand = with_a_global()
    return type("Outside", (), {"random": lambda self: rand()})()


STYLES = {
    "class": lambda: OneAtATime(7),
    "class with a range": lambda: WithARange(7),
    "class with a size": lambda: WithASize(7),
    "subclass of Random": lambda: FromPythons(7),
    "class with state outside": with_state_outside,
    "method": lambda: OneAtATime(7).random,
    "yield": lambda: (x / M for x in lcg(A, 0, M, 7)),
    "global": with_a_global,
}
