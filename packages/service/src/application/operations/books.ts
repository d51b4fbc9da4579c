import { LARGEST_MONTHLY_RETURN } from "@barwert/core";
import { checked, mustBe, objectOf, parseAccounts, rateIn, readReturns, text } from "@barwert/formats";
import * as z from "zod/mini";
import { phrase } from "#problems";
import { listAccounts, removeAccounts } from "../../funds/accounts.ts";
import { changeFund } from "../../funds/funds.ts";
import { listReturns, putReturns } from "../../funds/returns.ts";
import { onFund } from "../access.ts";
import { useUpDraft } from "../callers-drafts.ts";

const returnsSchema = z.array(
  objectOf({ date: text, return: z.nullable(rateIn(-LARGEST_MONTHLY_RETURN, LARGEST_MONTHLY_RETURN)) }),
  mustBe(phrase("expected.returns")),
);

/** A fund's accounts by date, and its monthly returns. */
export const BOOKS = {
  accounts: onFund("actuary", ({ store, fund }) => listAccounts(store, fund.id)),

  setAccounts: onFund("actuary", async (caller, accounts: unknown) => {
    await changeFund(caller, caller.fund.id, { accounts: parseAccounts(accounts) });
    return listAccounts(caller.store, caller.fund.id);
  }),

  removeAccounts: onFund("actuary", (caller, date: string) => removeAccounts(caller, caller.fund, date)),

  returns: onFund("actuary", ({ store, fund }) => listReturns(store, fund.id)),

  setReturns: onFund("actuary", async (caller, returns: unknown) => {
    await putReturns(caller, caller.fund, checked(returnsSchema, returns));
    return listReturns(caller.store, caller.fund.id);
  }),

  importReturns: onFund("actuary", async (caller, draftId: string) => {
    const returns = await useUpDraft(caller, draftId, ({ files: [{ path, name }] }) => readReturns(path, name));
    await putReturns(caller, caller.fund, returns);
    return returns;
  }),
};
