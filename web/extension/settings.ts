// What a cell's metadata remembers of the student. It reaches the kernel with each run of the cell.

import { Notification } from "@jupyterlab/apputils";
import type { Cell } from "@jupyterlab/cells";
import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";
import { cellOf, codeCells, onChange, source } from "./cells";

const KEY = "randviz_learner";
const CALM_MS = 150; // Play and Spin change the settings in every frame

interface Left {
  settings: object;
  eye?: number[];
}
interface Remembered {
  guess?: string; // empty if the question was skipped
  explorers?: Record<string, Left>; // by the call that made each
}

export const recall = (cell: Cell): Remembered => cell.model.getMetadata(KEY) ?? {};

export function remember(cell: Cell, change: Remembered) {
  const text = JSON.stringify({ ...recall(cell), ...change });
  if (text === "{}") cell.model.deleteMetadata(KEY);
  else if (text !== JSON.stringify(recall(cell))) cell.model.setMetadata(KEY, JSON.parse(text));
}

/** Add the state of this cell's explorer to its planned steps in a talk. */
export async function addStep(cell: Cell | null) {
  const brief = { autoClose: 5000 };
  if (!cell?.node.querySelector(".randviz"))
    return Notification.warning("Click on a live explorer first.", brief);
  await new Promise((resolve) => setTimeout(resolve, 2 * CALM_MS)); // for its last change
  const step = Object.values(recall(cell).explorers ?? {}).at(-1) ?? { settings: {} };
  const talk = cell.model.getMetadata("randviz") ?? {};
  const steps = [talk.steps ?? [], step].flat();
  cell.model.setMetadata("randviz", { ...talk, steps });
  return Notification.success(`That is step ${steps.length} of this explorer in the talk.`, brief);
}

/** Keeps the settings that explorers report. */
export class Settings {
  private owed = new Map<Cell, Record<string, Left>>();
  private timer = 0;

  constructor(private panel: NotebookPanel) {
    panel.node.addEventListener("rv-settings", (event) => this.note(event as CustomEvent));
    panel.context.saveState.connect((_, state) => state === "started" && this.flush());
    NotebookActions.executionScheduled.connect(this.flush, this);
    panel.disposed.connect(() => NotebookActions.executionScheduled.disconnect(this.flush, this));
    const sources = new WeakMap<Cell, string>();
    onChange(panel, () => {
      for (const cell of codeCells(panel)) {
        // What the student types into a call counts for more than where the controls were left.
        if ((sources.get(cell) ?? source(cell)) !== source(cell))
          remember(cell, { explorers: undefined });
        sources.set(cell, source(cell));
      }
    });
  }

  /** Forget every guess and setting. Gives the cells whose explorers had been moved. */
  forget() {
    this.flush();
    const moved = codeCells(this.panel).filter((cell) => recall(cell).explorers);
    for (const cell of codeCells(this.panel)) cell.model.deleteMetadata(KEY);
    return moved;
  }

  private note(event: CustomEvent) {
    const { call, settings, eye, changed } = event.detail;
    const cell = cellOf(this.panel, event);
    if (!cell || !changed) return;
    const all = { ...(this.owed.get(cell) ?? recall(cell).explorers) };
    all[call] = { settings, eye: eye ?? all[call]?.eye };
    if (!all[call].eye && !Object.keys(settings).length) delete all[call];
    this.owed.set(cell, all);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.flush(), CALM_MS);
  }

  private flush() {
    for (const [cell, all] of this.owed)
      if (!cell.isDisposed)
        remember(cell, { explorers: Object.keys(all).length ? all : undefined });
    this.owed.clear();
  }
}
