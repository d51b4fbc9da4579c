import { finding } from "#problems";
import { Generations } from "../../factors/generations.ts";
import { STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import { refuse } from "../../problem.ts";
import { recordOf } from "../../records.ts";
import { netAssumptions } from "./assumptions.ts";
import { type Ias19PaymentYear, ias19Payments } from "./payments.ts";
import { type LifeExpectancy, lifeExpectancies } from "./scenarios.ts";
import { durationOf, type Ias19Sensitivity, sensitivitiesOf } from "./sensitivities.ts";
import { AT, addSums, type Ias19Tally, SUMS } from "./tally.ts";
import type { Ias19Request } from "./valuer.ts";

/** In francs. The service cost and the contributions are those of the twelve months after the valuation. */
export interface Ias19Totals {
  readonly members: number;
  /** The defined benefit obligation. */
  readonly dbo: number;
  /** Gross, and with interest to the year's end. */
  readonly serviceCost: number;
  readonly employeeContributions: number;
  /** The service cost less the employee contributions (para 93). */
  readonly employerServiceCost: number;
  /** By the plan's credits and risk contributions. */
  readonly employerContributions: number;
  readonly salary: number;
  readonly savings: number;
  readonly pension: number;
  /** The parts of `dbo` that the floor adds, and that an insurer pays. */
  readonly floorTopUp: number;
  readonly insured: number;
}

export interface Ias19Summary extends Ias19Totals {
  readonly byStatus: Readonly<Record<Status, Ias19Totals>>;
  /** By name. Members with no group are under the empty name. */
  readonly byGroup: readonly (Ias19Totals & { readonly group: string })[];
  /** The discount rate, or the one rate that is equivalent to the curve. */
  readonly singleRate: number;
  /** Macaulay's, in years. It is null with no obligation, or with no sensitivities. */
  readonly duration: number | null;
  readonly sensitivities: readonly Ias19Sensitivity[];
  readonly payments: readonly Ias19PaymentYear[];
  readonly lifeExpectancies: readonly LifeExpectancy[];
}

function totalsOf(sums: Float64Array): Ias19Totals {
  if (!sums.every(Number.isSafeInteger)) refuse(finding("total-too-large"));
  return {
    ...recordOf(SUMS, (sum) => sums[AT[sum]] / 100),
    members: sums[AT.members],
    employerServiceCost: (sums[AT.serviceCost] - sums[AT.employeeContributions]) / 100,
  };
}

export function summariseIas19(request: Ias19Request, tally: Ias19Tally): Ias19Summary {
  const ofStatus = (code: number) => tally.byStatus.subarray(code * SUMS.length, (code + 1) * SUMS.length);
  const sums = new Float64Array(SUMS.length);
  for (const code of STATUSES.keys()) addSums(sums, ofStatus(code));
  const totals = totalsOf(sums);
  const net = netAssumptions(request.assumptions);
  const generations = net.plans.map((plan) => new Generations({ ...net, plan }));
  const { years, singleRate } = ias19Payments(request.assumptions, generations, tally);
  const sensitivities = sensitivitiesOf(request, generations, tally, totals.dbo);
  return {
    ...totals,
    singleRate,
    duration: durationOf(request, sensitivities, singleRate),
    sensitivities,
    byStatus: recordOf(STATUSES, (status) => totalsOf(ofStatus(STATUS_CODES[status]))),
    byGroup: Array.from(tally.byGroup, ([group, ofGroup]) => ({ group, ...totalsOf(ofGroup) })).sort((a, b) =>
      a.group < b.group ? -1 : 1,
    ),
    payments: years,
    lifeExpectancies: lifeExpectancies(request.assumptions),
  };
}
