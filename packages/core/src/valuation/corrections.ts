import { type Basis, SEXES, staticColumns } from "../basis/basis.ts";
import { ageInMonths, instantOfDate } from "../life/calendar.ts";
import { type Members, STATUS_CODES } from "../members/members.ts";
import type { Plan } from "../plan/plan.ts";
import { retirementAgeOf } from "../plan/retirement-age.ts";

/** What decides whether a correction can concern a run. */
export interface RunRules {
  readonly basis: Basis;
  readonly plans: readonly Plan[];
  /** The types of its provisions. */
  readonly provisions: readonly string[];
  /** Where it has accounts. */
  readonly assetsDate?: "same" | "other";
}

/** A rule that earlier versions had wrong. The engine knows only the right one; this says which stored results differ. */
export interface Correction {
  readonly name: string;
  /** The first version that has it right. */
  readonly version: string;
  readonly description: string;
  concerns(rules: RunRules): boolean;
  /** Whether a member's values move. Then so do the totals, and whatever is computed from them. */
  touches?(members: Members, row: number, plan: Plan, age: number): boolean;
  /** The paths of the figures that may move even if no member's values do. */
  readonly moves?: RegExp;
}

function hasOutlivedDisability({ status, sex }: Members, row: number, plan: Plan, age: number): boolean {
  const isTemporary = status[row] === STATUS_CODES.disabled && plan.disability.term === "temporary";
  return isTemporary && age >= retirementAgeOf(plan, SEXES[sex[row]]);
}

const FROM_PROVISIONS =
  /^analysis\.(balance\.(provisionItems\.\d+\.amount|provisions|obligations|coverageRatio|fluctuationReserve(Target)?|freeFunds|deficit|yearlyCost\.provisionGrowth|requiredReturn(ForRatio)?)|sensitivities\.scenarios\.\d+\.coverageRatio)$/;

const CORRECTIONS: readonly Correction[] = [
  {
    name: "disabled-past-retirement",
    version: "0.2.0",
    description:
      "a temporarily disabled member at or past the retirement age is valued on the old-age pension, not on the disability pension",
    concerns: ({ plans }) => plans.some(({ disability }) => disability.term === "temporary"),
    touches: hasOutlivedDisability,
    // An active who reaches s within the period may be expected to have become such a member.
    moves: /^change\.steps\b/,
  },
  {
    name: "married-without-date",
    version: "0.2.0",
    description: "with the individual method, a member who is married has a spouse, even with no spouse's birth date",
    concerns: ({ plans }) => plans.some(({ spouse }) => spouse.method === "individual"),
    touches: (members, row, plan, age) =>
      plan.spouse.method === "individual" &&
      members.married[row] === 1 &&
      members.spouseBirthDate[row] === 0 &&
      (members.status[row] === STATUS_CODES.retired || hasOutlivedDisability(members, row, plan, age)),
  },
  {
    name: "conversion-losses",
    version: "0.2.0",
    description: "conversion losses are at least 0 for each member, and include the temporarily disabled",
    concerns: ({ provisions }) => provisions.includes("conversion-losses"),
    moves: FROM_PROVISIONS,
  },
  {
    name: "longevity-without-trend",
    version: "0.2.0",
    description:
      "on a basis that improves only some death rates, the pensions on the others need a longevity provision",
    concerns: ({ provisions, basis }) => provisions.includes("longevity") && staticColumns(basis).length > 0,
    moves: FROM_PROVISIONS,
  },
  {
    name: "few-pensioners-in-sensitivities",
    version: "0.2.0",
    description: "in a sensitivity, the provision for few pensioners follows the capital of the adults alone",
    concerns: ({ provisions }) => provisions.includes("few-pensioners"),
    moves: /^analysis\.sensitivities\.scenarios\.\d+\.coverageRatio$/,
  },
  {
    name: "required-return",
    version: "0.2.0",
    description: "the required return includes retirement losses, and allows for the net cash flow",
    concerns: ({ assetsDate }) => assetsDate === "same",
    moves: /^analysis\.balance\.requiredReturn(ForRatio)?$/,
  },
  {
    name: "assets-of-other-date",
    version: "0.2.0",
    description: "members and assets of different dates give no balance sheet and no coverage ratio",
    concerns: ({ assetsDate }) => assetsDate === "other",
    moves: /^analysis\.(balance|sensitivities\.scenarios\.\d+\.coverageRatio)$/,
  },
  {
    name: "analysis-of-change",
    version: "0.2.0",
    description:
      "the analysis of change takes each event at its date, shows lump sums apart, and counts a new disability pension under a new id as a disablement",
    concerns: () => true,
    moves: /^change\.(steps|movements|experience|suspicious)\b/,
  },
];

/** The corrections that may concern a run which that version computed. */
export function correctionsSince(version: string, rules: RunRules): Correction[] {
  return CORRECTIONS.filter(
    (correction) =>
      version.localeCompare(correction.version, "en", { numeric: true }) < 0 && correction.concerns(rules),
  );
}

/** Those of the corrections that move a member's values. */
export function correctionsOfRow(
  corrections: readonly Correction[],
  { date, plans }: { readonly date: string; readonly plans: readonly Plan[] },
): (members: Members, row: number) => Correction[] {
  const instant = instantOfDate(date);
  return (members, row) => {
    const age = Math.floor(ageInMonths(members.birthDate[row], instant) / 12);
    return corrections.filter(({ touches }) => touches?.(members, row, plans[members.plan[row]], age));
  };
}
