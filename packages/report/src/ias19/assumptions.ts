import {
  CAREER_KEYS,
  formatNumber,
  formatPercent,
  formatSetting,
  IAS19_KEYS,
  SEXES,
  type SettingAt,
  settingsOf,
} from "@barwert/core";
import type { Ias19Figures, Ias19Note } from "@barwert/formats";
import { conversionTables, curve, legalAmounts, planAssumptions } from "../exhibits/assumptions.ts";
import { type Exhibit, row } from "../exhibits/content.ts";
import { describeMortality } from "../exhibits/mortality.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";

const KEYS = { ...CAREER_KEYS, ...IAS19_KEYS };

/** A key that was left out is stated too, by what then applies. */
function outlookText(key: SettingAt, { assumptions }: Ias19Figures, words: Words): string {
  const { path, setting, value } = key;
  if (setting.kind === "flag") return words(value ? "yes" : "no");
  if (setting.kind === "word") return words.known(`outlook.${path}.${value}`) ?? String(value);
  if (value !== undefined) return formatSetting(key) || words("none");
  if (path === "turnoverFactor") return "1";
  if (path === "turnover" && assumptions.hasTurnover) return words("ias19.ofBasis");
  if (path !== "creditedInterest") return words("none");
  const rates = new Set(assumptions.plans.map(({ savingsInterest }) => formatPercent(savingsInterest)));
  return words("ias19.ofPlan", { rate: [...rates].join(", ") });
}

function linesOf(figures: Ias19Figures, words: Words): [name: string, text: string][] {
  const { discount, basis, period, outlook } = figures.assumptions;
  const { singleRate, lifeExpectancies } = figures.summary;
  const expectancies = SEXES.flatMap((sex) =>
    lifeExpectancies
      .filter((each) => each.sex === sex)
      .map(({ years }) => `${words(`sex.${sex}`)} ${formatNumber(years, 1)}`),
  );
  return [
    [
      words("ias19.discount"),
      typeof discount === "number"
        ? formatPercent(discount)
        : words("ias19.onCurve", { name: discount.name, rate: formatPercent(singleRate, 3) }),
    ],
    ...settingsOf(KEYS, outlook).map((key): [string, string] => [
      words(`outlook.${key.path}`),
      outlookText(key, figures, words),
    ]),
    [words("basis"), basis.name],
    [words("mortality"), describeMortality(basis, period, words)],
    [words("ias19.lifeExpectancy"), expectancies.join(", ")],
  ];
}

function rulesOf({ assumptions }: Ias19Figures, words: Words): Exhibit[] {
  return [
    ...assumptions.plans.flatMap((plan) => [planAssumptions(plan, words), ...conversionTables(plan, words)]),
    { ...curve({ interest: assumptions.discount }, words), headings: [words("years"), words("ias19.discount")] },
  ];
}

/** Both dates side by side. Of the opening plans and curve, only what differs is shown. */
export function assumptionTables(note: Ias19Note, words: Words): Exhibit[] {
  const dates = [note, ...(note.year ? [note.year.opening] : [])];
  const [closing, opening] = dates.map((figures) => linesOf(figures, words));
  const [rules, formerRules = []] = dates.map((figures) => rulesOf(figures, words));
  const known = new Set(rules.map((exhibit) => JSON.stringify(exhibit)));
  const headings = dates.map(({ assumptions }) => swissDate(assumptions.date));
  return [
    {
      title: words("ias19.assumptions"),
      headings: ["", ...headings],
      rows: closing.map((line, index) => row(...line, ...(opening ? [opening[index][1]] : []))),
    },
    ...rules,
    ...formerRules
      .filter((exhibit) => !known.has(JSON.stringify(exhibit)))
      .map((exhibit) => ({ ...exhibit, title: `${exhibit.title} ${words("asAt", { date: headings[1] })}` })),
    legalAmounts(note.assumptions, words),
  ];
}
