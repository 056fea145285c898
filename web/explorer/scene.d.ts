// What the website takes from scene.js.

/** The direction from the cube's centre to the camera, of any length. z is up. */
export type Eye = readonly number[];

export interface Layer {
  mode: "markers" | "lines" | "sheet"; // a sheet is a convex polygon, and NaN breaks a line
  size: number;
  colours: string[];
  xyz: ArrayBufferView; // float32: every x, then every y, then every z
  index: Uint8Array; // of each point's colour, if there are several
}

export interface Scene {
  title: string;
  limits: readonly number[];
  labels: readonly string[];
  layers: Layer[];
}

export interface OpenScene {
  el: HTMLElement;
  plot: HTMLElement;
  hint: HTMLElement;
  spinner: HTMLButtonElement;
  eye(): Eye;
  redraw(): void;
  turn(to: Eye, atOnce?: boolean): void;
  nudge(right: number, down: number): void; // in radians
  use(plotly: unknown): void;
  drawn(): boolean | undefined;
}

export function hasWebGL(): boolean;
export function columns(xyz: ArrayBufferView): Float32Array[];
export function openScene(parts: {
  stage: HTMLElement;
  from: Eye;
  present(): Scene | undefined;
  moved(): void;
  signal: AbortSignal;
}): OpenScene;
