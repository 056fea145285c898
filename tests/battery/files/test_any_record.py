"""Whatever surrounds the dice, the verdict is about them, or else there is a question."""

import shlex

import pytest

from randviz.battery.files import Question, run_file
from randviz.cli import main
from tests.battery.files.parts import record


@pytest.mark.parametrize(
    "seeds", [range(120), pytest.param(range(120, 600), marks=pytest.mark.slow)], ids=str
)
def test_no_fair_record_fails_and_no_loaded_one_passes(seeds, tmp_path, capsys):
    path, alarms, questions = tmp_path / "my rolls.csv", [], 0
    for seed in seeds:
        text, loaded, ordinary = record(seed)
        path.write_text(text, encoding="utf-8")
        try:
            verdict = run_file(path).verdict
        except Question as question:
            questions += 1
            assert not ordinary and main(["test", str(path)]) == 2, seed
            commands = offered(capsys)
            assert len(commands) == len(question.choices) > 0, seed
            for command in commands:  # a verdict, the next question, or why sums get neither
                status, said = main(command), capsys.readouterr().err
                assert status < 2 or "  randviz test" in said or "sums" in said, (seed, command)
            continue
        assert verdict == "fail" or (verdict == "pass" and not loaded), seed
        if verdict == "fail" and not loaded:
            alarms.append(seed)
    # At a level of 0.1%, 240 fair records raise more than 2 alarms once in 500 times.
    assert len(alarms) <= 1 + len(seeds) // 400, alarms
    assert questions < len(seeds) / 5


def offered(capsys):
    lines = capsys.readouterr().err.splitlines()
    return [shlex.split(line)[1:] for line in lines if line.startswith("  randviz test")]
