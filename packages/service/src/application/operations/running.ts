import { STATUSES } from "@barwert/core";
import { checked, objectOf, oneOf, parseOpinion, storedId, text, wholeNumberIn } from "@barwert/formats";
import * as z from "zod/mini";
import { phrase } from "#problems";
import { approveRun, cancelRun, saveOpinion, startRun } from "../../runs/actions.ts";
import { figuresOf, type Run, valuedIdOf } from "../../runs/runs.ts";
import { onFund, onRun, refuseUnknown } from "../access.ts";
import { auditRead } from "../audit-read.ts";
import { SORT_KEYS } from "../background/results.ts";
import { resultsDownload } from "../results-download.ts";
import { ASSUMPTION_FIELDS } from "./settings.ts";

const runRequestSchema = z.partial(
  objectOf({ date: text, memberFileId: wholeNumberIn(1, 2 ** 31 - 1), ...ASSUMPTION_FIELDS }),
);

const resultQuerySchema = objectOf({
  search: z.optional(z.string()),
  status: z.optional(oneOf(STATUSES)),
  sort: z._default(oneOf(SORT_KEYS), "row"),
  order: z._default(oneOf(["ascending", "descending"]), "ascending"),
  offset: z._default(wholeNumberIn(0, 1e9), 0),
  limit: z._default(wholeNumberIn(1, 1000), 100),
});

/** An estimate values no member, so whoever asks for its members is told whose they are. */
function noticeOf({ id, estimate }: Run): { notice?: string } {
  return estimate
    ? { notice: phrase("estimateMembers", { id, base: estimate.baseRunId, date: estimate.membersDate ?? "" }).text }
    : {};
}

/** What an actuary does with runs, and with the members in them. */
export const RUNNING = {
  startRun: onFund("actuary", async (caller, request: unknown) =>
    startRun(caller, caller.fund, checked(runRequestSchema, request)),
  ),

  cancelRun: onRun("actuary", (caller) => cancelRun(caller, caller.run.id)),

  approveRun: onRun("actuary", (caller) => approveRun(caller, caller.run.id)),

  saveOpinion: onRun("actuary", (caller, opinion: unknown) =>
    saveOpinion(caller, caller.run.id, opinion === null ? null : parseOpinion(opinion)),
  ),

  summary: onRun("actuary", async ({ store, run }) => ({
    ...(await figuresOf(store, run.id)).summary,
    ...noticeOf(run),
  })),

  results: onRun("actuary", async ({ helpers, fund, run }, given: unknown) => {
    const { search, order, ...query } = checked(resultQuerySchema, given);
    const page = await helpers.perform("results", valuedIdOf(run), {
      ...query,
      search: search && storedId(search.trim().normalize(), fund.idKey),
      isDescending: order === "descending",
    });
    return { ...page, ...noticeOf(run) };
  }),

  explain: onRun("actuary", async (caller, row: number) => {
    const explanation = (await caller.helpers.perform("explain", valuedIdOf(caller.run), row)) ?? refuseUnknown();
    await auditRead(caller, "member-explained", `#${caller.run.id}, row ${row + 1}`);
    return explanation;
  }),

  exportResults: onRun("actuary", async (caller, format: "csv" | "xlsx") => {
    const { fund, run } = caller;
    const download = await resultsDownload(caller, format);
    await auditRead(caller, "results-exported", `#${run.id}, ${format}`);
    const name = `${fund.name} ${run.estimate?.membersDate ?? run.date} ${run.kind === "ias19" ? "IAS 19 " : ""}results ${valuedIdOf(run)}`;
    return { ...download, name: `${name}${run.estimate ? ` (base of estimate ${run.id})` : ""}.${format}` };
  }),
};
