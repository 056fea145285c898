"""Key press to new picture in a real JupyterLab, against the usual way of making it live.

The baseline draws the same picture through interactive_output on a new pyplot figure. The floor
is a slider that changes only a label. Name explorers as arguments to measure only those.
"""

import statistics
import sys
from typing import Any

from randviz import explore
from randviz.explore.frame import Explorer, Words, sources
from tools.browser.harness import Notebook, session

from .measure import Report, size

PRESSES = size(15, 1)

SETUP = """
import bisect
import ipywidgets
import matplotlib.pyplot as plt
from randviz import explore
from randviz.explore.frame import Panel, Values, Words, sources
from randviz.explore.frame.picture import Picture
from randviz.explore.style import RC

def usual_way(view, name):
    start, stops = dict(view.settings), view.stops(name)
    if typed := isinstance(view.inputs[name], Words):
        widget = ipywidgets.Text(start[name])
    else:
        widget = ipywidgets.IntSlider(bisect.bisect_left(stops, start[name]), max=len(stops) - 1)
    ours = Picture(view.panels, view.widths or [1] * len(view.panels.split(";")[0]))

    def show(value):
        settings = sources.reconcile(start, {name: value if typed else stops[value]})
        rng = sources.fresh(settings) if "generator" in settings else None
        s = Values(**settings, rng=rng, strays=slice(0))
        with plt.rc_context(RC):
            figure = plt.figure(figsize=ours.figure.get_size_inches(), dpi=100)
            panels = [figure.add_axes(Panel(figure, panel.cell)) for panel in ours.panels]
            view.draw(s, view.compute(s), *panels)
            for panel in panels:
                panel.arrange()
            plt.show()

    return ipywidgets.VBox([widget, ipywidgets.interactive_output(show, {"value": widget})])

def label_alone():
    slider, label = ipywidgets.IntSlider(), ipywidgets.Label("0", _dom_classes=["floor"])
    slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
    return ipywidgets.VBox([slider, label])
"""

# Resolves to the time from the next key press until the frame after a new image has been decoded.
# The frame decodes a quick picture before it counts it, and leaves the old image under the canvas.
STOPWATCH = """root => {
  const part = () => root.querySelector("img, .floor");
  const state = () => part() && (part().dataset.version ?? part().src ?? part().textContent);
  const [before, old] = [state(), part()]; // a new image counts, even with the same pixels
  const source = old.src;
  let start;
  addEventListener("keydown", (event) => (start = event.timeStamp), {capture: true, once: true});
  window.stopwatch = new Promise((resolve, reject) => {
    setTimeout(reject, 60000, "the picture did not change");
    const watcher = new MutationObserver(async () => {
      if (!state() || (state() === before && part() === old)) return;
      watcher.disconnect();
      if (part() !== old || old.src !== source) await part().decode?.();
      requestAnimationFrame(() => resolve(performance.now() - start));
    });
    watcher.observe(root, {subtree: true, childList: true, attributes: true, characterData: true});
  });
}"""


def plan(view: Explorer) -> tuple[str, list[str]]:
    """A slider, Play's if there is one, and key presses along it that each change the picture."""
    used = [name for name in view.inputs if name not in sources.idle(view.settings)]
    for name in sorted(used, key=lambda name: name != view.play):
        view.controls["reset"].click()
        control, stops, keys, step = view.inputs[name], view.stops(name), [], 1
        if isinstance(control, Words) and control.live:
            return name, list("HT" * PRESSES)[: PRESSES + 1]
        index = home = sum(stop < view.settings[name] for stop in stops[:-1])
        while stops and len(keys) <= PRESSES:
            if not 0 <= index + step < len(stops) or abs(index + step - home) > 5:
                step = -step  # stay near the defaults
            index += step
            before = view.png()
            view.controls[name].value = str(stops[index])
            if view.png() == before:
                break
            keys.append("ArrowRight" if step > 0 else "ArrowLeft")
        if len(keys) > PRESSES:
            return name, keys
    raise SystemExit(f"{view.name} has no slider that always changes its picture")


def timed(root: Any, target: Any, key: str, pause: int = 150) -> float:
    root.evaluate("root => root.scrollIntoView({block: 'center'})")
    target.focus()
    root.evaluate(STOPWATCH)
    root.page.wait_for_timeout(pause)  # let the scroll and the last redraw finish
    root.page.keyboard.press(key)
    return root.page.evaluate("stopwatch")


def measure(notebook: Notebook, name: str) -> tuple[str, float, float]:
    control, keys = plan(getattr(explore, name)())
    ours = notebook.show(f"view = explore.{name}()\nview")
    usual = notebook.run_cell(2, f"usual_way(view, {control!r})")
    usual.locator("img, .jp-RenderedText").first.wait_for()
    assert notebook.errors() == [], "the baseline cannot draw this explorer"
    sliding = keys[0].startswith("Arrow")
    if sliding and not ours.slider(control).is_visible():
        ours.part(".rv-fold").click()
    quick, slow = [], []
    for key in keys:
        quick.append(timed(ours.root, (ours.slider if sliding else ours.box)(control), key))
        ours.sharp()  # or drawing it would slow the baseline
        slow.append(timed(usual.first, usual.locator(".noUi-handle" if sliding else "input"), key))
    return control, statistics.median(quick[1:]), statistics.median(slow[1:])


def floor(notebook: Notebook) -> float:
    output = notebook.run_cell(2, "label_alone()")
    handle = output.locator(".noUi-handle")
    handle.wait_for()
    return statistics.median(timed(output.first, handle, "ArrowRight") for _ in range(3 * PRESSES))


def interrupting(notebook: Notebook) -> float:
    """A key press while a sharp picture is being drawn, over one when all is at rest."""
    view = notebook.show("explore.disk()")
    slider, during, after = view.slider("n"), [], []
    for k in range(2 * PRESSES):
        view.sharp()
        after.append(timed(view.root, slider, "ArrowRight"))
        during.append(timed(view.root, slider, "ArrowLeft", pause=190 + 2 * k))
    return statistics.median(during) / statistics.median(after)


def main() -> None:
    kinds = [getattr(explore, name) for name in sys.argv[1:] or size(explore.__all__, ["disk"])]
    print("On release, with progress:", ", ".join(kind.name for kind in kinds if kind.slow))
    report, times = Report(), []
    with session() as open_notebook:
        with open_notebook([SETUP, "", ""], height=720) as notebook:
            notebook.run_cell(0)
            notebook.command("notebook:hide-all-cell-code")
            for kind in kinds:
                if not kind.slow and not kind.views:
                    control, quick, slow = measure(notebook, kind.name)
                    times.append((quick / slow, quick, slow))
                    label = f"{kind.name}, {control}: {quick:.0f} ms against {slow:.0f}"
                    report.add(label, quick / slow, 0.45)
            ratio, quick, slow = map(statistics.median, zip(*times))
            report.add(f"median of {len(times)}: {quick:.0f} ms against {slow:.0f}", ratio, 0.28)
            least = floor(notebook)
            print(f"The floor is {least:.0f} ms, or {least / slow:.2f} of the median baseline.")
        with open_notebook([SETUP, ""], device_scale_factor=2) as notebook:
            notebook.run_cell(0)
            report.add("at 2x: during a sharp redraw, over at rest", interrupting(notebook), 1.25)
    report.finish()


if __name__ == "__main__":
    main()
