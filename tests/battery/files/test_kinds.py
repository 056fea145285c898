"""Logs, spreadsheets, dumps and printouts: only the stream is read, and the rest is named."""

import json

import numpy as np
import pytest

from randviz import engines
from randviz.battery.files import Question, read, run_file

N = 300
NAMES = ["Anna", "Bo", "Chidi", "Dana"]


def each(spell, values, top="", bottom=""):
    return top + "".join(f"{spell(i, x)}\n" for i, x in enumerate(values)) + bottom


def plain(values, top="", bottom=""):
    return each(lambda i, x: x, values, top, bottom)


def grid(values, width, gap, spell=lambda i, line: line, top="", bottom=""):
    rows = [gap.join(map(str, values[i : i + width])) for i in range(0, len(values), width)]
    return each(spell, rows, top, bottom)


def clock(i):
    return f"14:{i // 240:02}:{i // 4 % 60:02}.{i % 4 * 250 + i % 7:03}"


def millis(i):
    return 1000 + 50 * i + i * i % 3


def sums(v, width):
    return [sum(v[k::width]) for k in range(width)]


def with_sum(i, line):
    return f"{line},{sum(map(float, line.split(','))):g}"


def matlab(v):
    heading = "  Columns {} through {}\n\n    {}\n".format
    return grid(v, 10, "    ", lambda i, line: heading(10 * i + 1, 10 * i + 10, line), "ans =\n\n")


