import { finding } from "#problems";
import { ratesOf } from "../life/interest.ts";
import { planWarnings } from "../plan/plan-checks.ts";
import type { Finding } from "../problem.ts";
import { formatQuantity } from "../swiss-numbers.ts";
import { quoted } from "../wording.ts";
import type { Assumptions } from "./assumptions.ts";

/** Swiss funds have never gone much above 4 %. Beyond this, a per cent sign is more likely missing. */
const HIGHEST_USUAL_INTEREST = 0.06;

/** Assumptions that are valid, but would give a wrong reserve if they were not meant. */
export function assumptionWarnings({ interest, basis, plans }: Assumptions): Finding[] {
  const warnings: Finding[] = [];
  if (ratesOf(interest).some((rate) => rate > HIGHEST_USUAL_INTEREST)) {
    warnings.push(finding("interest-unusual", { limit: 100 * HIGHEST_USUAL_INTEREST }));
  }
  if (typeof interest !== "number" && interest.blankTerms !== undefined) {
    const [terms, last] = [interest.blankTerms.map(formatQuantity), interest.points[interest.points.length - 1].term];
    warnings.push(finding("curve-rates-blank", { terms: terms.join(", "), last: formatQuantity(last) }));
  }
  const hasMarriages = Object.values(basis.rates).some(({ columns }) => columns.married.some((share) => share > 0));
  if (!hasMarriages && plans.some(({ spouse }) => spouse.rate > 0 || spouse.ofSalary)) {
    warnings.push(finding("no-reversions"));
  }
  const ofPlans = plans.flatMap((plan) =>
    planWarnings(plan).map((warning) =>
      plans.length === 1
        ? warning
        : finding("plan-doubtful", {
            plan: plan.name ?? "",
            warning: quoted(warning),
            remedy: quoted(warning, "remedy"),
          }),
    ),
  );
  return [...warnings, ...ofPlans];
}

/** Those of the closing date, and before them what only the opening assumptions give. */
export function withOpeningWarnings<Warning extends Finding>(closing: readonly Warning[], opening: Assumptions) {
  const isNew = ({ message }: Finding) => !closing.some((warning) => warning.message === message);
  return [...assumptionWarnings(opening).filter(isNew), ...closing];
}
