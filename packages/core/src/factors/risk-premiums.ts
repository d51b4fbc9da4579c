import type { PresentValue } from "../life/present-values.ts";
import type { Generation } from "./generation.ts";

/** One of a year's two risks. Its sum at risk is linear in the disability pension, the salary and the savings. */
export interface Risk {
  readonly probability: number;
  readonly perDisabilityPension: number;
  readonly perSalary: number;
  readonly perSavings: number;
}

/**
 * The risks of an active below s in a savings plan. Deprez (1985), §4: a premium is √v·probability·sum at risk.
 *
 *     death       qa·(1−i/2)    Pd·(spouse.rate·W(x,N) + orphanRate·K(x,N)) − M
 *     disability  i·(1−qa/2)    Pd·(own + spouse.rate·spouse + childRate·K(x,N)) − M
 *
 * M = savings·√(1+savingsInterest) + salary·c(x)/2 is released by the claim. A temporary disability pension
 * releases nothing, and owes the waived credits instead. Both models use the net incidence i.
 */
export function risksOfYear(life: Generation, age: number): { readonly death: Risk; readonly disability: Risk } {
  const { plan, credit } = life.all;
  const { waitingYears } = plan.indexation;
  const { activeDeath, incidence } = life.rates.practical(age);
  const atMidYear = (value: PresentValue) => (value(age, waitingYears) + value(age + 1, waitingYears)) / 2;
  const { own, spouse, waivedCredits } = life.disabled;
  const children = life.childClaim("children", age, waitingYears);
  const released = { perSalary: -credit(age) / 2, perSavings: -Math.sqrt(1 + plan.savingsInterest) };
  return {
    death: {
      probability: activeDeath * (1 - incidence / 2),
      perDisabilityPension:
        plan.spouse.rate * life.spouseClaim("married", age, waitingYears) + plan.children.orphanRate * children,
      ...released,
    },
    disability: {
      probability: incidence * (1 - activeDeath / 2),
      perDisabilityPension: atMidYear(own) + plan.spouse.rate * atMidYear(spouse) + plan.children.childRate * children,
      ...(plan.disability.term === "temporary" ? { perSalary: atMidYear(waivedCredits), perSavings: 0 } : released),
    },
  };
}
