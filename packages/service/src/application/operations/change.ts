import { CAPITALS, LINE_NAMES, parseIsoDate, refuse } from "@barwert/core";
import { checked, objectOf, oneOf, wholeNumberIn } from "@barwert/formats";
import { type Language, wordsIn } from "@barwert/report";
import type { ReportFormat } from "@barwert/report/files";
import * as z from "zod/mini";
import { finding } from "#problems";
import { listMovements, removeMovements } from "../../funds/movements.ts";
import { comparisonName } from "../../runs/file-names.ts";
import { type FundCaller, onFund, onRun, type RunCaller, runOfFund } from "../access.ts";
import { auditRead } from "../audit-read.ts";
import { useUpDraft, withReceived } from "../callers-drafts.ts";
import type { Draft } from "../drafts.ts";

const lineSchema = objectOf({
  line: oneOf(LINE_NAMES),
  capital: z.optional(oneOf(CAPITALS)),
  offset: z._default(wholeNumberIn(0, 1e9), 0),
  limit: z._default(wholeNumberIn(1, 1000), 100),
});

/** The earlier date opens. Of two runs for one date, the first that is named does. */
async function pairOf(caller: RunCaller, otherId: number) {
  const [from, to] = [caller.run, await runOfFund(caller, otherId)].sort((a, b) => a.date.localeCompare(b.date));
  const estimate = [from, to].find((run) => run.estimate !== null);
  if (estimate) refuse(finding("run-no-valuation.estimate", { id: estimate.id }));
  return [from.id, to.id] as const;
}

function storeDraft({ helpers, actor, fund }: FundCaller, { files }: Draft, date: string) {
  return helpers.perform("uploadMovements", actor, fund, files[0], date);
}

/** The analysis of change between two runs, and the movements that it draws on. */
export const CHANGE = {
  compareRuns: onRun("actuary", async (caller, otherId: number, language: Language) =>
    caller.helpers.perform("compare", ...(await pairOf(caller, otherId)), language),
  ),

  exportComparison: onRun("actuary", async (caller, otherId: number, format: ReportFormat, language: Language) => {
    const [from, to] = await pairOf(caller, otherId);
    const bytes = await caller.helpers.perform("comparisonFile", from, to, format, language);
    await auditRead(caller, "report-exported", `#${from}–#${to}, ${format}, confidential`);
    const name = comparisonName(await runOfFund(caller, from), await runOfFund(caller, to), wordsIn(language));
    return { bytes, name: `${name}.${format}` };
  }),

  membersBehind: onRun("actuary", async (caller, otherId: number, query: unknown) => {
    const { offset, limit, ...choice } = checked(lineSchema, query);
    const [from, to] = await pairOf(caller, otherId);
    const page = await caller.helpers.perform("membersBehind", from, to, choice, offset, limit);
    await auditRead(caller, "line-opened", `#${from}–#${to}, ${choice.line}`);
    return page;
  }),

  movementsFiles: onFund("actuary", ({ store, fund }) => listMovements(store, fund.id)),

  uploadMovements: onFund("actuary", async (caller, name: string, date: string, body: AsyncIterable<Uint8Array>) => {
    parseIsoDate(date);
    return withReceived(caller, name, body, (draft) => storeDraft(caller, draft, date));
  }),

  importMovements: onFund("actuary", (caller, draftId: string, date: string) =>
    useUpDraft(caller, draftId, (draft) => storeDraft(caller, draft, date)),
  ),

  removeMovements: onFund("actuary", (caller, date: string) => removeMovements(caller, caller.fund, date)),
};
