import { formatFrancs, formatNumber, formatPercent } from "@barwert/core";
import type { Run } from "@barwert/service";
import { formatTable } from "./table.ts";

export const RUN_FIGURE_HEADINGS = ["members", "reserve", "coverage"];

export const STANDING_TEXTS: Readonly<Record<Run["standing"], string>> = {
  approved: "is approved",
  draft: "is a draft, and not approved",
  scenario: "is a scenario, and not the fund's valuation",
  estimate: "is an estimate",
  ias19: "is a valuation by IAS 19",
  "old-members": "values members of another date",
};

function assumptionsText({ assumptions }: Run): string {
  if (assumptions === null) return "";
  const { interest, basis } = assumptions;
  return `${typeof interest === "number" ? formatPercent(interest) : interest}, ${basis}`;
}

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
  const remarks = ({ isApproved, proposal, isShared, flags, standing }: Run) =>
    [
      isApproved && "approved",
      proposal && "proposed",
      isShared && "shared",
      standing === "old-members" && "old members",
      flags.length > 0 && "flagged",
    ].filter(Boolean);
  const hasNames = runs.some(({ name }) => name !== null);
  const rows = runs.map((run) => [
    String(run.id),
    run.fund,
    run.date,
    run.kind,
    [run.status, ...remarks(run)].join(", "),
    assumptionsText(run),
    ...(hasNames ? [run.name ?? ""] : []),
    ...runFigures(run),
  ]);
  const headings = ["run", "fund", "date", "kind", "status", "assumptions", ...(hasNames ? ["name"] : [])];
  const table = formatTable([[...headings, ...RUN_FIGURE_HEADINGS], ...rows], headings.length);
  return [table, ...estimateNotes(runs.filter(({ status }) => status === "done"))].join("\n");
}
