// What is made of a stream: a sorted sample and its distance, disks, spheres and darts.

import type { Stream } from "./engines";

export const DART_SIGMA = Math.sqrt(Math.PI * (4 - Math.PI));
export const POLAR = 0.9;

const bell = (x: number) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
const unit = (x: number) => Math.min(1, Math.max(0, x));

function normalCdf(x: number) {
  let sum = 0;
  for (let k = 1, term = x; sum + term !== sum; k += 2, term *= (x * x) / k) sum += term;
  return 0.5 + bell(x) * sum;
}

type Law = { span: number[]; density(x: number): number; cdf(x: number): number };
export const LAWS: Record<string, Law> = {
  uniform: { span: [0, 1], density: (x) => Number(x === unit(x)), cdf: unit },
  normal: { span: [-4, 4], density: bell, cdf: normalCdf },
  exponential: {
    span: [0, 6],
    density: (x) => (x < 0 ? 0 : Math.exp(-x)),
    cdf: (x) => -Math.expm1(-Math.max(0, x)),
  },
  ramp: { span: [0, 1], density: (x) => (x === unit(x) ? 2 * x : 0), cdf: (x) => unit(x) ** 2 },
};

/** Round numbers from 1 up to high, ten to a decade, and high itself. */
export function ladder(high: number) {
  const rungs = [10, 12, 15, 20, 25, 30, 40, 50, 60, 80];
  const steps = [...`${high}`].flatMap((_, e) => rungs.map((r) => Math.floor((r * 10 ** e) / 10)));
  return [...new Set(steps.filter((step) => step < high)), high];
}

/** A stream's first values, in order. It grows by merging, since Play cannot wait for a sort. */
export class Sample {
  private u = new Float64Array(0);
  private distances = new Map<number, number>();

  constructor(private stream: Stream) {}

  /** The sample of n, its widest gap, and the distance at each size on the way. */
  of(n: number) {
    const sizes = ladder(n);
    const distances = sizes.map((size) => this.distances.get(size) ?? this.gap(size).distance);
    return { ...this.gap(n), sorted: this.u, sizes, distances };
  }

  private gap(n: number) {
    const old = n < this.u.length ? this.u.subarray(0, 0) : this.u;
    const added = this.stream.uniforms(n).slice(old.length).sort();
    const u = new Float64Array(n);
    const widest = { distance: 0, at: 0, level: 0 };
    for (let k = 0, i = 0; k < n; k++) {
      u[k] =
        k - i === added.length || (i < old.length && old[i] < added[k - i])
          ? old[i++]
          : added[k - i];
      const level = (k + 1) / n - u[k] > u[k] - k / n ? (k + 1) / n : k / n;
      const distance = Math.abs(level - u[k]);
      if (distance > widest.distance) {
        widest.distance = distance;
        widest.at = u[k];
        widest.level = level;
      }
    }
    this.u = u;
    this.distances.set(n, widest.distance);
    return widest;
  }
}

/** How many of these sorted values are below x. */
export function below(sorted: ArrayLike<number>, x: number) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each point takes two outputs. These are the first of each pair, or the second. */
export function column(stream: Stream, n: number, which: 0 | 1, first = 0) {
  const [u, taken] = [stream.uniforms(2 * n), new Float64Array(n - first)];
  for (let k = first; k < n; k++) taken[k - first] = u[2 * k + which];
  return taken;
}

export function share(values: Float64Array, holds: (x: number) => boolean) {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (holds(values[k])) count++;
  return count / values.length;
}

export function disk(stream: Stream, n: number) {
  const plain = column(stream, n, 0);
  const root = new Float64Array(n);
  for (let k = 0; k < n; k++) root[k] = Math.sqrt(plain[k]);
  return { plain, root, inner: [plain, root].map((radii) => share(radii, (r) => r < 0.5)) };
}

export function sphere(stream: Stream, n: number, method: string) {
  const even = method === "uniform height";
  const z = column(stream, n, 0).map((u) => (even ? 2 * u - 1 : -Math.cos(Math.PI * u)));
  return { z, polar: share(z, (height) => Math.abs(height) > POLAR) };
}

export const isHit = (x: number, y: number) => x * x + y * y <= 1;

type Estimate = { n: number; hits: number; value: number; error: number };
const thrown = new WeakMap<Stream, Estimate[]>(); // so that Play counts only its new darts

/** The estimate of π and its standard error, as they stood after each of some counts. */
export function darts(stream: Stream, n: number) {
  const u = stream.uniforms(2 * n);
  const history = thrown.get(stream)?.filter((then) => then.n < n) ?? [];
  let { n: k, hits } = history.at(-1) ?? { n: 0, hits: 0 };
  while (k < n) {
    const mark = Math.min(n, Math.max(k + 1, Math.ceil(k * 1.025)));
    for (; k < mark; k++) if (isHit(u[2 * k], u[2 * k + 1])) hits++;
    const p = hits / k;
    history.push({ n: k, hits, value: 4 * p, error: 4 * Math.sqrt((p * (1 - p)) / k) });
  }
  thrown.set(stream, history.slice(0, -1));
  return history;
}
