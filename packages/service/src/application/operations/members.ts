import { parseIsoDate, refuse } from "@barwert/core";
import { type Mapping, parseMapping } from "@barwert/formats";
import { finding } from "#problems";
import { changeFund } from "../../funds/funds.ts";
import { listMemberFiles } from "../../funds/member-files.ts";
import { problemsOf } from "../../runs/problems.ts";
import { type FundCaller, onFund, refuseUnknown } from "../access.ts";
import type { Draft } from "../drafts.ts";

type Body = AsyncIterable<Uint8Array>;

export function draftOf({ drafts, fund, user }: FundCaller, id: string): Draft {
  return drafts.find(id, fund.id, user.id) ?? refuseUnknown();
}

/** Only the last check of a draft counts, as its mapping may be changed while one is running. */
async function check({ helpers, fund }: FundCaller, draft: Draft, date: string, mapping: Mapping): Promise<void> {
  Object.assign(draft, { date, mapping, check: undefined });
  const found = await helpers.perform("checkMembers", draft.id, fund, draft.files, date, mapping).catch((error) => {
    const problems = problemsOf(error).flatMap(({ examples }) => examples);
    return { rows: 0, invalid: 0, errors: [], warnings: [], sheets: [], columns: [], problems, isAcceptable: false };
  });
  if (draft.mapping === mapping) draft.check = found;
}

export const MEMBERS = {
  memberFiles: onFund("actuary", ({ store, fund }) => listMemberFiles(store, fund.id)),

  /** In one step, on the mapping that the fund remembers. */
  uploadMembers: onFund(
    "actuary",
    async ({ drafts, helpers, fund, user, actor }, name: string, date: string, body: Body) => {
      parseIsoDate(date);
      const draft = drafts.create(fund.id, user.id);
      try {
        await drafts.receive(draft, name, body);
        return await helpers.perform("upload", actor, fund, draft.files, date);
      } finally {
        drafts.drop(draft);
      }
    },
  ),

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
    const { id, files, date, mapping = {}, check: found } = draftOf(caller, draftId);
    const progress = found === undefined ? await caller.helpers.perform("progressOf", id) : 1;
    return { id, names: files.map(({ name }) => name), date: date ?? refuseUnknown(), mapping, check: found, progress };
  }),

  /** Stores the members, and remembers the mapping for the fund's later files. */
  acceptDraft: onFund("actuary", async (caller, draftId: string) => {
    const { drafts, helpers, fund, actor } = caller;
    const draft = draftOf(caller, draftId);
    const { date, mapping, files } = draft;
    if (!draft.check?.isAcceptable || date === undefined || mapping === undefined) {
      refuse(finding("draft-unchecked"));
    }
    const file = await helpers.perform(
      "upload",
      actor,
      { ...fund, settings: { ...fund.settings, mapping } },
      files,
      date,
    );
    if (JSON.stringify(mapping) !== JSON.stringify(fund.settings.mapping))
      await changeFund(caller, fund.id, { mapping });
    drafts.drop(draft);
    return file;
  }),

  dropDraft: onFund("actuary", async (caller, draftId: string) => caller.drafts.drop(draftOf(caller, draftId))),
};
