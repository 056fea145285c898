import io
import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from randviz import engines
from tools.browser.processes import COMMAND


def saved(folder, name, count):
    path = folder / "numbers.txt"
    path.write_text("\n".join(map(str, engines.make(name).raw(count))), encoding="utf-8")
    return path


def test_pass_and_fail(randviz, tmp_path):
    status, out, _ = randviz("test", saved(tmp_path, "mt19937", 1000))
    assert status == 0
    assert out.index("1,000") < out.index("32 bits") < out.index("1791095845") < out.index("PASS")
    status, out, _ = randviz("test", saved(tmp_path, "randu", 20_000), "--json")
    report = json.loads(out)
    assert (status, report["passed"], report["input"]["count"]) == (1, False, 20_000)
    assert report["input"]["first"][:2] == [65539, 393225]


def test_options_reach_the_reader(randviz, tmp_path):
    path = tmp_path / "31 bits.npy"
    np.save(path, engines.make("mt19937").raw(2000) >> 1)
    assert randviz("test", path, "--modulus", "2^31", "--low", "0")[0] == 0
    assert randviz("test", path, "--bits", "32")[0] == 1


def test_an_engine(randviz):
    status, out, _ = randviz("test", "--engine", "randu", "--seed", "0x3", "--json")
    assert (status, json.loads(out)["input"]["first"][0]) == (1, 3 * 65539)


def test_a_generator_that_decays_is_explained(randviz):
    status, out, _ = randviz("test", "--engine", "middle_square")
    assert status == 1 and "stuck at 0 from output 1 on" in out
    _, out, err = randviz("emit", "middle_square", "--seed", "6239", "-n", "120")
    values = out.split()
    start = next(i for i, value in enumerate(values) if values.count(value) > 1)
    assert f"cycle of 4 values from output {start + 1} on" in err
    assert "generator" not in randviz("emit", "mt19937", "-n", "1")[2]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("1\n2\nthree\n4\n", [], "Line 3"),
        ("5\n", [], "Too few"),
        ("", [], "empty"),
        ("5\n", ["--bits", "many"], "bits"),
        ("5\n", ["--seed", "2"], "--engine"),
    ],
)
def test_unusable_input_is_status_2_and_still_json(randviz, tmp_path, content, options, message):
    (tmp_path / "in").write_text(content, encoding="utf-8")
    status, out, err = randviz("test", tmp_path / "in", "--json", *options)
    assert (status, json.loads(out)["passed"]) == (2, None)
    assert message in err


def test_an_endless_pipe_ends_quietly_at_both_ends():
    emit = [*COMMAND, "emit", "mt19937", "--format", "raw"]
    with subprocess.Popen(emit, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as writer:
        done = subprocess.run(
            [*COMMAND, "test", "-", "--json"], stdin=writer.stdout, capture_output=True, timeout=120
        )
        writer.stdout.close()
        assert (writer.wait(30), writer.stderr.read()) == (0, b"")
    report = json.loads(done.stdout)
    assert (done.returncode, report["input"]["first"][0]) == (0, 1791095845)
    assert report["count"] <= report["input"]["count"] < 1.1 * report["count"]


@pytest.mark.parametrize(
    ("words", "picture"),
    [
        ("numbers.txt --plot out.png", "out.png"),
        ("--plot out.png numbers.txt", "out.png"),
        ("numbers.txt --plot", "numbers-randviz.png"),
        ("--plot numbers.txt --json", "numbers-randviz.png"),
        ("- --plot", "typed-randviz.png"),
    ],
)
def test_every_natural_spelling_of_plot(words, picture, randviz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    data = saved(tmp_path, "mt19937", 200).read_bytes()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    status, _, err = randviz("test", *words.split())
    with Image.open(picture) as image:
        assert (status, image.size) == (0, (1100, 450)) and picture in err
    assert (tmp_path / "numbers.txt").read_bytes() == data


@pytest.mark.parametrize(
    "words",
    ["numbers.txt --plot numbers.txt", "--plot numbers.txt data.png", "data.png --plot ./data.png",
     "--plot data.png", "--engine randu --plot numbers.txt",
     "numbers.txt --plot none/a.png", ""],
)  # fmt: skip
def test_a_picture_never_lands_on_data(words, randviz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    data = saved(tmp_path, "mt19937", 200).read_bytes()
    (tmp_path / "data.png").write_bytes(data)
    assert randviz("test", *words.split())[0] == 2
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [data, data]


def test_a_picture_never_lands_on_standard_input(tmp_path):
    path = saved(tmp_path, "mt19937", 200).rename(tmp_path / "data.png")
    with path.open("rb") as file:
        command = [*COMMAND, "test", "-", "--plot", path]
        done = subprocess.run(command, stdin=file, capture_output=True, text=True, timeout=60)
    assert done.returncode == 2 and "an input" in done.stderr


def test_a_question_shows_the_columns_and_a_command_for_each_reading(randviz, tmp_path):
    rolls = np.random.default_rng(1).integers(1, 7, (200, 2))
    path = tmp_path / "my rolls.csv"
    np.savetxt(path, rolls, "%d", ",", header="roll,luck of the day", comments="")
    status, out, err = randviz("test", path, "--json", "--modulus", "6")
    assert (status, json.loads(out)["passed"]) == (2, None)
    assert {"column": "roll"} in json.loads(out)["choices"].values()
    assert f"roll: {', '.join(map(str, rolls[:5, 0]))}" in err
    quote = '"' if sys.platform == "win32" else "'"
    assert f"{path}{quote} --modulus 6 --column {quote}luck of the day{quote} --json" in err


def test_sums_get_no_verdict_but_a_picture(randviz, tmp_path):
    np.savetxt(tmp_path / "in", np.random.default_rng(1).integers(1, 7, (2, 300)).sum(0), "%d")
    status, _, err = randviz("test", tmp_path / "in", "--plot", tmp_path / "a.svg")
    assert status == 2 and "sums" in err and b"<svg" in (tmp_path / "a.svg").read_bytes()


def test_a_question_about_the_range_comes_with_a_picture(randviz, tmp_path):
    np.savetxt(tmp_path / "in", [*np.random.default_rng(1).integers(1, 7, 200), 44], "%d")
    status, _, err = randviz("test", tmp_path / "in", "--plot", tmp_path / "a.svg")
    assert status == 2 and "Line 201" in err and b"<svg" in (tmp_path / "a.svg").read_bytes()


def test_it_says_what_numbers_it_took(randviz, tmp_path):
    _, _, err = randviz("test", saved(tmp_path, "randu", 50), "--modulus", "231", "--low", "1-1")
    assert "taking --modulus 231, --low 0" in err


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")
@pytest.mark.parametrize("megabytes", [100, 150, 200, 300])
def test_a_lack_of_memory_is_one_sentence_and_no_verdict(tmp_path, megabytes):
    (tmp_path / "in").write_bytes(np.random.default_rng(1).bytes(2**24))
    limited = ["sh", "-c", f'ulimit -v {megabytes}000; exec "$@"', "sh", *COMMAND]
    done = subprocess.run(
        [*limited, "test", tmp_path / "in", "--json"], capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, json.loads(done.stdout)["passed"]) == (2, None)
    assert "not enough memory" in done.stderr and done.stderr.count("\n") == 1


def test_a_fault_of_our_own_is_no_verdict_either(randviz, monkeypatch):
    monkeypatch.setattr(engines, "make", lambda *_: 1 / 0)
    status, out, err = randviz("test", "--engine", "randu", "--json")
    assert (status, json.loads(out)["passed"]) == (2, None) and "ZeroDivisionError" in err
