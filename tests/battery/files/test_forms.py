"""One stream, saved in many ways, must read as the same numbers."""

import gzip
import io
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randviz.battery.files import Question, read, run_file, table

# NumPy's legacy seeding is the reference MT19937's: 1791095845, 4282876139, ...
WORDS = np.random.RandomState(1).randint(0, 2**32, 1000, dtype=np.uint32)
K = WORDS.tolist()
U = [k / 2**32 for k in K]


def lines(spell, values=K):
    return "".join(f"{spell(value)}\n" for value in values)


def rows(separator, width=5):
    return "".join(separator.join(map(str, K[i : i + width])) + "\n" for i in range(0, 1000, width))


def numbered(spell, values=U, start=1):
    return "".join(f"{spell(i, value)}\n" for i, value in enumerate(values, start))


def comma(u):
    return f"{u:.15g}".replace(".", ",")


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def dieharder(kind, spell):
    return f"#====\n# generator mt19937\n#====\ntype: {kind}\ncount: 1000\nnumbit: 32\n" + lines(
        spell
    )


TEXTS = {
    "words": lines(str),
    "hex": lines("0x{:08X}".format),
    "bare hex": lines("{:08x}".format),
    "0b": lines(bin),
    "savetxt": lines("{:.18e}".format),
    "point zero": lines("{}.0".format),
    "comma zero zero": lines("{},00".format),
    "thousands": lines("{:,}".format),
    "quoted thousands": lines('"{:,}"'.format),
    "thousands by points": lines(lambda k: f"{k:,}".replace(",", ".")),
    "thousands by spaces": lines(lambda k: f"{k:,}".replace(",", "\xa0")),
    "tabs": rows("\t"),
    "spaces": rows("  ", 7),
    "commas": rows(", "),
    "semicolons": rows(";"),
    "trailing commas": lines("{},".format),
    "one row": rows(",", 1000),
    "list": str(K),
    "json": json.dumps(K, indent=1),
    "R console": "".join(f" [{i + 1}] {K[i]} {K[i + 1]}\n" for i in range(0, 1000, 2)),
    "titled": "Résultats of 20 March, seed 1\n\nvalue\n" + lines("{}\n".format),
    "comments": "# seed 1\n" + lines("{}  # next".format),
    "dieharder d": dieharder("d", "{:10d}".format),
    "dieharder x": dieharder("x", "{:x}".format),
    "dieharder o": dieharder("o", "{:o}".format),
    "dieharder b": dieharder("b", "{:032b}".format),
    "dieharder f": dieharder("f", lambda k: f"{k / 2**32:.10f}"),
    "fractions": lines(repr, U),
    "decimal commas": lines(comma, U),
    "quoted decimal commas": lines(lambda u: f'"{comma(u)}"', U),
    "write.csv": '"","x"\n' + numbered(lambda i, u: f'"{i}",{u:.15g}'),
    "write.csv2": '"";"x"\n' + numbered(lambda i, u: f'"{i}";{comma(u)}'),
    "write.table": '"x"\n' + numbered(lambda i, u: f'"{i}" {u:.15g}'),
    "pandas": ",0\n" + numbered(lambda i, k: f"{i},{k}", K, 0),
    "labelled": "when,value\n" + lines("12:30,{}".format),
}
SAVED = {
    "plain": lambda s: s.encode(),
    "bom crlf": lambda s: s.replace("\n", "\r\n").encode("utf-8-sig"),
    "cr": lambda s: s.replace("\n", "\r").rstrip().encode("cp1252"),
    "utf-16": lambda s: s.encode("utf-16"),
    "utf-16 unmarked": lambda s: s.encode("utf-16-be"),
}


@pytest.mark.parametrize("name", TEXTS)
def test_text(name):
    for how, save in SAVED.items():
        stream = read(save(TEXTS[name]))
        assert (stream.values.tolist(), stream.modulus, stream.count) == (K, 2**32, 1000), how
        assert stream.first[0] in (1791095845, pytest.approx(U[0], abs=1e-10))


