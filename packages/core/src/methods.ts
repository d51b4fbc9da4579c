export {
  type ChildrensPensions,
  type ChildrensPensionTerms,
  childrensPensions,
} from "./children/childrens-pensions.ts";
export {
  type DeferralLoadings,
  type DeferralShortcut,
  deferralLoadings,
  deferralShortcuts,
} from "./deferral/loadings.ts";
export { type DeferralPremiums, type DeferralTerms, deferralPremiums } from "./deferral/premiums.ts";
export {
  COMMISSIONS,
  COST_TIMINGS,
  type Commission,
  type CostTiming,
  type DeferralTariff,
  deferralNumbers,
  HIGHEST_LOADING,
  loadedPrice,
  SELECTIONS,
  type Selection,
} from "./deferral/tariff.ts";
export { type DependentRates, dependentRates, independentRates } from "./disability/dependent-rates.ts";
export { type DisabilityTerms, type DisabilityValues, disabilityValues } from "./disability/disability-values.ts";
export { grossIncidence, type Movements, movementsOf } from "./disability/movements.ts";
export { type DisabilityOrder, disabilityOrders, valuesByCommutation } from "./disability/orders.ts";
export {
  type Career,
  careerOf,
  deprezSalary,
  type InsuredYear,
  type NetRiskPremiums,
  netRiskPremiums,
} from "./indexation/career.ts";
export {
  BVG_1985_PLAN,
  type IndexedValue,
  type RiskPensions,
  type RiskPensionTerms,
  riskPensions,
} from "./indexation/risk-pensions.ts";
export {
  type AnnuityTerms,
  lifeAnnuity,
  lifeExpectancy,
  MOST_PAYMENTS_A_YEAR,
  PAYMENT_METHODS,
  type PaymentMethod,
  TWO_LIFE_KINDS,
  type TwoLifeKind,
  twoLifeAnnuity,
} from "./life/annuities.ts";
export { type AssuranceTerms, lifeAssurance, pureEndowment } from "./life/assurances.ts";
export { type BasisFigures, basisFigures } from "./life/basis-figures.ts";
export { LONGEST_TERM } from "./life/checks.ts";
export { type CommutationRow, commutationNumbers } from "./life/commutation.ts";
export {
  createLifeTable,
  hasSelectRates,
  type LifeTable,
  type LifeTableDescription,
  type LifeTableRow,
  scaleMortality,
  shiftAges,
  tabulateLifeTable,
} from "./life/life-table.ts";
export type { Population } from "./life/population.ts";
export type { SingleLife } from "./life/single-life.ts";
export {
  orderColumns as disabilityOrderColumns,
  valueColumns as disabilityValueColumns,
} from "./papers/disability-1978.ts";
export { PAPERS } from "./papers/papers.ts";
export {
  type CellComparison,
  comparePrintedTable,
  type Paper,
  type PaperRates,
  type PrintedRow,
  type PrintedTable,
  type TableComparison,
  type Tolerance,
  type ToleranceResult,
} from "./papers/printed-table.ts";
export { type SurvivorshipFactors, type SurvivorshipTerms, survivorshipFactors } from "./survivorship/factors.ts";
export {
  PREMIUM_MODES,
  type PremiumMode,
  SURVIVORSHIP_KINDS,
  type SurvivorshipContract,
  type SurvivorshipKind,
  survivorshipPremium,
} from "./survivorship/premiums.ts";
export {
  ADMISSIBLE_ERROR,
  type ShortcutChoice,
  type SurvivorshipErrors,
  type SurvivorshipShortcuts,
  survivorshipShortcuts,
} from "./survivorship/shortcuts.ts";
export {
  centralAge,
  type TwoLifeCommutationRow,
  type TwoLifeTables,
  twoLifeCommutationNumbers,
} from "./survivorship/two-life-numbers.ts";
export { type BasisYearRow, basisLimits, checkYearRows } from "./valuation/basis.ts";
export { neutralConversionRate } from "./valuation/conversion-rate.ts";
