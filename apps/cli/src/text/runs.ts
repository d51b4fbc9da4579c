import { formatFrancs, formatNumber, formatPercent } from "@barwert/core";
import type { Run } from "@barwert/service";
import { formatTable } from "./table.ts";

export const RUN_FIGURE_HEADINGS = ["members", "reserve", "coverage"];

export function runFigures({
  members,
  reserve,
  coverageRatio,
}: Partial<Pick<Run, "members" | "reserve" | "coverageRatio">>): string[] {
  const shown = (value: number | null | undefined, format: (value: number) => string) =>
    value === null || value === undefined ? "" : format(value);
  return [
    shown(members, formatNumber),
    shown(reserve, formatFrancs),
    shown(coverageRatio, (ratio) => formatPercent(ratio, 1)),
  ];
}

/** A line for each estimate among these runs. */
export function estimateNotes(
  runs: readonly { readonly id?: number; readonly estimate?: Run["estimate"] }[],
): string[] {
  return runs.flatMap(({ id, estimate }) =>
    estimate
      ? [
          `  Run ${id} is an estimate from run ${estimate.baseRunId}. Members: ${estimate.membersDate}. Assets: ${estimate.assetsDate ?? "none"}. Returns up to: ${estimate.returnsDate ?? "none"}.`,
        ]
      : [],
  );
}

export function formatRuns(runs: readonly Run[]): string {
  const remarks = ({ isApproved, flags, standing }: Run) =>
    [isApproved && "approved", standing === "old-members" && "old members", flags.length > 0 && "flagged"].filter(
      Boolean,
    );
  const rows = runs.map((run) => [
    String(run.id),
    run.fund,
    run.date,
    run.kind,
    [run.status, ...remarks(run)].join(", "),
    ...runFigures(run),
  ]);
  const table = formatTable([["run", "fund", "date", "kind", "status", ...RUN_FIGURE_HEADINGS], ...rows], 5);
  return [table, ...estimateNotes(runs.filter(({ status }) => status === "done"))].join("\n");
}