@pytest.mark.parametrize("name", ["words", "one row", "write.csv2", "comments", "savetxt"])
def test_blocks_join_without_loss(name, monkeypatch):
    monkeypatch.setattr(table, "BLOCK", 300)
    assert read(TEXTS[name].encode()).values.tolist() == K


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (WORDS.astype("<u4").tobytes(), {}),
        (WORDS.astype("<u8").tobytes(), {}),
        (np.array(U, "<f8").tobytes(), {}),
        (WORDS.astype(">u4").tobytes(), {"form": "uint32be"}),
        (npy(WORDS), {}),
        (npy(WORDS.astype(">f8")), {}),
        (npy(np.asfortranarray(WORDS.reshape(200, 5))), {}),
    ],
    ids=range(7),
)
def test_binary(data, options):
    stream = read(data, **options)
    assert (stream.values.tolist(), stream.modulus) == (K, 2**32)


@pytest.mark.parametrize("separator", [",", " ", ";"])
@pytest.mark.parametrize("spell", [str, "{:03}".format])
@pytest.mark.parametrize(("modulus", "width"), [(1000, 2), (256, 3), (256, 4)])
def test_small_columns_are_not_taken_for_thousands_or_decimals(separator, spell, modulus, width):
    table = np.random.default_rng(0).integers(0, modulus, (300, width))
    data = lines(lambda row: separator.join(map(spell, row)), table)
    assert read(data.encode()).values.tolist() == table.ravel().tolist()


def test_three_decimals_are_not_taken_for_thousands():
    with pytest.raises(ValueError, match="not between 0 and 1"):
        read(lines(lambda u: f"{1 + 9 * u:.3f}", U).encode())


def test_runs_of_digits():
    bits = "".join(f"{k:032b}" for k in K)
    for data in (bits, "".join(f"   {bits[i : i + 25]}\n" for i in range(0, 32000, 25))):
        stream = read(data.encode())
        assert ("".join(map(str, stream.values)), stream.modulus) == (bits, 2)
    for run in (WORDS.tobytes().hex(), WORDS.tobytes().hex().upper()):
        assert read(run.encode()).values.tobytes() == WORDS.tobytes()


