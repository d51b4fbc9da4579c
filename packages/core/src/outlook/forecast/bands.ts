import type { RatioBands } from "../forecast-keys.ts";

/** A fund at exactly 100 % must not count as underfunded for the centimes that its members' reserves are rounded to. */
const ROUNDING = 1e-7;

export function isBelow(ratio: number, limit: number): boolean {
  return ratio < limit - ROUNDING;
}

/** The highest band first. */
export type SortedBands = readonly { readonly from: number; readonly rate: number }[];

export function sortedBands(bands: RatioBands): SortedBands {
  return Object.entries(bands)
    .map(([from, rate]) => ({ from: Number(from), rate }))
    .sort((a, b) => b.from - a.from);
}

export function rateAtRatio(bands: SortedBands, ratio: number): number {
  let band = 0;
  while (band < bands.length - 1 && isBelow(ratio, bands[band].from)) band++;
  return bands[band].rate;
}
