// Reading a notebook's cells, and adding to them.

import { type Cell, CodeCell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { type PanelLayout, Widget } from "@lumino/widgets";
import { make } from "../elements";

export function button(textContent: string, onclick: () => void) {
  const element = make("button", { className: "rv-button", textContent, onclick });
  element.dataset.lmSuppressShortcuts = "true"; // or Enter would open the cell's editor
  return element;
}

/** Stand an element at the top of a cell. Disposing of the result takes it away. */
export function heading(cell: Cell, node: HTMLElement) {
  const widget = new Widget({ node });
  (cell.layout as PanelLayout).insertWidget(0, widget);
  return widget;
}

export const source = (cell: Cell) => cell.model.sharedModel.getSource();
export const codeCells = (panel: NotebookPanel) =>
  panel.content.widgets.filter((cell) => cell instanceof CodeCell);
export const cellOf = (panel: NotebookPanel, { target }: Event) =>
  codeCells(panel).find((cell) => cell.node.contains(target as Node));

/** The cell's outputs of one kind, with an empty text for each that has no such form. */
export function outputs({ model }: CodeCell, kind: string) {
  const indexes = [...Array(model.outputs.length).keys()];
  return indexes.map((k) => [model.outputs.get(k).data[kind] ?? ""].flat().join(""));
}

export const failed = (cell: CodeCell) =>
  outputs(cell, "application/vnd.jupyter.error").some(Boolean);

/** Call back once for each burst of changes to the notebook, before the page is painted. */
export function onChange(panel: NotebookPanel, changed: () => void) {
  let due = false;
  panel.content.modelContentChanged.connect(() => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      if (!panel.isDisposed) changed();
    });
  });
}

export async function goTo({ content }: NotebookPanel, cell: Cell) {
  content.activeCellIndex = content.widgets.indexOf(cell);
  await content.scrollToCell(cell, "center");
  cell.node.querySelector<HTMLElement>(".rv-button")?.focus({ preventScroll: true });
}
