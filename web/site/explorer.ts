// Switches among a ready-made explorer's pictures, which snapshots.py drew.

import { button, make } from "../elements";
import { type Control, control } from "./controls";
import { type Solid, storedScenes } from "./scenes";

const FRAME_MS = 550;

interface Frame {
  picture: string;
  alt: string;
  sentence: string;
  call: string;
}
/** There is a frame for each combination of the controls' values. */
type State = { controls: Control[]; frames: Frame[] } & Solid;

export function offerPictures(root: HTMLElement) {
  const part = <Kind extends HTMLElement>(selector: string) => root.querySelector<Kind>(selector);
  const write = (selector: string, words = "") => part(selector)?.replaceChildren(words);
  const data: { base: string; states: State[] } = JSON.parse(part("script")?.textContent ?? "");
  const menu = part<HTMLSelectElement>("select");
  const state = () => data.states[menu?.selectedIndex ?? 0];
  const changeScene = part(".camera") && storedScenes(root, data.base, state);
  const play = button("Play", () => (playing ? stop() : run()));
  const own = make("div", { className: "own" }); // the controls of this entry of the menu
  let positions: number[] = [];
  let controls: { show(position: number): void }[] = [];
  let playing: object | undefined;

  const frame = () =>
    state().frames[
      state().controls.reduce((k, { texts }, i) => k * texts.length + positions[i], 0)
    ];

  /** The words wait for their picture, and a picture that comes too late is dropped. */
  async function show() {
    const wanted = frame();
    for (const [k, one] of controls.entries()) one.show(positions[k]);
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
  }

  function stop() {
    playing = undefined;
    play.textContent = "Play";
  }

  async function run() {
    const k = state().controls.findIndex(({ plays }) => plays);
    const last = state().controls[k].texts.length - 1;
    const mine = {};
    playing = mine;
    play.textContent = "Pause";
    positions[k] = positions[k] === last ? 0 : positions[k] + 1;
    while (playing === mine) {
      await Promise.all([show(), new Promise((resolve) => setTimeout(resolve, FRAME_MS))]);
      if (playing !== mine) return;
      if (positions[k] === last) stop();
      else positions[k]++;
    }
  }

  function layOut() {
    const made = state().controls.map((one, k) =>
      control(one, (position) => {
        stop();
        positions[k] = position;
        void show();
      }),
    );
    controls = made;
    positions = state().controls.map(({ at }) => at);
    own.replaceChildren(...made.map(({ node }) => node));
    if (state().controls.some(({ plays }) => plays)) own.prepend(play);
  }

  function choose() {
    stop();
    layOut();
    changeScene?.();
    void show();
  }

  function reset() {
    if (menu) menu.selectedIndex = 0;
    choose();
  }

  layOut();
  menu?.addEventListener("change", choose);
  if (data.states.length > 1 || state().frames.length > 1)
    part(".tools")?.append(button("Reset", reset), own);
}
