import { formatPercent, formatSetting, furtherRules, type Plan, type PlanPath, SEXES } from "@barwert/core";
import type { ReportData, StatedAssumptions } from "@barwert/formats";
import { findingTitle } from "../words/findings.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { count, decimal, type Exhibit, rate, row } from "./content.ts";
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

export function curve({ interest }: StatedAssumptions, words: Words): Exhibit {
  const points = typeof interest === "number" ? [] : interest.points;
  return {
    title: words("curve"),
    headings: [words("years"), words("interest")],
    rows: points.map((point) =>
      row(Number.isInteger(point.term) ? count(point.term) : decimal(point.term), rate(point.rate)),
    ),
  };
}

function ruleName(path: PlanPath, words: Words): string {
  const name = words(`plan.${path}`);
  return path.includes(".") ? `${words.known(`plan.${path.split(".")[0]}`)}: ${name}` : name;
}

export function planAssumptions(plan: Plan, words: Words): Exhibit {
  const { disability, spouse, children, indexation } = plan;
  const ofSalary = (share: number) => words("ofSalary", { rate: formatPercent(share) });
  const oldAge =
    plan.type === "savings"
      ? words("savingsPlan", {
          interest: formatPercent(plan.savingsInterest),
          conversion: formatPercent(plan.conversionRate),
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
      row(words("referenceAge"), SEXES.map((sex) => `${words(`sex.${sex}`)} ${plan.retirementAge[sex]}`).join(", ")),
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
      ...furtherRules(plan).map((rule) => row(ruleName(rule.path, words), formatSetting(rule))),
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
