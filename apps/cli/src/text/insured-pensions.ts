import {
  formatFrancs,
  formatNumber,
  formatPercent,
  LEGAL_CONVERSION_RATE,
  type Member,
  type PensionStep,
  type Plan,
  pensionSteps,
  type Workings,
} from "@barwert/core";
import { formatTable, section } from "./table.ts";

/** Enough for an amount of a million francs to follow to the centime. */
const FACTOR_DECIMALS = 8;

export const factor = (value: number) => value.toFixed(FACTOR_DECIMALS);

type Projection = Workings["terms"]["projection"];

function projectionText(account: string, salary: string, { growth, creditsWithInterest }: Projection): string {
  return `${account} × growth ${factor(growth)} + ${salary} × credits with interest ${factor(creditsWithInterest)}`;
}

/** The formula of each step that has one. */
function formulasOf({ amounts, terms, accounts }: Workings, plan: Plan): Partial<Record<PensionStep["name"], string>> {
  const [salary, savings] = [`salary ${formatFrancs(amounts.salary)}`, `savings ${formatFrancs(amounts.savings)}`];
  const ofSalary = (rate: number) => `${formatPercent(rate)} × ${salary}`;
  const { rate, cap, projectionInterest } = plan.disability;
  const counted = projectionInterest
    ? projectionText(savings, salary, terms.disabilityProjection)
    : `${savings} + ${salary} × future credits ${factor(terms.projection.credits)}`;
  const formula =
    plan.type === "savings" ? `${formatPercent(terms.atRetirement.rate)} × (${counted})` : ofSalary(plan.pensionRate);
  const disability =
    rate === undefined ? formula + (cap === undefined ? "" : `, at most ${ofSalary(cap)}`) : ofSalary(rate);
  if (plan.type !== "savings") return { oldAgePension: ofSalary(plan.pensionRate), disabilityPension: disability };

  const projected = projectionText(savings, salary, terms.projection);
  const [u, m, legal] = [terms.ofOldAge.rate, terms.ofOldAge.mandatoryRate, terms.ofOldAge.legalRate].map((share) =>
    formatPercent(share),
  );
  if (accounts === undefined || Number.isNaN(accounts.bvgSavings))
    return { oldAgePension: `${u} × (${projected})`, disabilityPension: disability };

  const [shadow, bvgSalary] = [
    `BVG savings ${formatFrancs(accounts.bvgSavings)}`,
    `BVG salary ${formatFrancs(accounts.bvgSalary)}`,
  ];
  return {
    savingsAtRetirement: projected,
    shadowAtRetirement: projectionText(shadow, bvgSalary, terms.shadowProjection),
    legalOldAge: `${legal} × B`,
    oldAgePension: `${u === m ? `${u} × S` : `${m} × min(B, S) + ${u} × the rest of S`}, and at least the legal minimum`,
    planDisability: disability,
    legalDisability: `${formatPercent(LEGAL_CONVERSION_RATE)} × (${shadow} + ${bvgSalary} × future credits ${factor(terms.shadowProjection.credits)})`,
    disabilityPension: "the larger of the two",
  };
}

const NAMES: Partial<Record<PensionStep["name"], string>> = {
  savingsAtRetirement: "S, savings at retirement",
  shadowAtRetirement: "B, BVG savings at retirement",
  legalOldAge: "Legal minimum, old age",
  oldAgePension: "Po, old age",
  planDisability: "By the plan, disability",
  legalDisability: "Legal minimum, disability",
  disabilityPension: "Pd, disability",
};

export function insuredPensions(workings: Workings, member: Member, plan: Plan): string | undefined {
  const formulas = formulasOf(workings, plan);
  const rows = pensionSteps(workings, plan).flatMap(({ name, value }) => {
    const isGiven = (name === "oldAgePension" || name === "disabilityPension") && member[name] !== undefined;
    return formulas[name] === undefined
      ? []
      : [[NAMES[name] ?? name, formatNumber(value, 4), isGiven ? "from the file" : `= ${formulas[name]}`]];
  });
  return rows.length === 0 ? undefined : section("Insured pensions", formatTable(rows, 3));
}
