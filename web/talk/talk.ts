// Moving through the talk: keys, the position mark, and coming back to the same place.

import { copy, make } from "../elements";
import { fullScreen, nest, outer } from "./fullscreen";
import { Notes } from "./notes";
import { listScreens, title } from "./overview";
import { placeResults, verdict } from "./results";
import { LAST, Screen } from "./screen";
import { obstacle, watchKernel } from "./server";

const byId = (id: string) => document.getElementById(id) as HTMLElement;
const screens = [...document.querySelectorAll<HTMLElement>(".screen")].map((e) => new Screen(e));
const links = [...document.querySelectorAll<HTMLAnchorElement>(".index a")];
const keyList = copy(byId("keys"));
const life = new AbortController(); // ends when a nested page takes over
const notes = new Notes(onKey, life.signal);
const PLACE = `place${location.search}`;
const BLANKED = "The projector is blank. B or the clicker brings it back.";
const isBlank = () => document.body.matches(".blank");
let at = 0;
let dialog: HTMLDialogElement | undefined;

/** Go to a step of a screen. Its neighbours get ready, so the hall never sees an old picture. */
function go(index: number, taken = 0) {
  dialog?.remove();
  release();
  const left = at;
  at = Math.max(0, Math.min(screens.length - 1, index));
  screens[left].element.classList.remove("current");
  screens[at].standAt(taken);
  screens[at + 1]?.standAt(0);
  screens[at - 1]?.standAt(LAST);
  if (Math.abs(at - left) > 1) screens[left].standAt(0);
  show();
}

/** A control with the focus would take the letter keys as typing. */
const release = () => (document.activeElement as HTMLElement).blur();

function home() {
  for (const screen of screens) screen.guess = -1;
  delete sessionStorage.began;
  go(0);
}

function show() {
  if (life.signal.aborted) return;
  placeResults(screens, choose);
  const screen = screens[at];
  const { element, taken } = screen;
  const step = screen.steps[taken];
  element.classList.add("current");
  screen.settle();
  // Browsers are slow to change an address, and limit how often a page may.
  if (location.hash !== `#${at + 1}`) history.replaceState(null, "", `#${at + 1}`);
  if (outer.location.href !== location.href) outer.history.replaceState(null, "", location.href);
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
    ...(isBlank() ? [make("p", { className: "blanked" }, BLANKED)] : []),
    copy(byId("stopped")),
  ];
  const spoken = screen.is(".answer") ? screens[at - 1] : screen; // it is said of the result
  notes.show(status, spoken.all(":scope > :is(.notes, .rv-mistake)"));
}

function move(by: number) {
  if (links.length) {
    const now = links.indexOf(document.activeElement as HTMLAnchorElement);
    return links.at((Math.max(now, -by, -1) + by) % links.length)?.focus();
  }
  sessionStorage.began ??= Date.now();
  const screen = screens[at];
  const taken = Math.min(screen.taken, screen.steps.length) + by;
  release(); // first, so that a value still in its box cannot arrive after the step
  if (taken < 0 || taken > screen.steps.length)
    return screens[at + by] && go(at + by, by > 0 ? 0 : LAST);
  screen.taken = taken;
  screen.pose(by > 0);
  show();
}

function choose(screen: Screen, guess: number) {
  screen.guess = guess;
  release();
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
  if (life.signal.aborted) return;
  Object.assign(byId("stopped"), { textContent: words, hidden: !words });
  if (words) release();
  show();
}

/** Go to that page, or load this one again, unless the slides would give way to an error page. */
async function load(address?: string) {
  const words = await obstacle();
  if (words) warn(words);
  else if (document.fullscreenElement) nest(address ?? location.href, life);
  else if (address) location.assign(address);
  else location.reload();
}

function blank() {
  // On the index, the clicker's third button opens the entry.
  if (links.length) return (document.activeElement as HTMLElement).click();
  sessionStorage.blank = document.body.classList.toggle("blank");
  show();
}

const KEYS: Record<string, (page: Document) => unknown> = {
  o: (page) => toggle("overview", page),
  "?": (page) => toggle("keys", page),
  n: () => notes.open(),
  f: (page) => page === document && fullScreen(), // the notes window sends a message instead
  b: blank,
  ".": blank,
  r: () => load(),
  i: () => load("?index"),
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
    if (isBlank()) blank();
    else move(by);
  } else if (key === "Home" && !busy && !links.length) home();
  else if (key === "End" && !busy) go(screens.length);
  else if (key === "Escape" && busy && !dialog?.isConnected) target.blur();
  else if (key === "Escape" && !dialog?.isConnected && outer.document.fullscreenElement)
    page === document && fullScreen();
  else if (key === "Enter" && links.length && page !== document) blank();
  else if (KEYS[key.toLowerCase()] && !target.matches("[type=text], textarea, select"))
    KEYS[key.toLowerCase()](page);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function start() {
  const linked = (address = location.href) => (Number(new URL(address).hash.slice(1)) | 0) - 1;
  const left = JSON.parse(sessionStorage[PLACE] ?? "{}");
  const known = left.guesses?.length === screens.length;
  if (known) for (const [k, screen] of screens.entries()) screen.guess = left.guesses[k];
  if (links.length) delete sessionStorage.blank;
  document.body.classList.toggle("blank", sessionStorage.blank === "true");
  // With no number in its address, the talk was opened from the index.
  if (known && (left.at === linked() || !location.hash)) go(left.at, left.taken);
  else go(linked());

  const { signal } = life;
  outer.document.title = document.title;
  // The event's address, since a result that arrives just before it puts the old number back.
  addEventListener("hashchange", ({ newURL }) => go(linked(newURL)), { signal });
  addEventListener("keydown", onKey, { capture: true, signal });
  addEventListener("message", ({ data }) => data === "full screen" && fullScreen());
  for (const link of links)
    link.onclick = (event) => {
      if (!document.fullscreenElement) return;
      event.preventDefault();
      nest(link.href, life);
    };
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
