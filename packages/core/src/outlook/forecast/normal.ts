import { rootBetween } from "../../life/roots.ts";

const REACH = 6;
const TERMS = 120;

/** Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/(3·5) + …). */
function normalBelow(z: number): number {
  let [term, sum] = [z, z];
  for (let n = 1; n < TERMS; n++) {
    term *= (z * z) / (2 * n + 1);
    sum += term;
  }
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The z below which a standard normal variable lies with that probability. */
export function normalQuantile(probability: number): number {
  return rootBetween(-REACH, REACH, (z) => normalBelow(z) - probability) ?? Math.sign(probability - 0.5) * REACH;
}
