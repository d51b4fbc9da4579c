import {
  type AgeGroup,
  BENEFITS,
  type Contributions,
  SEXES,
  STATUSES,
  type Status,
  type Summary,
  totalsByPlan,
} from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import type { Words } from "../words/words.ts";
import { headsOf } from "./change-discretion.ts";
import { simpleBars } from "./charts.ts";
import { count, type Exhibit, francs, row, totalRow } from "./content.ts";
import { isFew, isTooFew, LEAST_GROUP, omitsInsured, pooled } from "./discretion.ts";
import { GROUPS_ON_A_PAGE, sumOf } from "./sums.ts";

const YEARS_TO_A_BAND = 5;

/** Beside a table of head counts, the axis must say what it measures. */
function capitalBars(items: Parameters<typeof simpleBars>[0], words: Words) {
  const chart = simpleBars(items, words);
  return { ...chart, unit: { ...chart.unit, name: `${words("reserve")}, ${chart.unit.name}` } };
}

/** Salaries may stay as they were, and two years' sums then differ by just those of the people who came or went. */
function hidesSalaries({ change, isChangeWithheld }: ReportData): boolean {
  if (change === undefined) return isChangeWithheld === true;
  return headsOf(change, ({ from, to }) => (from === "active") !== (to === "active")) < LEAST_GROUP;
}

function statusesOf(data: ReportData, words: Words) {
  const { members, reserve, byStatus: statuses, insured } = data.summary;
  const named = (status: Status) => ({ name: words(`status.${status}`), ...statuses[status] });
  if (!omitsInsured(data)) return STATUSES.map(named);
  const pensioners = {
    name: words("pensioners"),
    members: members - statuses.active.members,
    salary: 0,
    pension: 0,
    reserve: reserve - statuses.active.reserve,
  };
  const isOwnFew = isFew(pensioners.members - (insured?.members ?? 0));
  return isOwnFew ? [{ ...pensioners, name: words("members"), members, reserve }] : [named("active"), pensioners];
}

export function byStatus(data: ReportData, words: Words): Exhibit {
  const { summary, isDiscreet } = data;
  const present = statusesOf(data, words).filter(({ members }) => members > 0);
  const { shown, pool } = pooled(present, isDiscreet);
  const sum = (key: "members" | "pension" | "reserve", list = pool) => sumOf(list, (status) => status[key]);
  const others = {
    name: pool.map(({ name }) => name).join(", "),
    members: sum("members"),
    salary: 0,
    pension: 0,
    reserve: sum("reserve"),
  };
  const lines = pool.length === 0 ? shown : [...shown, others];
  const amount = (value: number) => (value === 0 ? null : francs(value));
  // Salaries and pensions are of different people, so a pool does not hide them. One death moves a sum of pensions by that pension.
  const showsSalaries = !isDiscreet || (!hidesSalaries(data) && shown.some(({ salary }) => salary > 0));
  const yearly = <Item>(salary: Item, pension: Item) => [
    ...(showsSalaries ? [salary] : []),
    ...(isDiscreet ? [] : [pension]),
  ];
  return {
    title: words("byStatus"),
    headings: [words("francs"), words("count"), ...yearly(words("salaries"), words("pensions")), words("reserve")],
    rows: [
      ...lines.map(({ name, members, salary, pension, reserve }) =>
        row(name, count(members), ...yearly(amount(salary), amount(pension)), francs(reserve)),
      ),
      totalRow(
        words("total"),
        count(summary.members),
        ...yearly(francs(summary.byStatus.active.salary), francs(sum("pension", present))),
        francs(summary.reserve),
      ),
    ],
    note: pool.length === 0 ? undefined : words("pooled", { count: LEAST_GROUP }),
    chart: capitalBars(
      lines.map((line) => [line === others ? words("others") : line.name, line.reserve]),
      words,
    ),
  };
}

/** For a fund with several plans. A reader who may see no member gets only each plan's total. */
export function byPlan({ analysis, assumptions, summary, isDiscreet }: ReportData, words: Words): Exhibit {
  const totals = totalsByPlan(analysis.byAge, assumptions.plans).filter(({ members }) => members > 0);
  const { shown, pool } = pooled(totals, isDiscreet);
  const sides = isDiscreet ? [] : (["actives", "pensioners"] as const);
  const cellsOf = (plans: typeof totals) => [
    count(sumOf(plans, ({ members }) => members)),
    ...sides.map((side) => francs(sumOf(plans, (plan) => plan[side].reserve))),
    francs(plans === totals ? summary.reserve : sumOf(plans, ({ reserve }) => reserve)),
  ];
  const lines = [...shown.map((plan) => [plan]), ...(pool.length > 0 ? [pool] : [])];
  return {
    title: words("byPlan"),
    headings: [
      words("francs"),
      words("count"),
      ...sides.map((side) => words(side === "actives" ? "status.active" : side)),
      words("reserve"),
    ],
    rows:
      assumptions.plans.length < 2
        ? []
        : [
            ...lines.map((plans) => row(plans.map(({ plan }) => plan ?? words("plan")).join(", "), ...cellsOf(plans))),
            totalRow(words("total"), ...cellsOf(totals)),
          ],
    note: pool.length === 0 ? undefined : words("pooled", { count: LEAST_GROUP }),
  };
}

