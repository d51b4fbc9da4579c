import { finding } from "#problems";
import { BENEFITS, type Benefit } from "../factors/cell-factors.ts";
import { type Members, STATUS_CODES, STATUSES, type Status } from "../members/members.ts";
import { refuse } from "../problem.ts";
import { recordOf } from "../records.ts";
import { toCentimes } from "./centimes.ts";
import { RESULT_AMOUNTS, type Results } from "./results.ts";

/** What is summed for each status, after the RESULT_AMOUNTS. All but the head count are in centimes. */
const SUMS = [
  ...RESULT_AMOUNTS,
  "members",
  "salary",
  "savings",
  "pension",
  "flooredDeath",
  "flooredDisability",
  "flooredTotal",
  "bvgSavings",
  "insuredMembers",
  "insuredReserve",
] as const;
type Sum = (typeof SUMS)[number];
const AT = Object.fromEntries(SUMS.map((sum, index) => [sum, index])) as Record<Sum, number>;

export interface HeadCount {
  readonly members: number;
  readonly reserve: number;
}

/** Sums of whole centimes. They are exact, so the order in which chunks are added cannot change them. */
export interface Totals {
  /** `SUMS.length` numbers for each status. */
  readonly byStatus: Float64Array;
  readonly byGroup: Map<string, HeadCount>;
}

export function emptyTotals(): Totals {
  return { byStatus: new Float64Array(STATUSES.length * SUMS.length), byGroup: new Map() };
}

function sumByGroup(members: Members, { centimes }: Results, counts: Float64Array, reserves: Float64Array): void {
  for (let row = 0; row < members.count; row++) {
    if (members.invalid[row]) continue;
    counts[members.group[row]]++;
    reserves[members.group[row]] += centimes[row * RESULT_AMOUNTS.length];
  }
}

function totalsByGroup(members: Members, results: Results): Map<string, HeadCount> {
  const counts = new Float64Array(members.groupNames.length);
  const reserves = new Float64Array(members.groupNames.length);
  sumByGroup(members, results, counts, reserves);
  const groups = members.groupNames.map(
    (name, group) => [name, { members: counts[group], reserve: reserves[group] }] as const,
  );
  return new Map(groups.filter(([, total]) => total.members > 0));
}

function sumByStatus(members: Members, { centimes }: Results, sums: Float64Array): void {
  for (let row = 0; row < members.count; row++) {
    if (members.invalid[row]) continue;
    const from = row * RESULT_AMOUNTS.length;
    const to = members.status[row] * SUMS.length;
    for (let amount = 0; amount <= AT.contributions; amount++) sums[to + amount] += centimes[from + amount];
    sums[to + AT.members]++;
    if (members.bvgSavings[row] > 0) sums[to + AT.bvgSavings] += toCentimes(members.bvgSavings[row]);
    if (members.status[row] !== STATUS_CODES.active) {
      sums[to + AT.pension] += toCentimes(members.pension[row]);
      if (members.insured[row] !== 1) continue;
      sums[to + AT.insuredMembers]++;
      sums[to + AT.insuredReserve] += centimes[from];
      continue;
    }
    sums[to + AT.salary] += toCentimes(members.salary[row]);
    sums[to + AT.savings] += toCentimes(members.savings[row] || 0);
    const death = centimes[from + AT.premiumDeath] || 0;
    const disability = centimes[from + AT.premiumDisability] || 0;
    sums[to + AT.premiumDeath] += death;
    sums[to + AT.premiumDisability] += disability;
    sums[to + AT.flooredDeath] += Math.max(0, death);
    sums[to + AT.flooredDisability] += Math.max(0, disability);
    sums[to + AT.flooredTotal] += Math.max(0, death + disability);
  }
}

/** Each loop has a function to itself. Compiled in mid-run with code after it, it would be thrown away at every chunk. */
export function totalsOf(members: Members, results: Results): Totals {
  const { byStatus } = emptyTotals();
  sumByStatus(members, results, byStatus);
  return { byStatus, byGroup: totalsByGroup(members, results) };
}

