// Running cells does not move the page.

import type { CodeCell } from "@jupyterlab/cells";
import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";
import { cellOf, codeCells, outputs } from "./cells";
import { isLesson } from "./course";

const FRAMES = 20; // for which JupyterLab may go on scrolling
const WIDGET = "application/vnd.jupyter.widget-view+json";

/** A running cell has no output. Keep its room until the new one is there. */
export function holdHeight({ node }: CodeCell) {
  node.style.minHeight = `${node.offsetHeight}px`;
}

/** An explorer is built a moment after its cell has run, and then reports its settings. */
export function releaseHeight(cell: CodeCell) {
  const release = () => cell.node.style.removeProperty("min-height");
  if (outputs(cell, WIDGET).some(Boolean)) setTimeout(release, 3000);
  else release();
}

export function holdStill(panel: NotebookPanel) {
  const notebook = panel.content;
  let batch = 0;

  // Run All ends by going to the last cell, where the takeaways are.
  async function comeBack(active: number, top: number) {
    const all = batch > 1 && batch === codeCells(panel).length;
    batch = 0;
    if (!all || !isLesson(panel)) return;
    notebook.activeCellIndex = active;
    await notebook.scrollToItem(active).catch(() => {});
    for (let k = 0; k < FRAMES; k++) {
      notebook.outerNode.scrollTop = top;
      await new Promise(requestAnimationFrame);
    }
  }

  function scheduled(_: unknown, args: { notebook: unknown }) {
    if (args.notebook !== notebook || batch++) return;
    const place = [notebook.activeCellIndex, notebook.outerNode.scrollTop] as const;
    queueMicrotask(() => comeBack(...place));
  }
  NotebookActions.executionScheduled.connect(scheduled);
  panel.disposed.connect(() => NotebookActions.executionScheduled.disconnect(scheduled));
  panel.node.addEventListener("rv-settings", (event) => {
    cellOf(panel, event)?.node.style.removeProperty("min-height");
  });
}
