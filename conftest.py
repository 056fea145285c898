"""Which tests run, and which of them must share a worker. It is here to govern notebooks/ too."""

import gc
import os

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of a hundred kernels compiles randviz

# Long files whose tests share nothing costly, and so may go to any worker.
SPREAD = {
    "test_benchmarks.py",
    "test_every_explorer.py",
    "test_journeys.py",
    "test_lessons.py",
    "test_pages.py",
    "test_present.py",
}

# Those tests read a site that has been built already.
collect_ignore = [] if os.environ.get("RANDVIZ_SITE") else ["tests/website"]


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the slow tests too")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.name not in SPREAD:
            item.add_marker(pytest.mark.xdist_group(f"{item.path.parent.name}-{item.path.stem}"))
    if not config.getoption("all") and config.args_source != config.ArgsSource.ARGS:
        config.hook.pytest_deselected(items=[item for item in items if is_slow(item)])
        items[:] = [item for item in items if not is_slow(item)]


def pytest_collection_finish():
    """Python would spend a fifth of the run searching the imports and the tests for garbage."""
    gc.freeze()
    gc.set_threshold(20_000)


def is_slow(item):
    in_browser = item.path.parent.name == "browser" and not item.get_closest_marker("quick")
    of_prose = item.path.parent.name == "lessons" and item.path.name.startswith("test_lesson")
    return in_browser or of_prose or bool(item.get_closest_marker("slow"))
