// A lesson saves itself when there is work in it, and does not ask to be saved when only read.

import { CodeCell } from "@jupyterlab/cells";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { codeCells, onChange, source } from "./cells";
import { isOurs, originals } from "./course";
import { PLACE } from "./resuming";

const NOT_WORK = new Set(["trusted", "execution", "language_info", "kernelspec", PLACE]);
const PAUSE_MS = 1000; // in typing or dragging, after which the work is saved
const LATEST_MS = 5000; // after which it is saved without a pause

/** All that a student could lose. The outputs of the course's own cells come back by themselves. */
function work(panel: NotebookPanel) {
  const own = originals(panel);
  const cells = panel.content.widgets.map((cell) => {
    const theirs = cell instanceof CodeCell && own.get(cell)?.source !== source(cell);
    const outputs = theirs ? cell.model.outputs.toJSON() : [];
    const shown = outputs.map((output) => [output.data ?? output, output.metadata]);
    return [cell.model.type, source(cell), cell.model.metadata, shown];
  });
  const all = [panel.model?.metadata, cells];
  return JSON.stringify(all, (key, value) => (NOT_WORK.has(key) ? undefined : value));
}

export class Saver {
  private held = false; // while another tab has the lesson, this one writes nothing
  private handedOver = false; // and all its work went to that tab
  private saved = ""; // the work that is on disk
  private saving?: string; // the work that is on its way there
  private writing = false;
  private changed = false; // anything at all, since the last save began
  private refused = false; // the last save failed or was cancelled, and would only ask again
  private last: Promise<void> = Promise.resolve();
  private waiting = false; // a save that has yet to start serves all who ask meanwhile
  private timer = 0;
  private deadline = Infinity;
  private write: () => Promise<void>;

  constructor(
    private panel: NotebookPanel,
    private wanted: () => Promise<boolean>, // JupyterLab's own setting for autosave
    reloaded: () => void,
  ) {
    const { context } = panel;
    this.write = context.save.bind(context);
    context.save = async () => {
      await this.inTurn();
      this.renewPictures().catch(() => {}); // JupyterLab has shown the error
    };
    const revert = context.revert.bind(context);
    context.revert = async () => {
      await revert();
      if (panel.isDisposed) return;
      this.saved = work(panel);
      this.refused = false;
      reloaded();
    };
    void context.ready.then(() => {
      if (panel.isDisposed) return;
      this.saved = work(panel);
      this.keepClean();
      onChange(panel, () => this.noteChange());
      panel.content.modelContentChanged.connect(() => {
        this.changed = true;
      });
      context.model.stateChanged.connect(() => queueMicrotask(() => this.keepClean()));
      context.saveState.connect((_, state) => {
        if (state === "started" && this.writing) this.noteStart();
      }, panel);
    });
  }

  get unsaved() {
    return !this.handedOver && work(this.panel) !== this.saved;
  }

  /** Save now, if there is work to save and the student has not turned autosave off. */
  async autosave() {
    clearTimeout(this.timer);
    this.deadline = Infinity;
    const { panel } = this;
    if (!(await this.wanted()) || panel.isDisposed || this.refused || !isOurs(panel)) return;
    if (panel.context.contentsModel?.writable && work(panel) !== (this.saving ?? this.saved))
      await panel.context.save().catch(() => {});
  }

  /** Save what is unsaved, and then nothing more. */
  async handOver() {
    const { unsaved } = this;
    if (unsaved) this.inTurn().catch(() => {});
    await this.settled();
    this.held = true;
    this.handedOver = !(unsaved && this.refused);
    this.keepClean();
  }

  takeBack() {
    this.held = this.handedOver = false;
  }

  /** Wait until no save is under way. */
  async settled() {
    do await this.last.catch(() => {});
    while (this.waiting || this.writing);
  }

  /** JupyterLab would take two saves that overlap for a conflict, and ask whose version to keep. */
  private inTurn() {
    const start = async () => {
      this.waiting = false;
      if (this.held || this.panel.context.isDisposed) return;
      try {
        this.writing = true;
        await this.write();
        this.saved = this.saving ?? this.saved;
        this.refused = false;
      } catch (error) {
        this.refused = true;
        throw error;
      } finally {
        this.writing = false;
        this.saving = undefined;
      }
      this.keepClean();
    };
    if (!this.waiting) this.last = this.last.then(start, start);
    this.waiting = true;
    return this.last;
  }

  /** A still is renewed only when its explorer rests. If one was behind, this saves once more. */
  private async renewPictures() {
    const waits: Promise<void>[] = [];
    this.panel.node.dispatchEvent(new CustomEvent("rv-save", { bubbles: true, detail: waits }));
    await Promise.all(waits);
    if (this.changed && waits.length) await this.inTurn();
  }

  private noteStart() {
    // A running cell has no output, so such a save cannot be the last.
    const running = codeCells(this.panel).some(({ model }) => model.executionState === "running");
    this.saving = running ? "" : work(this.panel);
    this.changed = false;
  }

  private noteChange() {
    this.keepClean();
    if (!this.panel.context.model.dirty) return;
    this.deadline = Math.min(this.deadline, Date.now() + LATEST_MS);
    clearTimeout(this.timer);
    const ms = Math.min(PAUSE_MS, this.deadline - Date.now());
    this.timer = window.setTimeout(() => this.autosave(), ms);
  }

  private keepClean() {
    const { panel } = this;
    if (panel.isDisposed || !panel.context.model.dirty || !isOurs(panel)) return;
    if (!this.writing && !this.unsaved) panel.context.model.dirty = false;
  }
}
