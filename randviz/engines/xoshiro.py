"""Blackman and Vigna's xoshiro256**: xor, shift and rotate four words, and scramble one."""

from collections.abc import Sequence

from .._core.checks import integer
from . import linear, seeding
from .lanes import LaneEngine, Lanes, Word

MASK = 2**64 - 1


def xoshiro(a: Word, b: Word, c: Word, d: Word) -> list[Word]:
    """The state that follows these four 64-bit words. Like xorshift's step, it is linear."""
    c, d = c ^ a, d ^ b
    return [a ^ d, b ^ c, c ^ ((b << 17) & MASK), rotate(d, 45)]


def star_star(b: Word) -> Word:
    """The output, from the second word. The carries of its two products are not linear."""
    return (rotate((b * 5) & MASK, 7) * 9) & MASK


def rotate(word: Word, places: int) -> Word:
    """Shift left, and bring the bits that leave the word in at the right."""
    return ((word << places) & MASK) | (word >> (64 - places))


def splitmix64(seed: int, count: int) -> list[int]:
    """count words from one seed: count up in large odd steps, and scramble each total."""
    words = []
    for k in range(1, count + 1):
        z = (seed + k * 0x9E3779B97F4A7C15) & MASK
        z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & MASK
        z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & MASK
        words.append(z ^ (z >> 31))
    return words


class Xoshiro256StarStar(LaneEngine):
    """xoshiro256**: 256 bits of state and 64 of output.

    SplitMix64 expands the seed, mod 2**64. state, four 64-bit words, replaces the seed.
    """

    modulus = 2**64
    longest_period = 2**256 - 1

    def __init__(self, seed: int = 1, *, state: Sequence[int] | None = None) -> None:
        if state is None:
            state = splitmix64(integer("seed", seed, 0), 4)
        self._words = seeding.words("state", state, 4, 64)
        if not any(self._words):
            why = "shifts and xors of 0 only ever give 0"
            raise seeding.stuck("state", self.state, "xoshiro256ss", why)

    def _step(self, words: list[Word]) -> Word:
        output = star_star(words[1])
        words[:] = xoshiro(*words)
        return output

    def _step_lanes(self, words: list[Lanes]) -> Lanes:
        # The same in place, and with no masks, since uint64 drops the bits itself.
        a, b, c, d = words
        output, shifted = b * 5, b << 17
        c ^= a
        d ^= b
        a ^= d
        b ^= c
        c ^= shifted
        for word, places in ((d, 45), (output, 7)):
            leaving = word >> (64 - places)
            word <<= places
            word |= leaving
        output *= 9
        return output

    def _jump_lanes(self, lanes: Lanes, k: int) -> Lanes:
        return linear.jump_ahead(xoshiro, lanes, k)
