// A 3D scene that the reader turns. It is drawn flat until plotly.js has come, which is fetched
// after the first turn. It stays flat without WebGL, and on paper, where WebGL prints blank.

import { make } from "../elements";
import { type Eye, hasWebGL, type OpenScene, openScene, type Scene } from "../explorer/scene.js";
import { drawFlat } from "./flat";
import { load, STATIC } from "./scripts";

export type { Eye, Layer, Scene } from "../explorer/scene.js";

const REST_MS = 400; // starting plotly.js in mid-turn would make the scene stutter

export class Turntable {
  /** The Spin button, for the caller to place. */
  readonly spinner: HTMLButtonElement;
  /** Called whenever the camera moves. */
  onmove = () => {};
  private view: OpenScene;
  private flat = make("canvas", { hidden: true });
  private scene?: Scene;
  private frame?: number;
  private resting?: ReturnType<typeof setTimeout>;

  constructor(
    private stage: HTMLElement,
    eye: Eye,
  ) {
    stage.classList.add("solid");
    stage.append(this.flat);
    this.view = openScene({
      stage,
      from: eye,
      present: () => {
        this.repaint(); // scene.js asks when the stage changes size, too
        return this.scene;
      },
      moved: () => this.moved(),
      signal: new AbortController().signal,
    });
    this.spinner = this.view.spinner;
    this.view.plot.ariaLabel = "3D view, turned by the arrow keys";
    this.hint("Drag to turn");
    this.followDrags();
    addEventListener("beforeprint", () => this.paint());
  }

  /** Replace the scene. The camera stays where it is. */
  show(scene: Scene) {
    this.scene = scene;
    this.flat.hidden = false;
    this.view.el.querySelector("strong")?.replaceChildren(scene.title);
    this.view.redraw();
  }

  turn(eye: Eye, atOnce = false) {
    this.view.turn(eye, atOnce);
  }

  hint(words: string) {
    this.view.hint.textContent = words;
  }

  private moved() {
    this.repaint();
    this.onmove();
    clearTimeout(this.resting);
    if (!this.view.drawn()) this.resting = setTimeout(() => this.deepen(), REST_MS);
  }

  private async deepen() {
    if (!this.scene || !hasWebGL()) return;
    if (!("Plotly" in globalThis)) await load(`${STATIC}plotly.js`).catch(() => {});
    this.view.use(Reflect.get(globalThis, "Plotly"));
  }

  private repaint() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      if (!this.view.drawn()) this.paint();
      this.stage.classList.toggle("deep", Boolean(this.view.drawn()));
    });
  }

  private paint() {
    if (this.scene) drawFlat(this.flat, this.scene, this.view.eye());
  }

  /** plotly's own dragging would miss the first drag, and keep a finger from scrolling the page. */
  private followDrags() {
    const { stage } = this;
    let last: PointerEvent | undefined;
    let turning = false;
    stage.onpointerdown = (event) => {
      if (event.button || !event.isPrimary) return;
      stage.setPointerCapture(event.pointerId);
      last = event;
      turning = event.pointerType === "mouse";
    };
    stage.onpointermove = (event) => {
      if (event.pointerId !== last?.pointerId) return;
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      turning ||= Math.abs(right) > Math.max(4, Math.abs(down));
      if (!turning) return;
      const perPixel = Math.PI / stage.clientHeight;
      this.view.nudge(right * perPixel, down * perPixel);
      last = event;
    };
    stage.onlostpointercapture = () => {
      last = undefined;
    };
  }
}
