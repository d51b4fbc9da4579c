import { isDeepStrictEqual } from "node:util";
import { parseIsoDate, refuse } from "@barwert/core";
import { type Mapping, parseMapping } from "@barwert/formats";
import type { Language } from "@barwert/report";
import { finding } from "#problems";
import { changeFund } from "../../funds/funds.ts";
import { listMemberFiles } from "../../funds/member-files.ts";
import { figuresOf } from "../../runs/figures.ts";
import { previousOf } from "../../runs/period.ts";
import { problemsOf } from "../../runs/problems.ts";
import { type FundCaller, onFund, refuseUnknown } from "../access.ts";
import { type DraftCheck, UNREAD } from "../background/draft-check.ts";
import { draftOf, withReceived } from "../callers-drafts.ts";
import type { Draft } from "../drafts.ts";
import { throughDraft } from "../results-download.ts";

type Body = AsyncIterable<Uint8Array>;

/** Only the last check of a draft counts, as its mapping may be changed while one is running. */
async function check({ helpers, fund }: FundCaller, draft: Draft, date: string, mapping: Mapping): Promise<DraftCheck> {
  Object.assign(draft, { date, mapping, check: undefined });
  const found = await helpers
    .perform("checkMembers", draft.id, fund, { files: draft.files, date, mapping })
    .catch((error) => {
      const problems = problemsOf(error).flatMap(({ examples }) => examples);
      return { ...UNREAD, columns: [], problems, isAcceptable: false };
    });
  if (draft.mapping === mapping) draft.check = found;
  return found;
}

/** What the user had on the screen when storing a draft. */
interface Acceptance {
  readonly date: string;
  readonly mapping: unknown;
  /** The number of invalid rows that the user has seen, and agreed to skip. */
  readonly skipped: number;
}

async function totalsBefore({ store, fund }: FundCaller, date: string) {
  const run = await previousOf(store, { fundId: fund.id, date });
  return run === null ? undefined : { date: run.date, byStatus: (await figuresOf(store, run.id)).summary.byStatus };
}

export const MEMBERS = {
  memberFiles: onFund("actuary", ({ store, fund }) => listMemberFiles(store, fund.id)),

  /** In one step, on the mapping that the fund remembers. */
  uploadMembers: onFund("actuary", async (caller, name: string, date: string, body: Body) => {
    const { helpers, fund, actor } = caller;
    parseIsoDate(date);
    return withReceived(caller, name, body, ({ files }) => helpers.perform("upload", actor, fund, files, date));
  }),

  /** Adds a file to a draft, or to a new one, and returns the draft's id. */
  receiveFile: onFund("actuary", async (caller, draftId: string | undefined, name: string, body: Body) => {
    const draft =
      draftId === undefined ? caller.drafts.create(caller.fund.id, caller.user.id) : draftOf(caller, draftId);
    Object.assign(draft, { mapping: undefined, check: undefined });
    await caller.drafts.receive(draft, name, body);
    return draft.id;
  }),

  /** It returns at once; `draft` tells the progress, and then the outcome. */
  checkDraft: onFund("actuary", async (caller, draftId: string, date: string, mapping?: unknown) => {
    parseIsoDate(date);
    void check(caller, draftOf(caller, draftId), date, parseMapping(mapping ?? caller.fund.settings.mapping));
  }),

  draft: onFund("actuary", async (caller, draftId: string) => {
    const { id, files, date = refuseUnknown(), mapping = {}, check: found } = draftOf(caller, draftId);
    const progress = found === undefined ? await caller.helpers.perform("progressOf", id) : 1;
    const before = found && (await totalsBefore(caller, date));
    return { id, names: files.map(({ name }) => name), date, mapping, check: found, progress, before };
  }),

  invalidRows: onFund("actuary", async (caller, draftId: string, language: Language) => {
    const { files, date = refuseUnknown(), mapping = {} } = draftOf(caller, draftId);
    return throughDraft(caller, ".csv", (path) =>
      caller.helpers.perform("writeInvalidRows", caller.fund, { files, date, mapping }, path, language),
    );
  }),

  /** Stores the members as the user has them read, checked anew if need be, and remembers that for the fund's later files. */
  acceptDraft: onFund("actuary", async (caller, draftId: string, { date, skipped, ...given }: Acceptance) => {
    const { drafts, helpers, fund, actor } = caller;
    const [draft, mapping] = [draftOf(caller, draftId), parseMapping(given.mapping)];
    parseIsoDate(date);
    const isChecked = draft.date === date && isDeepStrictEqual(draft.mapping, mapping);
    const { isAcceptable, invalid } = (isChecked && draft.check) || (await check(caller, draft, date, mapping));
    if (!isAcceptable) refuse(finding("draft-unchecked"));
    if (invalid > skipped) refuse(finding("draft-unchecked.invalid", { count: invalid }));
    const reading = { ...fund, settings: { ...fund.settings, mapping, skipInvalid: false } };
    const file = await helpers.perform("upload", actor, reading, draft.files, date, invalid > 0 || undefined);
    if (!isDeepStrictEqual(mapping, fund.settings.mapping)) await changeFund(caller, fund.id, { mapping });
    drafts.drop(draft);
    return file;
  }),

  dropDraft: onFund("actuary", async (caller, draftId: string) => caller.drafts.drop(draftOf(caller, draftId))),
};
