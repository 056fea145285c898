// Full screen. A browser leaves it with the page, so there the next page loads inside this one.

import { make } from "../elements";

/** The window that has the address bar and the full screen. */
export const outer = frameElement?.id === "nest" ? parent : window;

/** Enter it or leave it. Chrome and Edge can pass Escape on, so that it first releases a control. */
export async function fullScreen() {
  if (outer.document.fullscreenElement) return outer.document.exitFullscreen();
  await outer.document.documentElement.requestFullscreen();
  const { keyboard } = outer.navigator as { keyboard?: { lock(keys: string[]): Promise<void> } };
  await keyboard?.lock(["Escape"]).catch(() => {});
}

/** End this page's life, and fill it with the page at that address. */
export function nest(address: string, life: AbortController) {
  life.abort();
  dispatchEvent(new Event("beforeunload")); // at which Voila stops its kernel
  const frame = make("iframe", { id: "nest", title: "The talk", src: address });
  document.body.classList.remove("blank");
  document.body.replaceChildren(frame);
  const focus = () => frame.contentWindow?.focus();
  focus();
  addEventListener("focus", () => setTimeout(focus));
  addEventListener("hashchange", ({ newURL }) => frame.contentWindow?.location.replace(newURL));
}
