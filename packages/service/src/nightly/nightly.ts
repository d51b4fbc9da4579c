import { setImmediate } from "node:timers/promises";
import { describeProblem, InputError } from "@barwert/core";
import type { ProblemGroup } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { type Fund, listFunds } from "../funds/funds.ts";
import { type Flag, inboxFlags } from "../runs/flags.ts";
import { problemsOf } from "../runs/problems.ts";
import { Queue, type QueueOptions } from "../runs/queue.ts";
import { findRun, UNFINISHED } from "../runs/runs.ts";
import { takeReturns } from "./inbox-returns.ts";
import { recordNight } from "./last-night.ts";
import type { FundOutcome, NightOutcome } from "./outcome.ts";
import { ACTOR, type Plan, planEstimate, planValuation } from "./planning.ts";

export interface NightlyOptions extends QueueOptions {
  /** The last month's end, unless given. */
  readonly date?: string;
  /** All, unless given. */
  readonly funds?: readonly Fund[];
}

/** By the machine's own calendar. */
export function lastMonthEnd(now = new Date()): string {
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), 0)).toISOString().slice(0, 10);
}

export function causeOf(problems: readonly ProblemGroup[]): string | undefined {
  const more = problems.reduce((sum, { count }) => sum + count, 0) - 1;
  return problems.length === 0
    ? undefined
    : describeProblem(problems[0].examples[0]) + (more > 0 ? ` (and ${more} more)` : "");
}

async function outcomeOf(store: Store, fund: Fund, plan: Plan, faultOf: (id: number) => unknown): Promise<FundOutcome> {
  if (plan.runId === undefined) return { fund: fund.name, status: plan.step, flags: [] };
  const { id, status, members, reserve, coverageRatio, flags, problems, memberFile, estimate } = await findRun(
    store,
    plan.runId,
  );
  if (status === "queued" || status === "running") throw faultOf(id);
  const figures = {
    fund: fund.name,
    run: id,
    file: memberFile?.name,
    members,
    reserve,
    coverageRatio,
    ...(estimate && { kind: "estimate" as const, estimate }),
  };
  if (plan.step === "unchanged") return { ...figures, status: "unchanged", flags: inboxFlags(plan.passedOver) };
  return { ...figures, status, flags, cause: causeOf(problems) };
}

/** The estimate speaks for the night. What the valuation before it found is still told, once. */
function joined(valuation: FundOutcome, estimate: FundOutcome): FundOutcome {
  const earlier = valuation.flags.filter(({ message }) => !estimate.flags.some((flag) => flag.message === message));
  return { ...estimate, flags: [...earlier, ...estimate.flags] };
}

/** Values each fund's newest members, unless nothing has changed, and carries older ones on to the night's date. One fund's failure stops no other. */
export async function nightly(store: Store, options: NightlyOptions = {}): Promise<NightOutcome> {
  const { date = lastMonthEnd(), signal } = options;
  const night = { date, startedAt: new Date(), signal };
  const funds = options.funds ?? (await listFunds(store));
  const failureOf =
    (fund: Fund) =>
    (error: unknown): FundOutcome => {
      signal?.throwIfAborted();
      return { fund: fund.name, status: "failed", flags: [], cause: causeOf(problemsOf(error)) };
    };

  const queue = new Queue(store, options);
  const faults: unknown[] = [];
  // A database that cannot be written fails the funds that are left, and the outcome still tells of all.
  const keepFault = (error: unknown) => {
    signal?.throwIfAborted();
    faults.push(error);
  };
  const faultOf = (id: number) => queue.unrecorded.get(id) ?? [...faults, ...queue.unrecorded.values()][0];
  await queue.takeOver().catch(keepFault);
  /** Plans a step for each fund, works the queue off, and tells what became of each. */
  async function step(plan: (fund: Fund, index: number) => Promise<Plan | undefined>) {
    const plans: (Plan | FundOutcome | undefined)[] = [];
    for (const [index, fund] of funds.entries()) {
      await setImmediate();
      signal?.throwIfAborted();
      plans.push(await plan(fund, index).catch(failureOf(fund)));
    }
    // Not only tonight's runs: also whatever a dead process left of these funds.
    const fundIds = new Set(funds.map(({ id }) => id));
    const unfinished = await store.db.run.findMany({
      where: { status: UNFINISHED },
      select: { id: true, fundId: true },
      orderBy: { id: "asc" },
    });
    await queue.finish(unfinished.filter(({ fundId }) => fundIds.has(fundId)).map(({ id }) => id)).catch(keepFault);
    return Promise.all(
      plans.map((planned, index) =>
        planned && "step" in planned
          ? outcomeOf(store, funds[index], planned, faultOf).catch(failureOf(funds[index]))
          : planned,
      ),
    );
  }

  const returnFlags: Flag[][] = [];
  const valuations = await step(async (fund, index) => {
    // An inbox that cannot be read fails the valuation, which tells why.
    returnFlags[index] = await takeReturns({ store, actor: ACTOR }, fund, signal).catch((error) => {
      if (error instanceof InputError) return [];
      throw error;
    });
    return planValuation(store, fund, night);
  });
  const estimates = await step(async (fund, index) => {
    const { status, run } = valuations[index] ?? {};
    return run !== undefined && (status === "done" || status === "unchanged")
      ? planEstimate(store, fund, night, run)
      : undefined;
  });
  const outcomes = valuations.flatMap((valuation, index) => {
    if (valuation === undefined) return [];
    const estimate = estimates[index];
    const outcome = estimate ? joined(valuation, estimate) : valuation;
    return [{ ...outcome, flags: [...outcome.flags, ...(returnFlags[index] ?? [])] }];
  });
  for (const [index, outcome] of outcomes.entries())
    await recordNight(store, funds[index].id, outcome).catch(() => undefined);
  return { date, ok: outcomes.every(({ status }) => status !== "failed"), funds: outcomes };
}
