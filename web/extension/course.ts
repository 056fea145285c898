// Which of a notebook's cells are the installed course's own. course/autorun.py lists them.

import type { CodeCell } from "@jupyterlab/cells";
import { PageConfig } from "@jupyterlab/coreutils";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { codeCells, source } from "./cells";

interface Original {
  id: string;
  source: string;
  needed: boolean; // whether a later cell uses a name that it defines
}
interface Course {
  folder: string; // a prefix of paths, as the server gives them
  lessons: Record<string, Original[]>;
}

const course: Course | null = JSON.parse(PageConfig.getOption("randviz") || "null");
const COPY = /(_fresh\d*|_\d+|-Copy\d+)?\.ipynb$/;

/** Each cell that is, or was, one of the lesson's. Empty unless `randviz lab` opened its folder. */
export function originals(panel: NotebookPanel) {
  const found = new Map<CodeCell, Original>();
  const { path } = panel.context;
  if (!course || !path.startsWith(course.folder)) return found;
  const name = path.slice(course.folder.length).replace(COPY, "");
  const cells = codeCells(panel);
  for (const original of Object.hasOwn(course.lessons, name) ? course.lessons[name] : []) {
    const cell =
      cells.find(({ model }) => model.id === original.id) ??
      cells.find((one) => source(one) === original.source && !found.has(one));
    if (cell) found.set(cell, original);
  }
  return found;
}

/** Whether the notebook has Predicts or exercises, wherever it came from. */
export const isLesson = (panel: NotebookPanel) =>
  codeCells(panel).some((cell) => /\blabs\.(predict|check)\(/.test(source(cell)));
