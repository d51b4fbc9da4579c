export { amountReadings } from "./amount-text.ts";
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
  namesOfColumns,
  RATE_COLUMNS,
  type RateColumn,
  type RatesByYear,
  SEXES,
  type Sex,
  type SexRates,
  type StaticColumn,
  staticColumns,
  staticColumnsNotice,
} from "./basis/basis.ts";
export { type Biometrics, GenerationRates } from "./basis/generation-rates.ts";
export { type BasisFigures, basisFigures } from "./factors/basis-figures.ts";
export type { Cell } from "./factors/cell.ts";
export {
  AMOUNTS,
  type Amount,
  BENEFITS,
  type Benefit,
  type CellFactors,
  VALUES,
  type Value,
} from "./factors/cell-factors.ts";
export { neutralConversionRate } from "./factors/conversion-rate.ts";
export type { KnownFactors } from "./factors/factor-table.ts";
export type { PlanAssumptions } from "./factors/generation.ts";
export { Generations } from "./factors/generations.ts";
export type { Population } from "./factors/population.ts";
export type { YearOfAge } from "./factors/year-by-year.ts";
export { type Analysis, type AnalysisRequest, analyse, fundOf, profileRequestOf } from "./fund/analysis.ts";
export {
  type Accounts,
  BOOK_KEYS,
  type Books,
  FUND_KEYS,
  type GroupAccounts,
  standAt,
} from "./fund/balance/accounts.ts";
export { type BalanceSheet, balanceSheetOf } from "./fund/balance/balance-sheet.ts";
export { pensionerCapitalOf, type Values } from "./fund/balance/capital.ts";
export type { ConversionRates } from "./fund/balance/conversion.ts";
export { type Coverage, coverageOf } from "./fund/balance/coverage.ts";
export { type GroupBalance, underfundedGroups } from "./fund/balance/groups.ts";
export type { ItemisedObligations, Obligations } from "./fund/balance/obligations.ts";
export { totalOf } from "./fund/balance/obligations.ts";
export { claimsQuantile, expectedClaims, expectedUpTo } from "./fund/balance/panjer.ts";
export {
  kindOf,
  PROVISION_TYPES,
  PROVISIONS,
  type Provision,
  type ProvisionRule,
  type ProvisionType,
} from "./fund/balance/provisions.ts";
export { balanceWarnings } from "./fund/balance/warnings.ts";
export { activeCashFlows, pensionerCashFlows } from "./fund/cash-flows/cash-flows.ts";
export { type CashFlows, type CashFlowYear, type Flow, paymentsOf } from "./fund/cash-flows/ledger.ts";
export { analyseChange, type Change, type Step } from "./fund/change/analysis-of-change.ts";
export {
  booksOfAccounts,
  MOVEMENT_KINDS,
  type Movement,
  type MovementKind,
  type PeriodBooks,
} from "./fund/change/books.ts";
export {
  FundGatherer,
  type FundInParts,
  type Valuation,
  type WholeFund,
  withReserves,
} from "./fund/change/compared-fund.ts";
export {
  type CoverageChange,
  type CoverageSource,
  LINES_OF_SOURCES,
  type SourceName,
} from "./fund/change/coverage-change.ts";
export { type EventName, type Experience, experienceOf } from "./fund/change/experience.ts";
export {
  CAPITALS,
  type CapitalMovement,
  type CapitalName,
  LINE_NAMES,
  LINES,
  type Line,
  type LineName,
  type StepName,
} from "./fund/change/lines.ts";
export { type LineChoice, type MemberBehind, type MembersBehind, membersBehind } from "./fund/change/members-behind.ts";
export { checkPeriod } from "./fund/change/period.ts";
export type { Suspicion, SuspicionCode } from "./fund/change/suspicions.ts";
export type { Contributions } from "./fund/contributions.ts";
export { addClaim, emptyClaimSizes } from "./fund/profile/claim-sizes.ts";
export type { ExposedCell } from "./fund/profile/exposure.ts";
export { claimsOf } from "./fund/profile/holdings.ts";
export {
  type AgeGroup,
  addProfile,
  emptyProfile,
  type Fund,
  type FundProfile,
  type PlanTotal,
  type ProfileRequest,
  totalsByPlan,
} from "./fund/profile/profile.ts";
export { ProfileBuilder } from "./fund/profile/profile-builder.ts";
export { type Scenario, type ScenarioName, type Shifts, shifted } from "./fund/profile/scenarios.ts";
export { type SampleOptions, sampleMembers } from "./fund/sample.ts";
export { type Sensitivities, type Sensitivity, sensitivitiesOf } from "./fund/sensitivities.ts";
export { type Distribution, distributionOf } from "./fund/simulation/distribution.ts";
export { Random } from "./fund/simulation/random.ts";
export { type RunBlock, runBlocks, Simulation } from "./fund/simulation/simulation.ts";
export { NO_CHANGE, WHAT_IF_RANGES, type WhatIf, type WhatIfAnswer, whatIfsOf } from "./fund/what-if.ts";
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
export {
  ageInMonths,
  type Day,
  dayOf,
  endOfMonth,
  formatIsoDate,
  instantOf,
  instantOfDate,
  isSameInstant,
  type Month,
  monthOf,
  parseIsoDate,
  yearClosedBy,
  yearOf,
} from "./life/calendar.ts";
export { LONGEST_TERM, OLDEST_AGE } from "./life/checks.ts";
export { type Cohort, cohortAYearOn, followCohort, MODELS, type Model, netIncidence } from "./life/cohort.ts";
export { type CommutationRow, commutationNumbers } from "./life/commutation.ts";
export { type DependentRates, dependentRates, independentRates } from "./life/dependent-rates.ts";
export { discountFactor, type Interest, shiftInterest, spotRate, type YieldCurve } from "./life/interest.ts";
export {
  createLifeTable,
  hasSelectRates,
  type LifeTable,
  type LifeTableDescription,
  type LifeTableRow,
  noticesOfTable,
  scaleMortality,
  shiftAges,
  tabulateLifeTable,
} from "./life/life-table.ts";
export type { PaymentWeights } from "./life/payments.ts";
export type { Indexation } from "./life/rises.ts";
export type { SingleLife } from "./life/single-life.ts";
export { type IndependentRates, type Transitions, transitionsOf } from "./life/transitions.ts";
export {
  type AdvisoryField,
  AMOUNT_FIELDS,
  type AmountField,
  COLUMN_NAMES,
  COLUMNS,
  type ColumnName,
  columnNameOf,
  DATE_FIELDS,
  type DateField,
  type Field,
  isAdvisoryField,
  isAmountField,
  isDateField,
  ruleOfField,
  YEARS_AHEAD,
} from "./members/columns.ts";
export { LARGEST_AMOUNT, type ReportFinding } from "./members/member-checks.ts";
export {
  allocateMembers,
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
} from "./members/members.ts";
export { Screening } from "./members/screening.ts";
export { type Notice, noticeOf, phrasesOfNotice, verbatim } from "./notices.ts";
export {
  checkEstimate,
  type Estimate,
  type EstimatedBalance,
  type EstimateRequest,
  estimateOf,
} from "./outlook/estimate/estimate.ts";
export { checkReturns, LARGEST_MONTHLY_RETURN, type MonthlyReturn, Returns } from "./outlook/estimate/returns.ts";
export { LONGEST_ESTIMATE } from "./outlook/estimate/roll.ts";
export {
  type Crash,
  type Forecast,
  forecastOf,
  forecastProfileOf,
  projectFund,
  withPaths,
} from "./outlook/forecast/forecast.ts";
export {
  checkForecast,
  DEFAULT_YEARS,
  FORECAST_LIMITS,
  type ForecastRequest,
  pathCountOf,
  SERVED_FORECAST,
} from "./outlook/forecast/forecast-checks.ts";
export {
  FORECAST_INFLOWS,
  FORECAST_OUTFLOWS,
  type ForecastFlows,
  type ForecastYear,
  netCashFlowOf,
} from "./outlook/forecast/forecast-year.ts";
export { fluctuationReserveTarget, type Indicators } from "./outlook/forecast/indicators.ts";
export {
  MEASURE_RANGES,
  MEASURES,
  type Measure,
  type MeasureStarts,
  type Measures,
  measureStartsOf,
  withMeasures,
} from "./outlook/forecast/measures.ts";
export {
  type PathBlock,
  type Projection,
  pathBlocks,
  QUANTILES,
  runPaths,
  type Spread,
} from "./outlook/forecast/paths.ts";
export type { ReturnScenarios } from "./outlook/forecast/returns.ts";
export {
  FORECAST_KEYS,
  FORECAST_RANGES,
  type ForecastTerms,
  type PlannedChange,
  type RandomReturn,
  type RatioBands,
} from "./outlook/forecast-keys.ts";
export {
  checkIas19Assumptions,
  hasTurnover,
  type Ias19Assumptions,
  ias19Warnings,
  netAssumptions,
} from "./outlook/ias19/assumptions.ts";
export { explainIas19, type Ias19Career, type Ias19Event, type Ias19Explanation } from "./outlook/ias19/explanation.ts";
export { FLOW_KEYS, type Ias19Flows } from "./outlook/ias19/flows.ts";
export { ias19Limits } from "./outlook/ias19/limits.ts";
export type { Ias19PaymentYear } from "./outlook/ias19/payments.ts";
export { ias19Scenarios } from "./outlook/ias19/scenarios.ts";
export { type Ias19Summary, type Ias19Totals, summariseIas19 } from "./outlook/ias19/summary.ts";
export {
  addIas19Tally,
  emptyIas19Tally,
  IAS19_AMOUNTS,
  type Ias19Amount,
  type Ias19Tally,
} from "./outlook/ias19/tally.ts";
export {
  type Ias19Request,
  type Ias19Result,
  Ias19Valuer,
  type Ias19Values,
  ias19ResultAt,
} from "./outlook/ias19/valuer.ts";
export { checkIas19Year, ias19Year, ias19YearWarnings } from "./outlook/ias19/year.ts";
export { type Ias19Accounts, yearAccounts } from "./outlook/ias19/year-accounts.ts";
export {
  CAREER_KEYS,
  type CareerOutlook,
  IAS19_KEYS,
  OUTLOOK_KEYS,
  type Outlook,
  outlookWith,
} from "./outlook/keys.ts";
export { checkOutlook } from "./outlook/outlook-checks.ts";
export {
  type ChildrensPensions,
  type ChildrensPensionTerms,
  childrensPensions,
} from "./papers/children-1988/childrens-pensions.ts";
export { childrensPensionColumns } from "./papers/children-1988/printed-tables.ts";
export {
  type DeferralLoadings,
  type DeferralShortcut,
  deferralLoadings,
  deferralShortcuts,
} from "./papers/deferral/loadings.ts";
export { type DeferralPremiums, type DeferralTerms, deferralPremiums } from "./papers/deferral/premiums.ts";
export { type RepeatedSelection, repeatedSelection } from "./papers/deferral/repeated-selection.ts";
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
} from "./papers/deferral/tariff.ts";
export { annuitiesOfOrders } from "./papers/disability-1978/annuities.ts";
export {
  type DisabilityTerms,
  type DisabilityValues,
  disabilityValues,
} from "./papers/disability-1978/disability-values.ts";
export { grossIncidence, type Movements, movementsOf } from "./papers/disability-1978/movements.ts";
export { type DisabilityOrder, disabilityOrders, valuesByCommutation } from "./papers/disability-1978/orders.ts";
export {
  orderColumns as disabilityOrderColumns,
  valueColumns as disabilityValueColumns,
} from "./papers/disability-1978/printed-tables.ts";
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
  type Career,
  careerOf,
  deprezSalary,
  type InsuredYear,
  type NetRiskPremiums,
  netRiskPremiums,
} from "./papers/risk-pensions-1985/career.ts";
export {
  BVG_1985_PLAN,
  type IndexedValue,
  type RiskPensions,
  type RiskPensionTerms,
  riskPensions,
} from "./papers/risk-pensions-1985/risk-pensions.ts";
export {
  type SurvivorshipFactors,
  type SurvivorshipTerms,
  survivorshipFactors,
} from "./papers/survivorship-1959/factors.ts";
export {
  PREMIUM_MODES,
  type PremiumMode,
  SURVIVORSHIP_KINDS,
  type SurvivorshipContract,
  type SurvivorshipKind,
  survivorshipPremium,
} from "./papers/survivorship-1959/premiums.ts";
export {
  ADMISSIBLE_ERROR,
  type ShortcutChoice,
  type SurvivorshipErrors,
  type SurvivorshipShortcuts,
  survivorshipShortcuts,
} from "./papers/survivorship-1959/shortcuts.ts";
export {
  centralAge,
  type TwoLifeCommutationRow,
  type TwoLifeTables,
  twoLifeCommutationNumbers,
} from "./papers/survivorship-1959/two-life-numbers.ts";
export { type ConversionTerms, conversionAt, pensionOf } from "./plan/conversion.ts";
export { COORDINATION_KEYS, type Coordination, coordinatedSalary } from "./plan/coordination.ts";
export { furtherRules, PLAN_KEYS, type PlanPath } from "./plan/keys.ts";
export { type Law, LEGAL_CONVERSION_RATE, partOf, pensionShareOf } from "./plan/law.ts";
export { BVG_PLAN, creditRates, type Plan, type SimplePlan, valuesSavingsOfDisabled } from "./plan/plan.ts";
export { checkPlan, planWarnings } from "./plan/plan-checks.ts";
export { ownRetirementAge, retirementAgeOf } from "./plan/retirement-age.ts";
export {
  describePlace,
  describeProblem,
  type Finding,
  InputError,
  type Phrase,
  type Place,
  type Problem,
  printable,
  refuse,
  type TextValue,
  type TextValues,
  withPlace,
} from "./problem.ts";
export { entryOf } from "./records.ts";
export {
  type Bands,
  type ConversionEntry,
  type ConversionRate,
  conversionEntries,
  formatConversion,
  formatSetting,
  type RatesByAge,
  type Setting,
  type SettingAt,
  type Settings,
  type Settled,
  settingsOf,
  settle,
} from "./settings.ts";
export { formatFrancs, formatNumber, formatPercent, formatQuantity } from "./swiss-numbers.ts";
export { assumptionWarnings, withOpeningWarnings } from "./valuation/assumption-warnings.ts";
export { type Assumptions, checkAssumptions, DEFAULT_INTEREST } from "./valuation/assumptions.ts";
export { toCentime, toCentimes } from "./valuation/centimes.ts";
export { type Correction, correctionsOfRow, correctionsSince } from "./valuation/corrections.ts";
export { type Explanation, explainMember, type Workings } from "./valuation/explanation.ts";
export { type FactorLine, factorLines } from "./valuation/factor-lines.ts";
export { type PensionStep, pensionSteps } from "./valuation/pension-steps.ts";
export {
  allocateResults,
  amountsToARow,
  RESULT_AMOUNTS,
  type Result,
  type ResultAmount,
  type Results,
  resultAt,
} from "./valuation/results.ts";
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
export { findingsFrom, keyOfFinding, phrasesFrom, quoted, spelt } from "./wording.ts";
