// Runs the course's own cells unasked, one at a time, and finishes a Run All that an error cut short.

import { type Cell, CodeCell } from "@jupyterlab/cells";
import { NotebookActions, type NotebookPanel } from "@jupyterlab/notebook";
import { Widget } from "@lumino/widgets";
import { make } from "../elements";
import { forProgress, watchCards } from "./cards";
import { button, codeCells, failed, goTo, heading, onChange, source } from "./cells";
import { isLesson, originals } from "./course";
import { kernelTrouble, type Offer } from "./kernel";
import { holdHeight, releaseHeight } from "./scrolling";

const CELLS = "randviz_cells"; // in a request's metadata, for labs.progress
const isProgress = (cell: Cell) => /labs\.progress\(/.test(source(cell));

type Run = { notebook: unknown; cell: Cell; error?: { errorName: string } | null };

export class Runner {
  paused = false; // another tab has the lesson
  private allowed = false;
  private queue: CodeCell[] = []; // the lesson's cells that this kernel has yet to run
  private total = 0;
  private asked = new Set<CodeCell>(); // what the student has sent, and is waiting for
  private dropped: CodeCell[] = []; // those of them that the kernel dropped after an error
  private interrupted = false;
  private batch = false; // in which labs.progress is sent before the verdicts above it have come
  private busy = false;
  private halt?: { words: string; at: Cell }; // why the rest of the lesson does not run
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
    session.kernelChanged.connect(() => this.restart());
    session.connectionStatusChanged.connect(() => this.showStatus());
    session.statusChanged.connect((_, status) => {
      if (status === "autorestarting" && this.busy) this.allowed = false; // it would die again
      if (status.endsWith("restarting")) this.restart();
      if (status === "idle") void this.work();
      this.showStatus();
    });
    watchCards(panel, () => this.wake(codeCells(panel).filter(isProgress)));
    onChange(panel, () => this.halt && this.work()); // the change may have been undone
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
    this.total = Math.max(this.total, this.queue.length);
    this.showStatus();
    void this.work();
  }

  /** Begin again: with a new kernel, or after another tab or another version of the file. */
  restart() {
    this.asked.clear();
    this.halt = undefined;
    this.total = 0;
    this.dropped = [];
    this.wake(codeCells(this.panel));
  }

  private async work() {
    const { session } = this.panel.sessionContext;
    if (this.paused || this.busy || this.asked.size || session?.kernel?.status !== "idle") return;
    const theirs = this.dropped.shift();
    const cell = theirs ?? this.next();
    if (!cell) return this.showStatus();
    this.busy = true;
    const error = await this.run(cell);
    this.busy = false;
    if (error === "KeyboardInterrupt") this.dropped = [];
    if (error && !theirs) {
      // The rest would only lose their stills to more errors.
      this.queue = this.queue.filter(isProgress);
      this.halt = { words: "The lesson stopped at an error", at: cell };
    }
    this.showStatus();
    if (!this.panel.isDisposed) void this.work();
  }

  /** Take the next cell that may run unasked. This is the one place that decides. */
  private next(): CodeCell | undefined {
    const own = originals(this.panel);
    const isOwn = (cell: CodeCell) => own.get(cell)?.source === source(cell);
    for (const cell of [...this.queue]) {
      const original = own.get(cell);
      const edited = original && !isOwn(cell);
      if (edited) this.leaveNote(cell, original.needed);
      if (edited && original.needed) {
        this.halt = { words: "The lesson is waiting at a changed cell", at: cell };
        const progress = this.queue.find((one) => isProgress(one) && isOwn(one));
        this.queue = this.queue.filter((other) => other !== progress);
        return progress;
      }
      this.queue.shift();
      if (original && !edited) return cell;
    }
    this.total = 0;
  }

  /** Gives the name of its error, if any. The tag keeps that from dropping the student's cells. */
  private async run(cell: CodeCell) {
    const { kernel } = this.panel.sessionContext.session ?? {};
    const cells = isProgress(cell) ? forProgress(this.panel) : [];
    const metadata = { tags: ["raises-exception"], [CELLS]: cells };
    // The lesson's own imports may be what it is waiting at.
    if (isProgress(cell))
      kernel?.requestExecute({ code: "from randviz import labs", silent: true });
    this.dropNote(cell);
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
    this.dropNote(cell);
    if (!this.asked.size) this.interrupted = false;
    this.batch = this.asked.size > 0;
    if (!this.asked.size && isProgress(cell)) {
      cell.model.setMetadata(CELLS, forProgress(this.panel));
      queueMicrotask(() => cell.model.deleteMetadata(CELLS));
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
    this.wake(this.batch && !this.asked.size ? codeCells(this.panel).filter(isProgress) : []);
  }

  private leaveNote(cell: CodeCell, needed: boolean) {
    const { content, sessionContext } = this.panel;
    if (this.notes.get(cell)?.isDisposed === false) return;
    const why = "This cell has been changed, so it does not run by itself.";
    const words = needed ? `${why} The cells below need it.` : why;
    const run = () => NotebookActions.runCells(content, [cell], sessionContext);
    const offer = button(needed ? "Run it and go on" : "Run it", run);
    this.notes.set(cell, heading(cell, make("div", { className: "rv-offer" }, words, offer)));
  }

  private dropNote(cell: CodeCell) {
    this.notes.get(cell)?.dispose();
    if (this.halt?.at === cell) this.halt = undefined;
  }

  private showStatus() {
    const { panel, halt } = this;
    if (panel.isDisposed) return;
    const trouble = kernelTrouble(panel.sessionContext);
    const done = this.total - this.queue.length;
    if (trouble) this.say(trouble.words, trouble.cure);
    else if (halt && !halt.at.isDisposed) this.say("", [halt.words, () => goTo(panel, halt.at)]);
    else if (this.queue.every(isProgress)) this.say("");
    else this.say(`Bringing the lesson to life: ${done} of ${this.total}`);
  }

  private say(words: string, offer?: Offer) {
    if (this.mark.node.textContent !== words + (offer?.[0] ?? ""))
      this.mark.node.replaceChildren(words, offer ? button(...offer) : "");
  }
}
