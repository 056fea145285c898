// The lecturer's window: this screen's notes, the next press, and the time. It takes the same keys.

import { copy, make } from "../elements";

// Only a window's own script can hand its key press to another, which full screen needs.
const FULL_SCREEN = `addEventListener("keydown", ({ key, ctrlKey, metaKey }) => /^f$/i.test(key) &&
  !ctrlKey && !metaKey && opener.top.postMessage("full screen", { delegate: "fullscreen" }), true)`;

export class Notes {
  private window: Window | null = null;
  private status = make("header");
  private body = make("main");
  private clock = make("button", { title: "Start the clock again", className: "clock" });

  constructor(
    private onKey: (event: KeyboardEvent) => void,
    signal: AbortSignal,
  ) {
    this.clock.onclick = () => {
      sessionStorage.began = Date.now();
      this.clock.blur();
    };
    const timer = setInterval(() => this.tick(), 500);
    signal.addEventListener("abort", () => clearInterval(timer));
    if (sessionStorage.notes) this.open(); // a reloaded talk finds its window again
  }

  open() {
    this.window = open("", "randviz-notes", "popup,width=860,height=820");
    this.window?.document.body.replaceChildren();
    this.tick();
  }

  show(status: Node[], notes: Element[]) {
    this.status.replaceChildren(this.clock, ...status);
    const copies = notes.map(copy);
    for (const details of copies.flatMap((note) => [...note.querySelectorAll("details")]))
      details.open = true;
    if (this.body.innerHTML === copies.map((note) => note.outerHTML).join("")) return;
    this.body.replaceChildren(...copies);
    this.body.scrollTo(0, 0);
    this.tick();
  }

  scroll(by: number) {
    this.body.scrollBy(0, 120 * by);
  }

  private tick() {
    const page = this.window?.closed ? undefined : this.window?.document;
    sessionStorage.notes = page ? "open" : "";
    if (!page?.body) return;
    if (!page.body.contains(this.body)) this.furnish(page); // it is new, or has been reloaded
    const seconds = Math.floor((Date.now() - (sessionStorage.began ?? Date.now())) / 1000);
    this.clock.textContent = `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
    // MathJax adds its rules through the CSSOM, where copying the elements would miss them.
    const sheets = [...document.styleSheets].sort((a, b) => Number(!a.href) - Number(!b.href));
    const count = `${sheets.map((sheet) => sheet.href ?? sheet.cssRules.length)}`;
    const style = page.querySelector("style") ?? page.head.appendChild(make("style"));
    if (style.dataset.count === count) return;
    style.dataset.count = count;
    const text = ({ href, cssRules }: CSSStyleSheet) =>
      href ? `@import "${href}";` : [...cssRules].map((rule) => rule.cssText);
    style.textContent = sheets.flatMap(text).join("\n");
  }

  private furnish(page: Document) {
    page.title = "Speaker's notes";
    page.body.id = "speaker";
    page.body.replaceChildren(this.status, this.body);
    page.onkeydown = this.onKey;
    if (!page.scripts.length) page.head.append(make("script", { text: FULL_SCREEN }));
  }
}
