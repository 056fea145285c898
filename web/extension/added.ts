// The cells that this person added. The browser keeps their ids, and the notebook does not, so that
// what a lecturer writes is still covered for her students.

import type { Cell } from "@jupyterlab/cells";
import type { Notebook } from "@jupyterlab/notebook";
import { source } from "./cells";

const KEY = "randviz added cells";
const MOST = 2000; // ids that are kept

function stored(): string[] {
  try {
    return [...JSON.parse(localStorage.getItem(KEY) ?? "[]")];
  } catch {
    return [];
  }
}

export class Added {
  /** For the id of a copy of a covered cell, that of the original. */
  readonly originals = new Map<string, string>();
  private ids = new Set(stored());
  private seen = new Map<string, string>(); // each cell's source, when it first came

  constructor(private notebook: Notebook) {}

  has = (cell: Cell) => this.ids.has(cell.model.id);
  /** Whether they added the cell, or have typed in it. */
  wrote = (cell: Cell) => this.has(cell) || this.seen.get(cell.model.id) !== source(cell);

  /** Look for new cells. One that is inserted or pasted is selected, unlike one read from a file. */
  notice(covered: Cell[]) {
    const loaded = this.seen.size > 0;
    for (const cell of this.notebook.widgets) {
      const { id } = cell.model;
      if (this.seen.has(id)) continue;
      this.seen.set(id, source(cell));
      const original = covered.find((one) => !one.isDisposed && source(one) === source(cell));
      if (original) this.originals.set(id, original.model.id);
      else if (!source(cell) || (loaded && this.notebook.isSelectedOrActive(cell))) this.add(id);
    }
  }

  private add(id: string) {
    this.ids.add(id);
    try {
      localStorage.setItem(KEY, JSON.stringify([...new Set([...stored(), id])].slice(-MOST)));
    } catch {} // then it is their own until the notebook is closed
  }
}
