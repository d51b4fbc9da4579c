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
  loadedPrice,
  SELECTIONS,
  type Selection,
} from "./deferral/tariff.ts";
export { type Cohort, cohortAYearOn, followCohort, MODELS, type Model, netIncidence } from "./disability/cohort.ts";
export { type DependentRates, dependentRates, independentRates } from "./disability/dependent-rates.ts";
export { type DisabilityTerms, type DisabilityValues, disabilityValues } from "./disability/disability-values.ts";
export { grossIncidence, type Movements, movementsOf } from "./disability/movements.ts";
export { type DisabilityOrder, disabilityOrders, valuesByCommutation } from "./disability/orders.ts";
export { type IndependentRates, type Transitions, transitionsOf } from "./disability/transitions.ts";
export { type Analysis, type AnalysisRequest, analyse, profileRequestOf } from "./fund/analysis.ts";
export {
  type Accounts,
  type BalanceSheet,
  balanceSheetOf,
  balanceWarnings,
  type Coverage,
  coverageOf,
  type Obligations,
} from "./fund/balance/balance-sheet.ts";
export { addClaim, emptyClaimSizes } from "./fund/balance/claim-sizes.ts";
export type { ConversionRates } from "./fund/balance/conversion.ts";
export { claimsQuantile, expectedClaims } from "./fund/balance/panjer.ts";
export {
  type Provision,
  type ProvisionRule,
  type ProvisionType,
  pensionerCapitalOf,
} from "./fund/balance/provisions.ts";
export { activeCashFlows, pensionerCashFlows } from "./fund/cash-flows/cash-flows.ts";
export { type CashFlows, type CashFlowYear, type Flow, OUTFLOWS } from "./fund/cash-flows/ledger.ts";
export {
  analyseChange,
  type Change,
  type Step,
  type StepName,
  type Valuation,
} from "./fund/change/analysis-of-change.ts";
export { type EventName, type Experience, experienceOf } from "./fund/change/experience.ts";
export { checkPeriod } from "./fund/change/period.ts";
export type { Suspicion, SuspicionCode } from "./fund/change/suspicions.ts";
export type { ExposedCell } from "./fund/exposure.ts";
export {
  type AgeGroup,
  addProfile,
  emptyProfile,
  type Fund,
  type FundProfile,
  fundOf,
  ProfileBuilder,
  type ProfileRequest,
} from "./fund/profile.ts";
export { Random } from "./fund/random.ts";
export { type SampleOptions, sampleMembers } from "./fund/sample.ts";
export { type Scenario, type ScenarioName, type Shifts, shifted } from "./fund/scenarios.ts";
export { type Sensitivities, type Sensitivity, sensitivitiesOf, type Values } from "./fund/sensitivities.ts";
export { type Distribution, distributionOf } from "./fund/simulation/distribution.ts";
export { type RunBlock, runBlocks, Simulation } from "./fund/simulation/simulation.ts";
export {
  provisionsIf,
  type ReserveSurface,
  reserveIf,
  reserveSurface,
  WHAT_IF_NODES,
  type WhatIf,
} from "./fund/what-if.ts";
export {
  type Career,
  careerOf,
  deprezSalary,
  type InsuredYear,
  type NetRiskPremiums,
  netRiskPremiums,
} from "./indexation/career.ts";
export type { Indexation } from "./indexation/rises.ts";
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
export { discountFactor, type Interest, shiftInterest, spotRate, type YieldCurve } from "./life/interest.ts";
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
export type { PaymentWeights } from "./life/payments.ts";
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
export {
  describePlace,
  describeProblem,
  type Finding,
  InputError,
  type Place,
  type Problem,
  printable,
  refuse,
  withPlace,
} from "./problem.ts";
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
export { formatFrancs, formatNumber, formatPercent } from "./swiss-numbers.ts";
export { type Assumptions, checkAssumptions, DEFAULT_INTEREST } from "./valuation/assumptions.ts";
export {
  type Basis,
  type BasisDescription,
  type BasisRow,
  type BasisYearRow,
  basisLimits,
  checkYearRows,
  createBasis,
  DEATH_COLUMNS,
  type DeathColumn,
  hasTrend,
  OLDEST_AGE,
  RATE_COLUMNS,
  type RateColumn,
  type RatesByYear,
  SEXES,
  type Sex,
  type SexRates,
} from "./valuation/basis.ts";
export { ageInMonths, type Day, dayOf, instantOf, type Month, parseIsoDate, yearOf } from "./valuation/calendar.ts";
export type { Cell } from "./valuation/cell.ts";
export {
  AMOUNTS,
  type Amount,
  BENEFITS,
  type Benefit,
  type CellFactors,
  VALUES,
  type Value,
} from "./valuation/cell-factors.ts";
export { neutralConversionRate } from "./valuation/conversion-rate.ts";
export { type Explanation, explainMember } from "./valuation/explanation.ts";
export { type FactorLine, factorLines } from "./valuation/factor-lines.ts";
export { type Biometrics, GenerationRates } from "./valuation/generation-rates.ts";
export { Generations, type PlanAssumptions } from "./valuation/generations.ts";
export type { ReportFinding } from "./valuation/member-checks.ts";
export {
  AMOUNT_FIELDS,
  type AmountField,
  allocateMembers,
  DATE_FIELDS,
  type DateField,
  idAt,
  type Member,
  type MemberField,
  type Members,
  memberAt,
  membersOf,
  STATUS_CODES,
  STATUSES,
  type Status,
  UNKNOWN,
} from "./valuation/members.ts";
export {
  BVG_PLAN,
  type Coordination,
  coordinatedSalary,
  creditRates,
  LONGEST_WAITING_YEARS,
  type Plan,
  valuesSavingsOfDisabled,
} from "./valuation/plan.ts";
export {
  allocateResults,
  RESULT_AMOUNTS,
  type Result,
  type ResultAmount,
  type Results,
  resultAt,
} from "./valuation/results.ts";
export { Screening } from "./valuation/screening.ts";
export { isValid, PLAIN_COLUMNS, selectRows, type ValuedMembers, validOnly } from "./valuation/select-rows.ts";
export {
  addTotals,
  emptyTotals,
  type HeadCount,
  type RiskPremiums,
  type StatusSummary,
  type Summary,
  summarise,
  type Totals,
  totalsOf,
} from "./valuation/totals.ts";
export { type ValuationObserver, Valuer, valueMembers } from "./valuation/valuer.ts";
export type { YearOfAge } from "./valuation/year-by-year.ts";
