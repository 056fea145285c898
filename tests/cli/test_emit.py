import shutil
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from randviz import battery, engines
from randviz.battery.files import read
from randviz.battery.sp800_22.common import as_bits
from randviz.cli import emit
from tools.browser.processes import COMMAND

needs_dieharder = pytest.mark.skipif(
    not shutil.which("dieharder"), reason="needs dieharder: apt-get install dieharder"
)


@pytest.mark.parametrize("name", engines.names())
def test_text_and_raw_words_are_the_outputs(name, randviz, tmp_path):
    engine = engines.make(name, 1234)
    expected = engine.raw(1000).tolist()
    status, out, _ = randviz("emit", name, "--seed", "1,234", "-n", "1e3")
    assert (status, list(map(int, out.split()))) == (0, expected)
    path = tmp_path / "raw"
    _, _, err = randviz("emit", name, "--seed=1234", "-n1000", "--format=raw", "-o", path)
    assert np.fromfile(path, "<u4" if engine.modulus <= 2**32 else "<u8").tolist() == expected
    assert ("--pack" in err) == (engine.modulus not in (2**32, 2**64))


@pytest.mark.parametrize(("name", "width"), [("randu", 31), ("drand48", 48), ("mmix", 64)])
def test_packing_keeps_every_bit_in_order(name, width, randviz, monkeypatch):
    monkeypatch.setattr("randviz.battery.outputs.BLOCK", 7)
    _, out, _ = randviz("emit", name, "--format", "dieharder", "-n", 100)
    bits = "".join(f"{x:0{width}b}" for x in engines.make(name).raw(200).tolist())
    assert "".join(f"{x:032b}" for x in read(out.encode()).values.tolist()) == bits[:3200]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["nope"], "mt19937"),
        (["randu", "-n", "-1"], "--count"),
        (["randu", "--seed=x"], "--seed"),
        (["randu", "-n", "endless"], "pipe"),
    ],
)
def test_bad_arguments_write_nothing(words, message, randviz, tmp_path):
    status, _, err = randviz("emit", *words, "-o", tmp_path / "out")
    assert status == 2 and message in err and not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["mt19937", "randu", "minstd_rand", "mmix"])
def test_sts_reads_the_bits_that_nist_tests(name, randviz, tmp_path):
    randviz("emit", name, "--format", "nist", "-n", 31_250, "-o", tmp_path / "bits")
    bits = np.unpackbits(np.fromfile(tmp_path / "bits", np.uint8))  # as sts does, top bit first
    assert np.array_equal(bits, as_bits(engines.make(name)))
    assert battery.sp800_22.cusum(bits) == battery.sp800_22.cusum(engines.make(name))


def test_it_says_what_numbers_it_took(randviz):
    _, out, err = randviz("emit", "pcg32", "-n", "220", "--seed", "2**5")
    assert len(out.split()) == 220 and "seed 32, count 220" in err


@pytest.mark.parametrize(
    ("callers", "words", "blocks"),
    [
        (["powershell.exe"], [], 16),
        (["pwsh.exe", "cmd.exe"], [], 16),
        (["pwsh.exe"], ["-n", "endless"], 40),
        (["cmd.exe", "powershell.exe"], [], 40),
        (["python.exe", "powershell.exe"], [], 40),
    ],
)
def test_only_in_powershell_does_a_pipe_end(callers, words, blocks, randviz, monkeypatch):
    written, argv = [], ["randviz", "emit", "mt19937", "--format", "raw", *words]
    parents = [SimpleNamespace(name="randviz.exe".lower, cmdline=argv.copy)]
    parents += [SimpleNamespace(name=name.lower, cmdline=[name].copy) for name in callers]
    monkeypatch.setattr("psutil.Process.parents", lambda process: parents)

    def write(data):
        written.append(data)
        if len(written) == 40:
            raise KeyboardInterrupt

    out = SimpleNamespace(write=write, isatty=bool, flush=bool)
    monkeypatch.setattr(emit, "_is_pipe", lambda out: True)
    fake = SimpleNamespace(stdout=SimpleNamespace(buffer=out), platform="win32", argv=argv)
    monkeypatch.setattr(emit, "sys", SimpleNamespace(**vars(sys) | vars(fake)))
    _, _, err = randviz(*argv[1:])
    assert len(written) == blocks and ("-n endless" in err) == (blocks == 16)


def monobit(*source, stdin=None):
    command = ["dieharder", *map(str, source), "-d", "100", "-t", "10000", "-p", "20"]
    out = subprocess.run(command, stdin=stdin, capture_output=True, text=True, timeout=60).stdout
    return out.rpartition("|")[2].strip()


@needs_dieharder
def test_dieharder_reads_the_same_numbers_from_a_file(randviz, tmp_path):
    path = tmp_path / "stream.txt"  # dieharder -o writes back what it has read
    randviz("emit", "mt19937", "--format", "dieharder", "-n", "1e5", "-o", path)
    subprocess.run(["dieharder", "-g", "202", "-f", path, "-o", "-t", "5"], check=True, timeout=60)
    assert "file_input" in path.read_text(encoding="utf-8")
    assert read(path).first == engines.make("mt19937").raw(5).tolist()


@needs_dieharder
@pytest.mark.parametrize(("pack", "verdict"), [(["--pack"], "PASSED"), ([], "FAILED")])
def test_dieharder_reads_a_pipe_and_needs_31_bits_packed(pack, verdict):
    command = [*COMMAND, "emit", "glibc", "--format", "raw", *pack]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as writer:
        assert monobit("-g", 200, stdin=writer.stdout) == verdict
        writer.stdout.close()
        assert writer.wait(30) == 0


@needs_dieharder
def test_dieharder_reads_the_same_numbers_from_a_pipe(tmp_path):
    command = [*COMMAND, "emit", "mt19937", "--format", "raw"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as writer:
        echo = ["dieharder", "-g", "200", "-o", "-t", "5", "-f", tmp_path / "echo"]
        subprocess.run(echo, stdin=writer.stdout, check=True, timeout=60)
        writer.stdout.close()
    # dieharder uses up a few words before it starts to write.
    stream = engines.make("mt19937").raw(10**5).tolist()
    echoed = read(tmp_path / "echo").first
    assert echoed == stream[stream.index(echoed[0]) :][:5]
