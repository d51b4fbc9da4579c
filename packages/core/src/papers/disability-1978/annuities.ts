import { MOST_PAYMENTS_A_YEAR } from "../../life/annuities.ts";
import { checkWhole } from "../../life/checks.ts";
import { paymentWeights } from "../../life/payments.ts";
import type { DisabilityOrder } from "./orders.ts";

/** 1 a year in advance, with n = s − x. */
export interface OrderAnnuities {
  /** N_x / D_x */
  readonly lifelong: number;
  /** (N_x − N_s) / D_x */
  readonly temporary: number;
  /** N_s / D_x */
  readonly deferred: number;
}

/**
 * ä of a living person, active or disabled, and äⁱ of a disabled one. Chuard (1978), §7.2. The living are those of the
 * cohort [x₀]x, and the disabled leave their order by death alone. With m payments, N is N − (m−1)/2m·D.
 */
export function annuitiesOfOrders(
  orders: readonly DisabilityOrder[],
  age: number,
  paymentsPerYear = 1,
): Readonly<Record<"living" | "disabled", OrderAnnuities>> {
  const end = orders[orders.length - 1];
  checkWhole("what.age", age, orders[0].age, end.age);
  checkWhole("what.paymentsPerYear", paymentsPerYear, 1, MOST_PAYMENTS_A_YEAR);
  const now = orders[age - orders[0].age];
  const { atEnd } = paymentWeights(paymentsPerYear);
  function annuities(D: "D" | "DDisabled", N: "N" | "NDisabled"): OrderAnnuities {
    const [lifelong, deferred] = [now, end].map((from) => (from[N] - atEnd * from[D]) / now[D]);
    return { lifelong, temporary: lifelong - deferred, deferred };
  }
  return { living: annuities("D", "N"), disabled: annuities("DDisabled", "NDisabled") };
}
