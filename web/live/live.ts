// A live picture: its controls, Play, its panels and its sentence.

import { button, make } from "../elements";
import { STATIC } from "../site/scripts";
import { Turntable } from "../site/turntable";
import { recall, remember } from "./address";
import { type Field, field, menu } from "./controls";
import { OTHERS, Stream } from "./maths/engines";
import { quote } from "./maths/spelling";
import { Panel } from "./panel";
import { convergence } from "./pictures/convergence";
import { cycles } from "./pictures/cycles";
import { disk } from "./pictures/disk";
import { pi } from "./pictures/pi";
import type { Drawn, Picture } from "./pictures/picture";
import { lattice, sphere } from "./pictures/solids";
import {
  CUSTOM,
  changed,
  type Name,
  PARAMETERS,
  recurrence,
  type Settings,
  SOURCE,
  type Spec,
  type Texts,
  textsOf,
} from "./settings";

const PICTURES: Record<string, Picture> = { cycles, lattice, convergence, disk, sphere, pi };
const CORNER = [1, -1.9, 0.8];
const NO_EXAMPLE = "(your settings)";
const DECADE_MS = 2600; // in which Play makes a sample ten times as large
const STEP_MS = 500;
const REST_MS = 300; // before the address changes. Browsers refuse many changes a second

const row = (...parts: (Node | string)[]) => make("div", { className: "tools" }, ...parts);

export class Live {
  private spec: Spec;
  private first: Settings;
  private s: Settings;
  private stream: Stream;
  private drawn: Drawn = { sentence: "" };
  private view = "corner"; // or "", once the reader has turned the scene
  private turntable?: Turntable;
  private playing?: number; // the frame that Play is waiting for
  private resting?: ReturnType<typeof setTimeout>;
  private panels = [new Panel(), new Panel(), new Panel()];
  private fields = new Map<string, Field>();
  private examples: Field;
  private play = button("Play", () => (this.playing ? this.stop() : this.start()));
  private brief = make("summary");
  private note = make("p", { className: "note", role: "alert" });
  private sentence = make("p", { className: "sentence", role: "status" });

