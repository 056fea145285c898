// A 3D scene, shown by the notebooks' own script. Nothing is fetched until the reader touches it.

import { make } from "../elements";
import { showScene } from "../explorer/scene.js";

const PLOTLY = new URL("plotly.js", (document.currentScript as HTMLScriptElement).src).href;

export interface Solid {
  scene: string;
  eye: number[];
  views: Record<string, number[]>;
}
interface Scene {
  layers: { xyz: string; index: string }[];
}

const scripts = new Map<string, Promise<HTMLScriptElement & { scene?: Scene }>>();

function load(src: string) {
  const loading =
    scripts.get(src) ??
    new Promise((resolve, reject) => {
      const script = document.head.appendChild(make("script", { src }));
      script.onload = () => resolve(script);
      script.onerror = () => reject(scripts.delete(src));
    });
  scripts.set(src, loading);
  return loading;
}

const bytes = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export class Turntable {
  private stage: HTMLElement;
  private invitation = make("button", { className: "turn", textContent: "Turn it in 3D" });
  private spare = make("div", { className: "rv-toolbar" }); // where scene.js puts its buttons
  private listeners: Record<string, (message?: object) => void> = {};
  private values: Record<string, unknown> = { play: {}, setup: { plotly: "site" } };
  private shown = false;

  constructor(
    private root: HTMLElement,
    private base: string,
    private state: Solid,
  ) {
    this.stage = root.querySelector(".panels > div") as HTMLElement;
    this.stage.classList.add("solid");
    this.stage.append(this.invitation);
    this.stage.addEventListener("click", () => this.shown || this.wake());
    this.stage.addEventListener("dragstart", (event) => {
      event.preventDefault();
      void this.wake();
    });
    for (const camera of root.querySelectorAll<HTMLButtonElement>(".camera"))
      camera.onclick = async () => {
        if (!(await this.wake())) return;
        if (camera.value) this.turn(this.state.views[camera.value]);
        else root.querySelector<HTMLElement>(".tools [aria-pressed]")?.click();
      };
  }

  async change(state: Solid) {
    const moved = `${state.eye}` !== `${this.state.eye}`;
    this.state = state;
    if (this.shown && (await this.wake()) && moved) this.turn(state.eye);
  }

  private turn(eye: number[]) {
    this.listeners["msg:custom"]({ turn: eye });
  }

  /** Show the present state's scene. False if it cannot be shown, or is no longer wanted. */
  private async wake() {
    const { state } = this;
    this.invitation.textContent = "Loading the 3D view";
    const loaded = await Promise.all([load(this.base + state.scene), load(PLOTLY)]).catch(() => []);
    const scene = loaded[0]?.scene;
    if (!scene) this.invitation.textContent = "It did not load. Try again";
    if (!scene || state !== this.state) return false;
    const layers = scene.layers.map((l) => ({ ...l, xyz: bytes(l.xyz), index: bytes(l.index) }));
    Object.assign(this.values, { scene: { ...scene, layers }, eye: state.eye });
    if (this.shown) this.listeners["change:scene change:play"]();
    else this.start();
    return this.shown;
  }

  private start() {
    // What library.js finds when a notebook's page has the library already.
    const unpacked = Promise.resolve(Reflect.get(globalThis, "Plotly"));
    Reflect.set(globalThis, "randvizPlotly", { kept: { version: "site" }, unpacked });
    this.invitation.remove();
    this.root.append(this.spare);
    this.shown = Boolean(
      showScene({
        board: { get: (name: string) => this.values[name] },
        line: { ask: () => this.stayFlat() },
        root: this.root,
        stage: this.stage,
        picture: { turned() {} },
        on: (event: string, listener: () => void) => {
          this.listeners[event] = listener;
        },
        signal: new AbortController().signal,
      }),
    );
    const spin = this.spare.firstElementChild;
    if (spin) this.root.querySelector('.camera[value=""]')?.replaceWith(spin);
    this.spare.remove();
  }

  private stayFlat() {
    if (!this.root.querySelector(".camera")) return;
    for (const camera of this.root.querySelectorAll(".camera")) camera.remove();
    this.root.querySelector(".tools")?.append("This browser has no WebGL, so the picture is flat.");
  }
}