export function byBenefit(summary: Summary, words: Words): Exhibit {
  const total = (of: "pensioners" | "actives") => francs(sumOf(BENEFITS, (benefit) => summary.byBenefit[benefit][of]));
  return {
    title: words("byBenefit"),
    headings: [words("francs"), words("pensioners"), words("expectations")],
    rows: [
      ...BENEFITS.map((benefit) =>
        row(
          words(`value.${benefit}`),
          francs(summary.byBenefit[benefit].pensioners),
          francs(summary.byBenefit[benefit].actives),
        ),
      ),
      totalRow(words("total"), total("pensioners"), total("actives")),
      row(words("value.contributions"), null, francs(summary.byStatus.active.contributions)),
    ],
    note: words("byBenefitNote"),
  };
}

export function byGroup({ summary, isDiscreet }: ReportData, words: Words): Exhibit {
  const named = summary.byGroup
    .toSorted((a, b) => b.reserve - a.reserve)
    .map((total) => ({ ...total, group: total.group || words("noGroup") }));
  const { shown, pool } = pooled(named, isDiscreet);
  const withOthers = (kept: typeof named, rest: typeof named) => {
    const group = words("otherGroups", { count: rest.length });
    const others = {
      group,
      members: sumOf(rest, ({ members }) => members),
      reserve: sumOf(rest, ({ reserve }) => reserve),
    };
    return [...kept, ...(rest.length > 1 ? [others] : rest)];
  };
  const groups = withOthers(shown, pool);
  const largest = withOthers(shown.slice(0, GROUPS_ON_A_PAGE), [...shown.slice(GROUPS_ON_A_PAGE), ...pool]);
  const rowsOf = (list: typeof groups) =>
    summary.byGroup.every(({ group }) => group === "")
      ? []
      : [
          ...list.map(({ group, members, reserve }) => row(group, count(members), francs(reserve))),
          totalRow(words("total"), count(summary.members), francs(summary.reserve)),
        ];
  return {
    title: words("byGroup"),
    headings: [words("francs"), words("count"), words("reserve")],
    rows: rowsOf(groups),
    shortRows: rowsOf(largest),
    chart: capitalBars(
      largest.map(({ group, reserve }) => [group, reserve]),
      words,
    ),
  };
}

/** Men to the left and women to the right, the oldest on top. */
export function byAge(groups: readonly Pick<AgeGroup, "age" | "sex" | "members">[], words: Words): Exhibit {
  const bandOf = (age: number) => Math.floor(age / YEARS_TO_A_BAND);
  const present = [...new Set(groups.map(({ age }) => bandOf(age)))];
  const [youngest, oldest] = [Math.min(...present), Math.max(...present)];
  const bands = Array.from({ length: oldest - youngest + 1 }, (_, index) => {
    const band = oldest - index;
    const heads = SEXES.map((sex) =>
      sumOf(
        groups.filter((group) => group.sex === sex && bandOf(group.age) === band),
        ({ members }) => members,
      ),
    );
    return { name: `${band * YEARS_TO_A_BAND}–${(band + 1) * YEARS_TO_A_BAND - 1}`, heads };
  });
  const series = SEXES.map((sex) => words(`sex.${sex}`));
  return {
    title: words("byAge"),
    headings: [words("age"), ...series],
    rows: bands.map(({ name, heads }) => row(name, ...heads.map(count))),
    isChartOnly: true,
    chart: {
      direction: "across",
      unit: { name: words("count"), size: 1 },
      categoryName: words("age"),
      categories: bands.map(({ name }) => name),
      series,
      bars: bands.flatMap(({ heads }, category) =>
        heads.map((members, sex) => ({ category, series: sex, from: 0, to: sex === 0 ? -members : members })),
      ),
      isMirrored: true,
    },
  };
}

export function riskPremiums({ riskPremiums: premiums }: Summary, words: Words): Exhibit {
  const cells = (risk: "death" | "disability" | "total") => [francs(premiums[risk]), francs(premiums.floored[risk])];
  return {
    title: words("riskPremiums"),
    headings: [words("francs"), words("total"), words("floored")],
    rows:
      premiums.death === 0 && premiums.disability === 0
        ? []
        : [
            row(words("value.premiumDeath"), ...cells("death")),
            row(words("value.premiumDisability"), ...cells("disability")),
            totalRow(words("total"), ...cells("total")),
          ],
  };
}

/** What the notes under Swiss GAAP FER 26 disclose beside the capital. */
export function includedAmounts(data: ReportData, words: Words): Exhibit {
  const { bvgSavings, insured, byStatus: statuses } = data.summary;
  const showsInsured = insured !== undefined && insured.members > 0 && !omitsInsured(data);
  return {
    title: words("ofWhich"),
    headings: ["", words("francs")],
    rows: [
      ...(bvgSavings && !isTooFew(data, statuses.active.members) ? [row(words("bvgSavings"), francs(bvgSavings))] : []),
      ...(showsInsured ? [row(words("insuredPensions", { count: insured.members }), francs(insured.reserve))] : []),
    ],
    note: showsInsured ? words("insuredNote") : undefined,
  };
}

export function contributions(paid: Contributions | undefined, words: Words): Exhibit {
  const line = (label: string, { employee, employer }: Contributions["credits"]) =>
    employee + employer === 0 ? [] : [row(label, francs(employee), francs(employer), francs(employee + employer))];
  return {
    title: words("yearlyContributions"),
    headings: [
      words("francs"),
      words("plan.riskContributions.employee"),
      words("plan.riskContributions.employer"),
      words("total"),
    ],
    rows:
      paid === undefined
        ? []
        : [...line(words("value.contributions"), paid.credits), ...line(words("plan.riskContributions"), paid.risk)],
  };
}
