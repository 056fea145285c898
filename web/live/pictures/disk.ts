import { column } from "../maths/samples";
import { dotSize, EXACT, histogram, INK, MUTED, REJECTED, SAMPLE } from "../panel";
import * as results from "../results";
import type { Picture } from "./picture";

export const disk: Picture = (s, stream, [left, middle, right]) => {
  const r = results.disk(s, stream);
  const first = Math.max(0, s.n - results.MAX_DOTS);
  const turns = column(stream, s.n, 1, first);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => turns.map((v) => f(2 * Math.PI * v)));
  const disks = [
    [left, r.plain, "Wrong: r = u", REJECTED],
    [middle, r.root, "Right: r = √u", SAMPLE],
  ] as const;
  for (const [panel, radii, title, colour] of disks) {
    const [x, y] = [cos, sin].map((way) => way.map((share, k) => share * radii[first + k]));
    panel.head(title);
    panel.frame({ limits: [-1.03, 1.03] });
    panel.dots(x, y, colour, dotSize(turns.length));
    panel.circle(1, MUTED);
    panel.circle(0.5, INK);
  }
  right.head("Radii", ["√u", SAMPLE, "bar"], ["u", REJECTED, "line"], ["even: 2r", EXACT, "line"]);
  right.frame({ limits: [0, 1], label: "r" }, { limits: [0, 2.6], label: "density" });
  right.fill(...histogram(r.root, [0, 1], 20, 20 / s.n), SAMPLE);
  right.line(...histogram(r.plain, [0, 1], 20, 20 / s.n), REJECTED, 3);
  right.line([0, 1], [0, 2], EXACT, 2.5);
  return r;
};
