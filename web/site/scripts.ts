// Data and libraries come as scripts, since a page that is opened from a disk cannot fetch.

import { make } from "../elements";

/** The site's _static folder, in which every bundle is. */
export const STATIC = new URL(".", (document.currentScript as HTMLScriptElement).src).href;

const scripts = new Map<string, Promise<HTMLScriptElement>>();

/** Run a script once. One that did not come is asked for again the next time. */
export function load(src: string) {
  const loading =
    scripts.get(src) ??
    new Promise((resolve, reject) => {
      const script = document.head.appendChild(make("script", { src }));
      script.onload = () => resolve(script);
      script.onerror = () => {
        scripts.delete(src);
        reject(new Error(`${src} did not load`));
      };
    });
  scripts.set(src, loading);
  return loading;
}
