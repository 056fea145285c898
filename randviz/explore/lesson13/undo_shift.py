import numpy as np

from ..._core.spelling import counted
from ...engines import twister
from ..bit_rows import MASK, WORD, bit_at, draw_words
from ..frame import Choice, Explorer, Integer, Panel, Values
from ..style import MUTED


class UndoShift(Explorer):
    """Recover x from y = x xor (x shifted). Each pass makes one more shift's worth certain."""

    inputs = {
        "word": WORD,
        "shift": Integer(11, 4, 31),
        "direction": Choice("right", ["right", "left"]),
    }
    presets = {
        "Right by 11": {},
        "Right by 18": {"shift": 18},
        "Left by 5": {"shift": 5, "direction": "left"},
    }

    def compute(self, s: Values) -> Values:
        left = s.direction == "left"
        y = s.word ^ ((s.word << s.shift) & MASK if left else s.word >> s.shift)
        return Values(guesses=twister.undo_passes(y, s.shift, left))

    def draw(self, s: Values, r: Values, panel: Panel) -> None:
        arrow = ">>" if s.direction == "right" else "<<"
        rows = [(f"after pass {k}" if k else "first guess: y", g) for k, g in enumerate(r.guesses)]
        rows.append(("the hidden x", s.word))
        wrong = [word ^ s.word for _, word in rows]
        draw_words(panel, f"Undoing y = x ^ (x {arrow} {s.shift})", rows, wrong, "still wrong")
        certain = np.minimum(s.shift * np.arange(1, len(rows)), 32)
        x = np.repeat(certain if s.direction == "right" else 32 - certain, 2) - 0.5
        y = np.repeat(np.arange(len(rows)), 2)[1:-1] - 0.5
        panel.plot(x, y, color=MUTED, lw=2.5, label="edge of the certain bits")
        panel.on_click(
            "Click a bit to flip it in the hidden x.",
            lambda x, _: None if (bit := bit_at(x)) is None else {"word": s.word ^ 1 << bit},
        )

    def describe(self, s: Values, r: Values) -> str:
        end, wrong = "top" if s.direction == "right" else "bottom", r.guesses[0] ^ s.word
        return (
            f"The first guess has {counted(wrong.bit_count(), 'wrong bit')}, none of them in the "
            f"{end} {s.shift}. After pass {len(r.guesses) - 1} "
            f"all 32 are certain: x = {r.guesses[-1]}."
        )
