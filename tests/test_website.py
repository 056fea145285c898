"""What the site's builder does before it needs Sphinx. tests/website reads a built site."""

import sys

import pytest

from tools.website import __main__ as builder
from tools.website import menu, pages


@pytest.mark.parametrize(
    ("link", "wanted"),
    [
        ("[a](03_lcg_cycles.ipynb)", "[a](03_lcg_cycles.md)"),
        ("[a](../notebooks/primer.ipynb#NumPy-idioms)", "[a](../notebooks/primer.md#numpy-idioms)"),
        ("[a](#Why,-then?)", "[a](#why-then)"),
        ("[a](https://example.org/a.ipynb)", "[a](https://example.org/a.ipynb)"),
    ],
)
def test_links_to_notebooks_lead_to_their_pages(link, wanted):
    assert pages.relink(link) == wanted


@pytest.mark.parametrize("stops", [range(1, 65), range(0, 301), [10**k for k in range(12)]])
def test_plays_frames_are_about_a_dozen_of_the_sliders_stops_from_end_to_end(stops):
    values = menu._spread(list(stops))
    assert 10 <= len(set(values)) <= 12 and set(values) <= set(stops) and values == sorted(values)
    assert (values[0], values[-1]) == (stops[0], stops[-1])


@pytest.mark.parametrize("name", ["", "thesis.tex"])
def test_someones_folder_or_file_is_refused(tmp_path, monkeypatch, capsys, name):
    (tmp_path / "thesis.tex").write_bytes(b"work")
    monkeypatch.setattr(sys, "argv", ["site", str(tmp_path / name)])
    with pytest.raises(SystemExit, match="2"):
        builder.main()
    assert "is not an earlier site" in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"work"]


def test_a_second_build_replaces_only_its_own_files(tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    for name in ("old", "new"):
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.html").touch()
        builder.publish(tmp_path / name, out)
        (out / "CNAME").touch()
    assert {path.name for path in out.iterdir()} == {builder.MARK, "CNAME", "new.html"}
