// One screen: its steps, its part in a Predict, and making it fit.

import { make } from "../elements";
import type { Steerable } from "../explorer/steps";

const SMALLEST = 0.45; // of the usual text size. What is still too long then scrolls
export const LAST = Number.MAX_SAFE_INTEGER; // step. A screen gains steps as its results arrive
const SHOWN = ".cell:not(.notes, .hidden)";

interface Step {
  label: string;
  json?: string; // an explorer's step
  part?: Element; // what it uncovers, if it is not an explorer's
}

export class Screen {
  taken = 0; // steps that the clicker has asked for
  guess = -1; // the hall's choice, if this screen asks
  cover?: Element; // that of the question which this screen asks
  asker?: Screen; // the screen whose guess this one sets beside the truth
  private owed = false; // steps wait for an explorer that is still being computed
  private opened = 0;
  readonly guesses = make("div", { className: "guesses" });
  readonly verdict = make("div", { className: "verdict" });

  constructor(readonly element: HTMLElement) {
    const headed = element.querySelector(".shown > :is(h1, h2, h3):first-child");
    element.classList.toggle("headless", !headed);
  }

  is = (selector: string) => this.element.matches(selector);
  all = <Kind extends HTMLElement>(selector: string) => [
    ...this.element.querySelectorAll<Kind>(selector),
  ];

  get steps(): Step[] {
    const parts = this.all(`${SHOWN}, ${SHOWN}.prose details`);
    const steps = parts.flatMap((part) => {
      const label = part.matches("details") ? "Answer" : part.matches(".held") ? "Result" : "More";
      const own = part.matches(".fragment, .held, details") ? [{ label, part }] : [];
      return [...own, ...JSON.parse(part.dataset.steps ?? "[]")];
    });
    const tells = this.asker && !this.is(".answer");
    return tells ? [...steps, { label: "The truth", part: this.verdict }] : steps;
  }

  /** Stand at that step, whatever was done here by hand. */
  standAt(taken: number) {
    this.taken = taken;
    this.opened = 0;
    for (const details of this.all<HTMLDetailsElement>(".prose details")) details.open = false;
    this.pose();
  }

  /** Put its explorer in the state after the steps taken. If moving, the hall sees the last happen. */
  pose(moving = false) {
    const { steps, taken, explorer } = this;
    const planned = steps.slice(0, taken).flatMap((step) => step.json ?? []);
    explorer?.takeSteps?.(planned, moving && Boolean(steps[taken - 1]?.json));
    this.owed = !explorer?.takeSteps && planned.length > 0;
  }

  /** Bring the page into line with taken. */
  settle() {
    const { steps, taken, explorer } = this;
    steps.forEach(({ part }, k) => {
      part?.classList.toggle("uncovered", k < taken);
      if (part instanceof HTMLDetailsElement && k < taken !== k < this.opened)
        part.open = k < taken;
    });
    this.opened = taken;
    if (explorer)
      this.element.classList.toggle("explorer", !explorer.closest(".held:not(.uncovered)"));
    if (this.owed) this.pose();
    this.all(".shown mjx-container:not([display])").forEach(keepPunctuation);
    this.placeDiagram();
    this.fit();
  }

  private get explorer() {
    return this.element.querySelector<Steerable>(`${SHOWN} .randviz`);
  }

  /** A diagram stands beside the words, unless it is much wider than high. */
  private placeDiagram() {
    const [image, another] = this.all<HTMLImageElement>(`${SHOWN}.prose > p > img:only-child`);
    const narrow = image && !another && image.naturalWidth < 2 * image.naturalHeight;
    const words = this.all(`${SHOWN} > *`).length > 1;
    image?.parentElement?.classList.toggle("aside", narrow && words && !this.is(".explorer"));
  }

  private fit() {
    const { element } = this;
    const overflows = () =>
      element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
    for (let fit = 1; fit > SMALLEST; fit -= 0.03) {
      element.style.setProperty("--fit", fit.toFixed(2));
      if (this.is(".explorer") || !overflows()) break;
    }
  }
}

// A line could otherwise break between a formula and its comma.
function keepPunctuation(formula: Element) {
  const after = formula.nextSibling;
  const follows = after instanceof Text && /^[,.;:?)]/.test(after.data);
  if (!follows || formula.parentElement?.matches(".whole")) return;
  const whole = make("span", { className: "whole" });
  after.splitText(1).before(whole);
  whole.append(formula, after);
}
