"""Nobody vanishes from a class's table, whatever they hand in."""

import csv
import io
import os
import tarfile
import zipfile
from pathlib import Path

import pytest

from randviz.course.progress import entries, handins

DONE = (Path(__file__).with_name("saved") / "done.ipynb").read_bytes()
needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(content := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred():
    with tarfile.open(fileobj=(content := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a.ipynb"))
    return content.getvalue()


def lay(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).mkdir() if name.endswith("/") else (folder / name).write_bytes(data)
    return folder


@pytest.fixture
def rows(randviz):
    """Each row of the CSV, as its count of right answers or its problem. The table must agree."""

    def rows(*paths):
        out = randviz("progress", *paths, "--csv")[1]
        found = {
            row["file"].removeprefix("./"): row["problem"] or int(row["correct"])
            for row in csv.DictReader(io.StringIO(out[1:]))
        }
        status, table, _ = randviz("progress", *paths)
        assert status == 0 and [name for name in found if name not in table] == []
        read = sum(isinstance(value, int) for value in found.values())
        assert table.splitlines()[-1].startswith(f"{read} notebook")
        assert table.endswith(f"; {len(found) - read} could not be read.\n")
        return found

    return rows


CLASS = {
    "a/.randviz.json": b"{}",
    "a/week 1/03.ipynb": DONE,
    "a/earlier/03.ipynb": DONE,
    "a/.ipynb_checkpoints/03.ipynb": DONE,
    "__b/03.ipynb": DONE,
    "__b/rolls.csv": b"1,2",
    ".c.ipynb": DONE,
    "Copy of 03_lcg_cycles": DONE,
    "._Copy of 03_lcg_cycles": b"\0\5\26\7",
    "d.py": b"print(1)",
    "e.docx": zipped({"[Content_Types].xml": b"", "word/document.xml": b""}),
    "f.tar.gz": tarred(),
    "g/": b"",
    "h/essay.pdf": b"%PDF-1.7",
    "i.zip": zipped({"Zoë/03.ipynb": DONE, "__MACOSX/Zoë/._03.ipynb": b"\0"}),
    "j.zip": zipped({"03.ipynb": DONE})[:-30],
    "k/03.ipynb": DONE[:-99],
    "k/04.ipynb": DONE,
    ".DS_Store": b"\0",
}
ROWS = {
    ".c.ipynb": 5,
    "__b/03.ipynb": 5,
    "a/week 1/03.ipynb": 5,
    "Copy of 03_lcg_cycles": 5,
    "d.py": "it is not a notebook",
    "e.docx": "it is not a notebook",
    "f.tar.gz": "it is not a notebook",
    "g": "it is empty",
    "h": "it holds no notebook, only essay.pdf",
    "i.zip/Zoë/03.ipynb": 5,
    "j.zip": "it is damaged",
    "k/03.ipynb": "it is damaged or not a notebook",
    "k/04.ipynb": 5,
}


def test_every_folder_and_loose_file_has_a_row(rows, randviz, tmp_path):
    assert rows(lay(tmp_path, CLASS)) == ROWS
    assert "beside a notebook: __b/rolls.csv" in randviz("progress", tmp_path)[2]


@pytest.mark.parametrize("inside", ["", "Assignment 1/"])
def test_an_export_reads_as_its_folder_would_and_is_not_unpacked(rows, tmp_path, inside):
    lay(tmp_path, {"class.zip": zipped({inside + name: data for name, data in CLASS.items()})})
    expected = {f"class.zip/{inside}{name}": row for name, row in ROWS.items()}
    assert rows(tmp_path / "class.zip") == rows(tmp_path) == expected
    assert [path.name for path in tmp_path.iterdir()] == ["class.zip"]


def test_groups_within_a_class_lose_nobody_either(rows, tmp_path):
    group = {"a.ipynb": DONE, "b.ipynb": DONE, "c.py": b"1", "d/": b""}
    lay(tmp_path, {f"{day}/{name}": data for day in "MT" for name, data in group.items()})
    assert list(rows(tmp_path)) == [f"{day}/{name.rstrip('/')}" for day in "MT" for name in group]


@needs_links
def test_links_are_followed_but_not_in_circles(rows, tmp_path):
    folder = lay(tmp_path, {"class/a.ipynb": DONE, "away/03.ipynb": DONE}) / "class"
    for name, target in {"b.ipynb": "a.ipynb", "c": "../away", "d": "..", "e": "gone"}.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "f.ipynb")
    assert rows(folder) == {
        "a.ipynb": 5,
        "b.ipynb": 5,
        "c/03.ipynb": 5,
        "d": "it is a link to a folder that holds it",
        "e": "it is a link to nothing",
        "f.ipynb": "it is not an ordinary file",
    }


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)}) if depth else DONE


