import { type Accounts, kindOf, PROVISION_TYPES, type ProvisionRule, refuse, settle } from "@barwert/core";
import * as z from "zod/mini";
import { finding, phrase } from "#problems";
import { readJsonFile } from "./json-file.ts";
import { checked, francs, mustBe, objectOf, rateIn, shapeOf, text } from "./schema.ts";

const name = z.optional(text);

const [firstKind, ...otherKinds] = PROVISION_TYPES.map((type) =>
  objectOf({ name, type: z.literal(type), ...shapeOf(kindOf(type).keys) }),
);
const computedTypes = PROVISION_TYPES.filter((type) => type !== "fixed");

const provisionSchema = z.pipe(
  z.discriminatedUnion(
    "type",
    [firstKind, ...otherKinds],
    mustBe(
      phrase("expected.provision", {
        types: computedTypes.slice(0, -1).join(", "),
        last: computedTypes.slice(-1).join(),
      }),
    ),
  ),
  z.transform((rule) => ({ ...rule, ...settle(kindOf(rule.type).keys, rule) }) as ProvisionRule),
);

const withType = (provision: unknown) =>
  typeof provision === "object" && provision !== null && "amount" in provision
    ? { type: "fixed", ...provision }
    : provision;

const fundSchema = objectOf({
  name,
  date: z.optional(z.iso.date(mustBe(phrase("expected.date")))),
  assets: francs,
  liabilities: z._default(francs, 0),
  employerReserve: z._default(francs, 0),
  fluctuationReserveTarget: z._default(rateIn(0, 1), 0),
  provisions: z._default(
    z.array(z.pipe(z.transform(withType), provisionSchema), mustBe(phrase("expected.provisions"))),
    [],
  ),
});

function checkComputedOnce(provisions: readonly ProvisionRule[]): void {
  const repeated = provisions.find(
    ({ type }, index) => !kindOf(type).repeats && provisions.findIndex((other) => other.type === type) < index,
  );
  if (repeated !== undefined) refuse(finding("provision-repeated", { type: repeated.type }));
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
