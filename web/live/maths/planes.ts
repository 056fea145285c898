// The spectral test in three dimensions, and the plane that each triple of outputs lies on.

import type { Lcg, Stream } from "./engines";
import { gcd } from "./periods";

const RANDU_NORMAL = [9, -6, 1];
const SIGNS = [-1n, 0n, 1n];

type Vector = bigint[];
const dot = (u: Vector, v: Vector) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const plus = (u: Vector, k: bigint, v: Vector) => u.map((x, i) => x + k * v[i]);

/** Minkowski's reduction: no row can be shortened by the others, their sum or their difference. */
function shorten(rows: Vector[]): Vector[] {
  for (const i of [0, 1, 2]) {
    const [u, v] = rows.toSpliced(i, 1);
    for (const w of [u, v, plus(u, 1n, v), plus(u, -1n, v)]) {
      const times = BigInt(Math.round(Number(dot(rows[i], w)) / Number(dot(w, w))));
      const row = plus(rows[i], -times, w);
      if (dot(row, row) < dot(rows[i], rows[i])) return shorten(rows.with(i, row));
    }
  }
  return rows;
}

/** The shortest h with h[0] + h[1] a + h[2] a^2 = 0 on the lattice that this seed reaches. */
function normalOf({ a, c, m, seed }: Lcg) {
  const reached = m / gcd(a * seed + c - seed, m);
  const modulus = reached > 2n ? reached : 2n;
  const [u, v, w] = shorten([
    [modulus, 0n, 0n],
    [-(a % modulus), 1n, 0n],
    [-((a * a) % modulus), 0n, 1n],
  ]);
  const near = SIGNS.flatMap((i) =>
    SIGNS.flatMap((j) => [0n, 1n].map((k) => u.map((x, n) => i * x + j * v[n] + k * w[n]))),
  );
  const signed = near.flatMap((h) => [h.map(Number), h.map((x) => Number(-x))]);
  // Ties are broken as the package breaks them.
  const rank = (h: number[]) => [squared(h), taxicab(h), ...h.toReversed()];
  const before = (g: number[], h: number[]) =>
    rank(g).reduce((sign, x, i) => sign || x - rank(h)[i], 0);
  const [best] = signed.filter(squared).sort(before);
  return best.map((x) => x * Math.sign(best.findLast(Boolean) ?? 1) + 0);
}

export const squared = (h: number[]) => h.reduce((sum, x) => sum + x * x, 0);
const taxicab = (h: number[]) => h.reduce((sum, x) => sum + Math.abs(x), 0);

/** Plane k holds the points with normal · u = k + offset. Only an LCG has planes. */
export function planes(stream: Stream, n: number) {
  if (!stream.lcg) return { normal: RANDU_NORMAL };
  const normal = normalOf(stream.lcg);
  const [x, m] = [stream.raw(n + 2), stream.modulus];
  const heights = along(normal, x);
  const plane = heights.map((height) => Math.floor(height / m));
  const offset = (heights[n - 1] - plane[n - 1] * m) / m;
  return { normal, plane, offset, cutting: Math.max(1, taxicab(normal) - 1) };
}

/** h · (x[k], x[k + 1], x[k + 2]) for each k. */
export const along = (h: number[], x: Float64Array) =>
  x.subarray(2).map((third, k) => h[0] * x[k] + h[1] * x[k + 1] + h[2] * third);
