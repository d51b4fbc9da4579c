import { finding } from "#problems";
import type { Finding } from "../../problem.ts";
import type { Summary } from "../../valuation/totals.ts";
import type { FundProfile } from "../profile/profile.ts";
import type { Accounts, GroupAccounts } from "./accounts.ts";
import type { Capital } from "./capital.ts";
import { type Coverage, coverageOf } from "./coverage.ts";
import { obligationsOf, totalOf } from "./obligations.ts";
import { kindOf, type Provision, type ProvisionRule } from "./provisions.ts";

/** One group's balance sheet. It has no figures if it owes nothing. */
export interface GroupBalance extends Partial<Coverage> {
  readonly name: string;
  readonly members: number;
  readonly provisionItems?: readonly Provision[];
}

/** Risks that the groups bear together, and fixed amounts, stay with the fund. */
export function provisionsOfGroup(fund: Accounts, group: GroupAccounts): readonly ProvisionRule[] {
  return group.provisions ?? fund.provisions.filter(({ type }) => kindOf(type).isAdditive);
}

export function groupBalancesOf(
  profile: FundProfile,
  accounts: Accounts,
  capital: Capital,
): GroupBalance[] | undefined {
  return accounts.groups?.map((group) => {
    const { name } = group;
    const holdings = profile.groups.get(name);
    if (holdings === undefined) return { name, members: 0 };
    const { provisionItems, ...owed } = obligationsOf(capital.ofGroup(holdings), provisionsOfGroup(accounts, group));
    return {
      name,
      members: holdings.sums.members,
      ...(totalOf(owed) > 0 && { ...coverageOf(group, owed), provisionItems }),
    };
  });
}

/** The lowest ratio first. */
export function underfundedGroups(
  groups: readonly GroupBalance[] = [],
): (GroupBalance & { readonly coverageRatio: number })[] {
  return groups
    .flatMap(({ coverageRatio, ...group }) =>
      coverageRatio !== undefined && coverageRatio < 1 ? [{ ...group, coverageRatio }] : [],
    )
    .sort((a, b) => a.coverageRatio - b.coverageRatio);
}

const NAMES_SHOWN = 10;
/** Each group's amounts are rounded, in the books often to a thousand francs. */
const ROUNDING_OF_A_GROUP = 500;

function listed(names: readonly string[]) {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
  return { count: names.length, names: [...shown, ...(names.length > NAMES_SHOWN ? ["…"] : [])].join(", ") };
}

export function groupWarnings({ byGroup }: Summary, fund: Coverage, groups: readonly GroupBalance[]): Finding[] {
  const known = new Set(groups.map(({ name }) => name));
  const lists = [
    ["groups-underfunded", underfundedGroups(groups).map(({ name }) => name)],
    ["group-without-members", groups.filter(({ members }) => members === 0).map(({ name }) => name)],
    ["group-without-accounts", byGroup.map(({ group }) => group).filter((name) => !known.has(name))],
  ] as const;
  const exceeded = (["assets", "provisions"] as const).filter(
    (what) => groups.reduce((sum, group) => sum + (group[what] ?? 0) - ROUNDING_OF_A_GROUP, 0) > fund[what],
  );
  return [
    ...lists.flatMap(([code, names]) => (names.length === 0 ? [] : [finding(code, listed(names))])),
    ...exceeded.map((what) => finding("groups-exceed-fund", { what })),
  ];
}
