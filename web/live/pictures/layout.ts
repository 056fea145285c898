// Where to draw each state of a map x -> next[x]. States are about 1 apart, and y points down.

export type Spot = [x: number, y: number];
type Places = Map<number, Spot>;

const PITCH = 1.1; // from one state of a cycle to the next
const ROOMY = 9; // a layout no higher than this has large labels, so a denser one is not sought

export function cyclesOf(next: number[]) {
  let left = new Set(next);
  for (let k = 0; k < 8; k++) left = new Set([...left].map((x) => next[x])); // no tail is longer
  const cycles: number[][] = [];
  for (const start of [...left].sort((x, y) => x - y)) {
    const cycle = [];
    for (let x = start; left.delete(x); x = next[x]) cycle.push(x);
    if (cycle.length) cycles.push(cycle);
  }
  return cycles;
}

/** A cycle as a ring, with the states that drain into it on wider and wider circles. */
function basin(cycle: number[], next: number[]): Places {
  const places: Places = new Map();
  const others = [...next.keys()].filter((x) => !cycle.includes(x));
  const feeders = (x: number) => others.filter((y) => next[y] === x);
  const sources = (x: number): number => feeders(x).reduce((sum, y) => sum + sources(y), 0) || 1;
  // Each source gets the same share of a turn. A fixed point keeps the top clear for its loop.
  const share = (cycle.length > 1 ? 1 / cycle.length : 0.8) / sources(cycle[0]);
  let row = cycle.map((x, k) => [x, cycle.length > 1 ? k / cycle.length : 0.5]);
  for (let radius = -1; row.length; ) {
    const gap = Math.min(0.5, ...row.slice(1).map(([, turn], k) => turn - row[k][1]));
    radius = Math.max(radius + 1, row.length > 1 ? PITCH / 2 / Math.sin(Math.PI * gap) : 0);
    for (const [x, turn] of row)
      places.set(x, [
        radius * Math.sin(2 * Math.PI * turn),
        -radius * Math.cos(2 * Math.PI * turn),
      ]);
    row = row.flatMap(([x, turn]) => {
      let edge = turn - (share * sources(x)) / 2;
      return feeders(x).map((y) => {
        edge += share * sources(y);
        return [y, edge - (share * sources(y)) / 2];
      });
    });
  }
  return places;
}

/** A long cycle as the outline of a comb: out and back along each tooth, then up the spine. */
function comb(cycle: number[], most: number): Places {
  const teeth = Math.min(most, Math.floor(cycle.length / 8));
  const path: Spot[] = [[0, 0]];
  for (let k = 0; k < teeth; k++) {
    const length = Math.floor((Math.ceil(cycle.length / 2) + teeth - 1 - k) / teeth);
    for (let x = 1; x < length; x++) path.push([x, 2 * k]);
    for (let x = length - 1; x > 0; x--) path.push([x, 2 * k + 1]);
  }
  for (let y = 2 * teeth - 1 - (cycle.length % 2); y > 0; y--) path.push([0, y]);
  return new Map(cycle.map((x, k) => [x, [PITCH * path[k][0], PITCH * path[k][1]]]));
}

/** The islands set in rows of several widths, tallest first. shape is the room's width over height. */
function packings(islands: Places[], next: number[], shape: number) {
  const boxes = islands.map((places) => {
    const xs = [...places.values()].map(([x]) => x);
    const ys = [...places].flatMap(([state, [, y]]) => [y, next[state] === state ? y - 0.4 : y]);
    const [left, top] = [xs, ys].map((all) => Math.min(...all) - 0.55);
    const [right, bottom] = [xs, ys].map((all) => Math.max(...all) + 0.55);
    return { places, left, top, width: right - left, height: bottom - top };
  });
  boxes.sort((p, q) => q.height - p.height);
  return Array.from({ length: 16 }, (_, k) => {
    const places: Places = new Map();
    let [x, y, shelf, width] = [0, 0, boxes[0].height, 0];
    for (const box of boxes) {
      if (x && x + box.width > 3 * 1.2 ** k) [x, y, shelf] = [0, y + shelf, box.height];
      const [right, down] = [x - box.left, y - box.top + (shelf - box.height) / 2];
      for (const [state, at] of box.places) places.set(state, [at[0] + right, at[1] + down]);
      x += box.width;
      width = Math.max(width, x);
    }
    return { places, width, height: y + shelf, extent: Math.max(y + shelf, width / shape, 4) };
  });
}

/** Rings where they leave room for labels, and otherwise whichever combs are smallest. */
export function arrange(next: number[], shape: number) {
  const cycles = cyclesOf(next);
  const basins = cycles.map((cycle) => basin(cycle, next));
  const layouts = packings(basins, next, shape);
  const smallest = () => layouts.sort((p, q) => p.extent - q.extent)[0];
  const tailless = cycles.flat().length === next.length;
  for (let teeth = 1; tailless && teeth < 8 && smallest().extent > ROOMY; teeth++) {
    const combs = cycles.map((cycle, k) => (cycle.length < 8 ? basins[k] : comb(cycle, teeth)));
    layouts.push(...packings(combs, next, shape));
  }
  return smallest();
}
