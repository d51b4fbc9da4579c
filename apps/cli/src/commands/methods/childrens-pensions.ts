import { childrensPensionColumns, childrensPensions, formatPercent } from "@barwert/core";
import { blankColumnNotices, type PopulationOptions, readPopulation } from "./population.ts";
import { assumptionsSection, report } from "./report.ts";
import { agesFrom, block, printCsv } from "./rows-by-age.ts";

interface ChildrensPensionsOptions extends PopulationOptions {
  readonly retirementAge: number;
  readonly payments: number;
  readonly endAge: number;
  readonly csv?: boolean;
}

const PRESENT_VALUES = [
  "p_without_prorata",
  "p_with_prorata",
  "capital",
  "z_with_prorata",
  "p_minus_z",
  "p_of_disabled",
];

export async function runChildrensPensions(options: ChildrensPensionsOptions): Promise<void> {
  const { retirementAge, payments: paymentsPerYear, endAge } = options;
  const { population, mortality, lines, notices } = await readPopulation(options);
  const { basis, sex, interest } = population;
  const terms = { ...population, retirementAge, paymentsPerYear, endAge };
  const valuesAt = childrensPensions(terms);
  const { firstAge = retirementAge, columns } = basis.rates[sex] ?? {};
  const rows = agesFrom(firstAge, retirementAge).map((age) => ({ age, ...childrensPensionColumns(valuesAt(age)) }));
  notices.push(...blankColumnNotices(population, ["incidence", "children", "child_age"]));
  const hasTwoSeries = columns?.children_disabled.some(Number.isFinite) ?? false;
  const stated = assumptionsSection([
    ...lines,
    ["Interest", formatPercent(interest)],
    ["Model", "practical"],
    ["Cohort", `100'000 actives at ${firstAge}, to which age D discounts; retiring at ${retirementAge}`],
    ["Payments", `${paymentsPerYear} a year, in advance, level`],
    ["Index p", `each year's children of a pensioner${hasTwoSeries ? ", on children_disabled before retirement" : ""}`],
    ["Index z", `the children at disablement or retirement, from their mean age to ${endAge}`],
  ]);
  if (options.csv) return printCsv(rows, stated, notices);
  const assumptions = { ...terms, basis: basis.name, model: "practical", mortality };
  report(options, { assumptions, rows, notices }, () => [
    block("Present values of 1 a year to each child of a pensioner", 4, PRESENT_VALUES, rows, true),
    block("Commutation numbers of a year's disablements", 1, ["D_p", "D_z"], rows.slice(0, -1)),
    stated,
  ]);
}
