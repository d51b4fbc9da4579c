import {
  type ConversionEntry,
  type ConversionRate,
  conversionEntries,
  formatPercent,
  formatSetting,
  furtherRules,
  PLAN_KEYS,
  type Plan,
  type PlanPath,
  SEXES,
  type SettingAt,
  settingsOf,
} from "@barwert/core";
import type { ReportData, StatedAssumptions } from "@barwert/formats";
import { findingTitle } from "../words/findings.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { count, decimal, type Exhibit, fineRate, francs, rate, row } from "./content.ts";
import { describeMortality } from "./mortality.ts";

export function generalAssumptions({ date, basis, period, interest, model }: StatedAssumptions, words: Words): Exhibit {
  return {
    title: words("assumptions"),
    headings: ["", ""],
    rows: [
      row(words("valuationDate"), swissDate(date)),
      row(words("basis"), basis.name),
      row(words("mortality"), describeMortality(basis, period, words)),
      row(
        words("interest"),
        typeof interest === "number" ? formatPercent(interest) : `${words("curve")} ${interest.name}`,
      ),
      row(words("model"), words(`scenario.${model}`)),
    ],
  };
}

export function curve({ interest }: Pick<StatedAssumptions, "interest">, words: Words): Exhibit {
  const points = typeof interest === "number" ? [] : interest.points;
  return {
    title: words("curve"),
    headings: [words("years"), words("interest")],
    rows: points.map((point) =>
      row(Number.isInteger(point.term) ? count(point.term) : decimal(point.term), rate(point.rate)),
    ),
  };
}

export function ruleName(path: PlanPath, words: Words): string {
  const name = words(`plan.${path}`);
  return path.includes(".") ? `${words.known(`plan.${path.split(".")[0]}`)}: ${name}` : name;
}

/** Rates by age stand in a table of their own. */
function conversionText(rule: ConversionRate, words: Words): string {
  return typeof rule === "number" ? formatPercent(rule) : words("byTable");
}

function ruleText(rule: SettingAt<PlanPath>, words: Words): string {
  const { setting, value } = rule;
  if (value === null) return words("none");
  if (setting.kind === "flag") return words(value ? "yes" : "no");
  if (setting.kind === "conversion" && typeof value === "object") return words("seeTable");
  return (setting.kind === "word" && words.known(String(value))) || formatSetting(rule);
}

function whomOf({ sex, bornUntil, retiringUntil }: ConversionEntry, words: Words): string {
  const conditions = [
    sex && words(`sex.${sex}`),
    bornUntil && words("bornUntil", { year: String(bornUntil) }),
    retiringUntil && words("retiringUntil", { year: String(retiringUntil) }),
  ];
  return conditions.filter(Boolean).join(", ");
}

/** One table for each of the plan's conversion rates that is more than one figure. */
export function conversionTables(plan: Plan, words: Words): Exhibit[] {
  return settingsOf(PLAN_KEYS, plan)
    .filter(({ setting, value }) => setting.kind === "conversion" && typeof value === "object")
    .map(({ path, value }) => {
      const entries = conversionEntries(value as ConversionRate);
      const ages = [
        ...new Set(entries.flatMap((entry) => (typeof entry.rate === "number" ? [] : Object.keys(entry.rate)))),
      ].sort();
      const cellOf = ({ rate: rates }: ConversionEntry, age: string) => {
        const known = typeof rates === "number" ? rates : rates[age];
        return known === undefined ? null : fineRate(known);
      };
      return {
        title: [ruleName(path, words), plan.name].filter(Boolean).join(", "),
        headings: [
          words("age"),
          ...entries.map((entry) => whomOf(entry, words) || words(entries.length > 1 ? "others" : "rate")),
        ],
        rows: (ages.length === 0 ? [""] : ages).map((age) => row(age, ...entries.map((entry) => cellOf(entry, age)))),
        note: words("conversionNote"),
      };
    });
}

export function legalAmounts({ law }: Pick<StatedAssumptions, "law">, words: Words): Exhibit {
  const ofYear = (label: string, year: number) => `${label}, ${year}`;
  const rows = law && [
    ...(["entryThreshold", "deduction", "upperLimit", "minimum"] as const).map((key) =>
      row(ofYear(words(`plan.legalAmounts.${key}`), law.coordinationYear), francs(law.coordination[key])),
    ),
    row(ofYear(words("plan.legalAmounts.minimumInterest"), law.interestYear), rate(law.minimumInterest)),
  ];
  return {
    title: words("plan.legalAmounts"),
    headings: ["", ""],
    rows: rows ?? [],
    note: law?.isProvisional ? words("title.legal-amounts-provisional") : undefined,
  };
}

export function planAssumptions(plan: Plan, words: Words): Exhibit {
  const { disability, spouse, children, indexation, retirementAge } = plan;
  const ofSalary = (share: number) => words("ofSalary", { rate: formatPercent(share) });
  const oldAge =
    plan.type === "savings"
      ? words("savingsPlan", {
          interest: formatPercent(plan.savingsInterest),
          conversion: conversionText(plan.conversionRate, words),
        })
      : ofSalary(plan.pensionRate);
  const formula = words(plan.type === "savings" ? "onSavings" : "likeOldAge");
  const credits = Object.entries(plan.credits).map(([age, credit]) =>
    words("fromAge", { rate: formatPercent(credit), age }),
  );
  const toAge = words("toAge", { age: children.endAge, listed: children.listedEndAge });
  return {
    title: [words("plan"), plan.name].filter(Boolean).join(" "),
    headings: ["", ""],
    rows: [
      row(words("status.retired"), oldAge),
      row(
        words("referenceAge"),
        retirementAge === "ahv"
          ? words("ahv")
          : SEXES.map((sex) => `${words(`sex.${sex}`)} ${retirementAge[sex]}`).join(", "),
      ),
      row(words("payments"), String(plan.paymentsPerYear)),
      row(words("value.contributions"), credits.join(", ") || words("none")),
      row(
        words("status.disabled"),
        `${words(disability.term)}, ${disability.rate === undefined ? formula : ofSalary(disability.rate)}`,
      ),
      row(
        words("status.survivor"),
        `${formatPercent(spouse.rate)}, ${words(spouse.method)}; ${words("lumpSum", { years: spouse.lumpSumYears, age: spouse.minAge })}`,
      ),
      row(words("status.orphan"), `${formatPercent(children.orphanRate)}, ${toAge}`),
      row(words("status.child"), `${formatPercent(children.childRate)}, ${words(children.ofPensioners)}`),
      row(
        words("indexation"),
        indexation.rate === 0
          ? words("none")
          : words("indexed", { rate: formatPercent(indexation.rate), years: indexation.waitingYears }),
      ),
      ...furtherRules(plan).map((rule) => row(ruleName(rule.path, words), ruleText(rule, words))),
    ],
  };
}

export function dataWarnings(warnings: ReportData["dataWarnings"], words: Words): Exhibit {
  const counts = new Map<string, number>();
  for (const warning of warnings) counts.set(warning.code, (counts.get(warning.code) ?? 0) + warning.count);
  const rows = [...counts].map(([code, times]) => row(findingTitle(code, words) ?? code, count(times)));
  return {
    title: words("warnings"),
    headings: rows.length > 0 ? ["", words("count")] : [""],
    rows: rows.length > 0 ? rows : [row(words("noWarnings"))],
  };
}
