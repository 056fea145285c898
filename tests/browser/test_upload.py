"""A student tests data of their own: chosen files, and typed coin flips."""

import numpy as np

from randviz import engines
from tools.browser.harness import View


def test_a_chosen_file_gets_a_verdict_or_a_sentence(open_notebook, tmp_path):
    large, table, empty = (tmp_path / name for name in ("large.txt", "table.csv", "empty.txt"))
    np.savetxt(large, engines.make("mt19937").raw(2**20), fmt="%d")
    assert large.stat().st_size > 10 * 2**20, "more than the server takes in one message"
    columns = np.column_stack([engines.make(name).raw(5000) for name in ("pcg32", "randu")])
    np.savetxt(table, columns, fmt="%d", delimiter=",", header="good,bad", comments="")
    empty.touch()
    with open_notebook(["from randviz import explore\nexplore.upload_box()"]) as notebook:
        notebook.run_all()
        box = notebook.page.locator(".rv-upload")
        button = box.get_by_role("button", name="Choose a file")
        with notebook.page.expect_file_chooser() as chooser:
            button.click()
        chooser.value.set_files(large)
        box.get_by_text("PASS: none of 30 tests found a fault on 1,048,576 values").wait_for()
        assert button.evaluate("button => button === document.activeElement")
        # Playwright can open Firefox's dialog only once for each input, even on a plain page.
        choose = box.locator("input[type=file]").set_input_files
        choose(empty)
        box.get_by_role("alert").get_by_text("The input is empty.").wait_for()
        choose(table)
        box.get_by_role("alert").get_by_text("The ranges differ").wait_for()
        box.get_by_label("read as").select_option("Take good")
        box.get_by_text("Options in use: column good").wait_for()
        box.get_by_label("column").fill("bad")
        box.get_by_label("column").press("Enter")
        box.get_by_text("FAIL:").wait_for()
        rolls = " ".join(map(str, np.random.default_rng(1).integers(1, 7, 60)))
        box.get_by_label("rolls").press_sequentially(f"{rolls}\n{rolls}")
        box.get_by_role("button", name="Test these").click()
        box.get_by_text("read as a die with faces 1 to 6 (a guess): replay").wait_for()
        picture = box.get_by_role("img", name="the worst finding")
        assert picture.evaluate("img => img.decode().then(() => img.naturalWidth)") == 1100
        assert notebook.errors() == notebook.page.faults == notebook.page.outside == []


def test_no_flip_is_lost_in_fast_typing(open_notebook):
    with open_notebook(["from randviz import explore\nexplore.coin_flips('')"]) as notebook:
        notebook.run_all()
        view = View(notebook.explorers.first)
        view.box("flips").press_sequentially("hhtht" * 20, delay=15)
        view.says("Caught: 100 flips in 80 runs")
        assert view.box("flips").input_value() == "hhtht" * 20
