import builtins
import signal
import subprocess
import sys
import threading

import pytest

from randviz import labs
from randviz._core import progress_bar
from randviz._notebook import guard
from tests.labs.cells import run_cell


def learner(body):
    return run_cell("def f():\n" + "".join(f"    {line}\n" for line in body.split("\n")))["f"]


def complaint(body):
    with pytest.raises(labs.Wrong) as caught:
        labs.call(learner(body))
    return str(caught.value)


@pytest.fixture(autouse=True)
def few_lines(monkeypatch):
    monkeypatch.setattr(guard, "MAX_LINES", 20_000)


SWALLOW = "while True:\n  try:\n    while True:\n      x = 1\n  except{}:\n    pass"
ENDLESS = [
    "while True: pass",
    "while True:\n  continue",
    SWALLOW.format(""),
    SWALLOW.format(" Exception"),
    SWALLOW.format(" BaseException"),
    "while True:\n  try:\n    x = 1\n  finally:\n    continue",
    "def g():\n  while True:\n    try: 1 / 0\n    except: pass\n"
    "while True:\n  try: g()\n  except: pass",
    "import contextlib\nwhile True:\n  with contextlib.suppress(BaseException):\n    x = 1",
    "try:\n  while True: x = 1\nexcept:\n  return 1",
    "while True:\n  yield 1",
    "def g():\n  while True:\n    yield 1\nreturn list(g())",
    "def g():\n  while True: yield 1\nreturn sum(g())",
    "import itertools\nreturn list(x for x in itertools.count() if x < 0)",
    "import itertools\nreturn itertools.count()",
    "import itertools\nreturn [x for x in itertools.count()]",
    "from randviz import engines\nreturn list(engines.LCG(3, 1, 7))",
    "while True:\n  print('again' * 100)",
]


@pytest.mark.parametrize("body", ENDLESS)
def test_endless_loops_are_stopped_and_leave_no_trace(body, capsys):
    before = sys.gettrace(), threading.active_count(), builtins.input, sys.stdout
    message = complaint(body)
    assert "never ends" in message
    assert len(message) < 800
    assert (sys.gettrace(), threading.active_count(), builtins.input, sys.stdout) == before
    assert capsys.readouterr().out == ""
    assert labs.call(learner("return 1")) == 1


def test_an_earlier_trace_function_comes_back():
    before, tracer = sys.gettrace(), lambda *args: None
    sys.settrace(tracer)
    try:
        complaint(SWALLOW.format(""))
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(before)


def test_heavy_loops_meet_the_memory_and_time_limits(monkeypatch):
    monkeypatch.setattr(guard, "MAX_BYTES", 20_000_000)
    assert "memory" in complaint("xs = []\nwhile len(xs) < 500:\n  xs.append([1] * 100_000)")
    monkeypatch.setattr(guard, "MAX_SECONDS", 0.05)
    assert "too long" in complaint("import time\nwhile True:\n  time.sleep(0.01)")


def test_a_multiplier_refuses_only_vast_powers():
    a = guard.Multiplier(16807)
    assert (a**3, a**-1, pow(a, -1, 10), pow(a, 10**18, 10)) == (16807**3, 1 / 16807, 3, 1)
    with pytest.raises(OverflowError, match=r"pow\(a, k, m\)"):
        a**10**6
    with pytest.raises(OverflowError, match="Reduce mod m"):
        for _ in range(20):
            a = a * a


def test_library_lines_are_not_counted():
    body = "import statistics\nreturn statistics.mean(range(50_001))"
    assert labs.call(learner(body)) == 25_000


def test_a_slow_answer_shows_no_progress_bar(monkeypatch):
    shown = []
    monkeypatch.setattr(progress_bar, "DELAY", 0)
    monkeypatch.setattr(progress_bar, "_notebook_line", lambda: shown.append)
    body = "from randviz import engines, montecarlo\nreturn montecarlo.pi(engines.make('pcg32'), 9)"
    assert labs.call(learner(body)).n == 9 and shown == []


def test_the_standard_library_is_known_by_where_it_loads_from():
    code = """if True:
        import statistics, sysconfig
        sysconfig.get_path = lambda *_, **__: "/opt/homebrew/opt/python/lib"  # a link to it
        from randviz._notebook import guard
        from randviz.labs import call
        guard.MAX_LINES = 1000
        assert call(lambda: statistics.mean(range(5001))) == 2500
    """
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("body", "phrase"),
    [
        ("x = 0\nreturn 1 / x", "by zero\nAt line 3, in f:\n    return 1 / x"),
        ("import statistics\nreturn statistics.mean([])", "return statistics.mean([])"),
        ("from randviz import engines\nreturn engines.LCG(1, 1, 0)", "return engines.LCG(1, 1, 0)"),
        ("yield 1\nyield missing", "yield missing"),
        ("return f()", "RecursionError"),
        ("import sys\nsys.exit()", "tried to exit"),
        ("return input('n?')", "asked for input()"),
        ("while True:\n  try: input()\n  except: pass", "asked for input()"),
        ("print(42)", "Use return, not print, to hand back a result.\nAt line 2"),
        ("print(42)", "It printed:\n    42"),
        ("x = 42", "Is a return missing?"),
    ],
)
def test_accidents_are_explained(body, phrase):
    assert phrase in complaint(body)


def test_an_interrupt_passes_through():
    before = sys.gettrace()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
    with pytest.raises(KeyboardInterrupt):
        labs.call(learner("import _thread\n_thread.interrupt_main()\nwhile True: x = 1"))
    assert sys.gettrace() is before


def test_take_reads_the_start_of_an_endless_generator():
    assert labs.call(learner("while True:\n  yield 1"), take=3) == [1, 1, 1]


def test_a_real_kernel_survives():
    from jupyter_client.manager import run_kernel

    accidents = {
        "return a // 0": "At line 2, in f:\n    return a // 0",
        "return input()": "asked for input()",
        "exit()": "tried to exit",
        "while True: display(a)": "keeps displaying",
        "while True:\n  try: print(a)\n  except: pass": "never ends",
    }
    with run_kernel() as kernel:

        def run(source):
            seen = []
            reply = kernel.execute_interactive(source, output_hook=seen.append, timeout=60)
            assert reply["content"]["status"] == "ok", reply["content"]
            assert len(seen) < 20
            results = [m for m in seen if "data" in m["content"]]
            return results[-1]["content"]["data"]["text/plain"]

        run(
            "from randviz import labs\nfrom randviz._core import progress_bar\n"
            "from randviz._notebook import guard\nguard.MAX_LINES = 20_000\n"
            "work = 42\nwork"
        )
        for body, phrase in accidents.items():
            cell = f"def f(a, c, m, x):\n {body}\nlabs.check('tail_and_period', f)"
            assert phrase in run(cell)
        assert run("work") == "42"
