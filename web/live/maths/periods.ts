// An LCG's tails and cycles by number theory, as in randviz/theory/periods.py.

import type { Lcg } from "./engines";
import { spell } from "./spelling";

export const gcd = (x: bigint, y: bigint): bigint => (y ? gcd(y, x % y) : x < 0n ? -x : x);

/** Each prime of m, with its highest power that divides m. */
function factors(m: bigint) {
  const found = new Map<bigint, bigint>();
  let rest = Number(m);
  for (let p = 2; rest > 1; p = p * p > rest ? rest : p + 1)
    for (; rest % p === 0; rest /= p)
      found.set(BigInt(p), (found.get(BigInt(p)) ?? 1n) * BigInt(p));
  return found;
}

/** The (A, C) for which one step of x -> A x + C makes k steps of x -> a x + c. */
function jump(a: bigint, c: bigint, m: bigint, k: bigint): [bigint, bigint] {
  if (!k) return [1n, 0n];
  const [A, C] = jump((a * a) % m, (a * c + c) % m, m, k / 2n);
  return k % 2n ? [(a * A) % m, (a * C + c) % m] : [A, C];
}

/** The period of a state on a cycle. It divides the product of p^e (p - 1) over m's primes. */
function periodOf({ a, c, m, seed }: Lcg) {
  const primes = [...factors(m).keys()];
  let period = primes.reduce((product, p) => product * (p - 1n), m);
  const returns = (k: bigint) => {
    const [A, C] = jump(a, c, m, k);
    return (A * seed + C) % m === seed;
  };
  for (const q of primes.flatMap((p) => [p, ...factors(p - 1n).keys()]))
    while (period % q === 0n && returns(period / q)) period /= q;
  return period;
}

const order = (a: bigint, m: bigint) => periodOf({ a, c: 0n, m, seed: 1n });

export function orbit({ a, c, m, seed }: Lcg) {
  // Modulo the primes that divide a, every state sinks to one fixed point.
  let sinking = 1n;
  for (const [p, power] of factors(m)) if (a % p === 0n) sinking *= power;
  let tail = 0;
  for (; (a * seed + c - seed) % sinking; tail++) seed = (a * seed + c) % m;
  return { tail, period: Number(periodOf({ a, c, m, seed })) };
}

/** [length, how many cycles], longest first. */
export function cycleStructure({ a, c, m }: Lcg) {
  let states = new Map([[1n, 1n]]); // by period. A state is one residue for each prime power
  for (const [p, q] of factors(m)) {
    if (a % p === 0n) continue;
    const combined = new Map<bigint, bigint>();
    for (let k = 1n, seen = 0n, next = order(a, p); seen < q; k = next, next *= p) {
      const [A, C] = jump(a, c, q, k);
      const solutions = gcd(A - 1n, q); // of (A - 1) x + C = 0 mod q, if it has any
      if (C % solutions || solutions === seen) continue;
      for (const [period, count] of states) {
        const both = (period * k) / gcd(period, k);
        combined.set(both, (combined.get(both) ?? 0n) + count * (solutions - seen));
      }
      seen = solutions;
    }
    states = combined;
  }
  return [...states].map(([k, n]) => [Number(k), Number(n / k)]).sort(([j], [k]) => k - j);
}

export type Condition = [rule: string, holds: boolean, reason: string];

/** Hull and Dobell's three conditions or, with c = 0, those for the period m - 1. */
export function conditions({ a, c, m, seed }: Lcg): Condition[] {
  const primes = [...factors(m).keys()];
  if (!c) {
    const k = gcd(a, m) === 1n && order(a, m);
    const totient = primes.reduce((count, p) => (count / p) * (p - 1n), m);
    const powers = k ? `the powers of a repeat after ${spell(k)}` : "a shares a factor with m";
    return [
      ["m is prime", primes[0] === m, `${spell(m)} is ${primes[0] === m ? "" : "not "}prime`],
      ["a is a primitive root of m", k === totient, powers],
      ["the seed is not 0 mod m", seed !== 0n, `the seed is ${spell(seed)} mod m`],
    ];
  }
  const divides = (divisors: bigint[]): [boolean, string] => {
    const missing = divisors.filter((d) => (a - 1n) % d).map(spell);
    const words = missing.length
      ? `not divisible by ${missing.join(" or ")}`
      : `divisible by ${divisors.map(spell).join(" and ")}`;
    return [!missing.length, `a - 1 = ${spell(a - 1n)} is ${words}`];
  };
  const four: [boolean, string] = m % 4n ? [true, "4 does not divide m"] : divides([4n]);
  return [
    ["c and m share no factor", gcd(c, m) === 1n, `gcd(c, m) = ${spell(gcd(c, m))}`],
    ["every prime of m divides a - 1", ...divides(primes)],
    ["if 4 divides m, it divides a - 1", ...four],
  ];
}
