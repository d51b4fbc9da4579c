function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

const GOLDEN_RATIO = 0x9e3779b9;

/**
 * The xoshiro128** generator of Blackman and Vigna. A seed and a stream's number fix the whole sequence, so work that is
 * cut into numbered streams gives the same result on any number of workers.
 */
export class Random {
  private readonly state = new Int32Array(4);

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
    const { state } = this;
    const scaled = Math.imul(state[1], 5);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform, strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  between(from: number, to: number): number {
    return from + (to - from) * this.uniform();
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
