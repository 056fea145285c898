// The sections that the reader has come to by a link, or by the table of contents.

import type { Cell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import type { Visit } from "../covering";
import { prose } from "./questions";

// A heading, its address and its entry in the contents differ in spaces and punctuation.
const letters = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function headings(cell: Cell) {
  const text = prose(cell).replace(/^(```|~~~).*?^\1/gms, "");
  return [...text.matchAll(/^(#+) +(.*)/gm)].map(([, marks, title]) => ({
    level: marks.length,
    name: letters(title),
  }));
}

/** Gives each visit by the id of its heading's cell. They last until the notebook is closed. */
export function watchVisits(panel: NotebookPanel, changed: () => void) {
  const notebook = panel.content;
  const visits = new Map<string, Visit>();

  function visit(title: string, how: Visit, cells: readonly Cell[] = notebook.widgets) {
    const cell = cells.find((one) => headings(one).some(({ name }) => name === letters(title)));
    if (!cell || visits.get(cell.model.id) === "link") return;
    visits.set(cell.model.id, how);
    changed();
  }
  function follow(fragment: string, how: Visit) {
    const [[key, value] = []] = new URLSearchParams(fragment.slice(1)); // #Title or #heading=Title
    visit(value || key || "", how);
  }

  // This is how a link from another notebook arrives. JupyterLab has no signal for it.
  const setFragment = notebook.setFragment.bind(notebook);
  notebook.setFragment = (fragment) => {
    follow(fragment, "link");
    return setFragment(fragment);
  };

  function clicked({ target }: Event) {
    const link = (target as Element).closest<HTMLAnchorElement>('a[href^="#"]');
    if (link) follow(link.hash, link.matches(".jp-InternalAnchorLink") ? "contents" : "link");
  }
  panel.node.addEventListener("click", clicked, { capture: true });

  // The contents make the heading's cell active, in the notebook that they show.
  function chosen(event: Event) {
    if (event instanceof KeyboardEvent && event.key !== "Enter") return;
    const entry = (event.target as Element).closest?.(".jp-tocItem");
    const title = entry?.querySelector<HTMLElement>(".jp-tocItem-content")?.title;
    if (title && notebook.activeCell && panel.isVisible)
      visit(title, "contents", [notebook.activeCell]);
  }
  const open = new AbortController();
  for (const kind of ["click", "keyup"])
    document.addEventListener(kind, chosen, { capture: true, signal: open.signal });
  panel.disposed.connect(() => open.abort());
  return visits;
}
