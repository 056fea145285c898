// A picture's settings. Whatever is typed, chosen or found in the address comes through `changed`.

import { OTHERS, type Source } from "./maths/engines";
import { parseInteger, quote, raised, spell } from "./maths/spelling";

export type Texts = Record<string, string>;

export interface Control {
  name: string;
  label: string;
  options?: string[]; // of a menu
  limits?: [low: string, high: string]; // of a box. Otherwise, a tick box
  stops?: number[]; // of its slider. With none, the slider covers the numbers near the value
}

/** What tools/website/live.py reads off the notebook's explorer. */
export interface Spec {
  name: string;
  controls: Control[];
  first: Texts;
  examples: Record<string, Texts>;
  lcgs: Record<string, string[]>; // a, c and m of those that have names
  views: string[];
  play: string;
  folded: boolean; // whether the generator's controls start hidden
}

export interface Settings extends Source {
  n: number;
  bins: number;
  step: number;
  distribution: string;
  bars: string;
  method: string;
  checklist: boolean;
  coloured: boolean;
  sheets: boolean;
}
export type Name = keyof Settings;

export const PARAMETERS = ["a", "c", "m"];
export const SOURCE = ["generator", ...PARAMETERS, "seed"];
export const CUSTOM = "lcg";

function read(spec: Spec, name: string, text: string) {
  const control = spec.controls.find((one) => one.name === name);
  if (!control) throw new RangeError(`${spec.name} has no setting ${quote(name)}.`);
  const { options = ["true", "false"], limits } = control;
  if (!limits) {
    if (options.includes(text)) return control.options ? text : text === "true";
    throw new RangeError(`${name} must be one of ${options.join(", ")}, not ${quote(text)}.`);
  }
  const value = parseInteger(name, text);
  const [low, high] = limits.map(BigInt);
  if (low <= value && value <= high) return SOURCE.includes(name) ? value : Number(value);
  throw new RangeError(`${name} must be from ${low} to ${spell(high)}, not ${spell(value)}.`);
}

/** Naming an LCG fills in a, c and m, and editing those selects that LCG. A bad value throws. */
export function changed(spec: Spec, from: Partial<Settings>, texts: Texts): Settings {
  const values = Object.entries(texts).map(([name, text]) => [name, read(spec, name, text)]);
  const named = spec.lcgs[texts.generator]?.map((text, k) => [PARAMETERS[k], BigInt(text)]) ?? [];
  const s: Settings = Object.fromEntries([...Object.entries(from), ...named, ...values]);
  if (!PARAMETERS.some((name) => name in texts)) return s;
  if (texts.generator in OTHERS)
    throw new RangeError(`a, c and m describe an LCG, which ${texts.generator} is not.`);
  const known = Object.entries(spec.lcgs).find(([, acm]) => `${acm}` === `${[s.a, s.c, s.m]}`);
  return { ...s, generator: known?.[0] ?? CUSTOM };
}

/** As the notebook's box shows it. */
export function textOf(value: Settings[Name]) {
  if (typeof value !== "number" && typeof value !== "bigint") return `${value}`;
  return /\^|,000$/.test(spell(value)) ? spell(value) : `${value}`;
}

/** The fewest settings that make this picture: a, c and m, or else the generator's name. */
export function textsOf(s: Settings): Texts {
  const implied = s.generator === CUSTOM ? ["generator"] : PARAMETERS;
  const needed = Object.entries(s).filter(([name]) => !implied.includes(name));
  return Object.fromEntries(needed.map(([name, value]) => [name, `${value}`]));
}

export function recurrence({ a, c, m }: Source) {
  const modulus = spell(m)
    .replace(/\^(\d+)/, (_, power) => raised(power))
    .replace(/.* .*/, (sum) => `(${sum.replace("-", "−")})`);
  return `xₖ₊₁ = ${c ? `(${a} xₖ + ${c})` : `${a} xₖ`} mod ${modulus}`;
}
