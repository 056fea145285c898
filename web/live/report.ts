// For tests/website/test_mathematics.py: reads cases as JSON, and writes what a page would find.

import { readFileSync } from "node:fs";
import { Stream } from "./maths/engines";
import { cycleStructure } from "./maths/periods";
import { parseInteger } from "./maths/spelling";
import * as results from "./results";
import { changed, type Spec, type Texts } from "./settings";

function picture(spec: Spec, texts: Texts) {
  const s = changed(spec, changed(spec, {}, spec.examples[Object.keys(spec.examples)[0]]), texts);
  const stream = new Stream(s);
  const compute = Reflect.get(results, spec.name);
  // What a reader looked at before must leave no trace.
  for (const n of [2 * s.n, Math.ceil(s.n / 3)]) compute({ ...s, n }, stream);
  const cycles = stream.lcg && cycleStructure(stream.lcg);
  const { sorted, plain, root, z, history, ...found } = compute(s, stream);
  return { ...found, cycles, stream: stream.raw(700) };
}

function integer(text: string) {
  try {
    return `${parseInteger("a", text)}`;
  } catch (problem) {
    if (problem instanceof RangeError) return null;
    throw problem;
  }
}

const { spec, cases = [], texts = [] } = JSON.parse(readFileSync(0, "utf-8"));
const found = [...cases.map((one: Texts) => picture(spec, one)), ...texts.map(integer)];
console.log(JSON.stringify(found, (_, x) => (x instanceof Float64Array ? [...x] : x)));
