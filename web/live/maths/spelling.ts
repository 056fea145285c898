// Numbers as people type them, read exactly and without eval, and as the notebooks write them.

const MAX_BITS = 512n;
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TOKEN = /0x[\da-f]+|[1-9]\d{0,2}(?:[, ]\d{3})+(?!\d)|\d+(?:_\d+)*(?:\.\d+)?(?:e\d+)?|<<|\S/g;

/** Read text such as 2^31 - 1, 2³¹−1, 1<<32, 0xFF, 1,000 or 1e6. */
export function parseInteger(name: string, text: string): bigint {
  if (!text.trim()) throw new RangeError(`${name} is empty. Type a whole number.`);
  const refuse = (why = "is not a whole number. Write one like 16807, 2^31 - 1 or 1e6"): never => {
    throw new RangeError(`${name} = ${quote(text)} ${why}.`);
  };
  const small = (x: bigint) => (x * x < 4n ** MAX_BITS ? x : refuse("is far too large"));
  const power = (x: bigint, k: bigint) =>
    k < 0n ? refuse() : k > MAX_BITS ? refuse("is far too large") : small(x ** k);
  if (text.length > 200) refuse("is longer than 200 characters");
  const plain = text
    .toLowerCase()
    .replace(/[⁰¹²³⁴-⁹]+/g, (run) => `^${run.normalize("NFKC")}`)
    .replace(/[−–]/g, "-")
    .replaceAll("**", "^")
    .replace(/[×·⋅]/g, "*");
  const tokens = [...(plain.match(TOKEN) ?? [])];
  const take = (token: string) => tokens[0] === token && tokens.shift();

  function shifted() {
    const x = sum();
    return take("<<") ? x * power(2n, sum()) : x;
  }
  function sum() {
    let x = product();
    while (tokens[0] === "+" || tokens[0] === "-") x += product();
    return x;
  }
  function product() {
    let x = factor();
    while (take("*")) x = small(x * factor());
    return x;
  }
  function factor(): bigint {
    if (take("-")) return -factor();
    if (take("+")) return factor();
    const x = take("(") ? bracketed() : literal(tokens.shift() ?? "");
    return take("^") ? power(x, factor()) : x;
  }
  function bracketed() {
    const x = shifted();
    return take(")") ? x : refuse();
  }
  function literal(token: string) {
    if (token.startsWith("0x")) return BigInt(token);
    if (/^\d{1,3}\.\d{3}$/.test(token))
      refuse("could be a decimal or thousands. Leave out the point");
    const parts = /^(\d+)\.?(\d*)e?(\d*)$/.exec(token.replace(/[, _]/g, "")) ?? refuse();
    const scaled = BigInt(parts[1] + parts[2]) * power(10n, BigInt(parts[3]));
    const unit = 10n ** BigInt(parts[2].length);
    return scaled % unit ? refuse() : scaled / unit;
  }

  const value = shifted();
  return tokens.length ? refuse() : small(value);
}

export const quote = (text: string) => `'${text.trim().replace(/(.{40}).{4,}/s, "$1...")}'`;
export const grouped = (n: number | bigint) => `${n}`.replace(/\B(?=(\d{3})+$)/g, ",");
export const raised = (k: number | string) => `${k}`.replace(/./g, (d) => RAISED[+d] ?? "⁻");
export const lowered = (k: number) => `${k}`.replace(/./g, (d) => "₀₁₂₃₄₅₆₇₈₉"[+d]);
export const counted = (n: number, noun: string) => `${spell(n)} ${noun}${n === 1 ? "" : "s"}`;

/** 16807 as 16,807, and 2147483647 as 2^31 - 1. */
export function spell(n: number | bigint) {
  for (const offset of [0n, 1n, 2n, -1n]) {
    const bits = (BigInt(n) + offset).toString(2);
    const suffix = offset > 0n ? ` - ${offset}` : offset ? " + 1" : "";
    if (/^10{20,}$/.test(bits)) return `2^${bits.length - 1}${suffix}`;
  }
  return n >= 10_000 ? grouped(n) : `${n}`;
}

/** Python rounds a tie to the even digit, and JavaScript's own methods do not. */
function rounded(options: Intl.NumberFormatOptions) {
  const format = new Intl.NumberFormat("en", { roundingMode: "halfEven", ...options });
  return (x: number) => format.format(x.toFixed(100) as `${number}`);
}
const places = (k: number) => rounded({ minimumFractionDigits: k, maximumFractionDigits: k });
export const decimals = [0, 1, 2, 3, 4].map(places);
export const digits = { 2: significant(2), 3: significant(3) };
export const percent = (x: number, k = 1) => `${decimals[k](100 * x)}%`;

function significant(k: number) {
  return rounded({ maximumSignificantDigits: k });
}

/** An error, to the two digits that are worth reading. */
export function rough(x: number) {
  const text = digits[2](x);
  if (!x || !(Number(text) < 1e-4)) return text;
  const [front, exponent] = Number(text).toExponential().split("e");
  return `${front === "1" ? "" : `${front}×`}10${raised(exponent)}`;
}
