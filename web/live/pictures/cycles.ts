import { create } from "d3-selection";
import { make } from "../../elements";
import { type Lcg, stepOf } from "../maths/engines";
import { type Condition, cycleStructure } from "../maths/periods";
import { counted, lowered, spell } from "../maths/spelling";
import { EXACT, type Key, MUTED, PALE, type Panel, SAMPLE } from "../panel";
import * as results from "../results";
import { arrange, cyclesOf, type Spot } from "./layout";
import type { Picture } from "./picture";

const DRAWABLE = 256; // states
const RADIUS = 0.37;
const KEYS: Key[] = [
  ["now", EXACT, "dot"],
  ["visited", SAMPLE, "dot"],
  ["to come", SAMPLE, "ring"],
  ["never reached", MUTED, "ring"],
];

const words = (className: string, ...parts: (Node | string)[]) =>
  make("div", { className }, ...parts);

export const cycles: Picture = (s, stream, [left, top, bottom]) => {
  const { tail = 0, period = Infinity, checklist, sentence } = results.cycles(s, stream);
  const { lcg, modulus } = stream;
  const last = tail + period;
  const window = last <= 10 ? 20 : last <= 20 || last > 80 ? 40 : 80;
  // Step 0 is the seed, which has a value only if it is of a kind with the outputs.
  const values = [Number(lcg?.seed), ...stream.raw(Math.max(s.step + window, DRAWABLE))];
  const now = values[s.step];

  if (lcg && modulus <= DRAWABLE) drawStates(left, lcg, values, s.step);
  else if (lcg) drawLengths(left, lcg, period);
  else {
    left.head("The seed's path");
    left.hold(words("sums", "Too many states to draw"));
  }

  const first = s.step - (s.step % window);
  const k = Array.from({ length: window + 1 }, (_, i) => first + i).filter((i) => lcg || i);
  const [scale, label, high] = modulus <= 1000 ? [1, "x", modulus - 1] : [modulus, "x / m", 1];
  const heights = k.map((i) => values[i] / scale);
  top.head(Number.isNaN(now) ? "The outputs" : `x${lowered(s.step)} = ${now}`);
  top.frame(
    { limits: [first - window / 40, first + (window * 41) / 40], label: "step k" },
    { limits: [-0.1 * high, 1.1 * high], label, ticks: [0, high] },
  );
  const [from, to] = [tail - 0.5, last - 0.5];
  if (period <= window) top.fill([from, to, to, from], [-high, -high, 2 * high, 2 * high], PALE);
  top.line(k, heights, SAMPLE, 1);
  top.dots(k, heights, SAMPLE, window > 40 ? 4 : 6);
  top.dots([s.step], [now / scale], EXACT, 13);

  if (lcg && !s.checklist) drawArithmetic(bottom, lcg, BigInt(now));
  else drawChecklist(bottom, lcg, checklist ?? []);
  return { sentence, last };
};

