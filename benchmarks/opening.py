"""The time from opening a lesson to its first live picture, beside a bare kernel's start.

JupyterLab is already open. Both times begin as the notebook is opened. The baseline is an empty
notebook, and ends when its kernel has answered once. Each is the median of five, taken in turn.
"""

import shutil
import statistics

import nbformat

from tools.browser.harness import session

from .measure import Report, size

LESSONS = size(["00_start_here", "03_lcg_cycles", "04_lattices"], ["03_lcg_cycles"])
OPEN = """async ([path, lesson]) => {
  const start = performance.now();
  const panel = await jupyterapp.commands.execute("docmanager:open", {path});
  await panel.sessionContext.ready;
  if (!lesson) await panel.sessionContext.session.kernel.requestExecute({code: "0"}).done;
  while (lesson && !panel.node.querySelector(".rv-picture[data-version]"))
    await new Promise((resolve) => setTimeout(resolve, 20));
  const seconds = (performance.now() - start) / 1000;
  await panel.sessionContext.shutdown();
  panel.dispose();
  return seconds;
}"""


def main() -> None:
    report = Report()
    with session() as open_notebook, open_notebook([""], width=1366, height=768) as lab:
        folder = lab.path.parent
        times: dict[str, list[float]] = {name: [] for name in ("empty", *LESSONS)}
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(nbformat.v4.new_notebook(metadata=kernel), folder / "empty.ipynb")
        for turn in range(2, 2 + size(5, 1)):
            for name, seconds in times.items():
                copy = f"{name}_{turn}.ipynb"
                shutil.copy(folder / f"{name}.ipynb", folder / copy)
                seconds.append(lab.page.evaluate(OPEN, [copy, name in LESSONS]))
    bare = statistics.median(times["empty"])
    for name in LESSONS:
        first = statistics.median(times[name])
        report.add(f"{name}: {first:.1f} s over a bare kernel's {bare:.1f} s", first / bare, 4)
    report.finish()


if __name__ == "__main__":
    main()
