import { column, DART_SIGMA, isHit } from "../maths/samples";
import { decimals, grouped } from "../maths/spelling";
import { ACCEPTED, dotSize, EXACT, INK, type Key, MUTED, REJECTED, SAMPLE } from "../panel";
import * as results from "../results";
import type { Picture } from "./picture";

const SHOWN = 5000;
const BAND = "#B9D9EC";

export const pi: Picture = (s, stream, [board, running, errors]) => {
  const r = results.pi(s, stream);
  const [x, y] = ([0, 1] as const).map((k) => column(stream, s.n, k, Math.max(0, s.n - SHOWN)));
  const size = dotSize(Math.min(x.length, r.period)); // so that a few darts are drawn large
  const different = r.period + 16; // no tail is longer
  const title = s.n > SHOWN ? `The last ${grouped(SHOWN)} darts` : `${grouped(s.n)} darts`;
  board.head(title, ["hit", ACCEPTED, "dot"], ["miss", REJECTED, "cross"]);
  board.frame({ limits: [-0.01, 1.01] });
  for (const hit of [true, false]) {
    const chosen = (_: number, k: number) => k < different && isHit(x[k], y[k]) === hit;
    board.dots(x.filter(chosen), y.filter(chosen), hit ? ACCEPTED : REJECTED, size, !hit);
  }
  board.circle(1, INK);
  board.line([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], INK, 1.5);

  const limits = [10, Math.max(1000, 10 ** Math.ceil(Math.log10(s.n)))];
  const across = { limits, label: "darts n", log: true };
  const n = r.history.map((then) => then.n);
  const edge = (reach: number) => r.history.map(({ value, error }) => value + reach * error);
  const heights = 2.7 < r.value && r.value < 3.6 ? [2.65, 3.62] : [-0.2, 4.2];
  running.head(`π ≈ ${decimals[4](r.value)}`, ["95% band", BAND, "bar"], ["π", EXACT, "line"]);
  running.frame(across, { limits: heights, label: "estimate" });
  running.fill([...n, ...n.toReversed()], [...edge(-1.96), ...edge(1.96).reverse()], BAND);
  running.line(limits, [Math.PI, Math.PI], EXACT, 2.5);
  running.line(n, edge(0), SAMPLE);
  running.dots([s.n], [r.value], SAMPLE, 8);

  const repeats = 10 < r.period && r.period < s.n;
  const keys: Key[] = [["1.64/√n", MUTED, "dashed"]];
  if (repeats) keys.push(["repeating", INK, "dashed"]);
  const out = edge(0).map((value) => Math.abs(value - Math.PI));
  const typical = limits.map((count) => DART_SIGMA / Math.sqrt(count));
  errors.head("Error", ...keys);
  errors.frame(across, { limits: [1e-5, 4], label: "|estimate − π|", log: true });
  errors.line(n, out, SAMPLE, 1.5);
  errors.dots([s.n], out.slice(-1), SAMPLE, 8);
  errors.line(limits, typical, MUTED, 1.5, [6, 3]);
  if (repeats) errors.line([r.period, r.period], [1e-5, 4], INK, 2, [2, 3]);
  return r;
};
