import {
  type Analysis,
  type Assumptions,
  type BalanceSheet,
  type Change,
  type Estimate,
  hasTrend,
  type Notice,
  type StaticColumn,
  type Summary,
  staticColumns,
} from "@barwert/core";
import { withStoredPhrases } from "../bases/basis-notice.ts";
import type { Opinion } from "../settings/opinion-file.ts";

/** The assumptions without the basis's rates. */
export type StatedAssumptions = Pick<Assumptions, "date" | "plans" | "interest" | "model" | "period" | "law"> & {
  readonly basis: Notice & {
    readonly name: string;
    readonly hasTrend: boolean;
    /** Missing in what version 0.1 stored. */
    readonly staticColumns?: readonly StaticColumn[];
  };
};

/** What a reader may take a stored run's figures for. */
export type Standing = "approved" | "draft" | "scenario" | "estimate" | "old-members" | "ias19";

/** Who approved a run, or proposed that. */
export interface Signature {
  readonly by: string;
  readonly at: string;
  readonly comment: string | null;
}

export interface Approval extends Signature {
  /** The first person's, where it took two. */
  readonly proposal: Signature | null;
}

/** All that a report says. It holds no member's row. Plain JSON. */
export interface ReportData {
  readonly fundName?: string;
  /** Of the Barwert that computed it. */
  readonly version: string;
  readonly assumptions: StatedAssumptions;
  readonly summary: Summary;
  readonly skipped: number;
  readonly analysis: Analysis;
  readonly change?: Change;
  /** Those at the start of the change. */
  readonly openingAssumptions?: StatedAssumptions;
  /** The invalid rows that were skipped at the start of the change. It takes their members for new ones. */
  readonly openingSkipped?: number;
  /** That of the valuation with which this one is compared. */
  readonly prior?: { readonly date: string; readonly balance: BalanceSheet };
  /** Makes it the report of an estimate. The assumptions and the summary are then those of the valuation that it starts from. */
  readonly estimate?: Estimate;
  readonly opinion?: Opinion;
  /** Of a stored run, when its report is made. */
  readonly standing?: Standing;
  readonly run?: { readonly id: number; readonly name: string | null; readonly approval: Approval | null };
  /** The analysis of change was left out, since it starts from a valuation that the reader may not see. */
  readonly isChangeWithheld?: boolean;
  /** How many pensions an insurer paid at the start of the change. */
  readonly openingInsured?: number;
  /** For a reader who may see no member: amounts of a few people are pooled, or left out. */
  readonly isDiscreet?: boolean;
  readonly dataWarnings: readonly { readonly code: string; readonly count: number }[];
}

export function statedAssumptions({
  date,
  plans,
  interest,
  model,
  period,
  law,
  basis,
}: Assumptions): StatedAssumptions {
  return {
    date,
    plans,
    interest,
    model,
    period,
    law,
    basis: {
      name: basis.name,
      notice: basis.notice,
      noticePhrases: basis.noticePhrases,
      hasTrend: hasTrend(basis),
      staticColumns: staticColumns(basis),
    },
  };
}

/** Reads what this version or an earlier one has stored. */
export function reportDataFromJson(json: string): ReportData {
  const data: ReportData = JSON.parse(json);
  return { ...data, assumptions: { ...data.assumptions, basis: withStoredPhrases(data.assumptions.basis) } };
}
