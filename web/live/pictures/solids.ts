// The two pictures that have a 3D scene.

import type { Layer } from "../../explorer/scene.js";
import { Stream } from "../maths/engines";
import { along, squared } from "../maths/planes";
import { column, POLAR } from "../maths/samples";
import { ceiling, dotSize, EXACT, histogram, INK, MUTED, SAMPLE, SERIES } from "../panel";
import * as results from "../results";
import type { Picture } from "./picture";

const SHEETS = 30; // more than this would make a fog
const GOOD = new Stream({ generator: "mt19937", seed: 5489n, a: 0n, c: 0n, m: 0n });
const LIFT = [Number.NaN, Number.NaN, Number.NaN];

type Point = number[];
const shade = (plane: number) => ((plane % 5) + 5) % 5;

function layer(mode: Layer["mode"], points: Point[], size: number, colour: string): Layer {
  const xyz = Float32Array.from([0, 1, 2].flatMap((axis) => points.map((point) => point[axis])));
  return { mode, size, colours: [colour], xyz, index: new Uint8Array(points.length) };
}

/** The corners, in order, of the part of the plane h · u = level that is in the unit cube. */
function sheet(h: number[], level: number) {
  const corners = [0, 1, 2].flatMap((axis) =>
    [0, 1, 2, 3].map((edge) => {
      const start = [edge & 1, edge >> 1].toSpliced(axis, 0, 0);
      return start.with(axis, (level - start.reduce((sum, x, k) => sum + x * h[k], 0)) / h[axis]);
    }),
  );
  const inside = corners.filter((corner) => corner.every((x) => x >= 0 && x <= 1));
  // Seen along the axis that is nearest to the normal, the corners keep their order.
  const [i, j] = [0, 1, 2].sort((p, q) => Math.abs(h[p]) - Math.abs(h[q]));
  const offset = (p: Point, k: number) => inside.reduce((sum, other) => sum + p[k] - other[k], 0);
  const angle = (p: Point) => Math.atan2(offset(p, i), offset(p, j));
  return inside.toSorted((p, q) => angle(p) - angle(q));
}

export const lattice: Picture = (s, stream, [, top, bottom]) => {
  const r = results.lattice(s, stream);
  const [h, u] = [r.normal, stream.uniforms(s.n + 2)];
  const drawn = [...Array(s.n).keys()].slice(-results.MAX_DOTS);
  const triples = drawn.map((k) => [u[k], u[k + 1], u[k + 2]]);
  const layers = [layer("markers", triples, 3, SAMPLE)];
  if (s.coloured && r.plane) {
    layers[0].colours = SERIES;
    layers[0].index = Uint8Array.from(drawn, (k) => shade(r.plane[k]));
  }
  const few = r.plane && r.cutting <= SHEETS;
  for (const k of few && s.sheets ? new Set(r.plane) : []) {
    const [corners, colour] = [sheet(h, k + (r.offset ?? 0)), SERIES[s.coloured ? shade(k) : 0]];
    if (corners.length > 2) layers.push(layer("sheet", corners, 0, colour));
  }

  const unit = h.map((x) => x / Math.sqrt(squared(h)));
  const ends = [Math.min, Math.max].map((end) => unit.reduce((sum, x) => sum + end(x, 0), 0));
  const rows = [
    [top, u, "This generator", SAMPLE],
    [bottom, GOOD.uniforms(s.n + 2), "A good one", MUTED],
  ] as const;
  for (const [panel, values, title, colour] of rows) {
    const [x, counts] = histogram(along(unit, values), ends, 150, 1);
    panel.head(title);
    panel.frame(
      { limits: [ends[0] - 0.02, ends[1] + 0.02], label: "distance along the normal" },
      { limits: [0, ceiling(Math.max(...counts) + 1)], label: "points" },
    );
    panel.fill(x, counts, colour);
  }
  return {
    sentence: r.sentence,
    scene: { title: "Triples of outputs", limits: [0, 1], labels: ["uₖ", "uₖ₊₁", "uₖ₊₂"], layers },
    // Any direction at right angles to the normal will do. A level one keeps the cube upright.
    views: { "edge-on": h[0] || h[1] ? [-h[1], h[0], 0] : [0, -1, 0] },
    unused: few ? [] : ["sheets"],
  };
};

function onGlobe(z: number, turn: number) {
  const ring = Math.sqrt(1 - z * z);
  return [ring * Math.cos(2 * Math.PI * turn), ring * Math.sin(2 * Math.PI * turn), z];
}

const latitude = (z: number) => [...Array.from({ length: 49 }, (_, k) => onGlobe(z, k / 48)), LIFT];

export const sphere: Picture = (s, stream, [, top, bottom]) => {
  const r = results.sphere(s, stream);
  const first = Math.max(0, s.n - results.MAX_DOTS);
  const [z, turns] = [r.z.subarray(first), column(stream, s.n, 1, first)];
  const circles = [0, 1, 2].flatMap((k) => latitude(0).map((p) => [...p, ...p].slice(k, k + 3)));
  const layers = [
    layer("lines", circles, 1.5, MUTED),
    layer("lines", [...latitude(POLAR), ...latitude(-POLAR)], 2, INK),
  ];
  const longitude = { limits: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1], turns: true };
  top.head("Height against longitude");
  top.frame(longitude, { limits: [-1, 1], label: "z" });
  for (const colour of [SAMPLE, EXACT]) {
    const chosen = (_: unknown, k: number) => Math.abs(z[k]) > POLAR === (colour === EXACT);
    const points = Array.from(z, (height, k) => onGlobe(height, turns[k]));
    layers.push(layer("markers", points.filter(chosen), 3, colour));
    top.dots(turns.filter(chosen), z.filter(chosen), colour, dotSize(3 * s.n));
  }
  bottom.head("", ["sample", SAMPLE, "bar"], ["an even sphere", EXACT, "line"]);
  bottom.frame({ limits: [-1, 1], label: "height z" }, { limits: [0, 1.6], label: "density" });
  bottom.fill(...histogram(r.z, [-1, 1], 20, 10 / s.n), SAMPLE);
  bottom.line([-1, 1], [0.5, 0.5], EXACT, 2.5);
  return {
    sentence: r.sentence,
    scene: { title: s.method.replace("u", "U"), limits: [-1, 1], labels: [..."xyz"], layers },
    views: { top: [0, -0.01, 1], side: [0, -1, 0] },
  };
};