def test_one_hand_in_beyond_a_limit_costs_only_its_own_row(rows, tmp_path, monkeypatch):
    monkeypatch.setattr(entries, "MAX_FILE", 2**20)
    monkeypatch.setattr(entries, "MAX_ENTRIES", 2000)
    padded = DONE.ljust(2**20)
    hand_ins = {
        "big.ipynb": padded + b" ",
        "bomb.zip": zipped({f"{k}.ipynb": padded for k in range(9)}),
        "deep.zip": nested(entries.MAX_ZIPS),
        "long.zip": zipped({"a/" * 2000 + "03.ipynb": DONE}),
        "many.zip": zipped(dict.fromkeys(map(str, range(600)), b"")),
        "rare.zip": zipped({"03.ipynb": DONE}, zipfile.ZIP_BZIP2),
        "z.zip": nested(entries.MAX_ZIPS - 1),
    }
    found = rows(lay(tmp_path, {"class.zip": zipped(hand_ins, zipfile.ZIP_STORED)}))
    reasons = ["larger than", "would unpack", "inside 4", "folders deep", "limit of", "method", "5"]
    assert [reason in str(row) for reason, row in zip(reasons, found.values())] == [True] * 7


def test_what_one_zip_lists_is_charged_to_the_whole(rows, tmp_path, monkeypatch):
    monkeypatch.setattr(entries, "MAX_ENTRIES", 24)
    eight = zipped({"03.ipynb": DONE} | dict.fromkeys("1234567", b"x"))
    found = rows(lay(tmp_path, {"a.zip": eight, "b.zip": eight}))
    assert found == {"a.zip/03.ipynb": 5, "b.zip": "it goes over the limit of 7 more files"}


def test_a_name_that_macos_left_unmarked_is_read_as_utf8(rows, tmp_path):
    archive = zipped({"Zo??.ipynb": DONE}).replace(b"Zo??", "Zoë".encode())
    assert rows(lay(tmp_path, {"a.zip": archive})) == {"a.zip/Zoë.ipynb": 5}


def test_a_hand_in_that_exhausts_memory_costs_only_its_own_row(rows, tmp_path, monkeypatch):
    def read(content, read=handins.statuses):
        return read(content) if content == DONE else bytearray(2**62)

    monkeypatch.setattr(handins, "statuses", read)
    lay(tmp_path, {"a.ipynb": b"{", "b.ipynb": DONE})
    assert rows(tmp_path) == {"a.ipynb": "there is not enough memory to read it", "b.ipynb": 5}


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_files_of_one_name_in_a_zip_have_a_row_each(rows, tmp_path):
    with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
        archive.writestr("week\\a.ipynb", DONE)
        archive.writestr("week/a.ipynb", DONE)
    assert list(rows(tmp_path)) == ["class.zip/week/a.ipynb", "class.zip/week/a.ipynb (again)"]


def test_last_weeks_table_is_no_hand_in_and_outlasts_a_mistyped_folder(randviz, rows, tmp_path):
    marks = lay(tmp_path, {"a.ipynb": DONE, "b.csv": b"x,y\n"}) / "marks.csv"
    for _ in range(2):
        assert randviz("progress", tmp_path, "--force", "--csv", marks)[0] == 0
    before = marks.read_bytes()
    assert list(rows(tmp_path)) == ["a.ipynb", "b.csv"]
    assert randviz("progress", tmp_path / "typo", "--force", "--csv", marks)[0] == 2
    assert "an input" in randviz("progress", tmp_path, "--csv", tmp_path / "b.csv")[2]
    assert marks.read_bytes() == before
