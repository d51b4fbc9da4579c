// What a valuation or an estimate has stored.
import type { StoredValuation } from "@barwert/batch";
import { toCentime } from "@barwert/core";
import { type ReportData, reportDataFromJson } from "@barwert/formats";
import type { StoredReport } from "@barwert/report";
import type { Store } from "@barwert/store";
import { assumptionsOfRun, type RunAssumptions } from "../funds/assumptions.ts";
import { checkedParts, findMemberFile, loadMembers } from "../funds/member-files.ts";
import { doneRun, findRun, type Run, type RunOutline } from "./runs.ts";

export function outlineOf({ assumptions: { basis, plans, interest, model, period }, summary }: ReportData): RunOutline {
  return {
    assumptions: {
      basis: basis.name,
      plans: plans.map(({ name }) => name ?? null),
      interest: typeof interest === "number" ? interest : interest.name,
      model,
      period: period ?? null,
    },
    insured: summary.insured ?? null,
  };
}

export async function figuresOf(store: Store, id: number): Promise<ReportData> {
  await doneRun(store, id);
  return reportDataFromJson((await store.db.runFigures.findUniqueOrThrow({ where: { runId: id } })).report);
}

/** The figures by which a run is listed. */
export function headlineOf({
  summary,
  analysis,
  estimate,
}: ReportData): Pick<Run, "coverageRatio"> & { readonly reserve: number } {
  if (estimate === undefined)
    return { reserve: summary.reserve, coverageRatio: analysis.balance?.coverageRatio ?? null };
  const reserve = estimate.activeCapital + estimate.pensionerCapital + (summary.insured?.reserve ?? 0);
  return { reserve: toCentime(reserve), coverageRatio: estimate.coverageRatio };
}

/** Its figures, with what its report must say of it today. */
export async function reportOf(store: Store, id: number): Promise<StoredReport> {
  const [figures, { standing, name, approval }] = [await figuresOf(store, id), await findRun(store, id)];
  const opinion = await store.db.runOpinion.findUnique({ where: { runId: id } });
  return {
    ...figures,
    standing,
    run: { id, name, approval },
    ...(opinion && { opinion: JSON.parse(opinion.content) }),
  };
}

/** With all of its members and results, checked against their hashes. */
export async function loadRun(store: Store, id: number): Promise<StoredValuation & RunAssumptions> {
  const run = await doneRun(store, id);
  return {
    ...(await assumptionsOfRun(store, run)),
    version: run.version ?? undefined,
    members: (await loadMembers(store, await findMemberFile(store, run.fundId, run.memberFileId))).parts,
    results: checkedParts(await store.bulk.readParts("results", id), run.resultsHash, "results"),
  };
}
