// The 3D scenes that snapshots.py stored. None is fetched until the reader turns its picture.

import type { Eye, Layer, Scene } from "../explorer/scene.js";
import { load } from "./scripts";
import { Turntable } from "./turntable";

export interface Solid {
  scene: string;
  eye: Eye;
  views: Record<string, Eye>;
}
type Stored = Omit<Scene, "layers"> & {
  layers: (Omit<Layer, "xyz" | "index"> & { xyz: string; index: string })[];
};

const bytes = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

async function fetchScene(src: string): Promise<Scene> {
  const stored: Stored = Reflect.get(await load(src), "scene");
  const layers = stored.layers.map((l) => ({ ...l, xyz: bytes(l.xyz), index: bytes(l.index) }));
  return { ...stored, layers };
}

/** Returns what to call when the state has changed. */
export function storedScenes(root: HTMLElement, base: string, state: () => Solid) {
  const table = new Turntable(root.querySelector(".panels > div") as HTMLElement, state().eye);
  let wanted: string | undefined;
  let touched = false;

  async function show() {
    touched = true;
    const { scene } = state();
    if (scene === wanted) return;
    wanted = scene;
    const loaded = await fetchScene(base + scene).catch(() => undefined);
    if (scene !== wanted) return;
    table.hint(loaded ? "Drag to turn" : "The scene did not load. Drag to try again");
    if (loaded) table.show(loaded);
    else wanted = undefined;
  }

  table.onmove = show;
  for (const camera of root.querySelectorAll<HTMLButtonElement>(".camera"))
    if (camera.value) camera.onclick = () => table.turn(state().views[camera.value]);
    else camera.replaceWith(table.spinner);

  // An example has its own view, which its name may promise, so a dragged camera gives way.
  return () => table.turn(state().eye, !touched);
}
