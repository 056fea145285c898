// One panel of a picture: a title, a legend, d3's axes, and a canvas for the marks.

import { axisBottom, axisLeft, type Axis as Ruler } from "d3-axis";
import { type NumberValue, type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { select } from "d3-selection";
import { make } from "../elements";
import { raised } from "./maths/spelling";

// The roles of randviz/explore/style.py.
export const SAMPLE = "#0072B2";
export const EXACT = "#D55E00";
export const ACCEPTED = "#009E73";
export const REJECTED = "#CC79A7";
export const MUTED = "#8A9099";
export const PALE = "#E4E7EB";
export const INK = "#1F2328";
export const SERIES = [SAMPLE, EXACT, ACCEPTED, REJECTED, "#E69F00"];

type Scale = ScaleContinuousNumeric<number, number>;
type Numbers = ArrayLike<number>;
export type Key = [
  label: string,
  colour: string,
  mark: "bar" | "line" | "dashed" | "dot" | "ring" | "cross",
];

interface Axis {
  limits: number[];
  label?: string;
  log?: boolean;
  ticks?: number[];
  turns?: boolean; // to be written as degrees
}

/** The next round number at or above x: a limit that stays put while the data wobble. */
export function ceiling(x: number) {
  const unit = 10 ** Math.floor(Math.log10(x));
  return unit * ([1, 1.5, 2, 3, 5, 7.5].find((step) => step * unit >= x) ?? 10);
}

function tickLabel(x: number, { log, turns }: Axis) {
  if (turns) return `${360 * x}°`;
  if (log && x !== 1 && x !== 10) return `10${raised(Math.round(Math.log10(x)))}`;
  return (x >= 1e4 ? `${x / 1000}k` : `${x}`).replace("-", "−");
}

function ticked(ruler: Ruler<NumberValue>, axis: Axis, count: number) {
  const all = ruler.scale<Scale>().ticks(axis.log ? 9 : count);
  const round = all.filter((x) => !axis.log || x.toExponential().startsWith("1e"));
  ruler.tickValues(axis.ticks ?? round).tickSizeOuter(0);
  return ruler.tickFormat((x) => tickLabel(Number(x), axis));
}

export class Panel {
  private title = make("strong");
  private legend = make("div", { className: "keys" });
  private canvas = make("canvas");
  readonly area = make("div", { className: "area" });
  readonly node = make("div", { className: "panel" }, this.title, this.legend, this.area);
  private axes = select(this.area).append("svg").attr("aria-hidden", true).remove();
  private pen = this.canvas.getContext("2d", {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  private shown: Record<string, string> = {};
  size = [300, 260]; // until it is laid out, since a covered picture is printed too
  x: Scale = scaleLinear();
  y = this.x;

  /** Whether this part differs from last time. Play leaves most of a panel as it is. */
  private renewed(part: string, data: unknown) {
    const before = this.shown[part];
    this.shown[part] = JSON.stringify(data);
    return before !== this.shown[part];
  }

  head(title: string, ...keys: Key[]) {
    if (this.renewed("title", title)) this.title.textContent = title;
    if (!this.renewed("keys", keys)) return;
    const sign = ([, colour, className]: Key) =>
      make("i", { className, style: `color: ${colour}` } as object);
    this.legend.replaceChildren(...keys.map((key) => make("span", {}, sign(key), key[0])));
  }

  /** Show these in place of a plot. */
  hold(...content: (Node | string)[]) {
    this.shown.axes = "";
    this.area.replaceChildren(...content);
  }

  /** Clear the plot, and give it these axes. With one, it is a bare square. */
  frame(across: Axis, up?: Axis) {
    const [width, height] = this.size;
    const side = Math.min(width, height) - 4;
    const [left, top] = up ? [62, 8] : [(width - side) / 2, (height - side) / 2];
    const [right, bottom] = up
      ? [width - 16, height - (across.label ? 40 : 24)]
      : [left + side, top + side];
    const scale = ({ log, limits }: Axis, range: number[]) =>
      (log ? scaleLog : scaleLinear)(limits, range);
    [this.x, this.y] = [scale(across, [left, right]), scale(up ?? across, [bottom, top])];
    const sharpness = Math.min(2, devicePixelRatio);
    if (this.renewed("axes", [across, up, this.size, sharpness])) {
      Object.assign(this.canvas, { width: width * sharpness, height: height * sharpness });
      this.area.replaceChildren(this.canvas, this.axes.node() as Node);
      this.axes.attr("viewBox", [0, 0, width, height]).selectChildren().remove();
      if (up) this.label(across, up);
      this.pen.scale(sharpness, sharpness);
      this.pen.rect(left - 1, top - 1, right - left + 2, bottom - top + 2);
      this.pen.clip();
      this.pen.lineJoin = "round";
    }
    this.pen.clearRect(0, 0, width, height);
  }

  private label(across: Axis, up: Axis) {
    const [[left, right], [bottom, top]] = [this.x.range(), this.y.range()];
    const part = (tag: string, place: string) =>
      this.axes.append<SVGGElement>(tag).attr("transform", place);
    part("g", `translate(0, ${bottom})`).call(
      ticked(axisBottom(this.x), across, (right - left) / 60),
    );
    part("g", `translate(${left}, 0)`).call(ticked(axisLeft(this.y), up, (bottom - top) / 45));
    part("text", `translate(${(left + right) / 2}, ${bottom + 36})`).text(across.label ?? "");
    part("text", `translate(13, ${(top + bottom) / 2}) rotate(-90)`).text(up.label ?? "");
  }

  private trace(xs: Numbers, ys: Numbers) {
    this.pen.beginPath();
    for (let k = 0; k < xs.length; k++) this.pen.lineTo(this.x(xs[k]), this.y(ys[k]));
  }

  line(xs: Numbers, ys: Numbers, colour: string, width = 2, dashes: number[] = []) {
    this.trace(xs, ys);
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.setLineDash(dashes);
    this.pen.stroke();
    this.pen.setLineDash([]);
  }

  fill(xs: Numbers, ys: Numbers, colour: string) {
    this.trace(xs, ys);
    this.pen.fillStyle = colour;
    this.pen.fill();
  }

  circle(radius: number, colour: string) {
    const angles = Array.from({ length: 121 }, (_, k) => (k * Math.PI) / 60);
    const [xs, ys] = [Math.cos, Math.sin].map((f) => angles.map((angle) => radius * f(angle)));
    this.line(xs, ys, colour, 1.5);
  }

  dots(xs: Numbers, ys: Numbers, colour: string, size: number, cross = false) {
    const { pen, x, y } = this;
    const r = size / 2;
    if (size < 3) return this.specks(xs, ys, colour, size);
    Object.assign(pen, { fillStyle: colour, strokeStyle: colour, lineWidth: size / 3.5 });
    for (let k = 0; k < xs.length; k++) {
      const [left, top] = [x(xs[k]), y(ys[k])];
      pen.beginPath();
      if (cross) {
        for (const way of [-r, r]) {
          pen.moveTo(left - r, top - way);
          pen.lineTo(left + r, top + way);
        }
        pen.stroke();
      } else {
        pen.arc(left, top, r, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  /** A large cloud on linear axes is written as pixels. Scales and paths would fill the frame. */
  private specks(xs: Numbers, ys: Numbers, colour: string, size: number) {
    const { width, height } = this.canvas;
    if (!width || !height) return;
    const fine = width / this.size[0];
    const [x0, x1, y0, y1] = [this.x(0), this.x(1), this.y(0), this.y(1)].map((at) => at * fine);
    const side = Math.round(0.9 * size * fine);
    const image = this.pen.getImageData(0, 0, width, height);
    const pixels = new Uint32Array(image.data.buffer);
    const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
    const [ink] = new Uint32Array(Uint8Array.of(...channels, 255).buffer);
    for (let k = 0; k < xs.length; k++) {
      const left = Math.round(x0 + (x1 - x0) * xs[k] - side / 2);
      const top = Math.round(y0 + (y1 - y0) * ys[k] - side / 2);
      for (let row = top; row < top + side; row++)
        for (let column = left; column < left + side; column++) pixels[row * width + column] = ink;
    }
    this.pen.putImageData(image, 0, 0);
  }

  text(x: number, y: number, words: string) {
    Object.assign(this.pen, {
      fillStyle: INK,
      font: "bold 16px sans-serif",
      textBaseline: "middle",
    });
    this.pen.fillText(words, this.x(x), this.y(y));
  }
}

/** Dots are finer in a larger cloud. */
export const dotSize = (n: number) => Math.min(9, Math.max(1.8, 30 / n ** 0.3));

/** The outline of a histogram, as x and y. */
export const steps = (edges: number[], heights: number[]): [number[], number[]] => [
  edges.flatMap((x) => [x, x]),
  [0, ...heights.flatMap((y) => [y, y]), 0],
];

/** The outline of a histogram of these values. Each adds weight to its bar. */
export function histogram(
  values: Float64Array,
  [low, high]: number[],
  bins: number,
  weight: number,
) {
  const heights = Array<number>(bins).fill(0);
  for (let k = 0; k < values.length; k++)
    heights[Math.min(bins - 1, Math.trunc(((values[k] - low) / (high - low)) * bins))] += weight;
  const edges = Array.from({ length: bins + 1 }, (_, k) => low + ((high - low) * k) / bins);
  return steps(edges, heights);
}
