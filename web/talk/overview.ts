// Every screen, by section. On the projector, those after an open Predict keep their words back.

import { copy, make } from "../elements";
import type { Screen } from "./screen";

const KINDS = {
  ".answer": "The answer",
  ".predict": "Predict",
  ".title": "Title",
  ":has(.shown.prose img)": "Diagram",
  ":has(.shown .source)": "Code",
  ":has(.shown table)": "Table",
  ":has(.shown mjx-container[display])": "Formula",
};

export function title(screen: Screen, discreet = false): (Node | string)[] {
  const code = screen.all(".shown .source")[0]?.textContent ?? "";
  if (screen.is(".explorer"))
    return [`Explore: ${code.match(/explore\.(\w+)/)?.[1].replaceAll("_", " ") ?? "a picture"}`];
  const [, kind = "Text"] = Object.entries(KINDS).find(([selector]) => screen.is(selector)) ?? [];
  const words = screen.all(".shown.prose :is(h1, h2, h3, p, li)").find((p) => p.textContent.trim());
  if (screen.is(".answer") || (discreet && !screen.is(".title"))) return [kind];
  if (!words) return [`${kind} ${code.match(/def (\w+)/)?.[1] ?? ""}`];
  return [screen.is(".predict") ? "Predict: " : "", ...copy(words).childNodes];
}

/** Fill the dialog. Screens after the one numbered secret are given only by their kind. */
export function listScreens(
  dialog: HTMLElement,
  screens: Screen[],
  secret: number,
  go: (k: number) => void,
) {
  const sections: HTMLElement[] = [];
  screens.forEach((screen, k) => {
    const { section = "" } = screen.element.dataset;
    if (section !== screens[k - 1]?.element.dataset.section)
      sections.push(make("section", {}, make("h2", {}, section)));
    const words = title(screen, k > secret);
    sections.at(-1)?.append(make("button", { onclick: () => go(k) }, `${k + 1}. `, ...words));
  });
  const more = make("footer", {}, "▾ more");
  dialog.replaceChildren(make("div", {}, ...sections), more);
  dialog.onscroll = () => {
    more.hidden =
      dialog.scrollTop + dialog.clientHeight > dialog.scrollHeight - 2 * more.offsetHeight - 40;
  };
  requestAnimationFrame(() => dialog.dispatchEvent(new Event("scroll")));
}
