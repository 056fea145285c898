"""Each benchmark runs to its end on a tiny size. No time is asserted."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tools.browser import harness

ROOT = Path(__file__).resolve().parents[1]
PATHS = [
    path
    for path in sorted(ROOT.glob("benchmarks/*.py"))
    if path.stem not in ("__init__", "measure", "website")  # tests/website runs that
]
OPTIONS = {"calibration": ["--seeds", "2", "--count", "1000"]}


@pytest.mark.slow
@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_a_benchmark_runs(path):
    if "tools.browser.harness" in path.read_text(encoding="utf-8") and not harness.find_chromium():
        pytest.skip(harness.HOW_TO_GET_ONE)
    command = [sys.executable, "-m", f"benchmarks.{path.stem}", *OPTIONS.get(path.stem, [])]
    tiny = os.environ | {"RANDVIZ_TINY": "1"}
    run = subprocess.run(
        command, cwd=ROOT, env=tiny, capture_output=True, encoding="utf-8", timeout=900
    )
    assert run.returncode == 0, run.stderr
    assert "at most" in run.stdout or "False alarms" in run.stdout
