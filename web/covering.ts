// What an open Predict covers, and the bar that says so. JupyterLab and the website share both.

import { make } from "./elements";

const BAR_PX = 110; // of blurred page that must show before the bar that explains it

/**
 * How the reader came to a heading. A link is a look-up, and uncovers the whole section. The table
 * of contents is a way to read on from there, so the section's own Predicts still cover the rest.
 */
export type Visit = "link" | "contents";

/** A cell of a notebook, or a block of a page. */
export interface Part {
  node: HTMLElement;
  level?: number; // of its heading
  visit?: Visit;
  predict?: "open" | "guessed";
  answer?: boolean; // whether it answers the Predict before it
}

/**
 * For each part that is covered, the open Predict that covers it. That is the first one before it,
 * but in a reference, such as the primer, only one of its own section.
 */
export function covering<P extends Part>(parts: P[], reference: boolean) {
  const covered = new Map<P, P>();
  const visited: { level: number; visit: Visit; before?: P }[] = []; // the sections that we are in
  let open: P | undefined;
  let latest: P | undefined;
  for (const part of parts) {
    const { level, visit } = part;
    while (level && level <= (visited.at(-1)?.level ?? 0)) open = visited.pop()?.before ?? open;
    if (level && reference) open = undefined;
    // The title's section would be the whole lesson.
    if (level && level > 1 && visit) {
      visited.push({ level, visit, before: open });
      open = undefined;
    }
    const lookedUp = visited.some((section) => section.visit === "link");
    if (open && !lookedUp) covered.set(part, open);
    else if (part.answer && latest?.predict === "open") covered.set(part, latest);
    if (part.predict) latest = part;
    if (part.predict === "open") open ??= part;
  }
  return covered;
}

interface Actions<P> {
  goTo(predict: P): void;
  skip(predict: P): void;
  reveal(): void;
}

export class Bar<P extends Part> {
  readonly node: HTMLElement;
  private predict?: P; // the one that covers what is in view

  constructor(button: (words: string, click: () => void) => HTMLElement, actions: Actions<P>) {
    this.node = make(
      "aside",
      { className: "rv-bar", ariaLabel: "Why the page is blurred", hidden: true },
      make("span", {}, "What follows is blurred until you guess."),
      button("Go to the question", () => this.predict && actions.goTo(this.predict)),
      button("Skip it", () => this.predict && actions.skip(this.predict)),
      button("Reveal the whole lesson", () => actions.reveal()),
    );
  }

  /** Show the bar if the view holds blurred page. A covered answer alone needs no explaining. */
  place(covered: Map<P, P>, view: { top: number; bottom: number }) {
    const inView = [...covered].findLast(([{ node, answer }]) => {
      const { top, bottom, height } = node.getBoundingClientRect();
      return !answer && height && top < view.bottom - BAR_PX && bottom > view.top + BAR_PX;
    });
    this.predict = inView?.[1];
    this.node.hidden = !inView;
  }
}
