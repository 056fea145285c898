"""Build records as people keep them, from parts, around dice that are fair or plainly loaded."""

from typing import NamedTuple

import numpy as np

HEADINGS = [  # a counter, a clock, a student, a die, a roll, a face, a count, a total
    ("trial", "time", "student", "die", "roll", "face", "count", "Total"),
    ("Roll", "Date", "Name", "Colour", "Pip count", "Side", "Frequency", "Sum"),
    ("#", "when", "who", "kind", "Result", "Number", "Times rolled", "All"),
    ("Wurf", "Uhrzeit", "Schüler", "Würfel", "Augenzahl", "Seite", "Häufigkeit", "Summe"),
    ("Lancer", "Heure", "Élève", "Dé", "Résultat", "Face", "Effectif", "Total"),
    ("Tirada", "Hora", "Alumno", "Dado", "Puntos", "Cara", "Frecuencia", "Suma"),
    ("回", "時刻", "生徒", "サイコロ", "出目", "目", "度数", "合計"),
]
NAMES = ["Ann", "Bob", "Cy", "Dee Dee", "Émile", "Fay"]
TITLES = ["Dice experiment", "Lab 3 group 12", "Würfelprotokoll 2030", "300 rolls by hand"]
CLOCKS = [
    lambda i: f"{9 + i // 3600}:{i // 60 % 60:02}:{i % 60:02}",
    lambda i: f"2030-01-{1 + i // 60 % 28:02}",
    lambda i: 1000 + 50 * i + i * i % 3,
    lambda i: f"{0.25 * i:.2f}",
]
DERIVED = [
    np.cumsum,
    lambda x: x % 2,
    lambda x: np.where(x % 2, "odd", "even"),
    lambda x: np.where(x == x.max(), "yes", "no"),
    lambda x: np.where(x == x.max(), "top!", ""),
    lambda x: x + 3,
    lambda x: x * x,
    lambda x: np.cumsum(x == 1),
    lambda x: (np.cumsum(x) / np.arange(1, len(x) + 1)).round(2),
    lambda x: ["", *x[:-1]],
    np.sort,
]
WORKED = [
    np.cumsum,
    lambda c: np.full(len(c), c.sum() // len(c)),
    lambda c: (100 * c / c.sum()).round(1),
    lambda c: (100 * c / c.sum()).round().astype(int),
    lambda c: [f"{share:.0%}" for share in c / c.sum()],
    lambda c: c - c.sum() // len(c),
    lambda c: (c - c.sum() // len(c)) ** 2,
    lambda c: c * np.arange(1, len(c) + 1),
]


class Record(NamedTuple):
    text: str
    loaded: bool
    ordinary: bool  # whether it must get a verdict, and no question


def pick(rng, items):
    return items[rng.integers(len(items))]


def rolls(rng, faces, n, loaded):
    chances = np.full(faces, 1 / faces)
    if loaded:
        chances = 0.6 * chances + 0.4 * (np.arange(faces) == rng.integers(faces))
    return 1 + rng.choice(faces, n, p=chances)


def tally(x, faces):
    return np.bincount(x, minlength=faces + 1)[1:]


def listed(rng, words, faces, loaded):
    """A row for each roll, perhaps with a counter, a clock, labels and more beside it."""
    dice, n = pick(rng, [1, 1, 2, 3]), pick(rng, [100, 120, 150, 300])
    sizes = [faces] * dice
    names = pick(rng, [NAMES[:dice], list(range(1, dice + 1)), None])
    if names is None:
        sizes = [faces, 8, 12][:dice]
        names = [f"d{size}" for size in sizes]
    x = np.array([rolls(rng, size, n, loaded and k == dice - 1) for k, size in enumerate(sizes)])
    labels = np.repeat(names, n).reshape(dice, n)
    order = pick(rng, [np.ravel, lambda grid: grid.T.ravel()])
    # A hundred rolls that bunch round one face can be the tally of a d100.
    x, columns, ordinary = order(x), [], not (loaded and n == 100 and faces > 6)
    if rng.random() < 0.6:
        columns.append([words[0], *np.arange(len(x)) + rng.integers(2)])
    if rng.random() < 0.3:
        columns.append([words[1], *map(pick(rng, CLOCKS), range(len(x)))])
    if dice > 1:
        columns.append([words[pick(rng, [2, 3])], *order(labels)])
    columns.append([words[4], *x])
    if rng.random() < 0.4:
        columns.append(["extra", *pick(rng, DERIVED)(x)])
        ordinary = False
    if rng.random() < 0.3:
        counts, pad = tally(x, max(sizes)), [""] * rng.integers(3)
        columns += [[]] * rng.integers(2)
        total = [[words[7]], [len(x)]] if rng.random() < 0.5 else [[], []]
        columns.append([*pad, words[5], *range(1, len(counts) + 1), *total[0]])
        columns.append([*pad, words[6], *counts, *total[1]])
        ordinary = False
    return columns, ordinary


def side_by_side(rng, words, faces, loaded):
    """A column of rolls for each student, who need not have rolled equally often."""
    sizes = [pick(rng, [200, 200, 120]) for _ in range(rng.integers(2, 6))]
    bad = rng.integers(len(sizes))
    x = [rolls(rng, faces, n, loaded and k == bad) for k, n in enumerate(sizes)]
    columns = [[name, *own] for name, own in zip(NAMES, x)]
    if rng.random() < 0.4:
        n = min(sizes)
        formula = pick(rng, [np.sum, np.max, np.min, np.ptp])
        columns.append([words[7], *formula([own[:n] for own in x], axis=0)])
    if rng.random() < 0.5:
        columns.insert(0, [words[0], *range(1, max(sizes) + 1)])
    return columns, False


def counted(rng, words, faces, loaded):
    """A tally, down or across, perhaps with a total or with some working beside it."""
    dice, n = pick(rng, [1, 1, 3, 6]), pick(rng, [30, 100]) * faces
    counts = [tally(rolls(rng, faces, n, loaded and k == 0), faces) for k in range(dice)]
    columns = [[words[5], *range(1, faces + 1)]]
    columns += [[name, *own] for name, own in zip(NAMES if dice > 1 else [words[6]], counts)]
    ordinary = dice == 1
    if rng.random() < 0.4:
        columns = [
            [*column, sum(column[1:]) if k else words[7]] for k, column in enumerate(columns)
        ]
    if rng.random() < 0.3:
        return [list(row) for row in zip(*columns)], False
    if rng.random() < 0.5:
        working = pick(rng, WORKED)(counts[0]) if dice == 1 else np.sum(counts, axis=0)
        columns.append(["extra", *working])
        ordinary = False
    return columns, ordinary


def record(seed):
    rng = np.random.default_rng(seed)
    words, faces, loaded = pick(rng, HEADINGS), pick(rng, [6, 6, 10, 20]), bool(seed % 2)
    columns, ordinary = pick(rng, [listed, listed, side_by_side, counted])(
        rng, words, faces, loaded
    )
    height, separator = max(map(len, columns)), pick(rng, ",;\t|")
    rows = [[*map(str, row)] for row in zip(*(c + [""] * (height - len(c)) for c in columns))]
    if separator == ";":
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    if rng.random() < 0.15 and height > 7:
        rows = rows[1:]
        ordinary = ordinary and height > 30
    if rng.random() < 0.3:
        rows = [[pick(rng, TITLES), *[""] * (len(columns) - 1)], [], *rows]
    for _ in range(pick(rng, [0, 0, 3])):
        rows.insert(rng.integers(1, len(rows) + 1), [""] * len(columns))
    return Record("".join(separator.join(row) + "\n" for row in rows), loaded, ordinary)