KINDS = {
    "serial monitor": lambda v: each(lambda i, x: f"{clock(i)} -> {x}", v),
    "serial monitor, words": lambda v: each(
        lambda i, x: f"{clock(i)} -> Roll #{i + 1}: {x}", v, "14:00:00.000 -> Dice v1.2 ready\n"
    ),
    "serial monitor, millis": lambda v: each(lambda i, x: f"{clock(i)} -> {millis(i)},{x}", v),
    "serial monitor, rows": lambda v: grid(v, 3, ",", lambda i, line: f"{clock(i)} -> {line}"),
    "keys": lambda v: each(lambda i, x: f"t={millis(i)} value={x}", v),
    "plotter": lambda v: each(lambda i, x: f"roll:{x},time:{millis(i)}", v),
    "units": lambda v: each(lambda i, x: f"{millis(i)} ms: rolled {x}", v),
    "bracketed time": lambda v: each(lambda i, x: f"[{i * 0.25:8.3f}] {x}", v),
    "logging": lambda v: each(
        lambda i, x: f"2024-05-02 {clock(i)[:8]},{i * 37 % 1000:03} INFO got {x}", v
    ),
    "millis": lambda v: each(lambda i, x: f"{millis(i)}\t{x}", v),
    "millis last": lambda v: each(lambda i, x: f"{x} {millis(i)}", v),
    "seconds": lambda v: each(lambda i, x: f"{1714650000 + i // 40};{x}", v),
    "a reset": lambda v: each(
        lambda i, x: "ready\n" * (i % 170 == 0) + f"{millis(i % 170)},{x}", v
    ),
    "a sensor's number": lambda v: each(lambda i, x: f"Sensor 2: {x}", v),
    "newest first": lambda v: each(lambda i, x: f"{900 - i},{x}", v, "draw,ball\n"),
    "numbered by hand": lambda v: each(lambda i, x: f"{i + 1}) {x}", v, "My rolls\n"),
    "numbered with points": lambda v: each(lambda i, x: f"{i + 1}. {x}", v),
    "trials within players": lambda v: each(
        lambda i, x: f"{NAMES[i // 75]},{i % 75 + 1},{x}", v, "who,Trial #,result\n"
    ),
    "two players": lambda v: each(lambda i, x: f"{NAMES[i % 2]},{x}", v, "who,result\n"),
    "ids": lambda v: each(lambda i, x: f"B{i * 7 % 50},{x}", v, "seat,result\n"),
    "dates": lambda v: each(lambda i, x: f'"May {i % 28 + 1}, 2024",{x}', v, "day,result\n"),
    "notes": lambda v: each(
        lambda i, x: f"{i},{x}," + '"fell off,\ntwice"' * (i % 50 == 7), v, "#,result,note\n"
    ),
    "a margin": lambda v: each(
        lambda i, x: f"{i},{x},," + (f"{i + 1},{len(v) // 6}" if i < 6 else ","),
        v,
        "n,x,,face,count\n",
    ),
    "unfilled rows": lambda v: each(lambda i, x: f"{i},{x}", [*v, *[""] * 90], "trial,value\n"),
    "a count": lambda v: plain(v, f"{len(v)}\n"),
    "a count and a title": lambda v: plain(v, f"Lab 3, group 12\nn = {len(v)}\n"),
    "a bare total": lambda v: plain(v, "roll\n", f"\n{sum(v):g}\n"),
    "a total": lambda v: each(lambda i, x: f"{i + 1},{x}", v, "n,x\n", f"Total,{sum(v):g}\n"),
    "a summary": lambda v: each(
        lambda i, x: f"{NAMES[i % 4]};{x}",
        v,
        "who;x\n",
        f";\nSum;{sum(v):g}\nMean;{np.mean(v):.3f}\n",
    ),
    "column totals": lambda v: grid(v, 5, "\t", bottom="\t".join(map(str, sums(v, 5)))),
    "row totals": lambda v: grid(v, 3, ",", with_sum),
    "a running total": lambda v: each(lambda i, x: f"{x},{sum(v[: i + 1]):g}", v, "x,so far\n"),
    "a footer": lambda v: grid(v, 10, " ", bottom="Timestamp: 2024-05-02 14:00:00 UTC\nDone.\n"),
    "pandas columns": lambda v: grid(v, 5, ",", top="0,1,2,3,4\n"),
    "pandas series": lambda v: each(lambda i, x: f"{i:<6}{x}", v, "", "Name: x, dtype: int64\n"),
    "markdown": lambda v: each(lambda i, x: f"| {i} | {x} |", v, "| n | x |\n|---|---|\n"),
    "named rows": lambda v: grid(v, 10, ",", lambda i, line: f"{NAMES[i % 4]},{line}"),
    "rounds": lambda v: grid(v, 7, ", ", lambda i, line: f"Round {i + 1}: {line}"),
    "R vector": lambda v: grid(v, 17, " ", lambda i, line: f"[{17 * i + 1}] {line}", "> x\n"),
    "knitr": lambda v: grid(v, 20, " ", lambda i, line: f"## [{20 * i + 1}] {line}"),
    "R matrix": lambda v: grid(
        v, 3, " ", lambda i, line: f"[{i + 1},] {line}", " [,1] [,2] [,3]\n"
    ),
    "R frame": lambda v: each(lambda i, x: f"{i + 1:<4}{x}", v, "    roll\n"),
    "R source": lambda v: f"x <- c({', '.join(map(str, v))})",
    "MATLAB": matlab,
    "MATLAB source": lambda v: "x = [" + grid(v, 10, " ").strip().replace("\n", "; ") + "];",
    "Python": lambda v: f"rolls = {v}\n",
    "tuples": lambda v: str(list(zip(v[::2], v[1::2]))),
    "NumPy repr": lambda v: repr(np.array(v, np.float64 if v[0] % 1 else np.uint64)),
    "NumPy matrix": lambda v: str(np.reshape(v, (-1, 6))),
    "C": lambda v: grid(v, 12, ", ", lambda i, line: f"  {line},", "int a[300] = {\n", "};\n"),
    "JSON": lambda v: json.dumps({"seed": 7, "rolls": v, "count": len(v)}),
    "JSON, indented": lambda v: json.dumps({"seed": 7, "rolls": v, "count": len(v)}, indent=2),
    "JSON records": lambda v: json.dumps([{"t": millis(i), "x": x} for i, x in enumerate(v)]),
    "JSON lines": lambda v: each(lambda i, x: json.dumps({"t": millis(i), "x": x}), v),
    "a title and one line": lambda v: "Rolls of 2 May\n" + " ".join(map(str, v)) + "\nThe end\n",
    "sentences": lambda v: each(lambda i, x: f"You rolled a {x}!", v),
    "across a sheet": lambda v: grid(["n", *range(1, N + 1), "x", *v], N + 1, ","),
    "one line": lambda v: "Rolls: " + " ".join(map(str, v)),
    "typed": lambda v: "".join(
        str(x) + [" ", ", ", ",", "\n"][i * i % 11 % 4] for i, x in enumerate(v)
    ),
}
DRAWS = {
    "d6": lambda rng: rng.integers(1, 7, N),
    "d100": lambda rng: rng.integers(1, 101, N),
    "words": lambda rng: rng.integers(2**32, size=N),
    "fractions": lambda rng: rng.random(N).round(4),
}


