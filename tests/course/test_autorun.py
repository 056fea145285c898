"""What the launcher tells the extension. tests/browser/test_journeys.py sees what it does."""

from types import SimpleNamespace

import nbformat
import pytest

from randviz.course import autorun, lessons


@pytest.mark.parametrize("path", lessons.notebooks(), ids=lambda path: path.stem)
def test_no_exercise_is_listed_and_the_imports_are_needed(path):
    own = autorun.own_cells(path)
    code = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [c["source"] for c in own] == [c.source for c in code if "labs.check(" not in c.source]
    assert own[0]["needed"]
    assert not any(cell["needed"] for cell in own if cell["source"].startswith("explore."))


@pytest.mark.parametrize(("inside", "prefix"), [(".", ""), ("a/b", "a/b/"), ("..", None)])
def test_the_folder_is_named_from_the_servers_root(tmp_path, inside, prefix):
    server = SimpleNamespace(root_dir=str(tmp_path), web_app=SimpleNamespace(settings={}))
    autorun.announce(server, (tmp_path / inside).resolve())
    page = server.web_app.settings["page_config_hook"](None, {"disabledExtensions": ["x"]})
    assert page.get("randviz", {}).get("folder") == prefix
    assert page["disabledExtensions"] == ["x", autorun.NEWS]
