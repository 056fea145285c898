import { below, LAWS } from "../maths/samples";
import { rough } from "../maths/spelling";
import { ceiling, EXACT, INK, type Key, REJECTED, SAMPLE, steps } from "../panel";
import * as results from "../results";
import type { Picture } from "./picture";

const GRID = 648; // finer than the pixels, and with a point at each end of a law's span

export const convergence: Picture = (s, stream, [bars, stairs, decay]) => {
  const r = results.convergence(s, stream);
  const { span, density, cdf } = LAWS[s.distribution];
  const width = span[1] - span[0];
  const x = Array.from({ length: GRID + 1 }, (_, k) => span[0] + (width * (k - 24)) / 600);
  const [f, F] = [x.map(density), x.map(cdf)];
  const across = { limits: [x[0], x[GRID]], label: "x" };

  const colour = s.bars === "density" ? SAMPLE : REJECTED;
  const top = ceiling(Math.max(1.8 * Math.max(...f), ...r.heights));
  bars.head("Histogram", [s.bars, colour, "bar"], ["exact f", EXACT, "line"]);
  bars.frame(across, { limits: [0, top], label: s.bars });
  bars.fill(...steps(r.edges, r.heights), colour);
  bars.line(x, f, EXACT, 2.5);

  const sample: Key = ["sample", SAMPLE, "line"];
  const shares = F.map((level) => below(r.sorted, level) / s.n);
  stairs.head("Empirical CDF", ["exact F", EXACT, "line"], sample);
  stairs.frame(across, { limits: [-0.02, 1.02], label: "share up to x" });
  stairs.line(x, F, EXACT, 2.5);
  stairs.line(x, shares, SAMPLE);
  const at = Math.max(span[0], x[Math.min(GRID - 1, below(F, r.at))]);
  const caps = [at - width / 40, at + width / 40];
  stairs.line([at, at], [r.at, r.level], INK, 3);
  for (const end of [r.at, r.level]) stairs.line(caps, [end, end], INK);
  const beside = at + width * (at < span[0] + 0.7 * width ? 0.06 : -0.14);
  stairs.text(beside, Math.min(0.95, Math.max(0.05, (r.at + r.level) / 2)), "D");

  const typical: Key = [`${results.TYPICAL}/√n`, EXACT, "dashed"];
  decay.head(`Largest gap D = ${rough(r.distance)}`, typical, sample);
  decay.frame(
    { limits: [0.7, 1.5e6], label: "n", log: true, ticks: [1, 1e2, 1e4, 1e6] },
    { limits: [1e-4, 1.3], label: "D", log: true },
  );
  decay.line([1, 1e6], [results.TYPICAL, results.TYPICAL / 1000], EXACT, 2, [7, 4]);
  const shown = r.distances.map((distance) => Math.max(distance, 1e-4));
  decay.line(r.sizes, shown, SAMPLE);
  decay.dots([s.n], shown.slice(-1), SAMPLE, 11);
  return r;
};
