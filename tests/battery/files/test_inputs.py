import io

import ipywidgets
import numpy as np
import pytest

from randviz.battery import report
from randviz.battery.files import inputs, read, run_file
from tests.battery.files.test_forms import TEXTS, WORDS, K

DATA = TEXTS["words"].encode()


class Endless(io.RawIOBase):
    """A pipe that repeats its data for ever, in short reads."""

    def __init__(self, data):
        self.data, self.given = data, 0

    def read(self, count):
        start = self.given % len(self.data)
        piece = self.data[start : start + count]
        self.given += len(piece)
        return piece


def test_paths_files_and_uploads(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes(DATA)
    upload = ipywidgets.FileUpload()
    with pytest.raises(ValueError, match="Upload one file"):
        read(upload)
    entry = {"name": "mine.txt", "type": "", "size": len(DATA), "last_modified": 0}
    upload.set_state({"value": [entry | {"content": memoryview(DATA)}]})  # as the browser does
    with path.open("rb") as file:
        for source in (path, str(path), file, upload, upload.value, upload.value[0]["content"]):
            assert read(source).values.tolist() == K
        assert not file.closed
    assert read(upload).name == "mine.txt"


def test_bad_sources(tmp_path):
    for source, message in ((tmp_path, "Cannot read"), (tmp_path / "none", "Cannot read")):
        with pytest.raises(ValueError, match=message):
            read(source)
    for source in (3, io.StringIO("1")):
        with pytest.raises(TypeError, match="source"):
            read(source)
    for options in ({"form": "csv"}, {"bits": 0}, {"bits": 8, "modulus": 6}, {"skip": -1}):
        with pytest.raises(ValueError, match=next(iter(options))):
            read(DATA, **options)


def test_a_file_is_read_whole_up_to_the_limit(tmp_path, monkeypatch):
    (path := tmp_path / "large").write_bytes(DATA * 40)
    monkeypatch.setattr(report, "values_wanted", lambda modulus: 1000)
    assert read(path).count == 40_000
    monkeypatch.setattr(inputs, "MAX_BYTES", 2**18)
    with pytest.raises(ValueError, match="the limit is 262,144. Pipe it"):
        read(path)


@pytest.mark.parametrize(
    "data",
    [DATA, DATA.replace(b"\n", b","), TEXTS["hex"].encode("utf-16-le"), WORDS.tobytes()],
    ids=["lines", "one row", "utf-16", "raw"],
)
def test_an_endless_pipe_is_read_as_far_as_needed_and_no_value_is_cut(data, monkeypatch):
    monkeypatch.setattr(report, "values_wanted", lambda modulus: 100_000)
    pipe = Endless(data)
    stream = read(pipe)
    assert stream.count >= 100_000 and pipe.given < 110 * len(data)
    assert np.array_equal(stream.values + stream.low, np.resize(WORDS, stream.count))
    assert "Reading stopped" in stream.notes[-1]


def test_an_endless_pipe_of_padding_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr("randviz.battery.files.MAX_BYTES", 2**20)
    pipe = Endless(DATA.replace(b"\n", b" " * 200 + b"\n"))
    assert "the limit" in read(pipe).notes[-1]
    assert pipe.given == 2**20


def test_the_report_says_first_how_it_read_and_keeps_text_as_text():
    result = run_file(b"<script>x</script>\n" + DATA)
    assert result.passed and result.to_dict()["input"]["first"] == K[:5]
    for shown in (repr(result), result._repr_html_()):
        assert shown.index("1791095845") < shown.index("chi_square")
    assert "<script>" not in result._repr_html_()
