"""In a real JupyterLab: lag after a drag or a pause, the size of a 3D update, and leaks."""

from randviz import explore
from tools.browser.harness import Notebook, View, session, until

from .measure import Report, size

SECOND = size(1000, 100)
SETUP = "import psutil\nfrom randviz import explore"
COUNT_REDRAWS = """(image, event) => {
  window.watcher?.disconnect();
  window.redraws = 0;
  window.watcher = new MutationObserver((changes) => (redraws += changes.length));
  const begin = () => watcher.observe(image, {attributeFilter: ["data-version"]});
  addEventListener(event, begin, {capture: true, once: true});
}"""


def show(notebook: Notebook, name: str) -> View:
    return notebook.show(f"view = explore.{name}()\nview")


def ask(notebook: Notebook, expression: str) -> float:
    return float(notebook.printed(2, f"print({expression})"))


def lag(notebook: Notebook, report: Report, name: str) -> None:
    view, page = show(notebook, name), notebook.page
    handle = view.slider("n")
    handle.press("Home")
    page.wait_for_timeout(SECOND)
    view.part(".rv-picture").evaluate(COUNT_REDRAWS, "mouseup")
    view.drag(handle, handle.bounding_box()["width"] / 2 + 2, steps=20)
    page.mouse.up()
    page.wait_for_timeout(4 * SECOND)
    report.add(f"{name}: redraws after a fast drag", page.evaluate("redraws"), 2)
    last = getattr(explore, name).inputs["n"].stops[-1]
    until(lambda: ask(notebook, "view.settings['n']") == last, page)

    view.press("Play")
    page.wait_for_timeout(3 * SECOND)
    view.part(".rv-picture").evaluate(COUNT_REDRAWS, "click")
    view.press("Pause")
    page.wait_for_timeout(3 * SECOND)
    report.add(f"{name}: redraws after Pause", page.evaluate("redraws"), 2)


def traffic(notebook: Notebook, report: Report, name: str) -> None:
    view, page = show(notebook, name), notebook.page
    view.sharp()
    notebook.count_traffic()
    before = view.picture()
    count = getattr(explore, name).inputs.get("n")
    view.type(*("n", str(count.high)) if count else ("seed", "2"))
    until(lambda: view.picture() != before, page)
    report.add(f"{name}: kB for an update at its largest", notebook.traffic() / 1e3, 200)


def leaks(notebook: Notebook, report: Report, name: str) -> None:
    memory = "psutil.Process().memory_info().rss / 1e6"
    show(notebook, name).sharp()
    start = ask(notebook, memory)
    notebook.run_cell(2, f"for seed in range(2, {size(502, 4)}):\n    view.set(seed=seed)")
    blank = 0
    for _ in range(size(20, 1)):
        view = show(notebook, name)
        view.sharp()
        if view.solid:
            notebook.page.wait_for_timeout(500)
            blank += not view.coloured().any()
    report.add(
        f"{name}: MB gained by 500 updates and 20 re-runs", ask(notebook, memory) - start, 30
    )
    if view.solid:
        report.add(f"{name}: blank scenes", blank, 0)


def main() -> None:
    report = Report()
    solid = [name for name in explore.__all__ if getattr(explore, name).views]
    jobs = [(lag, "pi"), (lag, "convergence"), *((traffic, name) for name in solid)]
    jobs += [(leaks, "pi"), (leaks, "lattice")]
    with session() as open_notebook:
        for job, name in size(jobs, [(lag, "pi"), (traffic, "lattice"), (leaks, "lattice")]):
            with open_notebook([SETUP, "", ""], device_scale_factor=2) as notebook:
                notebook.run_cell(0)
                job(notebook, report, name)
    report.finish()


if __name__ == "__main__":
    main()
