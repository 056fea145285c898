// A diagram is drawn for a hall. In a lesson it is set smaller, with its alt text as a caption.

import type { Cell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { onChange, source } from "./cells";
import { isLesson } from "./course";

export function captionDiagrams(panel: NotebookPanel) {
  const watched = new WeakSet<Cell>();
  onChange(panel, () => {
    for (const cell of panel.content.widgets) {
      if (watched.has(cell) || !source(cell).includes(".](attachment:")) continue;
      watched.add(cell);
      const caption = () => {
        const images = cell.node.querySelectorAll<HTMLImageElement>('p > [alt$="."]:only-child');
        for (const { alt, parentElement } of isLesson(panel) ? images : []) {
          parentElement?.classList.add("rv-diagram");
          parentElement?.setAttribute("data-caption", alt);
        }
      };
      new MutationObserver(caption).observe(cell.node, { childList: true, subtree: true });
      caption();
    }
  });
}
