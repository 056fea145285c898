// A reopened lesson offers to go on where the student stopped.

import type { Cell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { make } from "../elements";
import { button, goTo, heading, source } from "./cells";
import { isOurs } from "./course";
import { recall } from "./settings";

export const PLACE = "randviz_place"; // in the notebook's metadata: the cell in hand when it was saved
const FIRST_SCREEN = 3; // cells, which need no offer

/** The last heading at or above a cell, in plain words. */
function section(above: readonly Cell[]) {
  const texts = above.filter(({ model }) => model.type === "markdown").map(source);
  const headings = texts.flatMap((text) => [...text.matchAll(/^##+ (.+)/gm)]);
  return headings.at(-1)?.[1].replace(/[$`*\\]/g, "");
}

export async function offerToGoOn(panel: NotebookPanel) {
  const { context, content } = panel;
  context.saveState.connect((_, state) => {
    if (state === "started" && content.activeCell && isOurs(panel))
      context.model.setMetadata(PLACE, content.activeCell.model.id);
  }, panel);
  await context.ready;
  if (panel.isDisposed || !isOurs(panel)) return;
  const cells = content.widgets;
  const stopped =
    cells.find(({ model }) => model.id === context.model.getMetadata(PLACE)) ??
    cells.findLast((cell) => recall(cell).guess || recall(cell).explorers);
  if (!stopped || cells.indexOf(stopped) < FIRST_SCREEN) return;
  const where = section(cells.slice(0, cells.indexOf(stopped) + 1));
  const words = where ? `Last time you got to “${where}”.` : "You have been here before.";
  const offer = button("Go on where you stopped", async () => {
    note.dispose();
    if (stopped.isDisposed) return;
    await goTo(panel, stopped);
    content.mode = "command"; // or the next key would be typed into the lesson's code
  });
  await cells[0].ready;
  const note = heading(cells[0], make("div", { className: "rv-offer rv-resume" }, words, offer));
}
