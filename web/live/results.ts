// Each picture's numbers and its sentence, with no drawing. A test holds them to the package's.

import type { Stream } from "./maths/engines";
import { conditions, orbit } from "./maths/periods";
import { planes, squared } from "./maths/planes";
import * as samples from "./maths/samples";
import { counted, decimals, digits, grouped, percent, rough } from "./maths/spelling";
import type { Settings } from "./settings";

export const MAX_DOTS = 10_000; // more would only make a solid blot
export const TYPICAL = 0.83; // the median of √n D

const joined = (...parts: unknown[]) => parts.filter(Boolean).join(" ");

export function cycles(s: Settings, { lcg }: Stream) {
  if (!lcg)
    return { sentence: "No state repeats within 2,000 steps, and only an LCG's cycles are known." };
  const { tail, period } = orbit(lcg);
  const checklist = conditions(lcg);
  const failed = checklist.filter(([, holds]) => !holds).map(([, , reason]) => reason);
  const after = tail ? `, after a tail of ${counted(tail, "step")}` : "";
  const verdicts = lcg.c
    ? [
        "Hull-Dobell holds, so every seed visits every state.",
        `Hull-Dobell fails: ${failed.join("; ")}.`,
      ]
    : ["This seed visits all the others.", `The period is short of m - 1 because ${failed[0]}.`];
  const sentence = joined(
    `Period ${grouped(period)} of a possible ${grouped(lcg.m)}${after}.`,
    s.checklist && !lcg.c && "With c = 0, the state 0 is a fixed point.",
    s.checklist && verdicts[failed.length ? 1 : 0],
  );
  return { tail, period, checklist, sentence };
}

export function lattice({ n }: Settings, stream: Stream) {
  const found = planes(stream, n);
  const [normal, nu2] = [`(${found.normal.join(", ")})`, squared(found.normal)];
  const sentence = found.plane
    ? joined(
        `${grouped(n)} ${n > 1 ? "triples lie" : "triple lies"} on ${counted(new Set(found.plane).size, "plane")}`,
        `with normal ${normal}, spaced 1/√${nu2} = ${digits[3](1 / Math.sqrt(nu2))} apart.`,
        found.cutting > 60 && "They are too close together to see.",
      )
    : `This is not an LCG. With no planes computed, Edge-on uses RANDU's normal ${normal}.`;
  return { ...found, sentence };
}

const sorted = new WeakMap<Stream, samples.Sample>();

/** Each value is x = F⁻¹(u), so everything can be counted from u and F alone. */
export function convergence({ n, bins, bars, distribution }: Settings, stream: Stream) {
  const sample = sorted.get(stream) ?? new samples.Sample(stream);
  sorted.set(stream, sample);
  const found = sample.of(n);
  const { span, cdf } = samples.LAWS[distribution];
  const width = span[1] - span[0];
  const edges = Array.from({ length: bins + 1 }, (_, k) => span[0] + (width * k) / bins);
  const ranks = edges.map((x) => samples.below(found.sorted, cdf(x)));
  const scale = bars === "density" ? bins / width / n : 1 / n;
  const heights = ranks.slice(1).map((rank, k) => (rank - ranks[k]) * scale);
  const inside = (ranks[bins] - ranks[0]) / n;
  const ratio = found.distance * Math.sqrt(n);
  const verdict = ratio > 2 ? ": too far for chance" : ratio < 0.3 ? ": too close for chance" : "";
  const sentence = joined(
    `At n = ${grouped(n)} the Kolmogorov-Smirnov distance is ${rough(found.distance)},`,
    `or ${decimals[2](ratio).replace(",", "")}/√n${verdict}. Typical is ${TYPICAL}/√n.`,
    bars !== "density" &&
      `These bars are no density: their area is ${rough((inside * width) / bins)}.`,
    1 - inside >= 0.01 && `${percent(1 - inside, 0)} of the sample is beyond the bins.`,
  );
  return { ...found, edges, heights, sentence };
}

/** An LCG's first output of a pair settles the second, and at a radius of 0 no angle matters. */
function fewerDrawn(stream: Stream, n: number) {
  const first = Math.max(0, n - MAX_DOTS);
  const repeats = stream.lcg && orbit(stream.lcg).period < 2 * MAX_DOTS;
  const different = repeats ? new Set(samples.column(stream, n, 0, first)).size : n - first;
  if (different < n - first)
    return `The picture has only ${counted(different, "different point")}.`;
  return first && `The last ${grouped(MAX_DOTS)} are drawn.`;
}

export function disk({ n }: Settings, stream: Stream) {
  const found = samples.disk(stream, n);
  const sentence = joined(
    `The inner circle has 25% of the area. Of ${counted(n, "point")}, it holds`,
    `${percent(found.inner[0])} with r = u and ${percent(found.inner[1])} with r = √u.`,
    fewerDrawn(stream, n),
  );
  return { ...found, sentence };
}

export function sphere({ n, method }: Settings, stream: Stream) {
  const found = samples.sphere(stream, n, method);
  const sentence = joined(
    `The two polar caps, |z| > ${samples.POLAR}, have 10% of the area and hold`,
    `${percent(found.polar)} of ${counted(n, "point")}.`,
    fewerDrawn(stream, n),
  );
  return { ...found, sentence };
}

export function pi({ n }: Settings, stream: Stream) {
  const history = samples.darts(stream, n);
  const { hits, value, error } = history[history.length - 1];
  const out = Math.abs(value - Math.PI);
  const states = stream.lcg ? orbit(stream.lcg).period : Infinity;
  const period = states % 2 === 0 ? states / 2 : states; // in darts
  const doubt = Math.min(hits, n - hits) < 10 ? ", which cannot be trusted" : "";
  const sentence = joined(
    `${grouped(hits)} of ${grouped(n)} darts hit, so π ≈ ${decimals[4](value)}`,
    `with standard error ${rough(error)}${doubt}. It is out by ${rough(out)}, which is`,
    `${rough((out * Math.sqrt(n)) / samples.DART_SIGMA)} times 1.64/√n.`,
    period < n && `The generator repeats after ${counted(period, "dart")}.`,
  );
  return { history, hits, value, period, sentence };
}
