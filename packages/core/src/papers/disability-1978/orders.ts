import { finding } from "#problems";
import { checkWhole } from "../../life/checks.ts";
import { followCohort } from "../../life/cohort.ts";
import { orderOf, RADIX, sumsToEnd } from "../../life/commutation.ts";
import { discountFactor } from "../../life/interest.ts";
import { type IndependentRates, transitionsOf } from "../../life/transitions.ts";
import { refuse } from "../../problem.ts";
import { cohortGeneration, type DisabilityTerms, type DisabilityValues } from "./disability-values.ts";

/** One age of a cohort. By eq. 30 and 31 its head counts are the same in both models. Chuard (1978). */
export interface DisabilityOrder {
  readonly age: number;
  /** Qᵃ, Qⁱ, I and R; below s only. */
  readonly rates?: IndependentRates;
  /** i_[x₀]x, eq. 33; below s only. */
  readonly netIncidence?: number;
  /** The death rate of all the living. */
  readonly q: number;
  /** lᵃ: the actives. Eq. 7 and 28. */
  readonly lActive: number;
  /** λⁱ: the disabled among the living. Eq. 13 and 29. */
  readonly lambdaDisabled: number;
  /** l = lᵃ + λⁱ */
  readonly l: number;
  /** lⁱ: the order of the disabled by death alone, scaled to meet l at s. */
  readonly lDisabled: number;
  readonly D: number;
  readonly N: number;
  readonly DActive: number;
  readonly NActive: number;
  /** Nᵃ_x:s−x = Dᵃ_x + … + Dᵃ_{s−1} */
  readonly NActiveTemporary: number;
  readonly DDisabled: number;
  readonly NDisabled: number;
}

/**
 * The orders and commutation numbers of the cohort [x₀]x, from x₀ to s. Chuard (1978), §7.2 and §7.3. As in its
 * tables, a cohort starts with the actives that are left of 100 000 at the basis's first age, and D discounts to that age.
 */
export function disabilityOrders(terms: DisabilityTerms): DisabilityOrder[] {
  const { life, startAge } = cohortGeneration(terms, "practical");
  const { rates, retirementAge } = life;
  const transitions = (age: number) => transitionsOf(rates.rational(age));
  const radix = RADIX * followCohort(rates.firstAge, transitions)(startAge).active;
  const cohortAt = followCohort(startAge, transitions);
  const n = retirementAge - startAge;
  const retired = orderOf(1, rates.lastAge + 1 - retirementAge, (year) => rates.death("q", retirementAge + year));
  // From s on nobody changes state, and all die alike.
  const forLife = (toRetirement: (year: number) => number) => [
    ...Array.from({ length: n }, (_, year) => toRetirement(year)),
    ...retired.map((share) => share * toRetirement(n)),
  ];
  const active = forLife((year) => radix * cohortAt(startAge + year).active);
  const disabled = forLife((year) => radix * cohortAt(startAge + year).disabled);
  const alive = active.map((count, year) => count + disabled[year]);
  const byDeath = orderOf(1, n + 1, (year) => rates.death("q_disabled", startAge + year));
  if (!(byDeath[n] > 0 && alive[n] > 0)) refuse(finding("term-invalid.nobodyRetires", { retirementAge }));
  const orderDisabled = forLife((year) => (alive[n] * byDeath[year]) / byDeath[n]);

  const [D, DActive, DDisabled] = [alive, active, orderDisabled].map((order) =>
    order.map((count, year) => count * discountFactor(terms.interest, startAge + year - rates.firstAge)),
  );
  const [N, NActive, NDisabled] = [D, DActive, DDisabled].map(sumsToEnd);
  return Array.from({ length: n + 1 }, (_, year) => ({
    age: startAge + year,
    ...(year < n && {
      rates: rates.rational(startAge + year),
      netIncidence: rates.practical(startAge + year).incidence,
    }),
    q: 1 - (alive[year + 1] ?? 0) / alive[year],
    lActive: active[year],
    lambdaDisabled: disabled[year],
    l: alive[year],
    lDisabled: orderDisabled[year],
    D: D[year],
    N: N[year],
    DActive: DActive[year],
    NActive: NActive[year],
    NActiveTemporary: NActive[year] - NActive[n],
    DDisabled: DDisabled[year],
    NDisabled: NDisabled[year],
  }));
}

/**
 * The practical model's six values for yearly payments, by the commutation numbers of Chuard (1978), §7.2, with
 * äᵃ = ä + (λⁱ/lᵃ)·(ä − äⁱ). At x₀ they are the rational model's. It is the second route to `disabilityValues`.
 */
export function valuesByCommutation(orders: readonly DisabilityOrder[], age: number): DisabilityValues {
  const end = orders[orders.length - 1];
  checkWhole("what.activesAge", age, orders[0].age, end.age);
  const now = orders[age - orders[0].age];
  const whileAlive = ({ N, NDisabled }: DisabilityOrder) =>
    N / now.D + (now.lambdaDisabled / now.lActive) * (N / now.D - NDisabled / now.DDisabled);
  const activeTemporary = now.NActiveTemporary / now.DActive;
  const aliveDeferred = whileAlive(end);
  const disabilityTemporary = whileAlive(now) - aliveDeferred - activeTemporary;
  return {
    activeTemporary,
    activeDeferred: end.NActive / now.DActive,
    disabilityLifelong: whileAlive(now) - now.NActive / now.DActive,
    aliveDeferred,
    disabilityTemporary,
    oldAgeAndDisability: aliveDeferred + disabilityTemporary,
  };
}
