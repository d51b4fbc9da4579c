import {
  type Basis,
  type BasisFigures,
  BVG_PLAN,
  basisFigures,
  formatPercent,
  hasTrend,
  type Plan,
  RATE_COLUMNS,
  type RateColumn,
  SEXES,
  type SexRates,
  staticColumns,
} from "@barwert/core";
import { readBasis, readPlan } from "@barwert/formats";
import { withExceptions } from "../../text/mortality.ts";
import { formatTable, section } from "../../text/table.ts";
import { chooseYear, type YearOptions } from "../methods/basis-year.ts";
import { assumptionsSection, formatValue, report, UNDEFINED } from "../methods/report.ts";

interface ShowOptions extends YearOptions {
  readonly interest: number;
  readonly ages?: readonly number[];
  readonly year?: number;
}

const USUAL_AGES = [58, 60, 62, 64, 65, 67, 70, 80, 90];
const WHO = { m: "Men", f: "Women" } as const;

function agesOf({ firstAge, columns, byYear = {} }: SexRates, column: RateColumn): string {
  const matrix = Object.entries(byYear).find(([name]) => name === column)?.[1];
  const ages = Array.from(columns[column], (rate, index) =>
    Number.isNaN(rate) && Number.isNaN(matrix?.years[0][index] ?? rate) ? [] : [firstAge + index],
  ).flat();
  if (ages.length === 0) return "";
  const hasGaps = ages.length <= ages[ages.length - 1] - ages[0];
  return `${ages[0]}–${ages.at(-1)}${hasGaps ? ", with gaps" : ""}${matrix ? ", by year" : ""}`;
}

function columnsSection({ rates }: Basis): string {
  const rows = RATE_COLUMNS.map((column) => [
    column,
    ...SEXES.map((sex) => (rates[sex] ? agesOf(rates[sex], column) : "")),
  ]);
  return section(
    "Ages with rates",
    formatTable([["", "men", "women"], ...rows.filter(([, men, women]) => men || women)], 3),
  );
}

function figuresRow({
  age,
  q,
  lifeExpectancy,
  annuity,
  spouseExpectancy,
  neutralConversionRate: rate,
}: Omit<BasisFigures, "obstacle">): string[] {
  const conversion = rate === undefined ? UNDEFINED : formatPercent(rate, 2);
  return [
    String(age),
    formatValue(q),
    formatValue(lifeExpectancy, 2),
    formatValue(annuity, 3),
    formatValue(spouseExpectancy, 3),
    conversion,
  ];
}

/** The figures by which a basis is checked at a glance, as data and as sections of text. */
export function overviewOf(basis: Basis, plan: Plan, options: ShowOptions) {
  const { interest, year } = options;
  const isByAge = year !== undefined && hasTrend(basis);
  const { mortality, ...when } = isByAge
    ? { mortality: withExceptions(`generational, at each age in ${year}`, basis) }
    : chooseYear(basis, options);
  const bySex = SEXES.flatMap((sex) => {
    const rates = basis.rates[sex];
    if (rates === undefined) return [];
    const usual = USUAL_AGES.filter((age) => age >= rates.firstAge && age <= rates.lastAge);
    const ages = options.ages ?? (usual.length > 0 ? usual : [rates.firstAge]);
    const figures = ages
      .map((age) => basisFigures({ basis, sex, interest, ...(isByAge ? { birthYear: year - age } : when) }, plan, age))
      .map(({ obstacle, ...row }) => ({ ...row, ...(obstacle && { obstacle: obstacle.text }) }));
    return [{ sex, figures }];
  });
  const obstacles = bySex.flatMap(({ sex, figures }) => {
    const { age, obstacle } = figures.findLast((row) => row.obstacle) ?? {};
    return obstacle === undefined ? [] : [`${WHO[sex]}: figures are missing, as at ${age}: ${obstacle}.`];
  });
  const { paymentsPerYear, spouse, children } = plan;
  const header = ["age", "q", "life expectancy", "annuity", "spouse's expectancy", "neutral conversion rate"];
  const benefits = { spouseRate: spouse.rate, orphanRate: children.orphanRate, childRate: children.childRate };
  return {
    result: {
      name: basis.name,
      baseYear: basis.baseYear,
      staticColumns: staticColumns(basis),
      figures: Object.fromEntries(bySex.map(({ sex, figures }) => [sex, figures])),
      assumptions: { interest, mortality, ...when, year, paymentsPerYear, ...benefits },
      notices: [...(basis.notice === undefined ? [] : [basis.notice]), ...obstacles],
    },
    sections: [
      ...bySex.map(({ sex, figures }) =>
        section(`${WHO[sex]}, retired`, formatTable([header, ...figures.map(figuresRow)])),
      ),
      assumptionsSection([
        ["Basis", basis.name],
        ["Mortality", mortality],
        ["Interest", formatPercent(interest)],
        ["Payments", `${paymentsPerYear} a year, in advance, level`],
        [
          "Conversion rate",
          `covers ${formatPercent(spouse.rate)} for the spouse, ${formatPercent(children.orphanRate)} for an orphan and ${formatPercent(children.childRate)} for a child, where the basis has their rates`,
        ],
      ]),
    ],
  };
}

export async function runShow(
  name: string,
  options: ShowOptions & { readonly plan?: string; readonly json?: boolean },
): Promise<void> {
  const basis = await readBasis(name);
  const { result, sections } = overviewOf(
    basis,
    options.plan === undefined ? BVG_PLAN : await readPlan(options.plan),
    options,
  );
  report(options, result, () => [columnsSection(basis), ...sections]);
}
