import type { PresentValue } from "../life/present-values.ts";
import type { Plan } from "../plan/plan.ts";
import type { Generation } from "./generation.ts";

/** One of a year's two risks. Its sum at risk is linear in the disability pension, the salary and the savings. */
export interface Risk {
  readonly probability: number;
  readonly perDisabilityPension: number;
  readonly perSalary: number;
  readonly perSavings: number;
}

/** What an active's death gives the spouse and each orphan: a share of Pd, or else of the salary. */
export function survivorShares({ spouse, children }: Plan) {
  const shares = (rate: number, ofSalary?: number) => ({
    ofPension: ofSalary === undefined ? rate : 0,
    ofSalary: ofSalary ?? 0,
  });
  return { spouse: shares(spouse.rate, spouse.ofSalary), orphan: shares(children.orphanRate, children.ofSalary) };
}

/** The lump sum that an active's death at x+½ is expected to cost, as shares of M and of the salary. */
export function deathCapitalShares(life: Generation, age: number) {
  const { ofSavings = 0, ofSalary = 0, when } = life.all.plan.deathCapital ?? {};
  const getsCapital = when === "no-spouse" ? 1 - life.rates.rate("married", age) : 1;
  return { ofSavings: getsCapital * ofSavings, ofSalary: getsCapital * ofSalary };
}

/** What an active's death and disablement at x+½ cost then, before any savings are released. */
export function claimsOfYear(life: Generation, age: number) {
  const { plan } = life.all;
  const { waitingYears } = plan.indexation;
  const atMidYear = (value: PresentValue) => (value(age, waitingYears) + value(age + 1, waitingYears)) / 2;
  const { own, spouse, waivedCredits } = life.disabled;
  const [widow, children] = [
    life.spouseClaim("married", age, waitingYears),
    life.childClaim("children", age, waitingYears),
  ];
  const shares = survivorShares(plan);
  const capital = deathCapitalShares(life, age);
  return {
    death: {
      perDisabilityPension: shares.spouse.ofPension * widow + shares.orphan.ofPension * children,
      perSalary: shares.spouse.ofSalary * widow + shares.orphan.ofSalary * children + capital.ofSalary,
      /** For each franc of M. */
      perAccount: capital.ofSavings,
    },
    disability: {
      perDisabilityPension: atMidYear(own) + plan.spouse.rate * atMidYear(spouse) + plan.children.childRate * children,
      /** On a salary of 1. Only a temporary pension owes them. */
      waivedCredits: plan.disability.term === "temporary" ? atMidYear(waivedCredits) : 0,
    },
  };
}

/**
 * The risks of an active below s. Deprez (1985), §4: a premium is √v·probability·sum at risk.
 *
 *     death       qa·(1−i/2)    Pd·(spouse.rate·W(x,N) + orphanRate·K(x,N)) + death capital − M
 *     disability  i·(1−qa/2)    Pd·(own + spouse.rate·spouse + childRate·K(x,N)) − M
 *
 * M = savings·√(1+savingsInterest) + salary·c(x)/2 is released by the claim. A temporary disability pension
 * releases nothing, and owes the waived credits instead. Both models use the net incidence i.
 *
 * @param holdsSavings False leaves out M and the waived credits, for a plan whose reserve is no account.
 */
export function risksOfYear(
  life: Generation,
  age: number,
  holdsSavings = true,
): { readonly death: Risk; readonly disability: Risk } {
  const { plan, credit } = life.all;
  const { activeDeath, incidence } = life.rates.practical(age);
  const { death, disability } = claimsOfYear(life, age);
  const released = Number(holdsSavings);
  const timesAccount = (factor: number) => ({
    perSalary: (factor * credit(age)) / 2,
    perSavings: factor * Math.sqrt(1 + plan.savingsInterest),
  });
  const ofAccount = timesAccount(death.perAccount - released);
  return {
    death: {
      probability: activeDeath * (1 - incidence / 2),
      perDisabilityPension: death.perDisabilityPension,
      perSalary: ofAccount.perSalary + death.perSalary,
      perSavings: ofAccount.perSavings,
    },
    disability: {
      probability: incidence * (1 - activeDeath / 2),
      perDisabilityPension: disability.perDisabilityPension,
      ...(plan.disability.term === "temporary"
        ? { perSalary: released * disability.waivedCredits, perSavings: 0 }
        : timesAccount(-released)),
    },
  };
}