def as_read(stream):
    if stream.low is None:
        return (stream.values / stream.modulus).round(4).tolist()
    return [value + stream.low for value in stream.values.tolist()]


@pytest.mark.parametrize("kind", KINDS)
def test_only_the_stream_is_read(kind):
    for name, draw in DRAWS.items():
        values = draw(np.random.default_rng(1)).tolist()
        assert as_read(read(KINDS[kind](values).encode())) == values, name


@pytest.mark.parametrize("kind", ["millis", "a total", "a count", "a summary", "notes", "a footer"])
def test_a_long_file_is_judged_by_its_ends(kind):
    values = np.random.default_rng(1).integers(1, 21, 5000).tolist()
    assert as_read(read(KINDS[kind](values).encode())) == values


BYTES = np.random.default_rng(1).bytes(1000)


def dump(offset, word, spell, gutter="", last=True):
    lines = []
    for start in range(0, len(BYTES), 16):
        piece = BYTES[start : start + 16]
        words = " ".join(map(spell.format, np.frombuffer(piece, word).tolist()))
        letters = "".join(chr(b) if 32 <= b < 127 else "." for b in piece)
        lines.append(f"{offset.format(start)} {words:<39}{gutter.format(letters)}\n")
    return "".join(lines) + offset.format(len(BYTES)) * last, word


DUMPS = {
    "hexdump": dump("{:07x}", "<u2", "{:04x}"),
    "hexdump -C": dump("{:08x} ", "u1", "{:02x}", "  |{}|"),
    "xxd": dump("{:08x}:", ">u2", "{:04x}", "  {}", last=False),
    "xxd -u -g1": dump("{:08x}:", "u1", "{:02X}", "  {}", last=False),
    "od": dump("{:07o}", "<u2", "{:06o}"),
    "od -b": dump("{:07o}", "u1", "{:03o}"),
    "od -tx1z": dump("{:07o}", "u1", "{:02x}", "  >{}<"),
    "od -tu4": dump("{:07o}", "<u4", "{:10}"),
    "od -Ax -tu1": dump("{:06x}", "u1", "{:3}"),
    "od -An": dump("", "<u2", "{:06o}"),
}


@pytest.mark.parametrize("name", DUMPS)
def test_dumps(name):
    text, word = DUMPS[name]
    assert as_read(read(text.encode())) == np.frombuffer(BYTES, word).tolist()


@pytest.mark.parametrize("sides", [("H", "T"), ("heads", "Tails"), ("FALSE", "TRUE"), ("K", "Z")])
def test_coins(sides):
    bits = np.random.default_rng(1).integers(2, size=N).tolist()
    flips = [sides[bit] for bit in bits]
    texts = [plain(flips), " ".join(flips), grid(flips, 10, ","), KINDS["millis"](flips)]
    texts += [str(flips), each("{},{}".format, flips, "flip,side\n")]
    if len(sides[0]) == 1:
        texts += ["".join(flips), grid(flips, 5, ""), grid(flips, 50, "", top="My coin\n")]
    for text in texts:
        assert as_read(read(text.encode())) == bits, text[:40]


@pytest.mark.parametrize(("low", "high"), [(1, 6), (1, 4), (0, 5), (1, 8)])
@pytest.mark.parametrize("width", [2, 5, 10, 37, N])
def test_rolls_written_without_gaps(low, high, width):
    rolls = np.random.default_rng(1).integers(low, high + 1, N).tolist()
    for text in (grid(rolls, width, ""), grid(rolls, width, "").replace("\n", " ")):
        assert as_read(read(text.encode())) == rolls


@pytest.mark.parametrize(
    ("word", "low", "high"),
    [("u1", 0, 15), ("u1", 1, 6), ("u1", 0, 99), ("u1", 0, 127), ("<u2", 0, 1023), (">u2", 0, 1023),
     ("<u4", 1, 6), (">u4", 1, 6), (">u4", 0, 2**31 - 1), ("<u4", 0, 2**24 - 1), ("<u8", 1, 20),
     (">u8", 0, 999), ("<u4", 0, 2**15 - 1), ("<u2", 0, 2**15 - 1), ("<u4", 0, 1),
     ("<u4", 0, 2**16 - 1)],
)  # fmt: skip
def test_raw_words_show_their_size_and_order(word, low, high):
    for n in (120, 5000):
        values = np.random.default_rng(1).integers(low, high + 1, n)
        stream = read(values.astype(word).tobytes())
        assert (stream.count, stream.first) == (n, values[:5].tolist())


