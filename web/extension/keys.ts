// A control keeps plain keys to itself. The notebook gets the others.

import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";
import { cellOf } from "./cells";

const EDITING = /^([acvxyz]|Arrow.+|Backspace|Delete|Home|End)$/i; // with Ctrl, in a text box

export function passOnKeys(panel: NotebookPanel) {
  function pressed(event: KeyboardEvent) {
    const control = event.target as HTMLElement;
    const cell = cellOf(panel, event);
    if (!cell || !control.closest(".randviz, .rv-upload, .rv-button")) return;
    const chord = event.ctrlKey || event.metaKey || event.altKey;
    if (event.key === "Escape") {
      cell.node.focus({ preventScroll: true });
    } else if (event.key === "Enter" && event.shiftKey && !chord) {
      // The cell is alive already, so go on without running it. Leaving a box applies its value.
      event.preventDefault();
      event.stopPropagation();
      cell.node.focus({ preventScroll: true });
      NotebookActions.selectBelow(panel.content);
    } else if (chord && !(control.matches("[type=text]") && EDITING.test(event.key))) {
      event.stopPropagation();
      if (!cell.node.dispatchEvent(new KeyboardEvent("keydown", event))) event.preventDefault();
    }
  }
  panel.node.addEventListener("keydown", pressed, { capture: true });
}
