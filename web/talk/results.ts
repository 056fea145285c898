// What cells turn out to display: a Predict's guesses, and errors. Each is shown where it belongs.

import { copy, make } from "../elements";
import type { Screen } from "./screen";

const placed = new WeakSet<Element>();

export function placeResults(screens: Screen[], choose: (screen: Screen, guess: number) => void) {
  for (const found of document.querySelectorAll(".result :is(.rv-cover, .rv-mistake)")) {
    if (placed.has(found)) continue;
    placed.add(found);
    const at = Math.max(
      0,
      screens.findIndex(({ element }) => element.contains(found)),
    );
    if (found.matches(".rv-cover")) placeQuestion(screens, at, found);
    else screens[at].element.append(copy(found));
  }
  for (const screen of screens) {
    const { cover, guess, asker } = screen;
    if (cover) {
      const buttons = guesses(cover).map((words, k) => {
        const onclick = () => choose(screen, k);
        return make("button", { onclick, ariaPressed: `${k === guess}` }, ...words);
      });
      fill(screen.guesses, buttons);
    }
    if (asker?.cover) fill(screen.verdict, verdict(asker.cover, asker.guess));
  }
}

/** The guesses stand with the question, then comes the result, and then the truth. */
function placeQuestion(screens: Screen[], at: number, cover: Element) {
  const [before, own] = [screens[at - 1], screens[at]];
  const cell = cover.closest(".cell");
  const opens = cell === own.element.firstElementChild;
  const asker = opens && before?.is(".predict, .text, .title") && !before.cover ? before : own;
  asker.cover = cover;
  if (asker === own) {
    cell?.classList.add("held");
    cell?.before(asker.guesses);
  } else asker.element.append(asker.guesses);
  const answer = screens.slice(at + 1).find((screen) => screen.is(".answer, .predict"));
  const teller = asker.is(".predict") && answer?.is(".answer") ? answer : own;
  teller.asker = asker;
  if (teller === own) own.element.append(own.verdict);
  else teller.all(".asked")[0].after(teller.verdict);
}

const inside = (part: Element) => [...copy(part).childNodes].filter((n) => n.nodeName !== "INPUT");
const guesses = (cover: Element) => [...cover.querySelectorAll(".rv-guess")].map(inside);

export function verdict(cover: Element, guess: number) {
  const chosen = cover.querySelectorAll(".rv-guess")[guess];
  const truth = cover.querySelector(".rv-truth");
  const className = !truth ? "" : chosen?.matches(".rv-right") ? "right" : "wrong";
  return [
    ...(chosen ? [make("span", { className }, "Your guess:", ...inside(chosen))] : []),
    ...(truth ? [make("span", {}, ...inside(truth))] : []),
  ];
}

// Formulas are typeset late, so this is done often. Changing nothing keeps the page at rest.
function fill(parent: HTMLElement, children: HTMLElement[]) {
  if (parent.innerHTML !== children.map((child) => child.outerHTML).join(""))
    parent.replaceChildren(...children);
}
