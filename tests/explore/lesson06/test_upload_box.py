"""The upload box, given the messages that the browser sends."""

import numpy as np
import pytest

from randviz import engines
from randviz.explore.lesson06.upload_box import upload_box
from tests.battery.files.test_records import xlsx


@pytest.fixture
def box():
    box = upload_box()
    yield box
    box.close()


def send(box, data, name="numbers.txt", piece=5000):
    for start in range(0, len(data) or 1, piece):
        message = {"name": name, "size": len(data), "start": start}
        box._chooser._handle_custom_msg(message, [memoryview(data[start : start + piece])])
    return box._answer.value


def lines(name):
    return "\n".join(map(str, engines.make(name).raw(3000))).encode()


def test_a_file_in_pieces_is_tested_whole_and_replaces_the_last(box):
    assert "PASS" in send(box, lines("mt19937"))
    assert box.report.input.values.tolist() == engines.make("mt19937").raw(3000).tolist()
    assert "FAIL" in send(box, lines("randu"))
    assert "empty" in send(box, b"") and box.report is None


def test_a_question_is_answered_from_a_menu(box):
    pairs = zip(engines.make("pcg32").raw(3000), engines.make("randu").raw(3000))
    answer = send(box, ("good,bad\n" + "\n".join(f"{x},{y}" for x, y in pairs)).encode())
    assert 'role="alert"' in answer and "<li>bad: 65539, 393225" in answer and "--" not in answer
    for name, passed in (("good", True), ("bad", False)):
        box.menu.value = f"Take {name}"
        assert (box.report.passed, box.controls["column"].value) == (passed, name)
    for column, passed in (("good", True), (" 2", False)):
        box.controls["column"].value = column
        assert box.report.passed is passed
    box.controls["modulus"].value = "many"
    assert box.report is None and "modulus" in box._answer.value
    box.controls["modulus"].value = "2^31"
    assert box.report.input.modulus == 2**31


def test_a_die_is_spoken_of_as_a_die_and_the_verdict_comes_first(box):
    rolls = np.random.default_rng(1).integers(1, 7, 200).tolist()
    answer = send(box, xlsx([("roll",), *zip(rolls)]), "dice.xlsx")
    assert (
        answer.startswith('<p role="status">PASS') and "a die with faces 1 to 6 (a guess)" in answer
    )
    assert "range(" not in answer and "--" not in answer and "in Python" not in answer


def test_options_stay_with_their_file(box):
    send(box, lines("pcg32"), "first.txt")
    box.controls["bits"].value = "33"
    assert "Options in use: bits 33" in send(box, lines("pcg32"), "first.txt")
    assert "PASS" in send(box, lines("pcg32"), "second.txt") and box.controls["bits"].value == ""
    box.controls["column"].value = "nonsense"
    assert box.report is None and "Options in use" not in box._answer.value


def test_a_label_stays_text(box):
    rolls = np.random.default_rng(1).integers(1, 7, 100)
    rows = "".join(f"<b>$^$,{1 + x // 6}\n<i>y,{x}\n<u>z,{7 - x}\n" for x in rolls)
    answer = send(box, f"die,roll\n{rows}".encode())
    assert "die &lt;b&gt;$^$" in answer and "<b>" not in answer and "<i>" not in answer


def test_a_file_too_large_or_unreadable_gets_a_sentence(box):
    box._chooser._handle_custom_msg({"name": "big.bin", "size": 2**30, "start": 0}, [])
    assert "the limit is 268,435,456" in box._answer.value
    box._chooser._handle_custom_msg({"name": "gone.txt", "unreadable": True}, [])
    assert "could not read gone.txt" in box._answer.value


@pytest.mark.parametrize("data", [lines("pcg32"), b"1\n2\n<b>\n3\n"], ids=["report", "error"])
def test_names_and_contents_stay_text(box, data):
    answer = send(box, data, name="<b>.txt")
    assert "&lt;b&gt;" in answer and "<b>" not in answer


def test_its_stored_text_never_changes(box):
    before = box._repr_mimebundle_()
    send(box, lines("pcg32"))
    box.close()
    assert box._repr_mimebundle_() == {"text/plain": before["text/plain"]}


def test_typed_rolls_get_a_verdict_and_a_picture(box):
    box.typed.value = "HT" * 50
    box._take_typed()
    assert box.report.input.count == 100 and "FAIL" in box._answer.value
    assert "data:image/png;base64," in box._answer.value
    box.typed.value = ""
    box._take_typed()
    assert box.report is None and "empty" in box._answer.value
