// One tab has a lesson at a time. Two would share its kernel and its file, and undo each other.

import { Notification } from "@jupyterlab/apputils";
import { PageConfig } from "@jupyterlab/coreutils";
import type { NotebookPanel } from "@jupyterlab/notebook";
import type { Contents } from "@jupyterlab/services";
import { make } from "../elements";
import { button } from "./cells";
import { isOurs } from "./course";
import type { Runner } from "./runner";
import type { Saver } from "./saving";

const PAGE = Math.random(); // two views in one page share a model, and need no turns
const COMMENT = "# randviz: ";

interface Message {
  page: number;
  path: string;
  claim?: number; // when that page took the lesson. Without it, the page has saved and let go
}

export class Tabs {
  private claim = 0; // the latest that we know of
  private channel = new BroadcastChannel(`randviz ${PageConfig.getBaseUrl()}`);
  private turn: Promise<void> = Promise.resolve();
  private cover = make(
    "div",
    { className: "rv-elsewhere", role: "alert" },
    make("p", {}, "This lesson is open in another tab. Your work goes with it."),
    button("Use it here", () => this.take()),
  );

  constructor(
    private panel: NotebookPanel,
    private contents: Contents.IManager,
    private saver: Saver,
    private runner: Runner,
  ) {
    const { context, sessionContext: session } = panel;
    this.channel.onmessage = ({ data }) => this.hear(data);
    panel.disposed.connect(() => {
      this.channel.close();
      saver.takeBack();
    });
    session.iopubMessage.connect((_, { header, content }) => {
      const code = header.msg_type === "execute_input" ? (content as { code: string }).code : "";
      if (code.startsWith(`${COMMENT}{`)) this.hear(JSON.parse(code.slice(COMMENT.length)));
    }, panel);
    session.kernelChanged.connect(() => {
      if (this.claim && !this.away) this.tell(this.claim);
    }, panel);
    void context.ready.then(() => {
      if (!panel.isDisposed && isOurs(panel)) this.take();
    });
  }

  /** The channel reaches this browser's tabs at once. A comment to the kernel reaches any other. */
  private tell(claim?: number) {
    const message: Message = { page: PAGE, path: this.panel.context.path, claim };
    const { kernel } = this.panel.sessionContext.session ?? {};
    this.channel.postMessage(message);
    if (kernel && kernel.status !== "dead")
      kernel.requestExecute({ code: COMMENT + JSON.stringify(message), store_history: false });
  }

  private hear({ page, path, claim }: Message) {
    if (path !== this.panel.context.path || !this.claim) return;
    if (!claim) this.inTurn(() => this.catchUp());
    else if (claim > this.claim || (claim === this.claim && page > PAGE && !this.away)) {
      this.claim = claim;
      this.inTurn(() => (page === PAGE ? this.comeBack() : this.stepAside()));
    } else if (claim < this.claim && !this.away) this.tell(this.claim);
  }

  private get away() {
    return this.cover.parentNode !== null;
  }

  /** Each step waits for the one before, however quickly the student goes to and fro. */
  private inTurn(step: () => Promise<void>) {
    const next = () => (this.panel.isDisposed ? undefined : step());
    this.turn = this.turn.then(next).catch(console.warn);
  }

  private take() {
    this.claim = Math.max(Date.now(), this.claim + 1);
    this.tell(this.claim);
    this.inTurn(() => this.comeBack());
  }

  private async stepAside() {
    if (this.away) return;
    this.show(true);
    this.runner.paused = true;
    await this.saver.handOver();
    this.tell();
  }

  private async comeBack() {
    if (!this.away) return;
    await this.load();
    this.saver.takeBack();
    this.show(false);
    this.runner.paused = false;
    this.runner.restart();
  }

  private async catchUp() {
    if (!this.away) await this.load();
  }

  private show(away: boolean) {
    const focused = this.panel.node.contains(document.activeElement);
    if (away) this.panel.node.append(this.cover);
    else this.cover.remove();
    this.panel.content.node.inert = this.panel.toolbar.node.inert = away;
    if (!focused) return;
    if (away) this.cover.querySelector("button")?.focus();
    else this.panel.content.activate();
  }

  /** Take in what the other tab saved. Work of ours that never reached the disk goes beside it. */
  private async load() {
    const { context, content } = this.panel;
    await this.saver.settled();
    const disk = await this.contents.get(context.path, { content: false, hash: true });
    const { hash, last_modified } = context.contentsModel ?? {};
    if (hash ? disk.hash === hash : disk.last_modified === last_modified) return;
    if (this.saver.unsaved) {
      const path = context.path.replace(/(\.ipynb)?$/, `_unsaved_${Date.now()}.ipynb`);
      await this.contents.save(path, { type: "notebook", content: context.model.toJSON() });
      Notification.warning(`Two tabs had changed this lesson. This tab's version is in ${path}.`, {
        autoClose: false,
      });
    }
    const active = content.activeCell?.model.id;
    await context.revert();
    const index = content.widgets.findIndex(({ model }) => model.id === active);
    content.activeCellIndex = Math.max(index, 0);
    if (index > 0) await content.scrollToItem(index, "center");
  }
}
