export {
  ALL_ACTIVE,
  type Cohort,
  cohortAYearOn,
  followCohort,
  MODELS,
  type Model,
  netIncidence,
  practicalRates,
} from "./disability/cohort.ts";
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
  provisionOf,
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
  ageGroupsOf,
  cellsByPlan,
  emptyProfile,
  type Fund,
  type FundProfile,
  fundOf,
  ProfileBuilder,
  type ProfileRequest,
} from "./fund/profile.ts";
export { Random } from "./fund/random.ts";
export { type SampleOptions, sampleMembers } from "./fund/sample.ts";
export { type Scenario, type ScenarioName, type Shifts, scenariosOf, shifted } from "./fund/scenarios.ts";
export {
  benefitsOf,
  type Sensitivities,
  type Sensitivity,
  sensitivitiesOf,
  toCentime,
  type Values,
  valuesOfCells,
} from "./fund/sensitivities.ts";
export { type Distribution, distributionOf } from "./fund/simulation/distribution.ts";
export { type RunBlock, runBlocks, Simulation } from "./fund/simulation/simulation.ts";
export type { Indexation } from "./indexation/rises.ts";
export {
  checkInterest,
  discountFactor,
  discountOver,
  type Interest,
  shiftInterest,
  spotRate,
  type YieldCurve,
} from "./life/interest.ts";
export { type PaymentWeights, paymentWeights } from "./life/payments.ts";
export * from "./methods.ts";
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
export { formatFrancs, formatNumber, formatPercent } from "./swiss-numbers.ts";
export { type Assumptions, checkAssumptions, DEFAULT_INTEREST } from "./valuation/assumptions.ts";
export {
  type Basis,
  type BasisDescription,
  type BasisRow,
  createBasis,
  DEATH_COLUMNS,
  type DeathColumn,
  hasTrend,
  OLDEST_AGE,
  otherSex,
  RATE_COLUMNS,
  type RateColumn,
  type RatesByYear,
  SEXES,
  type Sex,
  type SexRates,
} from "./valuation/basis.ts";
export {
  ageInMonths,
  type Day,
  dayOf,
  daysInMonth,
  formatIsoDate,
  instantOf,
  type Month,
  monthOf,
  parseIsoDate,
  yearOf,
} from "./valuation/calendar.ts";
export type { Cell } from "./valuation/cell.ts";
export {
  AMOUNTS,
  type Amount,
  BENEFITS,
  type Benefit,
  type CellFactors,
  cellFactors,
  VALUES,
  type Value,
} from "./valuation/cell-factors.ts";
export { type Explanation, explainMember } from "./valuation/explanation.ts";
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
