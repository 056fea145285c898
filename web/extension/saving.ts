// A lesson that was only read does not ask to be saved, and a saved one has the latest pictures.

import { CodeCell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { onChange, source } from "./cells";
import { originals } from "./course";

const NOT_WORK = new Set(["trusted", "execution", "language_info", "kernelspec"]);

/** All that a student could lose. The outputs of the course's own cells come back by themselves. */
function work(panel: NotebookPanel) {
  const own = originals(panel);
  const cells = panel.content.widgets.map((cell) => {
    const theirs = cell instanceof CodeCell && own.get(cell)?.source !== source(cell);
    const outputs = theirs ? cell.model.outputs.toJSON().map((o) => o.data ?? o) : null;
    return [cell.model.type, source(cell), cell.model.metadata, outputs];
  });
  const all = [panel.model?.metadata, cells];
  return JSON.stringify(all, (key, value) => (NOT_WORK.has(key) ? undefined : value));
}

export async function keepClean(panel: NotebookPanel) {
  const { model } = panel.context;
  await panel.context.ready;
  if (panel.isDisposed || !originals(panel).size) return;
  let saved = work(panel);
  let saving = saved;
  const check = () => {
    if (model.dirty && work(panel) === saved) model.dirty = false;
  };
  panel.context.saveState.connect((_, state) => {
    if (state === "started") saving = work(panel);
    if (state === "completed") saved = saving;
  });
  model.stateChanged.connect(() => queueMicrotask(() => panel.isDisposed || check()));
  onChange(panel, check);
}

/** JupyterLab would take two saves that overlap for a conflict, and ask whose version to keep. */
export function saveInTurn({ context }: NotebookPanel) {
  const save = context.save.bind(context);
  let last = Promise.resolve();
  let waiting = false; // a save that has yet to start serves all who ask meanwhile
  const start = () => {
    waiting = false;
    return save();
  };
  context.save = () => {
    if (!waiting) last = last.then(start, start);
    waiting = true;
    return last;
  };
}

/** A still is renewed only when its explorer rests. If one was behind, this saves once more. */
export function saveLatestPictures(panel: NotebookPanel) {
  let changed = false;
  let again = false;
  let saving = false;
  panel.content.modelContentChanged.connect(() => {
    changed = true;
  });
  panel.context.saveState.connect(async (context, state) => {
    saving = state === "started";
    if (saving) changed = false;
    if (state !== "completed" || again) return;
    const waits: Promise<void>[] = [];
    panel.node.dispatchEvent(new CustomEvent("rv-save", { bubbles: true, detail: waits }));
    await Promise.all(waits);
    if (!changed || saving || again || context.isDisposed) return;
    again = true;
    await context.save().finally(() => {
      again = false;
    });
  });
}
