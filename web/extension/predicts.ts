// A notebook's Predicts: each gets a ballot, and what an open one covers cannot be read.

import { Dialog, showDialog } from "@jupyterlab/apputils";
import { type Cell, CodeCell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { Bar, covering, type Part, type Visit } from "../covering";
import { make } from "../elements";
import { Added } from "./added";
import { Ballot } from "./ballot";
import { button, failed, goTo, onChange, source } from "./cells";
import style from "./predicts.css";
import { isAnswer, isQuestion, prose, questionOf, wording } from "./questions";
import { Recap } from "./recap";
import { headings, watchVisits } from "./visits";

document.head.append(make("style", { textContent: style }));

interface CellPart extends Part {
  cell: Cell;
}

const inTalk = (cell: Cell) => Boolean(cell.model.getMetadata("slideshow"));
const isTheCourses = (predict: Cell) =>
  inTalk(predict) && /^labs\.predict\("\w+"\)/m.test(source(predict));

export class Predicts {
  private ballots = new Map<Cell, Ballot>();
  private covered = new Map<CellPart, CellPart>();
  private added: Added;
  private visits: Map<string, Visit>;
  private recap: Recap;
  private bar = new Bar<CellPart>(button, {
    goTo: ({ cell }) => goTo(this.panel, cell),
    skip: ({ cell }) => this.ballots.get(cell)?.commit(""),
    reveal: () => this.reveal(),
  });

  constructor(
    private panel: NotebookPanel,
    private on: { guessed(): void; forget(): void },
  ) {
    this.added = new Added(panel.content);
    this.visits = watchVisits(panel, () => this.update());
    this.recap = new Recap(() => this.startAfresh(), this.typeset);
    panel.addClass("rv-lesson");
    panel.node.append(this.bar.node);
    onChange(panel, () => this.update());
    panel.content.activeCellChanged.connect(() => this.guardInspector());
    panel.node.addEventListener("focusin", () => this.guardInspector());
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
    this.visits.clear();
    this.on.forget();
    this.update();
    await goTo(this.panel, this.panel.content.widgets[0]);
  }

  private typeset = (node: HTMLElement) => {
    if (/\$.+\$/.test(node.textContent))
      void this.panel.content.rendermime.latexTypesetter?.typeset(node);
  };

  private update() {
    const cells = this.panel.content.widgets;
    if (this.panel.context.isReady) this.added.notice([...this.covered.keys()].map((p) => p.cell));
    this.renewBallots();
    this.covered = this.cover();
    const covered = new Set([...this.covered.keys()].map(({ cell }) => cell));
    const asking = new Set([...this.ballots.keys()].filter(this.isOpen).map(this.askerOf));
    for (const cell of cells) {
      veil(cell, covered.has(cell));
      cell.toggleClass("rv-open", this.isOpen(cell));
      // An older notebook, or a lecturer's, may have the answer in the question's own cell.
      const telling = asking.has(cell) && prose(cell).includes("<details");
      cell.toggleClass("rv-telling", telling);
      // A lecturer's own Predict has its truth in its code.
      const naming = this.isOpen(cell) && /\btruth\s*=/.test(source(cell));
      cell.toggleClass("rv-shut", (telling || naming) && !this.added.wrote(cell));
    }
    this.showRecap();
    this.placeBar();
    if (this.panel.isVisible) this.guardInspector();
  }

  private renewBallots() {
    const earlier = this.ballots;
    this.ballots = new Map();
    for (const cell of this.panel.content.widgets) {
      if (!(cell instanceof CodeCell)) continue;
      // A cell has no output before it has run, or while it runs again.
      const call = earlier.has(cell) ? /\bpredict\(/ : /^labs\.predict\(.*\)/m;
      const question = questionOf(cell);
      if (!question && !call.test(source(cell))) continue;
      const ballot = earlier.get(cell) ?? new Ballot(cell, this.on.guessed, this.typeset);
      this.ballots.set(cell, ballot);
      ballot.update(question);
    }
    for (const [cell, { widget }] of earlier) if (!this.ballots.has(cell)) widget.dispose();
  }

  private isOpen = (cell: Cell) =>
    this.ballots.has(cell) && this.ballots.get(cell)?.guess === undefined;

  /** The Markdown cell that asks this Predict's question. Cells may have come between them. */
  private askerOf = (predict: Cell) => {
    const cells = this.panel.content.widgets;
    const above = cells.slice(0, cells.indexOf(predict));
    const since = above.slice(above.findLastIndex((cell) => this.ballots.has(cell)) + 1);
    const written = since.filter((cell) => prose(cell) && !isAnswer(cell));
    return (
      written.findLast(isQuestion) ??
      written.findLast((cell) => !this.added.has(cell)) ??
      written.at(-1)
    );
  };

  private cover() {
    const cells = this.panel.content.widgets;
    const parts = cells.map((cell): CellPart => {
      const guessed = this.ballots.has(cell) ? "guessed" : undefined;
      return {
        cell,
        node: cell.node,
        level: headings(cell).at(0)?.level,
        visit: this.visits.get(cell.model.id),
        predict: this.isOpen(cell) ? "open" : guessed,
        answer: isAnswer(cell),
      };
    });
    const reference = cells.some(({ model }) => model.getMetadata("tags")?.includes("reference"));
    const covered = covering(parts, reference);
    const byId = new Map([...covered].map(([{ cell }, predict]) => [cell.model.id, predict]));
    for (const part of parts) {
      const copied = byId.get(this.added.originals.get(part.cell.model.id) ?? "");
      if (copied) covered.set(part, copied);
      else if (covered.has(part) && this.isOwn(part.cell)) covered.delete(part);
    }
    return covered;
  }

  /** Each cell of the course has its place in the talk, which tells it apart in any browser. */
  private isOwn(cell: Cell) {
    if (this.added.has(cell)) return true;
    const cells = this.panel.content.widgets;
    const open = cells.slice(0, cells.indexOf(cell)).filter(this.isOpen);
    return !inTalk(cell) && open.every(isTheCourses);
  }

  /** The Property Inspector shows the first line of the active cell. */
  private guardInspector() {
    const secret = this.panel.content.activeCell?.node.matches(".rv-covered, .rv-shut");
    document.body.classList.toggle("rv-at-covered", Boolean(secret));
  }

  private placeBar() {
    if (this.panel.isDisposed) return;
    this.bar.place(this.covered, this.panel.content.node.getBoundingClientRect());
  }

  private showRecap() {
    this.recap.show(
      [...this.ballots]
        .filter(([cell]) => !this.isOpen(cell))
        .map(([cell, { guess = "", truth }]) => [wording(this.askerOf(cell)), guess, truth]),
      this.panel.content.widgets.findLast((cell) => source(cell).trim()),
    );
  }
}

function veil(cell: Cell, covered: boolean) {
  cell.toggleClass("rv-covered", covered);
  cell.toggleClass("rv-blurred", covered && !(cell instanceof CodeCell && failed(cell)));
  // Out of reach of Tab, copying and screen readers too. A cell gets its parts late.
  void cell.ready.then(() => {
    const parts = cell.node.querySelectorAll<HTMLElement>(":scope > :not(.rv-recap)");
    for (const part of parts) part.inert = cell.hasClass("rv-blurred");
  });
}
