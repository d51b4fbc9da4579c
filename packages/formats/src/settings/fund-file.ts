import {
  type Accounts,
  BOOK_KEYS,
  FUND_KEYS,
  type GroupAccounts,
  kindOf,
  PROVISION_TYPES,
  type ProvisionRule,
  refuse,
  settle,
} from "@barwert/core";
import * as z from "zod/mini";
import { finding, phrase } from "#problems";
import { readJsonFile } from "./json-file.ts";
import { byShape, checked, francs, isoDate, isRecord, mustBe, objectOf, shapeOf, spelt, text } from "./schema.ts";

const name = z.optional(text);

const computedTypes = PROVISION_TYPES.filter((type) => type !== "fixed");

const provisionSchema = z.lazy(() => {
  const [firstKind, ...otherKinds] = PROVISION_TYPES.map((type) =>
    objectOf({ name, type: z.literal(type), ...shapeOf(kindOf(type).keys) }),
  );
  return z.pipe(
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
});

function withType(provision: unknown): unknown {
  if (!isRecord(provision)) return provision;
  const type: unknown = Reflect.get(provision, "type");
  if (typeof type === "string") return { ...provision, type: spelt(type, PROVISION_TYPES) ?? type };
  return "amount" in provision ? { type: "fixed", ...provision } : provision;
}

const provisions = z.array(z.pipe(z.transform(withType), provisionSchema), mustBe(phrase("expected.provisions")));

/** `true` says that all of the employer's reserve is under the waiver. */
function withWaivedAmount(given: unknown): unknown {
  if (!isRecord(given) || typeof Reflect.get(given, "employerReserveWaived") !== "boolean") return given;
  const { employerReserveWaived: isWaived, employerReserve, ...books } = given as Record<string, unknown>;
  return { ...books, [isWaived ? "employerReserveWaived" : "employerReserve"]: employerReserve };
}

/** The declared keys add nothing to the type: `settle` gives them theirs. */
const withBooks = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.lazy(() => z.pipe(z.transform(withWaivedAmount), objectOf<Shape>({ ...shapeOf(BOOK_KEYS), ...shape })));

const ofGroup = { provisions: z.optional(provisions) };
const groupsByName = z.pipe(
  z.record(z.string(), withBooks(ofGroup), mustBe(phrase("expected.groups"))),
  z.transform((groups) => Object.entries(groups).map(([group, books]) => ({ name: group, ...books }))),
);
const groupList = z.array(withBooks({ name: text, ...ofGroup }));

const fundSchema = withBooks({
  name,
  date: z.optional(isoDate),
  netTransfersSince: z.optional(isoDate),
  assets: z.optional(francs),
  ...(shapeOf(FUND_KEYS) as object),
  provisions: z._default(provisions, []),
  groups: z.optional(byShape((given) => (Array.isArray(given) ? groupList : groupsByName)) as typeof groupList),
});

function checkComputedOnce(provisions: readonly ProvisionRule[]): void {
  const repeated = provisions.find(
    ({ type }, index) => !kindOf(type).repeats && provisions.findIndex((other) => other.type === type) < index,
  );
  if (repeated !== undefined) refuse(finding("provision-repeated", { type: repeated.type }));
}

function groupsOf(given: z.output<typeof groupList>, fund: object): GroupAccounts[] {
  const { fluctuationReserveTarget } = settle(BOOK_KEYS, fund);
  const groups = given.map((group) => ({
    name: group.name.trim().normalize(),
    ...settle(BOOK_KEYS, { fluctuationReserveTarget, ...group }),
    ...(group.provisions && { provisions: group.provisions }),
  }));
  const names = groups.map((group) => group.name).sort();
  const repeated = names.find((group, index) => group === names[index - 1]);
  if (repeated !== undefined) refuse(finding("group-repeated", { name: repeated }));
  for (const group of groups) checkComputedOnce(group.provisions ?? []);
  return groups;
}

function sumsOf(groups: readonly GroupAccounts[]): object {
  const amounts = (["assets", "liabilities", "employerReserve", "employerReserveWaived"] as const).map((key) => [
    key,
    groups.reduce((centimes, group) => centimes + Math.round(100 * (group[key] ?? 0)), 0) / 100,
  ]);
  return Object.fromEntries(amounts.filter(([key, sum]) => key === "assets" || sum !== 0));
}

/** A fund file's JSON. Only `assets` is needed; without them, the fund's books are the sums of its groups'. */
export function parseAccounts(json: unknown): Accounts {
  const given = checked(fundSchema, json);
  checkComputedOnce(given.provisions);
  const groups = groupsOf(given.groups ?? [], given);
  if (given.assets === undefined && groups.length === 0) checked(objectOf({ assets: francs }), {});
  return {
    ...(given.name !== undefined && { name: given.name }),
    ...(given.date !== undefined && { date: given.date }),
    ...settle({ ...BOOK_KEYS, ...FUND_KEYS }, given.assets === undefined ? { ...sumsOf(groups), ...given } : given),
    ...(given.netTransfersSince !== undefined && { netTransfersSince: given.netTransfersSince }),
    provisions: given.provisions,
    ...(groups.length > 0 && { groups }),
  };
}

export function readAccounts(file: string): Promise<Accounts> {
  return readJsonFile(file, parseAccounts);
}
