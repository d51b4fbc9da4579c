import type { Flag } from "../runs/flags.ts";
import type { Run } from "../runs/runs.ts";

/** What became of one fund. Nothing in it is personal, so it may be logged and sent. */
export interface FundOutcome {
  readonly fund: string;
  readonly status: "done" | "failed" | "cancelled" | "unchanged" | "being-written" | "no-members";
  readonly run?: number;
  /** Only where the figures are those of an estimate. */
  readonly kind?: "estimate";
  readonly estimate?: Run["estimate"];
  /** The name of the member file that was valued. */
  readonly file?: string;
  readonly members?: number | null;
  readonly reserve?: number | null;
  readonly coverageRatio?: number | null;
  readonly flags: readonly Flag[];
  readonly cause?: string;
}

export interface NightOutcome {
  readonly date: string;
  /** False if any fund failed. */
  readonly ok: boolean;
  readonly funds: readonly FundOutcome[];
}
