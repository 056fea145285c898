// Moving through the talk: keys, the position mark, and coming back to the same place.

import { copy, make } from "../elements";
import { Notes } from "./notes";
import { listScreens, title } from "./overview";
import { placeResults, verdict } from "./results";
import { Screen } from "./screen";
import { load, watchKernel } from "./server";

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const screens = [...document.querySelectorAll<HTMLElement>(".screen")].map((e) => new Screen(e));
const links = [...document.querySelectorAll<HTMLElement>(".index a")];
const keyList = copy(byId("keys"));
const notes = new Notes(onKey);
const PLACE = `place${location.search}`;
let at = 0;
let dialog: HTMLDialogElement | undefined;

/** Go to a screen. Only one step back finds it as it was left. */
function go(index: number, afresh = true) {
  dialog?.remove();
  (document.activeElement as HTMLElement).blur();
  screens[at].element.classList.remove("current");
  at = Math.max(0, Math.min(screens.length - 1, index));
  if (afresh) screens[at].startAfresh();
  screens[at + 1]?.startAfresh(); // now, so that the hall never sees its old picture
  show();
}

function show() {
  placeResults(screens, choose);
  const screen = screens[at];
  const { element, taken } = screen;
  const step = screen.steps[taken];
  element.classList.add("current");
  screen.settle();
  // Browsers are slow to change an address, and limit how often a page may.
  if (location.hash !== `#${at + 1}`) history.replaceState(null, "", `#${at + 1}`);
  sessionStorage[PLACE] = JSON.stringify({ at, taken, guesses: screens.map((s) => s.guess) });
  const position = `${at + 1} / ${screens.length}`;
  byId("position").textContent = position;
  byId("section").textContent = screen.is(".explorer") ? (element.dataset.heading ?? "") : "";
  byId("next").textContent = step ? `▸ ${step.label}` : "";
  byId("mark").style.setProperty("--done", `${at / Math.max(1, screens.length - 1)}`);

  const next = step ? [step.label] : screens[at + 1] ? title(screens[at + 1]) : ["the end"];
  const status = [
    make("p", {}, `${position}. `, ...title(screen)),
    make("p", { className: "next" }, "Next press: ", ...next),
    ...(screen.cover ? [make("p", {}, ...verdict(screen.cover, -1))] : []),
    copy(byId("stopped")),
  ];
  const spoken = screen.is(".answer") ? screens[at - 1] : screen; // it is said of the result
  notes.show(status, spoken.all(":scope > :is(.notes, .rv-mistake)"));
}

function move(by: number) {
  if (links.length) {
    const now = links.indexOf(document.activeElement as HTMLElement);
    return links.at((Math.max(now, -by, -1) + by) % links.length)?.focus();
  }
  sessionStorage.began ??= Date.now();
  const screen = screens[at];
  const taken = Math.min(screen.taken, screen.steps.length) + by;
  if (taken < 0 || taken > screen.steps.length) return screens[at + by] && go(at + by, by > 0);
  screen.taken = taken;
  show();
}

function choose(screen: Screen, guess: number) {
  screen.guess = guess;
  (document.activeElement as HTMLElement).blur();
  if (screen.steps[screen.taken]?.part === screen.verdict || !screen.verdict.matches(".uncovered"))
    move(1);
  else show();
}

/** A dialog opens in the window whose key was pressed, and the same key closes it. */
function toggle(id: string, page: Document) {
  const wasOpen = dialog?.isConnected && dialog.id === id;
  dialog?.remove();
  if (wasOpen) return;
  const box = page.body.appendChild(make("dialog", { id, ariaLabel: id }));
  const asks = (s: Screen, k: number) => k >= at && (s.cover || s.is(".predict"));
  const secret = page === document ? screens.findIndex(asks) : -1;
  if (id === "keys") box.append(...copy(keyList).children);
  else listScreens(box, screens, secret < 0 ? screens.length : secret, go);
  box.onclick = ({ target }) => target === box && box.remove();
  box.onclose = () => box.remove();
  box.showModal();
  box.querySelectorAll("button")[at]?.focus();
  dialog = box;
}

function warn(words: string) {
  Object.assign(byId("stopped"), { textContent: words, hidden: !words });
  if (words) (document.activeElement as HTMLElement).blur(); // or a box would take R as typing
  show();
}

const fullScreen = () =>
  document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
// On the index, the clicker's third button opens the entry.
const blank = () =>
  links.length
    ? (document.activeElement as HTMLElement).click()
    : document.body.classList.toggle("blank");

const KEYS: Record<string, (page: Document) => unknown> = {
  o: (page) => toggle("overview", page),
  "?": (page) => toggle("keys", page),
  n: () => notes.open(),
  f: (page) => page === document && fullScreen(), // the notes window sends a message instead
  b: blank,
  ".": blank,
  r: () => load(warn),
  i: () => load(warn, "?index"),
};
const ARROWS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const CLICKER: Record<string, number> = { PageDown: 1, PageUp: -1 };

function onKey(event: KeyboardEvent) {
  const { key } = event;
  const target = event.target as HTMLElement;
  const page = target.ownerDocument;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const entries = [...(dialog?.isConnected ? dialog.querySelectorAll("button") : [])];
  const busy = target.closest(".randviz, button, summary, dialog");
  const by = CLICKER[key] ?? (busy ? undefined : key === " " ? 1 : ARROWS[key]);
  if (entries.length && ARROWS[key])
    entries[entries.indexOf(target as HTMLButtonElement) + ARROWS[key]]?.focus();
  else if (page !== document && /Up|Down/.test(key) && ARROWS[key]) notes.scroll(ARROWS[key]);
  else if (by) {
    dialog?.remove();
    if (document.body.matches(".blank")) blank();
    else move(by);
  } else if (/^(Home|End)$/.test(key) && !busy) go(key === "End" ? screens.length : 0);
  else if (key === "Enter" && links.length && page !== document) blank();
  else if (KEYS[key.toLowerCase()] && !target.matches("[type=text], textarea, select"))
    KEYS[key.toLowerCase()](page);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function start() {
  const linked = () => (Number(location.hash.slice(1)) | 0) - 1;
  const left = JSON.parse(sessionStorage[PLACE] ?? "{}");
  if (left.at === linked() && left.guesses.length === screens.length) {
    for (const [k, screen] of screens.entries()) screen.guess = left.guesses[k];
    screens[left.at].taken = left.taken;
  } else if (linked() <= 0) delete sessionStorage.began;
  go(linked(), false);

  addEventListener("hashchange", () => go(linked()));
  addEventListener("keydown", onKey, { capture: true });
  addEventListener("message", ({ data }) => data === "full screen" && fullScreen());
  byId("position").onclick = () => toggle("overview", document);
  byId("keys-button").onclick = () => toggle("keys", document);
  for (const part of ["position", "keys-button"]) byId(part).onmousedown = () => false; // no focus

  // Results, formulas, images and fonts arrive after the first screen is up.
  let due = false;
  const soon = () => {
    if (due) return;
    due = true;
    setTimeout(() => {
      due = false;
      show();
    }, 30);
  };
  new MutationObserver(soon).observe(byId("talk"), { childList: true, subtree: true });
  for (const kind of ["toggle", "load"])
    byId("talk").addEventListener(kind, soon, { capture: true });
  document.fonts.addEventListener("loadingdone", soon);
  addEventListener("resize", show);
  void watchKernel(warn);
}

byId("keys").remove();
if (screens.length) start();
else byId("section").textContent = "This notebook has nothing to show.";
