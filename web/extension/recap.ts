// The table that ends a lesson: each question, the student's guess, and the truth.

import type { Cell } from "@jupyterlab/cells";
import { type PanelLayout, Widget } from "@lumino/widgets";
import { make } from "../elements";
import { button } from "./cells";

type Row = [question: string, guess: string, truth: string];

export class Recap {
  private widget?: Widget;
  private drawn = "";

  constructor(
    private startAfresh: () => void,
    private typeset: (node: HTMLElement) => void,
  ) {}

  show(rows: Row[], last?: Cell) {
    const state = JSON.stringify([rows, last?.model.id]);
    if (state === this.drawn && !this.widget?.isDisposed) return;
    this.drawn = state;
    this.widget?.dispose();
    this.widget = undefined;
    if (!rows.length || !last) return;
    const row = (tag: "th" | "td", texts: string[]) =>
      make("tr", {}, ...texts.map((text) => make(tag, {}, text)));
    const table = make("table", {}, row("th", ["Question", "Your guess", "The truth"]));
    for (const [asked, guess, truth] of rows)
      table.append(
        row("td", [asked, guess ? guess + (guess === truth ? " ✓" : "") : "skipped", truth]),
      );
    const node = make(
      "section",
      { className: "rv-recap" },
      make("h2", {}, "Your guesses"),
      table,
      button("Start afresh", this.startAfresh),
    );
    const widget = new Widget({ node });
    this.widget = widget;
    void last.ready.then(() => {
      if (widget.isDisposed) return;
      (last.layout as PanelLayout).addWidget(widget);
      this.typeset(node);
    });
  }
}
