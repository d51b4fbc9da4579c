import { type GridCell, plainNumber } from "../tabular/grid.ts";

const YEARS = "y|yrs?|years?|j|jahre?|a|ans?|années?|ann[oi]";
const MONTHS = "m|mos?|months?|monate?|mois|mes[ei]";
/** The SNB calls the Confederation's ten years 10J0. Its 10J1 is Germany's, and no part of the curve. */
const WITH_UNIT = new RegExp(String.raw`^(?:([\d.,]+)[ -]?(?:${YEARS})0?)? ?(?:(\d+)[ -]?(?:${MONTHS}))?$`, "iu");
/** The ECB's key of a spot rate, alone or at the end of a series' key. Its forward rates are IF_, and par yields PY_. */
const ECB_SPOT_RATE = /(?:YC\.[\w.]*?(\w+\.\w+)\.|^)SR_(\w+)/;

/** 10Y, "10 Jahre", 6M or SR_1Y6M, in years. NaN for a bare number, and for anything else. */
function statedTermIn(cell: GridCell = ""): number {
  const [, years, months] = WITH_UNIT.exec(ECB_SPOT_RATE.exec(String(cell))?.[2] ?? String(cell)) ?? [];
  return (years ?? months) === undefined ? Number.NaN : plainNumber(years ?? 0) + Number(months ?? 0) / 12;
}

export const isStatedTerm = (cell: GridCell | undefined) => !Number.isNaN(statedTermIn(cell));

export function termIn(cell: GridCell = ""): number {
  return Number.isNaN(plainNumber(cell)) ? statedTermIn(cell) : plainNumber(cell);
}

/** Whose bonds a series of the ECB is of, such as G_N_A for those rated AAA. */
export function issuersIn(heading: string): string | undefined {
  return ECB_SPOT_RATE.exec(heading)?.[1]?.split(".")[0];
}
