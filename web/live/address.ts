// Settings in the page's address, as in ?cycles.a=5&cycles.m=16#cycles, so that a link shows them.

import type { Texts } from "./settings";

export function recall(id: string): Texts {
  const own = [...new URLSearchParams(location.search)].filter(([key]) => key.startsWith(`${id}.`));
  return Object.fromEntries(own.map(([key, text]) => [key.slice(id.length + 1), text]));
}

export function remember(picture: HTMLElement, texts: Texts) {
  const { id } = picture;
  const address = new URL(location.href);
  for (const name in recall(id)) address.searchParams.delete(`${id}.${name}`);
  for (const [name, text] of Object.entries(texts)) address.searchParams.set(`${id}.${name}`, text);
  // predicts.ts must not take the reader's own reload for a link, which uncovers a section.
  const visit = address.hash === `#${id}` ? history.state : "contents";
  if (picture.clientWidth) address.hash = id; // unless another tab has been chosen since
  history.replaceState(visit, "", address);
}
