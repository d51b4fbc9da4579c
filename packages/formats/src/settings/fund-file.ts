import { type Accounts, type ProvisionRule, refuse } from "@barwert/core";
import * as z from "zod/mini";
import { readJsonFile } from "./json-file.ts";
import { checked, francs, numberIn, objectOf, rateIn, text, wholeNumberIn } from "./schema.ts";

const name = z.optional(text);

const provisionSchema = z.discriminatedUnion(
  "type",
  [
    objectOf({ name, type: z.literal("fixed"), amount: francs }),
    objectOf({
      name,
      type: z.literal("longevity"),
      yearlyShare: z._default(rateIn(0, 0.05), 0.005),
      tableYear: z.optional(wholeNumberIn(1900, 2200)),
    }),
    objectOf({
      name,
      type: z.literal("conversion-losses"),
      fromAge: z._default(wholeNumberIn(0, 80), 55),
      pensionShare: z._default(rateIn(0, 1), 1),
    }),
    objectOf({
      name,
      type: z.literal("risk-fluctuation"),
      quantile: z._default(rateIn(0.5, 0.9999), 0.975),
      riskContributions: z.optional(francs),
    }),
    objectOf({ name, type: z.literal("few-pensioners"), factor: z._default(numberIn(0, 5), 0.5) }),
  ],
  {
    error:
      'a fixed provision, {"name": …, "amount": …}, or have a "type": longevity, conversion-losses, risk-fluctuation or few-pensioners',
  },
);

const withType = (provision: unknown) =>
  typeof provision === "object" && provision !== null && "amount" in provision
    ? { type: "fixed", ...provision }
    : provision;

const fundSchema = objectOf({
  name,
  date: z.optional(z.iso.date({ error: "a date such as 2025-12-31" })),
  assets: francs,
  liabilities: z._default(francs, 0),
  employerReserve: z._default(francs, 0),
  fluctuationReserveTarget: z._default(rateIn(0, 1), 0),
  provisions: z._default(
    z.array(z.pipe(z.transform(withType), provisionSchema), { error: "a list of provisions" }),
    [],
  ),
});

function checkComputedOnce(provisions: readonly ProvisionRule[]): void {
  const repeated = provisions.find(
    ({ type }, index) => type !== "fixed" && provisions.findIndex((other) => other.type === type) < index,
  );
  if (repeated !== undefined)
    refuse({
      code: "provision-repeated",
      message: `the provision "${repeated.type}" is there twice`,
      remedy: "Keep one of them.",
    });
}

/** A fund file's JSON. Only `assets` is needed. */
export function parseAccounts(json: unknown): Accounts {
  const accounts = checked(fundSchema, json);
  checkComputedOnce(accounts.provisions);
  return accounts;
}

export function readAccounts(file: string): Promise<Accounts> {
  return readJsonFile(file, parseAccounts);
}
