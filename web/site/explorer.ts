// Switches among an explorer's pictures, which snapshots.py drew.

import { type Solid, storedScenes } from "./scenes";

const FRAME_MS = 550;

interface Frame {
  picture: string;
  alt: string;
  sentence: string;
  call: string;
  value?: string;
}
type State = { frames: Frame[]; at: number } & Solid;

export function bringToLife(root: HTMLElement) {
  const part = <Kind extends HTMLElement>(selector: string) => root.querySelector<Kind>(selector);
  const write = (selector: string, words = "") => part(selector)?.replaceChildren(words);
  const data: { base: string; states: State[] } = JSON.parse(part("script")?.textContent ?? "");
  const menu = part<HTMLSelectElement>("select");
  const slider = part<HTMLInputElement>("input");
  const play = part(".play");
  const state = () => data.states[menu?.selectedIndex ?? 0];
  const frame = () => state().frames[slider?.valueAsNumber ?? 0];
  const changeScene = part(".camera") && storedScenes(root, data.base, state);
  let playing: object | undefined;

  /** The words wait for their picture, and a picture that comes too late is dropped. */
  async function show() {
    const wanted = frame();
    const loading = Object.assign(new Image(), { src: data.base + wanted.picture });
    const came = await loading.decode().then(
      () => true,
      () => false,
    );
    if (wanted !== frame()) return;
    if (!came) return write(".sentence", "That picture could not be loaded. Try it again.");
    const images = root.querySelectorAll<HTMLImageElement>(".panels > div > img");
    for (const image of images) image.src = loading.src;
    images[0].alt = wanted.alt;
    write(".sentence", wanted.sentence);
    write(".call code", wanted.call);
    write("input + span", wanted.value);
    slider?.setAttribute("aria-valuetext", wanted.value ?? "");
  }

  function stop() {
    playing = undefined;
    write(".play", "Play");
  }

  async function run(track: HTMLInputElement) {
    const mine = {};
    playing = mine;
    write(".play", "Pause");
    if (track.value === track.max) track.value = "0";
    while (playing === mine) {
      await Promise.all([show(), new Promise((resolve) => setTimeout(resolve, FRAME_MS))]);
      if (playing !== mine) return;
      if (track.value === track.max) stop();
      else track.stepUp();
    }
  }

  menu?.addEventListener("change", () => {
    stop();
    if (slider) slider.valueAsNumber = state().at;
    changeScene?.();
    void show();
  });
  slider?.addEventListener("input", () => {
    stop();
    void show();
  });
  play?.addEventListener("click", () => (playing || !slider ? stop() : run(slider)));
}
