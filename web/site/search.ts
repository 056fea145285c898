// Search by section, in the index that search.py wrote, and the marks on the page that a hit opens.

import { make } from "../elements";
import { guessesAt } from "./predicts";

interface Words {
  text: string;
  formulas?: string[]; // the MathML of each FORMULA in the text
}
interface Passage extends Words {
  id: string;
  code?: boolean;
  terms?: string; // those that it defines
  secret?: string; // what it is, if it must never be quoted
  after?: string[]; // the Predicts that it may answer, so that it is quoted only after a guess
}
interface Section {
  id: string;
  title: Words;
  passages: Passage[];
}

// From the search page's own scripts. Sphinx writes the last two.
declare const randvizIndex: Record<string, Section[]>;
declare const Stemmer: new () => { stemWord(word: string): string };
declare const stopwords: Set<string>;

const FORMULA = "\ufffc";
const WORD = /[\p{L}\p{N}]+/gu;
const EXCERPT = 240; // letters
const UNMARKED = "math, svg, script, noscript, select, button, .explorer, .live, .answers";

const plain = (word: string) => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const wordsOf = (text: string) => (text.match(WORD) ?? []).map(plain);

class Query {
  readonly terms: string[];
  private phrase: string;
  private stems = new Map<string, string>();
  private stemmer = new Stemmer();

  constructor(typed: string) {
    const words = wordsOf(typed);
    const telling = words.filter((word) => !stopwords.has(word));
    this.terms = [...new Set(telling.length ? telling : words)];
    this.phrase = words.join(" ");
  }

  private stem(word: string) {
    if (!this.stems.has(word)) this.stems.set(word, this.stemmer.stemWord(word));
    return this.stems.get(word);
  }

  private fits(word: string, term: string) {
    if (word[0] !== term[0]) return false;
    return this.stem(word) === this.stem(term) || (/^\D{3}/.test(term) && word.startsWith(term));
  }

  /** The words of a text that match. */
  matches(text: string) {
    return wordsOf(text).filter((word) => this.terms.some((term) => this.fits(word, term)));
  }

  /** The share of the terms that a text has, and a half more if it has them as they were typed. */
  score(text: string) {
    const words = wordsOf(text);
    const found = this.terms.filter((term) => words.some((word) => this.fits(word, term)));
    const whole = found.length && ` ${words.join(" ")}`.includes(` ${this.phrase}`);
    return found.length / this.terms.length + (whole ? 0.5 : 0);
  }
}

export function showHits() {
  const list = document.querySelector(".hits");
  if (!list) return;
  const typed = new URLSearchParams(location.search).get("q")?.trim().slice(0, 200) ?? "";
  for (const box of document.querySelectorAll<HTMLInputElement>("[name=q]")) box.value = typed;
  const query = new Query(typed);
  const hits = Object.entries(query.terms.length ? randvizIndex : {})
    .flatMap(([page, sections]) => sections.flatMap((s) => hit(query, page, sections[0], s) ?? []))
    .sort((one, other) => other.score - one.score);
  list.append(...hits.map(({ item }) => item));
  const count = hits.length > 1 ? `${hits.length} sections have` : "One section has";
  const told = hits.length ? `${count} “${typed}”.` : `Nothing has “${typed}”. Try other words.`;
  document.querySelector(".hit-count")?.append(typed ? told : "Type the words to find.");
}

function hit(query: Query, page: string, top: Section, section: Section) {
  const { title, passages } = section;
  const whole = [title, ...passages].map(({ text }) => text).join(" . ");
  if (query.score(whole) < 1) return;
  const address = new URL(page, location.href);
  const guesses = guessesAt(address.pathname);
  const quotable = ({ secret, after = [] }: Passage) =>
    !secret && after.every((name) => name in guesses);
  const worth = (passage: Passage) => {
    const score = query.score(passage.text) + query.score(passage.terms ?? "");
    return score * (passage.secret ? 0.3 : reads(passage) ? 1 : 0.6);
  };
  const shown = (passage: Passage) => worth(passage) * (quotable(passage) ? 1 : 0.55);
  const [best] = passages.toSorted((one, other) => shown(other) - shown(one));
  const named = query.score(title.text);
  const match = named < 1 ? best : undefined;
  const words = new Set(query.matches(whole));
  address.search = `${new URLSearchParams({ highlight: [...words].join(" ") })}`;
  address.hash = match?.id ?? section.id;

  const link = make("a", { href: address.href }, ...typeset(title));
  if (section !== top) link.prepend(...typeset(top.title), " › ");
  const item = make("li", {}, link);
  const quoted = [match ?? [], passages.filter(reads)].flat().find(quotable);
  if (quoted) item.append(mark(make("p", {}, ...excerpt(quoted, words)), words));
  if (match && match !== quoted) {
    const place = match.secret ? `in ${match.secret}` : "after a Predict, and may answer it";
    item.append(make("small", { textContent: `The match is ${place}, so it is not quoted.` }));
  }
  const often = Math.min(query.matches(whole).length, 10) / 20;
  const score = named + Math.max(0, ...passages.map(worth)) + often;
  return { item, score: /^notebooks|glossary/.test(page) ? score : score / 2 };
}

/** Whether it is prose that says something by itself. */
const reads = ({ code, text }: Passage) => !code && text.length > 40;

/** From the sentence or line of the first match, for as many whole words as fit. */
function excerpt({ text, formulas, code }: Passage, words: Set<string>) {
  const at = [...text.matchAll(WORD)].find(([word]) => words.has(plain(word)))?.index ?? 0;
  const breaks = [...text.slice(0, at).matchAll(code ? /\n/g : /[.?!] (?=\p{Lu})/gu)];
  const last = text.length > EXCERPT || code ? breaks.at(-1) : undefined;
  const sentence = last ? last.index + last[0].length : 0;
  const far = at - sentence > EXCERPT - 60;
  const start = far ? text.lastIndexOf(" ", at - 80) + 1 : sentence;
  const stop = code ? text.indexOf("\n", at) : text.indexOf(" ", start + EXCERPT);
  const kept = text.slice(start, stop < 0 ? undefined : stop);
  if (code) return [make("code", { className: "literal", textContent: kept.trim() })];
  return typeset({
    text: `${far ? "… " : ""}${kept}${stop < 0 ? "" : " …"}`,
    formulas: formulas?.slice(text.slice(0, start).split(FORMULA).length - 1),
  });
}

function typeset({ text, formulas = [] }: Words) {
  return text
    .split(FORMULA)
    .flatMap((part, k) => (k ? [make("span", { innerHTML: formulas[k - 1] }), part] : [part]));
}

function mark(root: Element, words: Set<string>) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  for (const text of texts) {
    if (text.parentElement?.closest(UNMARKED)) continue;
    for (const { 0: word, index } of [...text.data.matchAll(WORD)].reverse()) {
      if (!words.has(plain(word))) continue;
      const found = text.splitText(index);
      found.splitText(word.length);
      found.replaceWith(make("mark", { textContent: word }));
    }
  }
  return root;
}

export function markMatches() {
  const words = wordsOf(new URLSearchParams(location.search).get("highlight") ?? "");
  const target = document.getElementById(location.hash.slice(1));
  const section = target?.closest("section");
  if (!words.length || !target || !section) return;
  mark(section, new Set(words));
  const fold = target.closest("details");
  if (fold && fold !== target && !fold.closest(".answer, .hints")) fold.open = true;
}
