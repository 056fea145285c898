// Nothing after an open Predict can be read, and the lesson ends with the guesses and the truths.

import { Dialog, showDialog } from "@jupyterlab/apputils";
import { type Cell, CodeCell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { type PanelLayout, Widget } from "@lumino/widgets";
import { make } from "../elements";
import { Ballot, isPredict } from "./ballot";
import { button, failed, goTo, onChange, source } from "./cells";

const BAR_PX = 110; // of blurred page that must show before the bar that explains it

export class Predicts {
  private ballots = new Map<Cell, Ballot>();
  private open?: Cell; // the first Predict that has no guess
  private recap?: Widget;
  private recapped = "";
  private bar = make(
    "div",
    { className: "rv-bar", hidden: true },
    "What follows is blurred until you guess.",
    button("Go to the question", () => this.open && goTo(this.panel, this.open)),
    button("Skip it", () => this.open && this.ballots.get(this.open)?.commit("")),
    button("Reveal the whole lesson", () => this.reveal()),
  );

  constructor(
    private panel: NotebookPanel,
    private on: { guessed(): void; forget(): void },
  ) {
    panel.addClass("rv-lesson");
    panel.node.append(this.bar);
    onChange(panel, () => this.update());
    panel.content.outerNode.addEventListener("scroll", () => this.placeBar());
    new ResizeObserver(() => this.placeBar()).observe(panel.content.viewportNode);
    void panel.context.ready.then(() => panel.isDisposed || this.update());
  }

  reveal() {
    for (const ballot of this.ballots.values()) ballot.commit("");
  }

  async startAfresh() {
    const { button: choice } = await showDialog({
      title: "Start the lesson afresh?",
      body: "Your guesses and the explorers' settings are forgotten. Your code and answers stay.",
      buttons: [Dialog.cancelButton(), Dialog.okButton({ label: "Start afresh" })],
    });
    if (!choice.accept) return;
    this.on.forget();
    await goTo(this.panel, this.panel.content.widgets[0]);
  }

  private typeset = (node: HTMLElement) => {
    if (/\$.+\$/.test(node.textContent))
      void this.panel.content.rendermime.latexTypesetter?.typeset(node);
  };

  private update() {
    const cells = this.panel.content.widgets;
    const earlier = this.ballots;
    this.ballots = new Map();
    this.open = undefined;
    cells.forEach((cell, k) => {
      if (cell instanceof CodeCell && isPredict(cell)) {
        const ballot = earlier.get(cell) ?? new Ballot(cell, this.on.guessed, this.typeset);
        this.ballots.set(cell, ballot);
        ballot.update();
      }
      const waits = this.ballots.has(cell) && this.ballots.get(cell)?.guess === undefined;
      this.veil(cell, Boolean(this.open));
      cell.toggleClass("rv-open", waits);
      cells[k - 1]?.toggleClass("rv-asking", waits);
      if (waits) this.open ??= cell;
    });
    for (const [cell, { widget }] of earlier) if (!this.ballots.has(cell)) widget.dispose();
    this.showRecap();
    this.placeBar();
  }

  private veil(cell: Cell, veiled: boolean) {
    const hidden = veiled && !(cell instanceof CodeCell && failed(cell));
    cell.toggleClass("rv-covered", veiled);
    cell.toggleClass("rv-blurred", hidden);
    // Out of reach of Tab, Find and screen readers too. A cell gets its parts late.
    void cell.ready.then(() => {
      const parts = cell.node.querySelectorAll<HTMLElement>(":scope > :not(.rv-recap)");
      for (const part of parts) part.inert = cell.hasClass("rv-blurred");
    });
  }

  private placeBar() {
    if (this.panel.isDisposed) return;
    const { bottom } = this.panel.node.getBoundingClientRect();
    const first = this.open && this.panel.node.querySelector(".rv-covered");
    this.bar.hidden = !first || first.getBoundingClientRect().top > bottom - BAR_PX;
  }

  private showRecap() {
    const cells = this.panel.content.widgets;
    const rows = [...this.ballots]
      .filter(([, { guess }]) => guess !== undefined)
      .map(([cell, { guess, truth }]) => [question(cells[cells.indexOf(cell) - 1]), guess, truth]);
    const last = cells.findLast((cell) => source(cell).trim());
    const state = JSON.stringify([rows, last?.model.id]);
    if (state === this.recapped && !this.recap?.isDisposed) return;
    this.recapped = state;
    this.recap?.dispose();
    this.recap = undefined;
    if (!rows.length || !last) return;
    const row = (tag: "th" | "td", texts: string[]) =>
      make("tr", {}, ...texts.map((text) => make(tag, {}, text)));
    const table = make("table", {}, row("th", ["Question", "Your guess", "The truth"]));
    for (const [asked = "", guess, truth = ""] of rows)
      table.append(
        row("td", [asked, guess ? guess + (guess === truth ? " ✓" : "") : "skipped", truth]),
      );
    const afresh = button("Start afresh", () => this.startAfresh());
    const node = make(
      "section",
      { className: "rv-recap" },
      make("h2", {}, "Your guesses"),
      table,
      afresh,
    );
    const recap = new Widget({ node });
    this.recap = recap;
    void last.ready.then(() => {
      if (recap.isDisposed) return;
      (last.layout as PanelLayout).addWidget(recap);
      this.typeset(node);
    });
  }
}

/** The words of a question, from the Markdown cell that asks it. */
function question(cell?: Cell) {
  const text = cell?.model.type === "markdown" ? source(cell).split("<details")[0] : "";
  const plain = text
    .replace(/^> ?|\*\*Predict\W*\*\*|`/gm, "")
    .replace(/\[([^\]]+)\]\([^)]+\)/g, "$1");
  return plain.replace(/(?<![\w$])\*+(\w[^*$]*)\*+/g, "$1").trim();
}
