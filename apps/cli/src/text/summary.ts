import {
  type Assumptions,
  BENEFITS,
  formatFrancs,
  formatNumber,
  formatPercent,
  type HeadCount,
  STATUSES,
  type Summary,
  type Value,
} from "@barwert/core";
import { countOf } from "./count.ts";
import { formatTable, section } from "./table.ts";

const VALUE_NAMES: Readonly<Record<Value, string>> = {
  oldAge: "old age",
  disability: "disability",
  spouse: "spouse",
  orphan: "orphan",
  child: "child",
  contributions: "contributions",
  premiumDeath: "death premium",
  premiumDisability: "disability premium",
};

const GROUPS_SHOWN = 25;

function headCountRow(name: string, { members, reserve }: HeadCount): string[] {
  return [name, formatNumber(members), formatFrancs(reserve)];
}

function byStatus(summary: Summary): string {
  const present = STATUSES.filter((status) => summary.byStatus[status].members > 0);
  const rows = present.map((status) => {
    const total = summary.byStatus[status];
    return [
      ...headCountRow(status, total),
      ...(status === "active" ? [formatFrancs(total.salary)] : ["", formatFrancs(total.pension)]),
    ];
  });
  return section(
    "Reserves by status, in francs",
    formatTable([
      ["", "members", "reserve", "insured salaries", "yearly pensions"],
      ...rows,
      headCountRow("total", summary),
    ]),
  );
}

function includedAmounts({ bvgSavings, insured }: Summary, { law, plans }: Assumptions): string | undefined {
  const isLegalInterest = law !== undefined && plans.some((plan) => plan.mandatory?.interest === undefined);
  const interest = isLegalInterest
    ? `projected at ${formatPercent(law.minimumInterest)}, the minimum of ${law.interestYear}`
    : "";
  const rows = [
    ...(bvgSavings ? [["BVG shadow accounts", interest, formatFrancs(bvgSavings)]] : []),
    ...(insured?.members
      ? [
          [
            `${countOf(insured.members, "pension")} that an insurer pays`,
            "in no coverage ratio",
            formatFrancs(insured.reserve),
          ],
        ]
      : []),
  ];
  return rows.length === 0 ? undefined : section("Of which", formatTable(rows, 2));
}

function byBenefit(summary: Summary): string {
  const sum = (of: "actives" | "pensioners") =>
    BENEFITS.reduce((total, benefit) => total + summary.byBenefit[benefit][of], 0);
  const rows = [
    ["", "pensioners' reserve", "actives' expectations"],
    ...BENEFITS.map((benefit) => [
      VALUE_NAMES[benefit],
      formatFrancs(summary.byBenefit[benefit].pensioners),
      formatFrancs(summary.byBenefit[benefit].actives),
    ]),
    ["all benefits", formatFrancs(sum("pensioners")), formatFrancs(sum("actives"))],
    ["future contributions", "", formatFrancs(summary.byStatus.active.contributions)],
  ];
  return section("Present values by benefit", formatTable(rows));
}

function byGroup({ byGroup: groups }: Summary): string | undefined {
  if (groups.every(({ group }) => group === "")) return undefined;
  const isLong = groups.length > GROUPS_SHOWN;
  const ordered = isLong ? groups.toSorted((a, b) => b.reserve - a.reserve) : groups;
  const rows = ordered.slice(0, GROUPS_SHOWN).map((total) => headCountRow(total.group || "(none)", total));
  const rest = ordered.slice(GROUPS_SHOWN);
  if (isLong) {
    const sum = (key: keyof HeadCount) => rest.reduce((total, group) => total + group[key], 0);
    rows.push(
      headCountRow(`${countOf(rest.length, "other")} (see --json)`, {
        members: sum("members"),
        reserve: sum("reserve"),
      }),
    );
  }
  return section("Reserves by group", formatTable([["", "members", "reserve"], ...rows]));
}

function riskPremiums({ riskPremiums: premiums }: Summary): string | undefined {
  if (premiums.death === 0 && premiums.disability === 0) return undefined;
  const rows = (["death", "disability", "total"] as const).map((risk) => [
    risk,
    formatFrancs(premiums[risk]),
    formatFrancs(premiums.floored[risk]),
  ]);
  return section(
    "One-year risk premiums of the actives",
    formatTable([["", "as they are", "each member floored at 0"], ...rows]),
  );
}

export function formatHeadline(summary: Summary, date: string, skipped: number): string {
  const headline = `Reserve at ${date}: CHF ${formatFrancs(summary.reserve)} for ${countOf(summary.members, "member")}`;
  return skipped === 0
    ? headline
    : `${headline}\nSkipped as invalid, and missing from every figure: ${countOf(skipped, "row")}`;
}

export function formatSummary(summary: Summary, assumptions: Assumptions): (string | undefined)[] {
  return [
    byStatus(summary),
    includedAmounts(summary, assumptions),
    byBenefit(summary),
    byGroup(summary),
    riskPremiums(summary),
  ];
}