export function addTotals(into: Totals, more: Totals): void {
  more.byStatus.forEach((sum, index) => {
    into.byStatus[index] += sum;
  });
  for (const [group, { members, reserve }] of more.byGroup) {
    const before = into.byGroup.get(group) ?? { members: 0, reserve: 0 };
    into.byGroup.set(group, { members: before.members + members, reserve: before.reserve + reserve });
  }
}

export interface StatusSummary extends HeadCount {
  /** Present values. An active's are prospective, and need not add up to the reserve. */
  readonly benefits: Readonly<Record<Benefit, number>>;
  readonly contributions: number;
  /** Of the actives. */
  readonly salary: number;
  readonly savings: number;
  /** Of all others: the yearly pensions in payment. */
  readonly pension: number;
}

export interface RiskPremiums {
  readonly death: number;
  readonly disability: number;
  readonly total: number;
}

/** A fund's totals in francs. */
export interface Summary extends HeadCount {
  readonly byStatus: Readonly<Record<Status, StatusSummary>>;
  readonly byBenefit: Readonly<Record<Benefit, { readonly actives: number; readonly pensioners: number }>>;
  /** By name. Members with no group are under the empty name. */
  readonly byGroup: readonly (HeadCount & { readonly group: string })[];
  /** In `floored`, no member counts below 0; its total floors the sum of a member's two premiums. */
  readonly riskPremiums: RiskPremiums & { readonly floored: RiskPremiums };
  /** The shadow accounts of the actives and the disabled, as Swiss GAAP FER 26 asks. */
  readonly bvgSavings?: number;
  /** The pensions that an insurer pays. They are part of every total here, and of no balance sheet. */
  readonly insured?: HeadCount;
}

export function summarise({ byStatus, byGroup }: Totals): Summary {
  function sumOf(statuses: readonly Status[], ...sums: Sum[]): number {
    const parts = statuses.flatMap((status) =>
      sums.map((sum) => byStatus[STATUS_CODES[status] * SUMS.length + AT[sum]]),
    );
    const total = parts.reduce((a, b) => a + b, 0);
    if (Number.isSafeInteger(total)) return total;
    return refuse(finding("total-too-large"));
  }
  const francs = (statuses: readonly Status[], ...sums: Sum[]) => sumOf(statuses, ...sums) / 100;
  const ofActives = (...sums: Sum[]) => francs(["active"], ...sums);
  const pensioners = STATUSES.filter((status) => status !== "active");
  return {
    members: sumOf(STATUSES, "members"),
    reserve: francs(STATUSES, "reserve"),
    bvgSavings: francs(["active", "disabled"], "bvgSavings"),
    insured: { members: sumOf(STATUSES, "insuredMembers"), reserve: francs(STATUSES, "insuredReserve") },
    byStatus: recordOf(STATUSES, (status) => ({
      members: sumOf([status], "members"),
      ...recordOf(["reserve", "contributions", "salary", "savings", "pension"], (sum) => francs([status], sum)),
      benefits: recordOf(BENEFITS, (benefit) => francs([status], benefit)),
    })),
    byBenefit: recordOf(BENEFITS, (benefit) => ({
      actives: ofActives(benefit),
      pensioners: francs(pensioners, benefit),
    })),
    byGroup: [...byGroup]
      .map(([group, { members, reserve }]) => ({ group, members, reserve: reserve / 100 }))
      .sort((a, b) => (a.group < b.group ? -1 : 1)),
    riskPremiums: {
      death: ofActives("premiumDeath"),
      disability: ofActives("premiumDisability"),
      total: ofActives("premiumDeath", "premiumDisability"),
      floored: {
        death: ofActives("flooredDeath"),
        disability: ofActives("flooredDisability"),
        total: ofActives("flooredTotal"),
      },
    },
  };
}
