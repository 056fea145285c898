// One Predict's guesses. They are read from the cell's output as text, so trust does not matter.

import type { CodeCell } from "@jupyterlab/cells";
import type { Widget } from "@lumino/widgets";
import { make } from "../elements";
import { button, heading, outputs, source } from "./cells";
import { recall, remember } from "./settings";

const OLD_RULES =
  /@media screen \{ \.jp-OutputArea-child:has\(\.rv-cover\):not\(:has\(:checked\)\).*(?=<\/style>)/s;

const coverOf = (cell: CodeCell) =>
  outputs(cell, "text/html").find((html) => html.includes('class="rv-cover'));

export const isPredict = (cell: CodeCell) =>
  Boolean(coverOf(cell)) || /^labs\.predict\(.*\)/m.test(source(cell));

export class Ballot {
  truth = "";
  readonly widget: Widget;
  private guesses: string[] = []; // kept while the cell runs again, and has no output
  private cover = "";
  private drawn = "";

  constructor(
    private cell: CodeCell,
    private guessed: () => void,
    private typeset: (node: HTMLElement) => void,
  ) {
    this.widget = heading(cell, make("div", { className: "rv-ballot", role: "group" }));
    this.widget.node.ariaLabel = "Your guess";
    // The file keeps its output collapsed, for a JupyterLab without this extension.
    cell.syncCollapse = false;
    cell.outputHidden = false;
  }

  /** The student's guess, empty if they skipped it, or undefined while the question is open. */
  get guess() {
    const { guess } = recall(this.cell);
    if (typeof guess !== "string") return undefined;
    return !guess || !this.guesses.length || this.guesses.includes(guess) ? guess : undefined;
  }

  commit(guess: string) {
    if (this.guess !== undefined) return;
    remember(this.cell, { guess });
    this.guessed();
  }

  update() {
    this.read();
    const { guesses, guess, truth } = this;
    const state = JSON.stringify([guesses, guess, truth]);
    if (state === this.drawn) return;
    this.drawn = state;
    const choose = (words: string) => {
      this.cell.node.focus({ preventScroll: true }); // where Shift+Enter goes on from
      this.commit(words);
    };
    // The buttons stay where they are, so that the second click of two does no harm.
    const choices = guesses.map((words) => {
      const choice = button(words, () => choose(words));
      choice.disabled = guess !== undefined;
      choice.classList.toggle("rv-chosen", words === guess);
      choice.classList.toggle("rv-true", choice.disabled && words === truth);
      return choice;
    });
    const skip = button("Show me", () => choose(""));
    skip.classList.add("rv-skip");
    const missing = guesses.length || guess !== undefined ? [] : ["Run this cell for its guesses."];
    const verdict = make("span", { className: "rv-verdict", role: "status" }, ...this.verdict());
    this.widget.node.replaceChildren(...missing, ...choices, guess === undefined ? skip : verdict);
    this.typeset(this.widget.node);
  }

  private verdict() {
    if (!this.truth) return [];
    return this.guess === this.truth
      ? ["You were right."]
      : ["The truth: ", make("b", {}, this.truth)];
  }

  private read() {
    const cover = coverOf(this.cell);
    if (!cover || cover === this.cover) return;
    this.cover = cover;
    const page = new DOMParser().parseFromString(cover, "text/html");
    const texts = (selector: string) =>
      [...page.querySelectorAll(selector)].map((part) => part.textContent.trim());
    this.guesses = texts(".rv-guess");
    [this.truth = ""] = texts(".rv-truth b");
    // A cover stored by an earlier release has rules that would hide every cover's result for good.
    if (OLD_RULES.test(cover)) {
      const list = this.cell.model.outputs;
      const at = outputs(this.cell, "text/html").indexOf(cover);
      const data = { ...list.get(at).data, "text/html": cover.replace(OLD_RULES, "") };
      list.set(at, {
        output_type: "display_data",
        metadata: {},
        data: data as Record<string, string>,
      });
    }
  }
}
