import { finding } from "#problems";
import { instantOfDate } from "../../life/calendar.ts";
import type { Plan } from "../../plan/plan.ts";
import { type Finding, refuse } from "../../problem.ts";
import { formatNumber, formatPercent } from "../../swiss-numbers.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { Ias19Assumptions } from "./assumptions.ts";
import type { Ias19Flows } from "./flows.ts";
import type { Ias19Summary } from "./summary.ts";
import { type Ias19Accounts, yearAccounts } from "./year-accounts.ts";

export interface Ias19Valued {
  readonly assumptions: Ias19Assumptions;
  readonly summary: Ias19Summary;
}

/** Beyond these shares, an entered figure is more likely in thousands, or of other members. */
const USUAL = { contributionGap: 0.3, experience: 0.1, otherReturn: 0.3 };

/** The period's length in years. It refuses dates, methods and flows that do not belong together. */
export function checkIas19Year(
  opening: Ias19Assumptions,
  closing: Ias19Assumptions,
  flows: Ias19Flows,
  group: string | undefined,
): number {
  const months = instantOfDate(closing.date) - instantOfDate(opening.date);
  if (months < 1 || months > 12) refuse(finding("ias19-period-invalid", { from: opening.date, to: closing.date }));
  for (const key of ["attribution", "floor"] as const)
    if (opening.outlook[key] !== closing.outlook[key]) refuse(finding("ias19-method-changed", { key }));
  if (flows.group !== group) {
    if (group === undefined) refuse(finding("flows-of-other-group.fund", { group: flows.group ?? "" }));
    refuse(finding("flows-of-other-group", { group }));
  }
  return months / 12;
}

/** Each closing plan as it was at the opening. One with no forerunner of its name is no change of plan. */
function formerPlans(opening: readonly Plan[], closing: readonly Plan[]): Plan[] {
  const isOnly = opening.length === 1 && closing.length === 1;
  return closing.map((plan) => ({
    ...((isOnly ? opening[0] : opening.find(({ name }) => name === plan.name)) ?? plan),
    name: plan.name,
  }));
}

/**
 * The way from the opening assumptions to the closing ones, at the closing date: first as they were, then with the new
 * demographic assumptions, then with the new financial ones too. What remains is the change of plan, which is so valued
 * on current assumptions (para 99). The interest that a plan credits is a financial assumption.
 */
function stagesOf({ assumptions: opening, summary }: Ias19Valued, closing: Ias19Assumptions): Ias19Assumptions[] {
  const plans = formerPlans(opening.plans, closing.plans);
  const { salaryGrowth, creditedInterest, pensionIncrease } = opening.outlook;
  const formerRates = {
    plans,
    // The interest cost ran at this one rate, so the curve's own drift must not count as experience.
    discount: summary.singleRate,
    law: closing.law && { ...closing.law, minimumInterest: (opening.law ?? closing.law).minimumInterest },
  };
  const withNewInterest = plans.map((plan, index): Plan => {
    const { savingsInterest, mandatory } = closing.plans[index];
    return { ...plan, savingsInterest, mandatory: { ...plan.mandatory, interest: mandatory?.interest } };
  });
  return [
    { ...opening, ...formerRates, date: closing.date },
    { ...closing, ...formerRates, outlook: { ...closing.outlook, salaryGrowth, creditedInterest, pensionIncrease } },
    { ...closing, plans: withNewInterest },
  ];
}

/** As text that does not depend on the order of keys, or on keys that hold nothing. */
function fingerprintOf(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (value instanceof Float64Array) return value.join();
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const text = fingerprintOf(inner);
    return text === undefined ? [] : [`${JSON.stringify(key)}:${text}`];
  });
  return entries.length === 0 ? undefined : `{${entries.sort().join()}}`;
}

/** @param valueClosing Values the closing members on other assumptions. It is called at most three times. */
export async function ias19Year(
  opening: Ias19Valued,
  closing: Ias19Valued,
  flows: Ias19Flows,
  valueClosing: (assumptions: Ias19Assumptions) => Promise<Pick<Ias19Summary, "dbo" | "members">>,
): Promise<Ias19Accounts> {
  const years = checkIas19Year(opening.assumptions, closing.assumptions, flows, flows.group);
  const known = new Map([[fingerprintOf(closing.assumptions), closing.summary.dbo]]);
  const obligations: number[] = [];
  for (const stage of stagesOf(opening, closing.assumptions)) {
    const fingerprint = fingerprintOf(stage);
    if (!known.has(fingerprint)) {
      const { dbo, members } = await valueClosing(stage);
      if (members !== closing.summary.members) refuse(finding("ias19-members-differ"));
      known.set(fingerprint, dbo);
    }
    obligations.push(known.get(fingerprint) ?? Number.NaN);
  }
  const [asBefore, withDemographic, withFinancial] = obligations;
  const changes = {
    demographic: toCentime(withDemographic - asBefore),
    financial: toCentime(withFinancial - withDemographic),
    pastServiceCost: toCentime(closing.summary.dbo - withFinancial),
  };
  return yearAccounts(opening.summary, closing.summary, changes, flows, years);
}

/** Figures that are possible, but more likely come from flows that do not belong to these members. */
export function ias19YearWarnings(
  opening: Ias19Valued,
  closing: Ias19Valued,
  flows: Ias19Flows,
  accounts: Ias19Accounts,
): Finding[] {
  const years = checkIas19Year(opening.assumptions, closing.assumptions, flows, flows.group);
  const ofContributions = (["employeeContributions", "employerContributions"] as const).flatMap((key) => {
    const expected = years * opening.summary[key];
    if (Math.abs(flows[key] - expected) <= USUAL.contributionGap * Math.max(flows[key], expected)) return [];
    return [
      finding("contributions-unexpected", { key, given: formatNumber(flows[key]), expected: formatNumber(expected) }),
    ];
  });
  const ifLarge = (code: "experience-large" | "other-return-large", amount: number, whole: number, usual: number) =>
    whole > 0 && Math.abs(amount) > usual * whole ? [finding(code, { share: formatPercent(amount / whole, 1) })] : [];
  return [
    ...ofContributions,
    ...ifLarge("experience-large", accounts.obligation.experience, accounts.opening.dbo, USUAL.experience),
    ...ifLarge("other-return-large", accounts.assets.otherReturn, accounts.opening.assets, USUAL.otherReturn),
  ];
}