@pytest.mark.parametrize(("mean", "spread"), [(128, 20), (100, 8), (80, 5), (200, 15), (64, 14)])
def test_bell_shaped_bytes_are_bytes_and_fail(mean, spread):
    values = np.random.default_rng(1).normal(mean, spread, 4000).clip(0, 255).astype(np.uint8)
    result = run_file(values.tobytes())
    assert (result.input.count, result.verdict) == (4000, "fail")


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-16", "gbk", "euc-kr"])
def test_names_in_any_script(encoding):
    rolls = np.random.default_rng(1).integers(1, 21, N).tolist()
    name = "ソポ太郎表" if encoding != "euc-kr" else "김철수"
    assert as_read(read(each(lambda i, x: f"{name},{x}", rolls, "a,b\n").encode(encoding))) == rolls


@pytest.mark.parametrize("top", ["day,main,bonus\n", ""])
@pytest.mark.parametrize("mark", "| /")
def test_a_mark_inside_a_cell_is_no_separator(mark, top):
    rolls = np.random.default_rng(1).integers(1, 21, N).tolist()
    text = each(
        lambda i, x: f"d{i}," + mark.join(map(str, rolls[i % 9 :][:5])) + f",{x}", rolls, top
    )
    assert as_read(read(text.encode(), column=3)) == rolls


def bad_streams():
    rng = np.random.default_rng(1)
    for name in ("randu", "ansi_c", "numerical_recipes", "xorshift32", "middle_square"):
        yield name, engines.make(name).raw(1020).tolist()
    yield "dying", engines.make("middle_square", 6239).raw(N).tolist()
    yield "counter", list(range(N))
    yield "countdown", list(range(3 * N, 0, -3))
    yield "sorted words", sorted(rng.integers(2**32, size=N).tolist())
    yield "short cycle", engines.LCG(5, 1, 16).raw(N).tolist()
    yield "stuck", [4] * N
    yield "loaded", rng.choice(range(1, 7), N, p=[0.12] * 5 + [0.4]).tolist()
    yield "long tail", rng.geometric(0.2, N).tolist()


@pytest.mark.parametrize(
    ("name", "values"), [*bad_streams()], ids=lambda x: x if type(x) is str else ""
)
def test_no_rule_saves_a_bad_generator(name, values):
    texts = [plain(values), grid(values, 2, " "), grid(values, 4, ","), grid(values, 10, "\t")]
    texts += [
        KINDS[kind](values) for kind in ("R frame", "millis", "two players", "Python", "keys")
    ]
    for text in texts:
        try:
            found = run_file(text.encode())
        except Question as question:  # as for a long tail, whose ends may be slips
            span = {"low": min(values), "modulus": max(values) - min(values) + 1}
            found = run_file(text.encode(), column="all", **span)
            assert text is not texts[0] or name in ("dying", "long tail"), question
        assert found.verdict == "fail", text[:60]


ROLLS = np.random.default_rng(1).integers(1, 7, N).tolist()


@pytest.mark.parametrize(
    ("text", "asks", "answer"),
    [
        (plain([*ROLLS[:99], 44, *ROLLS[99:]]), "Line 100: 44 is far", None),
        (
            each(lambda i, x: f"{x},{200 + i * i % 17}", ROLLS),
            "ranges differ|not all be rolls",
            {"column": 1},
        ),
        (
            each(lambda i, x: f"{x},{20 + i * i % 17 / 10}", ROLLS),
            "ranges differ|not all be rolls",
            {"column": 1},
        ),
        (
            plain(np.random.default_rng(1).integers(11, size=1000) / 10),
            "modulus=11",
            {"modulus": 11},
        ),
        (each(lambda i, x: f"Time: {millis(i)}\nRoll: {x}", ROLLS), "'Roll'", {"column": "Roll"}),
        (each(lambda i, x: f"{i},{millis(i)},", ROLLS, "n,ms,x\n"), "'x'.* is empty", None),
        (each(lambda i, x: f"{i},{NAMES[x % 4]}", ROLLS), "not numbers", None),
        (plain([*ROLLS[:99], "...", *ROLLS[99:]]), r"Line 100: '\.\.\.'", None),
    ],
    ids=[
        "slip",
        "unlike",
        "temperatures",
        "tenths",
        "in turn",
        "empty",
        "words",
        "abridged",
    ],
)
def test_a_question_in_place_of_a_false_verdict(text, asks, answer):
    data = text if isinstance(text, bytes) else text.encode()
    with pytest.raises(ValueError, match=asks):
        run_file(data)
    assert answer is None or run_file(data, **answer).passed