  constructor(private root: HTMLElement) {
    const spec: Spec = JSON.parse(root.querySelector("script")?.textContent ?? "");
    this.spec = spec;
    // The boxes of a, c and m hold an LCG even while another generator is in use.
    const { generator, ...rest } = spec.first;
    this.first = this.s = changed(spec, changed(spec, {}, rest), { generator });
    this.stream = new Stream(this.s);
    this.examples = menu("example", [NO_EXAMPLE, ...Object.keys(spec.examples)], (name) =>
      this.set(spec.examples[name] ?? {}),
    );
    const panels = make(
      "div",
      { className: `drawing ${spec.name}` },
      ...this.panels.map(({ node }) => node),
      this.sentence,
    );
    root.append(...this.tools(), this.note, panels);
    panels.onclick = ({ target }) => {
      const seed = (target as Element).closest<SVGElement>("[data-seed]")?.dataset.seed;
      if (seed) this.set({ seed, step: "0" });
    };
    this.arrive();
    root.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLInputElement) this.stop(); // Play would write over what is typed
    });
    const sizes = new ResizeObserver(() => this.fit());
    for (const { area } of this.panels) sizes.observe(area);
    addEventListener("beforeprint", () => this.fit());
  }

  private fit() {
    if (!this.root.clientWidth) return this.stop();
    for (const panel of this.panels) panel.size = [panel.area.clientWidth, panel.area.clientHeight];
    this.draw();
  }

  private tools() {
    const { spec } = this;
    for (const control of spec.controls)
      this.fields.set(
        control.name,
        field(control, (text) => this.set({ [control.name]: text })),
      );
    const buttons = spec.views.map((view) =>
      button(view[0].toUpperCase() + view.slice(1), () => this.look(view)),
    );
    buttons.unshift(this.play);
    if (spec.play === "step")
      buttons.push(button("Step", () => this.move({ step: this.following(1) })));
    if (spec.views.length) buttons.push(this.makeTurntable().spinner);
    buttons.push(
      button("Reset", () => this.reset()),
      button("New seed", () => this.reseed()),
    );
    const nodes = (source: boolean) =>
      [...this.fields]
        .filter(([name]) => SOURCE.includes(name) === source)
        .map(([, { node }]) => node);
    const generator = make("details", { open: !spec.folded }, this.brief, row(...nodes(true)));
    return [row(this.examples.node, ...buttons), row(...nodes(false)), generator];
  }

  private makeTurntable() {
    const stage = this.panels[0].area;
    this.turntable = new Turntable(stage, CORNER);
    const release = () => {
      this.view = "";
      this.record();
    };
    stage.addEventListener("pointerup", release);
    stage.addEventListener("keydown", ({ key }) => key.startsWith("Arrow") && release());
    this.turntable.spinner.addEventListener("click", release);
    return this.turntable;
  }

  /** Show what the address asks for or, if any of it is bad, the lesson's own picture. */
  private arrive() {
    const { view = "corner", ...texts } = recall(this.root.id);
    this.attempt(() => {
      if (view !== "corner" && !this.spec.views.includes(view))
        throw new RangeError(`There is no view ${quote(view)}.`);
      const s = changed(this.spec, this.first, texts);
      this.view = view;
      this.show(s);
    });
    if (!this.note.textContent) return;
    this.note.prepend("The link's settings were not used: ");
    this.show(this.first);
  }

  private attempt(action: () => void) {
    try {
      action();
      this.note.textContent = "";
    } catch (problem) {
      if (!(problem instanceof RangeError)) throw problem;
      const link = make("a", { href: `${STATIC}../docs/installing.html` }, "The notebook");
      this.note.replaceChildren(`${problem.message} `, link, " takes more than this page does.");
    }
  }

  /** A bad value gets a sentence, and the last good picture stays. */
  private set(texts: Texts) {
    this.stop();
    this.attempt(() => this.show(changed(this.spec, this.s, texts)));
    this.nameExample();
  }

  /** A button leaves the sentence about a bad value, which may have come with the same press. */
  private move(changes: Partial<Settings>) {
    this.stop();
    this.show({ ...this.s, ...changes });
  }

  private show(s: Settings) {
    if (SOURCE.some((name) => s[name as Name] !== this.s[name as Name]))
      this.stream = new Stream(s);
    const moved = s !== this.s && this.drawn.sentence; // the first picture came from the address
    this.s = s;
    this.draw();
    const idle = [...(this.drawn.unused ?? []), ...(s.generator in OTHERS ? PARAMETERS : [])];
    for (const [name, { node, show }] of this.fields) {
      if (!this.playing || name === this.spec.play) show(s[name as Name]);
      node.classList.toggle("idle", idle.includes(name));
    }
    const rule = s.generator in OTHERS ? [] : [recurrence(s)];
    const names = s.generator === CUSTOM ? rule : [s.generator, ...rule];
    this.brief.textContent = `${names.join(": ")}, seed ${s.seed}`;
    this.nameExample();
    if (moved) this.record();
  }

  private draw() {
    const [first, eye] = [!this.drawn.sentence, `${this.eye()}`];
    this.drawn = PICTURES[this.spec.name](this.s, this.stream, this.panels);
    this.sentence.textContent = this.drawn.sentence;
    if (this.drawn.scene) this.turntable?.show(this.drawn.scene);
    // A named view stays true to its name, so Edge-on follows each new LCG.
    if (this.view && eye !== `${this.eye()}`) this.turntable?.turn(this.eye(), first);
  }

  private eye() {
    return this.drawn.views?.[this.view] ?? CORNER;
  }

  private look(view: string) {
    this.view = view;
    this.turntable?.turn(this.eye());
    this.record();
  }

  private nameExample() {
    const now = Object.entries(textsOf(this.s));
    const matches = ([, texts]: [string, Texts]) =>
      now.every(([name, text]) => texts[name] === text);
    this.examples.show(Object.entries(this.spec.examples).find(matches)?.[0] ?? NO_EXAMPLE);
  }

  private record() {
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      const first = textsOf(this.first);
      const moved = Object.entries(textsOf(this.s)).filter(([name, text]) => text !== first[name]);
      if (this.view && this.view !== "corner") moved.push(["view", this.view]);
      remember(this.root, Object.fromEntries(moved));
    }, REST_MS);
  }

  private reset() {
    this.stop();
    this.attempt(() => this.show(this.first));
    this.look("corner");
  }

  private reseed() {
    const top = Math.min(10_000, this.stream.modulus);
    const other = Number(this.s.seed % BigInt(top)) + 1 + Math.floor(Math.random() * (top - 1));
    this.move({ seed: BigInt(other % top) });
  }

  private span() {
    const stops = this.spec.controls.find(({ name }) => name === this.spec.play)?.stops ?? [];
    return [stops[0], Math.min(stops[stops.length - 1], this.drawn.last ?? Infinity)];
  }

  /** The played value this much further on or, from the end, the start. */
  private following(further: number) {
    const [[low, high], now] = [this.span(), Number(this.s[this.spec.play as Name])];
    return now >= high ? low : now + further;
  }

  /** Play goes by the clock, so a slow phone shows fewer frames and takes no longer. */
  private start() {
    const [name, from, start] = [this.spec.play, this.following(0), performance.now()];
    const frame = () => {
      const ms = performance.now() - start;
      const wanted = name === "step" ? from + ms / STEP_MS : from * 10 ** (ms / DECADE_MS);
      const value = Math.min(Math.floor(wanted), this.span()[1]);
      this.playing = requestAnimationFrame(frame);
      if (value !== this.s[name as Name]) this.show({ ...this.s, [name]: value });
      if (value === this.span()[1]) this.stop();
    };
    this.play.textContent = "Pause";
    this.sentence.ariaLive = "off"; // or a screen reader would read every frame
    this.show(this.s);
    frame();
  }

  private stop() {
    cancelAnimationFrame(this.playing ?? 0);
    this.playing = undefined;
    this.play.textContent = "Play";
    this.sentence.ariaLive = "polite";
  }
}
