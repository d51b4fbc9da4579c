import {
  BVG_1985_PLAN,
  formatPercent,
  formatSetting,
  furtherRules,
  type Plan,
  type RiskPensions,
  type RiskPensionTerms,
  retirementAgeOf,
  riskPensions,
} from "@barwert/core";
import { parsePlan, readPlan } from "@barwert/formats";
import type { Command } from "commander";
import { countOf } from "../../text/count.ts";
import { type CareerOptions, careerFrom } from "./career.ts";
import { demand } from "./options.ts";
import { blankColumnNotices, type PopulationOptions, readPopulation } from "./population.ts";
import { assumptionsSection, type Line, report } from "./report.ts";
import { agesFrom, block, type Row } from "./rows-by-age.ts";
import { whereDefined } from "./where-defined.ts";

interface RiskPensionsOptions extends PopulationOptions, CareerOptions {
  readonly plan?: string;
  readonly indexation?: number;
  readonly waitingYears?: number;
  readonly yearsToRise: number;
}

async function chosenPlan(options: RiskPensionsOptions): Promise<Plan> {
  const plan = options.plan === undefined ? BVG_1985_PLAN : await readPlan(options.plan);
  const { indexation: rate = plan.indexation.rate, waitingYears = plan.indexation.waitingYears } = options;
  return parsePlan({ ...plan, indexation: { rate, waitingYears } });
}

/** A pension that starts now, one whose next rise is `yearsToRise` away, and one that never rises. */
function threeValues(terms: RiskPensionTerms, kind: keyof RiskPensions, yearsToRise: number) {
  const { plan } = terms;
  const indexed = riskPensions(terms)[kind];
  const level = riskPensions({ ...terms, plan: { ...plan, indexation: { ...plan.indexation, rate: 0 } } })[kind];
  return (age: number): Row => ({ age, new: indexed(age), running: indexed(age, yearsToRise), level: level(age) });
}

/** Tables B to E of Deprez (1985). The survivors are the members' spouses, and so of the other sex. */
function pensionTables(terms: RiskPensionTerms, yearsToRise: number) {
  const { basis, sex, plan } = terms;
  const notices: string[] = [];
  function table(title: string, kind: keyof RiskPensions, ofSex = sex) {
    const { firstAge = 0, lastAge = 0 } = basis.rates[ofSex] ?? {};
    const lastBefore = retirementAgeOf(plan, ofSex) - 1;
    const ages =
      kind === "orphan"
        ? agesFrom(0, plan.children.endAge - 1)
        : agesFrom(Math.min(firstAge, lastBefore), Math.min(lastAge, lastBefore));
    const compute = () => ages.map(threeValues({ ...terms, sex: ofSex }, kind, yearsToRise));
    // A basis may well lack the rates of spouses. Without those of the disabled it is of no use here.
    if (kind === "disability") return { title, rows: compute() };
    return { title, rows: whereDefined(compute, (cause) => notices.push(`${title} are left out: ${cause}.`)) };
  }
  const tables = {
    orphan: table("Orphans' pensions", "orphan"),
    disability: table("Disability pensions", "disability"),
    survivor: sex === "m" ? table("Widows' pensions", "survivor", "f") : table("Widowers' pensions", "survivor", "m"),
    spouseExpectancy: table("Spouses' expectancies of the disabled", "spouseExpectancy"),
  };
  return { tables, notices };
}

/** Of a plan's further rules, those that move a premium here. The paper's formula for the disability pension knows no others. */
const RULES_OF_RISK = /^(deathCapital\.|(spouse|children)\.ofSalary)/;

function planLines(plan: Plan, { plan: file, yearsToRise }: RiskPensionsOptions): Line[] {
  const { indexation, spouse } = plan;
  const rises = `${formatPercent(indexation.rate)} a year, for men to ${retirementAgeOf(plan, "m")}, for women to ${retirementAgeOf(plan, "f")}, for children to their end age`;
  return [
    ["Plan", file ?? "the paper's: the BVG minimum of 1985"],
    ["Indexation", indexation.rate === 0 ? "none" : rises],
    [
      "Next rise",
      indexation.rate > 0 &&
        `after ${countOf(indexation.waitingYears, "year")} for a new pension, after ${countOf(yearsToRise, "year")} for a running one`,
    ],
    ["Payments", `${plan.paymentsPerYear} a year, in advance`],
    ["Disability", `${plan.disability.term}, with no reactivation`],
    ["Spouse", `collective; ${countOf(spouse.lumpSumYears, "yearly pension")} if under ${spouse.minAge} with no child`],
    ["Children", `to ${plan.children.endAge}, with no mortality`],
    ...furtherRules(plan)
      .filter(({ path }) => RULES_OF_RISK.test(path))
      .map((rule): Line => [rule.path, formatSetting(rule)]),
  ];
}

export async function runRiskPensions(options: RiskPensionsOptions, command: Command): Promise<void> {
  const { entryAge, yearsToRise } = options;
  const plan = await chosenPlan(options);
  const { waitingYears } = plan.indexation;
  demand(command, yearsToRise <= waitingYears, `--years-to-rise can be at most the waiting time, ${waitingYears}`);
  demand(command, entryAge === undefined || plan.type === "savings", "--entry-age needs a savings plan");
  const isPapersFormula = plan.disability.cap === undefined && !plan.disability.projectionInterest;
  demand(
    command,
    entryAge === undefined || isPapersFormula,
    "--entry-age takes the paper's disability pension, so the plan must have no disability.cap or projectionInterest",
  );
  const { population, mortality, lines, notices } = await readPopulation(options);
  const terms = { ...population, plan };
  const { tables, notices: leftOut } = pensionTables(terms, yearsToRise);
  const career = entryAge === undefined ? undefined : careerFrom(entryAge, terms, options);
  notices.push(
    ...leftOut,
    ...blankColumnNotices(population, career ? ["married", "incidence", "children", "child_age"] : ["married"]),
  );
  const values = Object.fromEntries(Object.entries(tables).map(([kind, { rows }]) => [kind, rows]));
  const assumptions = { ...terms, basis: population.basis.name, mortality, yearsToRise, career: career?.assumptions };
  report(options, { assumptions, ...values, career: career?.rows, notices }, () => [
    ...Object.values(tables).map(
      ({ title, rows }) => rows && block(`${title}, of 1 a year`, 3, ["new", "running", "level"], rows),
    ),
    career && block("Net risk premiums of each year", 2, Object.keys(career.rows[0]).slice(1), career.rows, true),
    assumptionsSection([
      ...lines,
      ["Interest", formatPercent(population.interest)],
      ...planLines(plan, options),
      ...(career?.lines ?? []),
    ]),
  ]);
}
