// What cells turn out to display: a Predict's guesses, and errors. Each is shown where it belongs.

import { copy, make } from "../elements";
import type { Question } from "../question";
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

// The cover's labels lend their formulas, which only an output gets typeset.
function guesses(cover: Element) {
  const labels = [...cover.querySelectorAll("label")].slice(0, questionOf(cover).guesses.length);
  return labels.map((label) => [...copy(label).childNodes].filter((n) => n.nodeName !== "INPUT"));
}

const questionOf = (cover: Element): Question =>
  JSON.parse(cover.getAttribute("data-question") ?? "");

export function verdict(cover: Element, guess: number) {
  const { guesses: texts, truth } = questionOf(cover);
  const words = (k: number) => guesses(cover)[k];
  const spans = [];
  if (texts[guess] !== undefined) {
    const className = truth === null ? "" : texts[guess] === truth ? "right" : "wrong";
    spans.push(make("span", { className }, "Your guess:", ...words(guess)));
  }
  if (truth !== null)
    spans.push(make("span", {}, "The truth:", make("b", {}, ...words(texts.indexOf(truth)))));
  return spans;
}

// Formulas are typeset late, so this is done often. Changing nothing keeps the page at rest.
function fill(parent: HTMLElement, children: HTMLElement[]) {
  if (parent.innerHTML !== children.map((child) => child.outerHTML).join(""))
    parent.replaceChildren(...children);
}