def test_what_is_left_out_is_named_and_an_option_brings_it_back():
    data = plain(ROLLS, "0\n", f"{sum(ROLLS)}\n").encode()
    assert "line 1 '0'" in str(read(data)) and f"line 302 '{sum(ROLLS)}'" in str(read(data))
    assert read(data, skip=0, low=0, modulus=7).count == N + 1
    data = KINDS["millis"](ROLLS).encode()
    assert "column 1" in str(read(data)) and read(data, column=1).first[0] == millis(0)


@pytest.mark.parametrize("top", ["# a b\n", "a b\n", "Title\n(a) (b)\n"])
def test_a_column_is_found_by_name(top):
    assert as_read(read(grid(ROLLS, 2, " ", top=top).encode(), column="B")) == ROLLS[1::2]


@pytest.mark.parametrize("n", [100, 300])
@pytest.mark.parametrize(
    ("low", "size"), [(0, 3), (0, 7), (1, 7), (0, 9), (1, 14), (0, 15), (1, 30)]
)
def test_no_range_is_claimed_that_the_values_make_unlikely(low, size, n):
    for seed in range(20):
        values = np.random.default_rng(seed).integers(low, low + size, n)
        assert read(plain(values).encode()).modulus <= size


def test_typed_rolls_need_no_file():
    assert as_read(read(" ".join(map(str, ROLLS)))) == as_read(read(plain(ROLLS))) == ROLLS
    with pytest.raises(ValueError, match="Cannot read"):
        read("2024-05-02")


def test_long_stretches_of_nothing_hide_no_values():
    rolls = ROLLS * 3
    assert as_read(read(plain(rolls, "# licence\n" * 900).encode())) == rolls
    text = each("{},{}".format, [*rolls[:398], "", *rolls[398:]], "n,x\n", "Total,3150\n")
    assert as_read(read((text + ",\n" * 900).encode())) == rolls


@pytest.mark.parametrize("size", [2**15, 10**6, 2**32])
def test_marks_between_thousands_never_cut_a_number(size):
    values = np.random.default_rng(1).integers(size, size=N).tolist()
    marked = [f"{x:,}" for x in values]
    for width in (2, 7, N):
        assert as_read(read(grid(marked, width, ", "))) == values
    for text in (",".join(marked), grid(marked, 7, ","), KINDS["two players"](marked)):
        for options in ({}, {"column": "result"}):
            with pytest.raises(ValueError, match=r"thousands|column|Line"):
                run_file(text.encode(), **options)
    assert read(",".join(marked).encode(), form="decimal").count > N


def test_a_row_copied_from_a_spreadsheet_is_text():
    assert as_read(read("\t".join(map(str, ROLLS)).encode())) == ROLLS


@pytest.mark.parametrize(
    ("low", "high", "faces", "n"), [(1, 5, 6, 100), (2, 6, 6, 300), (1, 19, 20, 1000)]
)
def test_a_die_that_lacks_a_face_gets_a_question(low, high, faces, n):
    text = plain(np.random.default_rng(1).integers(low, high + 1, n))
    with pytest.raises(ValueError, match=f"(?s)never comes.*modulus={faces}"):
        run_file(text)
    assert run_file(text, low=low, modulus=faces - 1).passed
    assert run_file(text, low=1, modulus=faces).verdict == "fail"


@pytest.mark.parametrize(("low", "high", "n"), [(1, 4, N), (0, 4, N), (0, 6, N), (1, 19, 100)])
def test_other_small_ranges_need_no_question(low, high, n):
    assert run_file(plain(np.random.default_rng(1).integers(low, high + 1, n))).passed


def test_a_missing_middle_face_fails_a_short_sample():
    rolls = np.random.default_rng(1).choice([1, 2, 4, 5, 6], 80)
    found = run_file(plain(rolls))
    assert found.verdict == "fail" and "3 never comes" in found["missing_value"].summary
