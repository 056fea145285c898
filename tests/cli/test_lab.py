import json
import urllib.error

import pytest

from randviz.course import lessons, server
from tools.browser.processes import fetch, serving

LESSON = "03_lcg_cycles.ipynb"


@pytest.fixture
def mine(randviz, course, tmp_path):
    status, out, _ = randviz("lab", tmp_path / "my lessons", "--copy-only")
    assert status == 0 and "Copied 3 lessons" in out
    return tmp_path / "my lessons"


def test_an_edited_notebook_is_kept_and_so_is_an_edited_fresh_copy(randviz, course, mine):
    (mine / LESSON).write_bytes(b"my work")
    out = randviz("lab", mine, "--copy-only")[1]
    assert f"Kept your {LESSON}" in out and "--fresh" in out and out.count("Kept") == 1

    for _ in range(2):
        assert "03_lcg_cycles_fresh.ipynb" in randviz("lab", mine, "--copy-only", "--fresh")[1]
    (mine / "03_lcg_cycles_fresh.ipynb").write_bytes(b"more work")
    randviz("lab", mine, "--copy-only", "--fresh")
    found = [path.read_bytes() for path in sorted(mine.glob("03*"))]
    assert found == [b"my work", b"more work", (course / LESSON).read_bytes()]


def test_a_new_release_updates_only_what_is_untouched(randviz, course, mine):
    (mine / LESSON).write_bytes(b"my work")
    (mine / "04_lcg_planes.ipynb").unlink()
    for path in course.iterdir():
        path.write_bytes(b"new")
    assert "Updated 00_start_here" in randviz("lab", mine, "--copy-only")[1]
    found = [path.read_bytes() for path in sorted(mine.glob("*.ipynb"))]
    assert found == [b"new", b"my work", b"new", b"new"]  # the third is beside their work


def test_without_a_record_nothing_is_overwritten(randviz, course, mine):
    before = (mine / LESSON).read_bytes()
    (mine / ".randviz.json").write_bytes(b"[damaged")
    (course / LESSON).write_bytes(b"new")
    randviz("lab", mine, "--copy-only")
    assert (mine / LESSON).read_bytes() == before


def test_the_default_folder_does_not_nest(randviz, course, tmp_path, monkeypatch):
    for folder in (tmp_path, tmp_path / "randviz-lessons"):
        monkeypatch.chdir(folder)
        randviz("lab", "--copy-only")
    assert len(list(tmp_path.rglob("randviz-lessons"))) == 1


def test_bad_folders_and_options(randviz, course, mine):
    status, _, err = randviz("lab", mine / LESSON, "--copy-only")
    assert status == 2 and "another folder" in err
    assert randviz("lab", mine, "--copy-only", "--frsh")[0] == 2
    assert "nothing to copy" in randviz("lab", course, "--copy-only")[1]


def test_an_options_value_is_not_taken_for_the_folder():
    words = ["--port", "9", "--no-browser", "here", "--ServerApp.base_url", "/x"]
    assert server.join_values(words) == [
        "--port=9",
        "--no-browser",
        "here",
        "--ServerApp.base_url=/x",
    ]


def test_jupyterlab_serves_the_real_lessons_behind_a_token_with_this_python(tmp_path):
    with serving(tmp_path, "lab") as url:
        base, token = url.split("/lab")[0], url.partition("?")[2]
        files = json.loads(fetch(f"{base}/api/contents?{token}"))["content"]
        assert lessons.shipped()[0].name in [file["name"] for file in files]
        kernels = json.loads(fetch(f"{base}/api/kernelspecs?{token}"))["kernelspecs"]
        assert kernels["python3"]["spec"]["argv"][0] == "python"
        with pytest.raises(urllib.error.HTTPError, match="403"):
            fetch(f"{base}/api/contents")


@pytest.mark.parametrize(
    ("owner", "options"),
    [("IdentityProvider", []), ("ServerApp", []), ("ServerApp", ["--IdentityProvider.token="])],
)
@pytest.mark.slow
def test_only_the_command_line_turns_the_token_off(tmp_path, owner, options):
    (tmp_path / "config").mkdir()
    config = json.dumps({owner: {"token": ""}})
    (tmp_path / "config/jupyter_server_config.json").write_text(config, encoding="utf-8")
    with serving(tmp_path, "lab", *options) as url:
        base, token = url.split("/lab")[0], url.partition("?")[2]
        assert LESSON in fetch(f"{base}/api/contents?{token}") and bool(token) != bool(options)
        if token:
            with pytest.raises(urllib.error.HTTPError, match="403"):
                fetch(f"{base}/api/contents")


def test_jupyters_own_spellings_replace_our_defaults():
    defaults = {"--ServerApp.root_dir": "a", "--ServerApp.allow_root": True, "--x": 1}
    given = ["--notebook-dir=b", "--allow-root"]
    assert server.with_defaults(defaults, given) == ["--x=1", *given]
