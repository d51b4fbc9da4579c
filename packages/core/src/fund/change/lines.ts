import { toCentime } from "../../valuation/centimes.ts";

/** Each line of the movement of capital, with the step that it is part of. A transfer within the fund is part of none. */
export const LINES = {
  restatement: "restatement",
  interest: "interest",
  "extra-interest": "extra-interest",
  credits: "credits",
  "waived-credits": null,
  "pensions-paid": "pensions-paid",
  "expected-claims": "expected-claims",
  entries: "entries",
  "new-pensions": "entries",
  purchases: "purchases",
  exits: "exits",
  "ended-pensions": "exits",
  withdrawals: "withdrawals",
  "lump-sums": "lump-sums",
  conversions: null,
  retirements: "retirements",
  mortality: "mortality",
  "disabled-savings": null,
  disability: "disability",
  "changed-amounts": "changed-amounts",
  corrections: "corrections",
  "assumption-basis": "assumption-basis",
  "assumption-period": "assumption-period",
  "assumption-interest": "assumption-interest",
  "assumption-model": "assumption-model",
  "assumption-plan": "assumption-plan",
} as const;

export type LineName = keyof typeof LINES;
export type StepName = NonNullable<(typeof LINES)[LineName]>;
export const LINE_NAMES = Object.keys(LINES) as readonly LineName[];

/** The two capitals of the balance sheet, and the pensions that an insurer pays, which stand in neither. */
export const CAPITALS = ["actives", "pensioners", "insured"] as const;
export type CapitalName = (typeof CAPITALS)[number];

export interface Line {
  readonly name: LineName;
  readonly amount: number;
  /** The members to whom something happened, or if there are none, those of whom it was expected. */
  readonly members: number;
}

/** One capital from date to date, as the notes under Swiss GAAP FER 26 show it. The lines add up to the centime. */
export interface CapitalMovement {
  readonly opening: number;
  readonly closing: number;
  readonly lines: readonly Line[];
}

const TRANSFERS: readonly LineName[] = ["entries", "purchases", "exits", "withdrawals", "lump-sums"];

/**
 * Whether a line of the actives' or the pensioners' capital is savings that came into the fund or left it. A transfer
 * within the fund cancels out, and what remains of one went to the insurer of a pension.
 */
export function isTransfer(name: LineName): boolean {
  return TRANSFERS.includes(name) || LINES[name] === null;
}

export function sumOfLines(lines: readonly Line[], counts: (name: LineName) => boolean): number {
  return lines.reduce((sum, { name, amount }) => (counts(name) ? toCentime(sum + amount) : sum), 0);
}
