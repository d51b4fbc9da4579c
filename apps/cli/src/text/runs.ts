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

export function formatRuns(runs: readonly Run[]): string {
  const remarks = ({ isApproved, flags }: Run) =>
    [isApproved && "approved", flags.length > 0 && "flagged"].filter(Boolean);
  const rows = runs.map((run) => [
    String(run.id),
    run.fund,
    run.date,
    run.kind,
    [run.status, ...remarks(run)].join(", "),
    ...runFigures(run),
  ]);
  return formatTable([["run", "fund", "date", "kind", "status", ...RUN_FIGURE_HEADINGS], ...rows], 5);
}
