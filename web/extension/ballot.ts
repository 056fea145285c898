// One Predict's buttons, and the guess that its cell remembers.

import type { CodeCell } from "@jupyterlab/cells";
import type { Widget } from "@lumino/widgets";
import { make } from "../elements";
import type { Question } from "../question";
import { button, heading } from "./cells";
import { recall, remember } from "./settings";

export class Ballot {
  truth = "";
  readonly widget: Widget;
  private guesses: string[] = []; // kept while the cell runs again, and has no output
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

  update(question?: Question) {
    if (question) {
      this.guesses = question.guesses;
      this.truth = question.truth ?? "";
    }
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
}
