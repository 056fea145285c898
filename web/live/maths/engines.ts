// The package's streams, for m up to 2^32. No product here passes 2^53, so every integer is exact.

const WORD = 2 ** 32;

export interface Source {
  generator: string;
  a: bigint;
  c: bigint;
  m: bigint;
  seed: bigint;
}

/** Reduced mod m. */
export type Lcg = Omit<Source, "generator">;

export const OTHERS: Record<string, (seed: bigint) => () => number> = { pcg32, mt19937 };

export function lcgOf({ generator, a, c, m, seed }: Source): Lcg | undefined {
  return generator in OTHERS ? undefined : { a: a % m, c: c % m, m, seed: seed % m };
}

/** x -> (a x + c) mod m, with x taken 16 bits at a time. */
export function stepOf(g: Lcg) {
  const [a, c, m] = [g.a, g.c, g.m].map(Number);
  return (x: number) => (((a * (x >>> 16)) % m) * 65536 + a * (x & 65535) + c) % m;
}

function lcg(g: Lcg) {
  const step = stepOf(g);
  let x = Number(g.seed);
  return () => {
    x = step(x);
    return x;
  };
}

/** The 64-bit state is kept as two words, since a million steps in BigInt would stall a phone. */
function pcg32(seed: bigint) {
  const [multiplier, increment] = [6364136223846793005n, 109];
  const halves = (x: bigint) => [x >> 32n, x].map((half) => Number(BigInt.asUintN(32, half)));
  const [aHigh, aLow] = halves(multiplier);
  let [high, low] = halves(multiplier * (seed + BigInt(increment)) + BigInt(increment));
  return () => {
    const mixedHigh = high ^ (high >>> 18);
    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const word = (mixedLow >>> 27) | (mixedHigh << 5);
    const turn = high >>> 27;
    const sum = (Math.imul(low, aLow) >>> 0) + increment;
    // The product is rounded, but by far less than a word, so its high half comes out exactly.
    const carry = Math.round((low * aLow + increment - (sum >>> 0)) / WORD);
    high = (Math.imul(high, aLow) + Math.imul(low, aHigh) + carry) >>> 0;
    low = sum >>> 0;
    return ((word >>> turn) | (word << -turn)) >>> 0;
  };
}

function mt19937(seed: bigint) {
  const x = new Uint32Array(624);
  x[0] = Number(BigInt.asUintN(32, seed));
  for (let i = 1; i < 624; i++) x[i] = Math.imul(1812433253, x[i - 1] ^ (x[i - 1] >>> 30)) + i;
  let k = 0;
  return () => {
    const joined = (x[k] & 0x80000000) | (x[(k + 1) % 624] & 0x7fffffff);
    x[k] = x[(k + 397) % 624] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let y = x[k] ^ (x[k] >>> 11);
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    k = (k + 1) % 624;
    return (y ^ (y >>> 18)) >>> 0;
  };
}

/** A generator's outputs from its start. They are kept, so that Play only adds to them. */
export class Stream {
  readonly lcg?: Lcg;
  readonly modulus: number;
  private next: () => number;
  private kept = new Float64Array(0);
  private drawn = 0;

  constructor(source: Source) {
    this.lcg = lcgOf(source);
    this.modulus = this.lcg ? Number(this.lcg.m) : WORD;
    this.next = this.lcg ? lcg(this.lcg) : OTHERS[source.generator](source.seed);
  }

  /** The first n outputs, over the modulus. */
  uniforms(n: number) {
    if (n > this.kept.length) {
      const larger = new Float64Array(Math.max(n, 2 * this.kept.length));
      larger.set(this.kept);
      this.kept = larger;
    }
    while (this.drawn < n) this.kept[this.drawn++] = this.next() / this.modulus;
    return this.kept.subarray(0, n);
  }

  raw(n: number) {
    return this.uniforms(n).map((u) => Math.round(u * this.modulus));
  }
}
