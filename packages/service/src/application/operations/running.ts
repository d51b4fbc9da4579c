import { STATUSES } from "@barwert/core";
import { checked, objectOf, oneOf, parseOpinion, storedId, text, wholeNumberIn } from "@barwert/formats";
import { type Language, wordsIn } from "@barwert/report";
import * as z from "zod/mini";
import { phrase } from "#problems";
import { changeFund } from "../../funds/funds.ts";
import { listMemberFiles } from "../../funds/member-files.ts";
import { cancelRun, renameRun, saveOpinion, startRun } from "../../runs/actions.ts";
import { approveRun, personOf, reviewApproval, withdrawApproval } from "../../runs/approval.ts";
import { deleteFromLibrary, deleteMemberFile, deleteRun } from "../../runs/deletion.ts";
import { figuresOf } from "../../runs/figures.ts";
import { resultsName } from "../../runs/file-names.ts";
import { findRun, type Run, valuedIdOf } from "../../runs/runs.ts";
import { shareRun } from "../../runs/sharing.ts";
import { onFund, onRun, refuseUnknown } from "../access.ts";
import { auditRead } from "../audit-read.ts";
import { SORT_KEYS } from "../background/results.ts";
import { resultsDownload } from "../results-download.ts";
import { ASSUMPTION_FIELDS } from "./settings.ts";

const storedNumber = wholeNumberIn(1, 2 ** 31 - 1);
const anyText = z.string();

const runRequestSchema = z.partial(
  objectOf({ name: anyText, date: text, memberFileId: storedNumber, ...ASSUMPTION_FIELDS }),
);
const approvalSchema = z.partial(objectOf({ comment: anyText, replaces: z.nullable(storedNumber) }));
const withdrawalSchema = z.partial(objectOf({ comment: anyText }));
const renamingSchema = objectOf({ name: z.nullable(anyText) });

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

  renameRun: onRun("actuary", (caller, request: unknown) =>
    renameRun(caller, caller.run.id, checked(renamingSchema, request).name),
  ),

  reviewApproval: onRun("actuary", async ({ store, run, actor }, language: Language) => ({
    ...(await reviewApproval(store, run.id, wordsIn(language))),
    isOwnProposal: run.proposal !== null && personOf(run.proposal.by) === personOf(actor),
  })),

  approveRun: onRun("actuary", (caller, request: unknown = {}) =>
    approveRun(caller, caller.run.id, checked(approvalSchema, request)),
  ),

  withdrawApproval: onRun("actuary", (caller, request: unknown) =>
    withdrawApproval(caller, caller.run.id, checked(withdrawalSchema, request).comment),
  ),

  /** An actuary must not be able to lift the rule that binds actuaries. */
  requireSecondApprover: onFund(
    "administrator",
    async (caller, needsSecondApprover: boolean) =>
      void (await changeFund(caller, caller.fund.id, { needsSecondApprover })),
  ),

  shareRun: onRun("actuary", (caller, isShared: boolean) => shareRun(caller, caller.run.id, isShared)),

  deleteRun: onRun("actuary", (caller) => deleteRun(caller, caller.run.id)),

  deleteMemberFile: onFund("actuary", async (caller, id: number) => {
    const isKnown = (await listMemberFiles(caller.store, caller.fund.id)).some((file) => file.id === id);
    return isKnown ? deleteMemberFile(caller, caller.fund, id) : refuseUnknown();
  }),

  deletePlan: onFund("actuary", (caller, name: string) => deleteFromLibrary(caller, caller.fund, "plan", name)),

  deleteBasis: onFund("actuary", (caller, name: string) => deleteFromLibrary(caller, caller.fund, "basis", name)),

  saveOpinion: onRun("actuary", (caller, opinion: unknown) =>
    saveOpinion(caller, caller.run.id, opinion === null ? null : parseOpinion(opinion)),
  ),

  summary: onRun("actuary", async ({ store, run }) => ({
    ...(await figuresOf(store, run.id)).summary,
    standing: run.standing,
    ...noticeOf(run),
  })),

  results: onRun("actuary", async ({ helpers, fund, run }, given: unknown) => {
    const { search, order, ...query } = checked(resultQuerySchema, given);
    const page = await helpers.perform("results", valuedIdOf(run), {
      ...query,
      search: search && storedId(search.trim().normalize(), fund.idKey),
      isDescending: order === "descending",
    });
    return { ...page, standing: run.standing, ...noticeOf(run) };
  }),

  explain: onRun("actuary", async (caller, row: number) => {
    const explanation = (await caller.helpers.perform("explain", valuedIdOf(caller.run), row)) ?? refuseUnknown();
    await auditRead(caller, "member-explained", `#${caller.run.id}, row ${row + 1}`);
    return explanation;
  }),

  exportResults: onRun("actuary", async (caller, format: "csv" | "xlsx") => {
    const { store, run } = caller;
    const download = await resultsDownload(caller, format);
    await auditRead(caller, "results-exported", `#${run.id}, ${format}`);
    return { ...download, name: `${resultsName(run, await findRun(store, valuedIdOf(run)))}.${format}` };
  }),
};