@pytest.mark.parametrize("spell", [str, hex, "{}.0".format])
@pytest.mark.parametrize(("low", "bits"), [(0, 64), (-(2**63), 64), (0, 128), (-(2**31), 32)])
def test_wide_and_signed_integers_are_exact(spell, low, bits, monkeypatch):
    monkeypatch.setattr(table, "BLOCK", 60)  # so that blocks of different types must be joined
    rng = np.random.default_rng(0)
    values = [int.from_bytes(rng.bytes(bits // 8)) for _ in range(200)]
    stream = read(lines(spell, [value + low for value in values]).encode())
    assert (stream.values.tolist(), stream.modulus) == (values, 2**bits)
    assert json.loads(json.dumps(stream.to_dict()))["first"][0] == values[0] + low


@pytest.mark.parametrize("name", ["words", "tabs", "write.csv", "write.csv2", "fractions"])
@pytest.mark.parametrize("bad", ["NaN", "#DIV/0!", "1791o95845", "inf"])
@pytest.mark.parametrize("row", [0, 150])
def test_a_bad_line_is_named(name, bad, row):
    found = TEXTS[name].splitlines()
    row += name.startswith("write")
    separator = {"tabs": "\t", "write.csv": ",", "write.csv2": ";"}.get(name, " ")
    found[row] = separator.join([*found[row].split(separator)[:-1], bad])
    with pytest.raises(ValueError, match=f"^Line {row + 1}: "):
        read("\n".join(found).encode())


@pytest.mark.parametrize(
    ("spell", "bad"), [(str, "12 34"), (str, "12,5"), (str, "3.7"), (lambda k: k / 2**32, "1.5")]
)
def test_a_value_unlike_the_others_is_named(spell, bad):
    data = "title\n\n" + lines(spell) + bad + "\n" + lines(spell)
    with pytest.raises(ValueError, match="^Line 1003: "):
        read(data.encode())


def test_a_column_is_chosen_by_name_or_number():
    data = ("n,x,y\n" + numbered(lambda i, k: f"{i},{k},{K[-i]}", K)).encode()
    assert read(data, column="x").values.tolist() == K
    assert read(data, column=3).first[0] == K[-1]
    assert read(data).first[:3] == read(data, column="all").first[:3] == [K[0], K[-1], K[1]]
    with pytest.raises(Question, match="is called 'z'"):
        read(data, column="z")


@pytest.mark.parametrize(
    ("low", "modulus", "words"),
    [
        (1, 9, "a die with faces 1 to 9"),
        (0, 10, "a die with faces 0 to 9"),
        (1, 100, "a die with faces 1 to 100"),
        (0, 2**31, "integers from 0 to 2^31 - 1 (31 bits)"),
    ],
)
def test_the_verdict_says_when_the_range_is_a_guess(low, modulus, words):
    values = np.random.default_rng(0).integers(0, modulus, 2000)
    found = run_file(data := lines(str, values + low).encode())
    assert (found.input.values.tolist(), found.modulus) == (values.tolist(), modulus)
    guessed = f"{words} (a guess)".replace(") (", ", ")
    assert f"read as {guessed}." in found.summary
    assert f"read as {words}." in run_file(data, low=low, modulus=modulus).summary


def test_a_stated_range_is_held_to():
    data = lines(str, [k * 3 // 4 for k in K]).encode()
    assert run_file(data).passed
    assert not run_file(data, bits=32).passed
    with pytest.raises(ValueError, match=r"Line \d+: \d+ is outside the range 0 to 2\^31 - 1"):
        read(data, modulus="2^31")


def test_nothing_is_left_out_unsaid():
    assert "line 1 'Résultats" in str(read(TEXTS["titled"].encode()))
    assert "column 1 as a counter" in str(read(TEXTS["write.csv"].encode()))
    assert "3 of its 4 bytes" in str(read(WORDS.tobytes()[:-1]))
    assert "line 1 '0'" in str(read(b"0\n" + TEXTS["words"].encode()))
    assert "Lines 1 to 1 were skipped" in str(read(b"7\n" + TEXTS["words"].encode(), skip=1))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"# nothing\n\n", "no numbers"),
        (b"Dear reader,\nhello\n", "Line 1|not numbers"),
        (gzip.compress(TEXTS["words"].encode()), "gzip"),
        (npy(WORDS)[:-8], "cannot be read"),
        (npy(np.array([{}])), "cannot be read"),
        (npy(np.array(["a"])), "integers or floats"),
        (npy(np.array([0.5, np.nan, 0.25])), "Value 2"),
        (npy(np.random.default_rng(0).normal(size=99)), "not between 0 and 1"),
        (b"1\n2\n1e999\n", "Line 3"),
    ],
    ids=range(10),
)
def test_unusable(data, message):
    with pytest.raises(ValueError, match=message):
        read(data)


PIECES = st.sampled_from([*'0159,;.\t\n\n -e#x"', "0x", "0.25", "4282876139", "9" * 30, "nan"])


@settings(max_examples=400)
@given(st.lists(PIECES, max_size=40).map(lambda p: "".join(p).encode()) | st.binary(max_size=300))
def test_any_input_is_read_or_refused_in_words(data):
    try:
        stream = read(data)
    except ValueError as problem:
        assert str(problem).split("\n")[0].endswith((".", "?"))
    else:
        assert 0 <= stream.values.min() <= stream.values.max() < stream.modulus
