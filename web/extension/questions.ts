// Reading a Predict from its cells. Its output is data, so trust does not matter.

import type { Cell, CodeCell } from "@jupyterlab/cells";
import { KIND, type Question } from "../question";
import { outputs, source } from "./cells";

const OLD_RULES =
  /@media screen \{ \.jp-OutputArea-child:has\(\.rv-cover\):not\(:has\(:checked\)\).*(?=<\/style>)/s;

export const prose = (cell: Cell) => (cell.model.type === "markdown" ? source(cell) : "");
export const isQuestion = (cell: Cell) => /^>?\s*\*\*Predict\b/m.test(prose(cell));
export const isAnswer = (cell: Cell) => /^[>\s]*<details>\s*<summary>Answer\b/.test(prose(cell));

/** The guesses and the truth in this cell's output, if it has any. */
export function questionOf(cell: CodeCell): Question | undefined {
  const list = cell.model.outputs;
  for (let k = 0; k < list.length; k++) {
    const { guesses, truth } = (list.get(k).data[KIND] ?? {}) as Partial<Question>;
    if (Array.isArray(guesses)) return { guesses: guesses.map(String), truth: truth ?? null };
  }
  return migrate(cell);
}

/** An output that an earlier release stored has only HTML. This gives it its data. */
function migrate(cell: CodeCell): Question | undefined {
  const pages = outputs(cell, "text/html");
  const at = pages.findIndex((html) => html.includes('class="rv-cover'));
  if (at < 0) return;
  const page = new DOMParser().parseFromString(pages[at], "text/html");
  const texts = (selector: string) =>
    [...page.querySelectorAll(selector)].map((part) => part.textContent.trim());
  const question = { guesses: texts(".rv-guess"), truth: texts(".rv-truth b").at(0) ?? null };
  const html = pages[at].replace(OLD_RULES, ""); // they would hide every cover's result for good
  const list = cell.model.outputs;
  const data = { ...(list.get(at).data as object), [KIND]: question, "text/html": html };
  list.set(at, { output_type: "display_data", metadata: {}, data });
  return question;
}

/** The words of a question, from the Markdown cell that asks it. */
export function wording(cell?: Cell) {
  const text = cell ? prose(cell).split("<details")[0] : "";
  const plain = text
    .replace(/^> ?|\*\*Predict\W*\*\*|`/gm, "")
    .replace(/\[([^\]]+)\]\([^)]+\)/g, "$1");
  return plain.replace(/(?<![\w$])\*+(\w[^*$]*)\*+/g, "$1").trim();
}