function drawStates(panel: Panel, g: Lcg, path: number[], step: number) {
  const next = [...Array(Number(g.m)).keys()].map(stepOf(g));
  const shape = panel.size[0] / panel.size[1];
  const { places, width, height, extent } = arrange(next, shape);
  const at = (x: number) => places.get(x) as Spot;
  const walked = path.slice(0, step + 1);
  const box = [(width - extent * shape) / 2, (height - extent) / 2, extent * shape, extent];
  const svg = create("svg").attr("class", "states").attr("viewBox", box);
  for (const cycle of cyclesOf(next))
    svg.append("polygon").attr("points", cycle.flatMap(at)).attr("fill", PALE);
  const size = Math.min(0.42, 1 / `${g.m - 1n}`.length);
  const legible = (size * panel.size[1]) / extent >= 8;
  for (const x of next.keys()) {
    const colour = x === path[step] ? EXACT : path.includes(x) ? SAMPLE : MUTED;
    const state = svg
      .append("g")
      .attr("transform", `translate(${at(x)})`)
      .attr("color", colour);
    const [right, down] = [0, 1].map((k) => at(next[x])[k] - at(x)[k]);
    const shaft = next[x] === x ? LOOP : arrow(Math.hypot(right, down), next[next[x]] === x);
    const degrees = (Math.atan2(down, right) * 180) / Math.PI;
    state.append("path").attr("d", shaft).attr("transform", `rotate(${degrees})`);
    const button = state.append("g").attr("data-seed", x).classed("visited", walked.includes(x));
    button.append("circle").attr("r", 0.5).attr("class", "reach"); // clear, for a finger
    button.append("circle").attr("r", RADIUS).attr("class", "state");
    if (!legible && path.includes(x)) state.raise();
    if (x === path[step]) button.select(".state").attr("r", Math.max(RADIUS, extent / 60));
    // A browser cannot centre text that is under a pixel high, so it is set large and shrunk.
    if (legible)
      button
        .append("text")
        .attr("transform", `scale(${size / 100})`)
        .text(x);
  }
  panel.head(`All ${g.m} states`, ...KEYS);
  panel.hold(svg.node() as Node, make("small", {}, "Click a state to make it the seed."));
}

// A shaft goes out and back, so that only the head is filled.
const LOOP = "M-.18-.34A.24.24 0 1 1 .22-.42A.24.24 0 1 0-.18-.34M.16-.35l.14-.07l-.11-.08z";

/** It points right from the origin. A pair of arrows between two states pass side by side. */
function arrow(length: number, mutual: boolean) {
  const [gap, aside] = mutual ? [0.34, 0.16] : [RADIUS, 0];
  return `M${gap} ${aside}H${length - gap - 0.07}l-.14-.07v.14l.14-.07z`;
}

/** With too many states to draw, one bar for each length of cycle: its share of the states. */
function drawLengths(panel: Panel, g: Lcg, period: number) {
  const all = cycleStructure(g);
  const listed = all.filter(([length], k) => k < 4 || length === period);
  const states = (some: number[][]) => some.reduce((sum, [length, n]) => sum + length * n, 0);
  const rows = listed.map(([length, n]): [string, number, boolean?] => [
    `${counted(n, "cycle")} of ${spell(length)}${length === period ? " (the seed's)" : ""}`,
    length * n,
    length === period,
  ]);
  rows.push([counted(all.length - listed.length, "other length"), states(all) - states(listed)]);
  rows.push(["on tails", Number(g.m) - states(all)]);
  const bars = rows.flatMap(([label, count, seeded]) => {
    const bar = make("i");
    bar.style.width = `${Math.max(0.2, (100 * count) / Number(g.m))}%`;
    return count ? [words(seeded ? "seeded" : "", label, words("share", bar))] : [];
  });
  panel.head("The share of states on each length of cycle");
  panel.hold(words("rows", ...bars));
}

function drawArithmetic(panel: Panel, g: Lcg, now: bigint) {
  const sum = g.a * now + g.c;
  const [a, c, m, x, total, after] = [g.a, g.c, g.m, now, sum, sum % g.m].map(spell);
  const lines = [`${a} × ${x} + ${c} = ${total}`, `${total} mod ${m} = ${after}`];
  panel.head("The next step");
  panel.hold(words(g.m > 1000n ? "rows" : "sums", ...lines.map((line) => words("", line))));
}

function drawChecklist(panel: Panel, g: Lcg | undefined, conditions: Condition[]) {
  const question = g?.c ? "Hull-Dobell: is the period m?" : "With c = 0: is the period m − 1?";
  const rows = conditions.map(([rule, holds, reason]) =>
    words(holds ? "holds" : "fails", rule, make("small", {}, reason)),
  );
  panel.head(g ? question : "Only for a known LCG");
  panel.hold(words("rows", ...rows));
}
