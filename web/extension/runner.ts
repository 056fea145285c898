// Runs the course's own cells unasked, one at a time, and finishes a Run All that an error cut short.

import { type Cell, CodeCell } from "@jupyterlab/cells";
import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";
import { Widget } from "@lumino/widgets";
import { make } from "../elements";
import { button, codeCells, failed, goTo, heading, outputs, source } from "./cells";
import { isLesson, originals } from "./course";
import { holdHeight, releaseHeight } from "./scrolling";

const CARDS = "randviz_cards"; // in a request's metadata, for labs.progress
const isProgress = (cell: Cell) => /labs\.progress\(/.test(source(cell)) && !isExercise(cell);
const isExercise = (cell: Cell) => /labs\.check\(/.test(source(cell));

type Run = { notebook: unknown; cell: Cell; error?: { errorName: string } | null };

export class Runner {
  private allowed = false;
  private queue: CodeCell[] = []; // the lesson's cells that this kernel has yet to run
  private total = 0;
  private asked = new Set<CodeCell>(); // what the student has sent, and is waiting for
  private dropped: CodeCell[] = []; // those of them that the kernel dropped after an error
  private interrupted = false;
  private busy = false;
  private notes = new Map<Cell, Widget>();
  private mark = new Widget({ node: make("div", { className: "rv-mark", role: "status" }) });

  constructor(
    private panel: NotebookPanel,
    allowed: Promise<boolean>,
  ) {
    const { context, sessionContext: session } = panel;
    NotebookActions.executionScheduled.connect(this.scheduled, this);
    NotebookActions.executed.connect(this.executed, this);
    panel.disposed.connect(() => {
      NotebookActions.executionScheduled.disconnect(this.scheduled, this);
      NotebookActions.executed.disconnect(this.executed, this);
    });
    session.kernelChanged.connect((_, { oldValue }) => oldValue && this.restarted());
    session.statusChanged.connect((_, status) => {
      if (status === "autorestarting" && this.busy) this.allowed = false; // it would die again
      if (status.endsWith("restarting")) this.restarted();
      if (status === "idle") void this.work();
    });
    void Promise.all([allowed, context.ready]).then(([wanted]) => {
      this.allowed = wanted && !panel.isDisposed && originals(panel).size > 0;
      panel.toggleClass("rv-runs", this.allowed);
      if (this.allowed) panel.toolbar.insertAfter("cellType", "randviz", this.mark);
      this.wake(codeCells(panel));
    });
  }

  /** Run those of these cells that are the course's own. */
  wake(cells: CodeCell[]) {
    const own = originals(this.panel);
    const wanted = new Set([...this.queue, ...cells.filter((cell) => !this.asked.has(cell))]);
    this.queue = codeCells(this.panel).filter((c) => this.allowed && own.has(c) && wanted.has(c));
    this.total = this.queue.length;
    this.showProgress();
    void this.work();
  }

  private restarted() {
    this.asked.clear();
    this.dropped = [];
    this.wake(codeCells(this.panel));
  }

  private async work() {
    const { session } = this.panel.sessionContext;
    if (this.busy || this.asked.size || session?.kernel?.status !== "idle") return;
    const theirs = this.dropped.shift();
    const cell = theirs ?? this.next();
    if (!cell) return;
    this.busy = true;
    const error = await this.run(cell);
    this.busy = false;
    if (error === "KeyboardInterrupt") this.dropped = [];
    if (error && !theirs) {
      this.queue = []; // the rest would only lose their stills to more errors
      this.say("The lesson stopped at an error", cell);
    } else this.showProgress();
    if (!this.panel.isDisposed) void this.work();
  }

  /** Take the next cell that may run unasked. This is the one place that decides. */
  private next(): CodeCell | undefined {
    const own = originals(this.panel);
    for (const cell of [...this.queue]) {
      const original = own.get(cell);
      const edited = original && original.source !== source(cell);
      if (edited) this.leaveNote(cell, original.needed);
      if (edited && original.needed) return;
      this.queue.shift();
      if (original && !edited) return cell;
    }
    if (!this.mark.node.querySelector("button")) this.say("");
  }

  /** Gives the name of its error, if any. The tag keeps that from dropping the student's cells. */
  private async run(cell: CodeCell) {
    const metadata = { tags: ["raises-exception"], [CARDS]: isProgress(cell) ? this.cards() : [] };
    holdHeight(cell);
    // A restart, or the student's own run of this cell, cancels the request.
    const reply = await CodeCell.execute(cell, this.panel.sessionContext, metadata).catch(() => {});
    if (!cell.isDisposed && !this.asked.has(cell)) releaseHeight(cell);
    return reply?.content.status === "error" ? reply.content.ename : "";
  }

  private scheduled(_: unknown, { notebook, cell }: Run) {
    if (notebook !== this.panel.content || !(cell instanceof CodeCell)) return;
    // The student's cell may need those above it, so they go first.
    const above = new Set(this.above(cell));
    while (above.has(this.queue[0])) {
      const needed = this.next();
      if (!needed) break;
      void this.run(needed);
    }
    this.queue = this.queue.filter((other) => other !== cell);
    this.dropped = this.dropped.filter((other) => other !== cell);
    this.notes.get(cell)?.dispose();
    if (!this.asked.size) this.interrupted = false;
    if (!this.asked.size && isProgress(cell)) {
      cell.model.setMetadata(CARDS, this.cards());
      queueMicrotask(() => cell.model.deleteMetadata(CARDS));
    }
    this.asked.add(cell);
    if (isLesson(this.panel)) holdHeight(cell);
  }

  private above(cell: CodeCell) {
    const cells = codeCells(this.panel);
    return cells.slice(0, cells.indexOf(cell));
  }

  private executed(_: unknown, { cell, error }: Run) {
    if (!(cell instanceof CodeCell) || !this.asked.delete(cell)) return;
    this.interrupted ||= error?.errorName === "KeyboardInterrupt";
    if (error && !failed(cell) && !this.interrupted && isLesson(this.panel))
      this.dropped.push(cell);
    else releaseHeight(cell);
    if (isExercise(cell) && !this.interrupted) this.wake(codeCells(this.panel).filter(isProgress));
    else this.showProgress();
    void this.work();
  }

  /** The first line of each verdict on the page. */
  private cards() {
    const texts = codeCells(this.panel).flatMap((cell) => outputs(cell, "text/plain"));
    return texts.map((text) => text.split("\n", 1)[0].slice(0, 200));
  }

  private leaveNote(cell: CodeCell, needed: boolean) {
    const { content, sessionContext } = this.panel;
    if (needed) this.say("The lesson is waiting at a cell that you changed", cell);
    if (this.notes.get(cell)?.isDisposed === false) return;
    const why = "This cell has been changed, so it does not run by itself.";
    const words = needed ? `${why} The cells below need it.` : why;
    const run = () => NotebookActions.runCells(content, [cell], sessionContext);
    const offer = button(needed ? "Run it and go on" : "Run it", run);
    this.notes.set(
      cell,
      heading(cell, make("div", { className: "rv-note-of-edit" }, words, offer)),
    );
  }

  private showProgress() {
    const waking = this.queue.some((cell) => !isProgress(cell));
    const done = this.total - this.queue.length;
    this.say(waking ? `Bringing the lesson to life: ${done} of ${this.total}` : "");
  }

  private say(words: string, at?: Cell) {
    if (this.mark.node.textContent !== words)
      this.mark.node.replaceChildren(at ? button(words, () => goTo(this.panel, at)) : words);
  }
}
