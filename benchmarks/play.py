"""Frames a second of Play, on this machine and over a campus link, and what a second visit costs.

Each explorer that plays smoothly is played from the middle of its slider to the end. The rendered
scene is played from its first ray, and its kernel's memory is read. Name explorers as arguments to
measure only those.
"""

import sys
import tempfile
from pathlib import Path

from randviz import explore
from tools.browser.harness import Notebook, launch
from tools.browser.hosts import launcher
from tools.browser.link import slow_link

from .measure import Report, size

CELLS = ["from randviz import explore", ""]
OVER_THE_LINK = size(["pi", "peg_board", "flocking", "convergence", "disk"], ["pi"])
LONGEST = size(10_000, 200)  # milliseconds of Play

# Counts the screen's frames in which there is a new picture, until Play ends or its time is up.
COUNT = """(root, longest) => new Promise((resolve) => {
  const image = root.querySelector(".rv-picture"), button = root.querySelector(".rv-play");
  const times = [];
  let last = image.dataset.version;
  button.click();
  (function look(now) {
    const {version} = image.dataset;
    if (image.complete && version !== last) times.push(now), (last = version);
    const over = button.textContent === "Play" || now - times[0] > longest;
    if (!over) return requestAnimationFrame(look);
    resolve((times.at(-1) - times[0]) / (times.length - 1));
  })();
})"""


def frame_time(notebook: Notebook, name: str) -> float:
    probe = getattr(explore, name)()
    stops = probe.stops(probe.play)
    view = notebook.show(f"explore.{name}({probe.play}={stops[len(stops) // 2]})")
    view.sharp()
    return view.root.evaluate(COUNT, LONGEST)


def rendering(notebook: Notebook, report: Report) -> None:
    view = notebook.show("explore.render(rays=1)")
    view.sharp()
    report.add("render: ms a frame", view.root.evaluate(COUNT, LONGEST), 100)
    resident = notebook.printed(1, "import psutil; psutil.Process().memory_info().rss")
    report.add("render: MB of the kernel at the end", int(resident) / 1e6, 400)


def is_smooth(name: str) -> bool:
    kind = getattr(explore, name)
    return bool(kind.play and not kind.slow and kind().controls["play"].smooth)


def main() -> None:
    report = Report()
    with (
        tempfile.TemporaryDirectory() as folder,
        launcher(Path(folder)) as server,
        launch() as browser,
        slow_link(server["url"], round_trip=0.08, bits_per_second=10e6) as far,
    ):
        with Notebook(browser, server, CELLS) as notebook:
            notebook.run_cell(0)
            names = sys.argv[1:] or size(explore.__all__, ["render", "pi"])
            if "render" in names:
                rendering(notebook, report)
            for name in filter(is_smooth, [name for name in names if name != "render"]):
                report.add(f"{name}: ms a frame", frame_time(notebook, name), 50)
        with Notebook(browser, server, CELLS, via=far) as notebook:
            notebook.run_cell(0)
            for name in OVER_THE_LINK:
                report.add(f"{name}: ms a frame over the link", frame_time(notebook, name), 100)
        with Notebook(browser, server, CELLS, via=far) as notebook:
            for visit, limit in (("first", 2), ("second", 0.5)):
                notebook.run_cell(0)
                notebook.count_traffic()
                notebook.show("explore.lattice()").sharp()
                report.add(f"lattice: MB on the {visit} visit", notebook.traffic() / 1e6, limit)
                notebook.run_cell(1, "pass")
                notebook.save()
                notebook.load()
    report.finish()


if __name__ == "__main__":
    main()
