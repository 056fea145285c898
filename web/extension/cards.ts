// A verdict's card holds a hash of the code that was judged. labs/cards.py puts it there.

import type { CodeCell } from "@jupyterlab/cells";
import type { IOutput } from "@jupyterlab/nbformat";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { codeCells, onChange, source } from "./cells";

const CARD = "randviz_card";

interface Output {
  output_type: string;
  text?: string | string[];
  data?: Record<string, string | string[]>;
  metadata?: { [CARD]?: { source?: number; status?: string } };
}

const outputsOf = (cell: CodeCell) => cell.model.outputs.toJSON() as Output[];
const start = (text: string | string[] = "", length = 200) =>
  [text].flat().join("").slice(0, length);

/** CRC-32, as zlib computes it. */
function sourceHash(code: string) {
  let crc = -1;
  for (const byte of new TextEncoder().encode(
    code.replaceAll("\r\n", "\n").replace(/[ \n]+$/, ""),
  )) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** All that labs.progress needs of the notebook: its code cells, without their pictures. */
export const forProgress = (panel: NotebookPanel) =>
  codeCells(panel).map((cell) => ({
    cell_type: "code",
    source: source(cell),
    execution_count: cell.model.executionCount,
    outputs: outputsOf(cell).map(({ output_type, text, data = {}, metadata }) => ({
      output_type,
      text: start(text, 5000),
      data: { "text/plain": start(data["text/plain"]), "text/html": start(data["text/html"]) },
      metadata: { [CARD]: metadata?.[CARD] ?? {} },
    })),
  }));

/** A card from release 0.1 has no hash. Give it that of the code which stood above it till now. */
function stamp(cell: CodeCell, code: string) {
  outputsOf(cell).forEach((output, k) => {
    const isCard = start(output.data?.["text/html"]).includes("randviz-lab");
    if (!isCard || output.metadata?.[CARD]) return;
    const metadata = { ...output.metadata, [CARD]: { source: sourceHash(code) } };
    cell.model.outputs.set(k, { ...output, metadata } as IOutput);
  });
}

/** Mark each card whose code has changed, and call back when progress may have. */
export function watchCards(panel: NotebookPanel, changed: () => void) {
  const sources = new WeakMap<CodeCell, string>();
  let seen = "";
  onChange(panel, () => {
    const state = codeCells(panel).flatMap((cell) => {
      const [before = source(cell), now] = [sources.get(cell), source(cell)];
      sources.set(cell, now);
      if (before !== now) stamp(cell, before);
      const { outputs } = cell.model;
      const all = [...Array(outputs.length).keys()].map((k) => outputs.get(k));
      const cards = all.flatMap(({ metadata }) => (metadata as Output["metadata"])?.[CARD] ?? []);
      const stale = cards.some((card) => card.source !== sourceHash(now));
      const tried = cards.some(({ status }) => status !== "not attempted");
      cell.toggleClass("rv-stale", stale && tried);
      cell.toggleClass("rv-unrun", stale && !tried);
      const checks = cards.length || now.includes("labs.check(");
      return checks ? [[cards, stale, all.map(({ type }) => type)]] : [];
    });
    if (seen === JSON.stringify(state)) return;
    seen = JSON.stringify(state);
    changed();
  });
}
