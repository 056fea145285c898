// One click commits a guess. site.css blurs all that follows an open Predict, from the first paint.

import { make } from "../elements";

const KEY = `randviz ${location.pathname}`;
const BAR_PX = 110; // of blurred page that must show before the bar that explains it

const button = (textContent: string, onclick: () => void) =>
  make("button", { textContent, onclick });

function recall(): Record<string, string> {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}

/** The outermost elements that come after this one in the lesson. */
function following(element: Element): HTMLElement[] {
  if (element.matches("article") || !element.parentElement) return [];
  const siblings = [...element.parentElement.children] as HTMLElement[];
  const later = siblings.slice(siblings.indexOf(element as HTMLElement) + 1);
  return [...later, ...following(element.parentElement)];
}

export function askForGuesses() {
  const predicts = [...document.querySelectorAll<HTMLElement>(".predict")];
  if (!predicts.length) return;
  let guesses = recall(); // empty for a question that was skipped
  let covered: HTMLElement[] = [];
  const open = () => predicts.filter((predict) => predict.matches(".open"));
  const bar = make(
    "aside",
    { className: "bar", ariaLabel: "Why the page is blurred" },
    make("span", {}, "What follows is blurred until you guess."),
    button("Go to the question", () => {
      open()[0].scrollIntoView({ block: "center" });
      open()[0].querySelector("button")?.focus({ preventScroll: true });
    }),
    button("Skip it", () => commit(open().slice(0, 1), "")),
    button("Reveal the whole lesson", () => commit(open(), "")),
  );
  const afresh = button("Forget my guesses, and start afresh", () => {
    guesses = {};
    commit([], "");
    scrollTo(0, 0);
  });
  document.body.append(bar);
  document.querySelector("article")?.after(make("p", { className: "afresh" }, afresh));

  function commit(asked: HTMLElement[], guess: string) {
    for (const { dataset } of asked) guesses[dataset.name ?? ""] = guess;
    try {
      localStorage.setItem(KEY, JSON.stringify(guesses));
    } catch {} // a browser that stores nothing still shows the truth
    update();
  }

  function update() {
    for (const predict of predicts) show(predict, guesses[predict.dataset.name ?? ""]);
    afresh.hidden = open().length === predicts.length;
    for (const part of covered) part.inert = false;
    covered = open().length ? following(open()[0]) : [];
    for (const part of covered) part.inert = true; // out of reach of Tab, Find and screen readers
    for (const link of document.querySelectorAll<HTMLAnchorElement>(".toc-tree a")) {
      const section = document.getElementById(link.hash.slice(1));
      link.classList.toggle("reached", !section?.closest("[inert]"));
    }
    placeBar();
  }

  function placeBar() {
    const bottom = open()[0]?.getBoundingClientRect().bottom ?? Infinity;
    bar.hidden = bottom > innerHeight - BAR_PX;
  }

  for (const predict of predicts)
    for (const choice of predict.querySelectorAll<HTMLButtonElement>(".ballot button"))
      choice.onclick = () => {
        commit([predict], choice.value);
        predict.querySelector<HTMLElement>(".verdict")?.focus({ preventScroll: true });
      };
  addEventListener("scroll", placeBar, { passive: true });
  addEventListener("resize", placeBar);
  update();
}

function show(predict: HTMLElement, stored?: string) {
  const choices = [...predict.querySelectorAll<HTMLButtonElement>(".ballot button")];
  const chosen = choices.find(({ value }) => value === stored);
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
