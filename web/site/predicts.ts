// One click commits a guess. Until this has run, site.css blurs all that follows the first Predict.

import { Bar, covering, type Part, type Visit } from "../covering";
import { button, make } from "../elements";

const keyOf = (path: string) => `randviz ${path}`;
const KEY = keyOf(location.pathname);
const CONTENTS = ".toc-tree a, a.headerlink";

const nameOf = (predict: HTMLElement) => predict.dataset.name ?? "";

/** By each question's name. A guess is empty if the question was skipped. */
let guesses: Record<string, string> = {};
let stores = true; // if the browser does not, the guesses last until the page is left

/** What the reader has guessed on a page. */
export function guessesAt(path: string): Record<string, string> {
  try {
    return { ...JSON.parse(localStorage.getItem(keyOf(path)) ?? "{}") };
  } catch {
    return {};
  }
}

/** Another tab may have guessed meanwhile. */
function recall() {
  if (stores) guesses = guessesAt(location.pathname);
}

function store() {
  try {
    localStorage.setItem(KEY, JSON.stringify(guesses));
  } catch {
    stores = false;
  }
}

export function askForGuesses() {
  const predicts = [...document.querySelectorAll<HTMLElement>(".predict")];
  if (!predicts.length) return;
  const blocks = [...document.querySelectorAll<HTMLElement>("article section > :not(section)")];
  const visits = new Map<Element | null | undefined, Visit>(); // by section
  let covered = new Map<Part, Part>();
  const bar = new Bar<Part>(button, {
    goTo: ({ node }) => {
      node.scrollIntoView({ block: "center" });
      node.querySelector("button")?.focus({ preventScroll: true });
    },
    skip: ({ node }) => commit([node], ""),
    reveal: () => commit(predicts, ""),
  });
  const placeBar = () => bar.place(covered, { top: 0, bottom: innerHeight });
  const afresh = button("Forget my guesses, and start afresh", () => {
    guesses = {};
    visits.clear();
    history.replaceState(null, "", location.pathname);
    store();
    update();
    scrollTo(0, 0);
  });
  document.body.append(bar.node);
  document.querySelector("article")?.after(make("p", { className: "afresh" }, afresh));

  function commit(asked: HTMLElement[], guess: string) {
    recall();
    for (const predict of asked) if (!chosenIn(predict)) guesses[nameOf(predict)] = guess;
    store();
    update();
  }

  function partOf(node: HTMLElement): Part {
    const guessed = node.matches(".predict") ? "guessed" : undefined;
    return {
      node,
      level: Number(/^H(\d)$/.exec(node.tagName)?.[1] ?? 0),
      visit: visits.get(node.parentElement),
      predict: node.matches(".predict.open") ? "open" : guessed,
      answer: node.matches(".result, .told"),
    };
  }

  function update() {
    predicts.forEach(show);
    afresh.hidden = !predicts.some(chosenIn);
    const parts = blocks.map(partOf);
    covered = covering(parts, Boolean(document.querySelector(".reference-page")));
    // What is inert is blurred, and is out of reach of Tab, Find, copying and screen readers.
    for (const part of parts) part.node.inert = covered.has(part);
    placeBar();
  }

  // The history remembers a step by the contents, so that a reload does not take it for a link.
  let chosen = "";
  function arrive() {
    if (chosen && chosen === location.hash) history.replaceState("contents", "");
    chosen = "";
    const target = document.getElementById(location.hash.slice(1));
    const section = target?.closest("section");
    if (visits.get(section) !== "link") visits.set(section, history.state ?? "link");
    recall();
    update();
    // A browser cannot scroll to a picture that waits for a guess.
    const waiting = target?.closest(".predict.open + .result")?.previousElementSibling;
    waiting?.scrollIntoView({ block: "center", behavior: "instant" });
    waiting?.querySelector(".verdict")?.replaceChildren("Guess, and your link's picture appears.");
  }

  for (const predict of predicts)
    for (const choice of choicesOf(predict))
      choice.onclick = () => {
        commit([predict], choice.value);
        predict.querySelector<HTMLElement>(".verdict")?.focus({ preventScroll: true });
      };
  for (const link of document.querySelectorAll<HTMLAnchorElement>(CONTENTS))
    link.addEventListener("click", () => {
      chosen = link.hash;
    });
  addEventListener("hashchange", arrive);
  addEventListener("pageshow", arrive);
  addEventListener("storage", () => {
    recall();
    update();
  });
  addEventListener("scroll", placeBar, { passive: true });
  addEventListener("resize", placeBar);
  arrive();
  document.documentElement.classList.add("asking");
}

const choicesOf = (predict: HTMLElement) => [
  ...predict.querySelectorAll<HTMLButtonElement>(".ballot button"),
];
const chosenIn = (predict: HTMLElement) =>
  choicesOf(predict).find(({ value }) => value === guesses[nameOf(predict)]);

function show(predict: HTMLElement) {
  const choices = choicesOf(predict);
  const chosen = chosenIn(predict);
  const truth = choices.find((choice) => "true" in choice.dataset);
  if (chosen?.matches(".chosen")) return;
  predict.classList.toggle("open", !chosen);
  for (const choice of choices) {
    choice.disabled = Boolean(chosen);
    choice.classList.toggle("chosen", choice === chosen);
  }
  const told = ["The truth: ", make("b", { innerHTML: truth?.innerHTML })];
  const words = chosen === truth ? ["You were right."] : told;
  predict.querySelector(".verdict")?.replaceChildren(...(chosen ? words : []));
}
