// One screen: its steps, its part in a Predict, and making it fit.

import { make } from "../elements";

const SMALLEST = 0.45; // of the usual text size. What is still too long then scrolls
const SHOWN = ".cell:not(.notes, .hidden)";

interface Step {
  label: string;
  set?: string; // an explorer's settings, in JSON
  part?: Element; // what it uncovers, if it is not an explorer's
}
type Explorer = HTMLElement & { takeStep?(step: Step): void };

export class Screen {
  taken = 0; // steps that the clicker has asked for
  guess = -1; // the hall's choice, if this screen asks
  used = false;
  cover?: Element; // that of the question which this screen asks
  asker?: Screen; // the screen whose guess this one sets beside the truth
  private applied = 0; // steps that have happened. They wait for an explorer still being computed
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

  startAfresh() {
    if (this.used) this.explorer?.takeStep?.({ label: "Reset" });
    for (const details of this.all<HTMLDetailsElement>(".prose details")) details.open = false;
    this.taken = this.applied = this.opened = 0;
    this.guess = -1;
    this.used = false;
  }

  /** Bring the page into line with taken. Going back replays an explorer's steps from its start. */
  settle() {
    const { steps, taken, explorer } = this;
    this.used = true;
    steps.forEach(({ part }, k) => {
      part?.classList.toggle("uncovered", k < taken);
      if (part instanceof HTMLDetailsElement && k < taken !== k < this.opened)
        part.open = k < taken;
    });
    this.opened = taken;
    if (explorer)
      this.element.classList.toggle("explorer", !explorer.closest(".held:not(.uncovered)"));
    if (explorer?.takeStep && this.applied !== taken) {
      const back = taken < this.applied;
      if (back) explorer.takeStep({ label: "Reset" });
      for (const step of steps.slice(back ? 0 : this.applied, taken))
        if (!step.part && !(back && step.label === "Play")) explorer.takeStep(step);
      this.applied = taken;
    }
    this.all(".shown mjx-container:not([display])").forEach(keepPunctuation);
    this.placeDiagram();
    this.fit();
  }

  private get explorer() {
    return this.element.querySelector<Explorer>(`${SHOWN} .randviz`);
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
