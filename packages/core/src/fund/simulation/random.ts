function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

const GOLDEN_RATIO = 0x9e3779b9;

/** A word of random bits as a number strictly between 0 and 1. */
export const uniformOf = (word: number) => (word + 0.5) / 2 ** 32;

/**
 * The xoshiro128** generator of Blackman and Vigna. A seed and a stream's number fix the whole sequence, so work that is
 * cut into numbered streams gives the same result on any number of workers.
 */
export class Random {
  private readonly state = new Int32Array(4);
  private readonly next = new Uint32Array(1);

  /** @param seed A whole number from 0 to 2³² − 1. */
  constructor(seed: number, stream = 0) {
    const { state } = this;
    state[0] = mix(seed + GOLDEN_RATIO);
    state[1] = mix(stream + GOLDEN_RATIO + mix(state[0]));
    state[2] = mix(state[1] + GOLDEN_RATIO);
    state[3] = mix(state[2] + state[0]) | 1;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    this.fill(this.next, 1);
    return this.next[0] | 0;
  }

  /** The next `count` words of 32 random bits. Drawn in one go, the state stays in registers. */
  fill(into: Uint32Array, count: number): void {
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let at = 0; at < count; at++) {
      const scaled = Math.imul(b, 5);
      const shifted = b << 9;
      into[at] = Math.imul((scaled << 7) | (scaled >>> 25), 9);
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return uniformOf(this.bits() >>> 0);
  }

  between(from: number, to: number): number {
    return from + (to - from) * this.uniform();
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
