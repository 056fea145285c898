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
  lessons: Original[][];
}

const course: Course | null = JSON.parse(PageConfig.getOption("randviz") || "null");
const bySource = new Map(course?.lessons.flat().map((original) => [original.source, original]));

/** Each cell that is, or was, the course's. Empty unless it lies in the folder that was opened. */
export function originals(panel: NotebookPanel) {
  const found = new Map<CodeCell, Original>();
  const { path } = panel.context;
  if (!course || path.slice(0, path.lastIndexOf("/") + 1) !== course.folder) return found;
  const cells = codeCells(panel);
  if (!cells.some((cell) => bySource.has(source(cell)))) return found;
  // Lessons share a few ids, so a changed cell is looked up in the one with the most in common.
  const ids = new Set(cells.map(({ model }) => model.id));
  const shared = course.lessons.map((lesson) => lesson.filter(({ id }) => ids.has(id)));
  const [lesson] = shared.sort((a, b) => b.length - a.length);
  for (const cell of cells) {
    const original = bySource.get(source(cell)) ?? lesson.find(({ id }) => id === cell.model.id);
    if (original) found.set(cell, original);
  }
  // One cell that was pasted among a person's own would only fail, for want of its imports.
  if (![...found.values()].some(({ needed }) => needed)) found.clear();
  return found;
}

/** Whether the notebook has Predicts or exercises, wherever it came from. */
export const isLesson = (panel: NotebookPanel) =>
  codeCells(panel).some((cell) => /\blabs\.(predict|check)\(/.test(source(cell)));

/** Whether we look after it. Any other notebook is left to JupyterLab. */
export const isOurs = (panel: NotebookPanel) => isLesson(panel) || originals(panel).size > 0;
