import { mkdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { endOfMonth, type Member, Random, sampleMembers, valueMembers } from "@barwert/core";
import {
  parseAccounts,
  readExampleOutlook,
  readExamplePlan,
  sampleCsvHeader,
  sampleCsvLine,
  writeWholeFile,
} from "@barwert/formats";
import type { Store } from "@barwert/store";
import { assumptionsOfFund } from "../funds/assumptions.ts";
import { changeFund, createFund, type Fund } from "../funds/funds.ts";
import { putReturns } from "../funds/returns.ts";
import { lastMonthEnd, nightly } from "../nightly/nightly.ts";
import { approveRun } from "../runs/approval.ts";
import { livedOn } from "./life-events.ts";

/** Each year-end's assets as a multiple of the reserve, and its interest. The months since the last are estimated. */
const FUNDS = [
  {
    name: "Demo Pension Fund",
    members: 4800,
    target: 0.16,
    years: [
      [1.2, 0.02],
      [1.085, 0.02],
      [1.12, 0.0175],
      [1.165, 0.0175],
    ],
  },
  {
    name: "Demo Staff Foundation",
    members: 600,
    target: 0.14,
    years: [
      [1.09, 0.015],
      [1.035, 0.015],
    ],
  },
];

const PROVISIONS = [
  { type: "conversion-losses", pensionShare: 0.7 },
  { type: "risk-fluctuation" },
  { type: "few-pensioners" },
];
const RETURNS = [0.011, 0.004, -0.016, -0.005, 0.014, 0.003, 0.008, 0.005, -0.004, 0.009, 0.006, 0.002];
const COLUMNS = { allColumns: true };
const A_MINUTE = 60;

function withJoiners(members: Member[], count: number, seed: number, date: string): Member[] {
  const actives = members.filter(({ status }) => status === "active").length;
  const candidates = sampleMembers(
    { seed, date, ...COLUMNS },
    100_000 * Number(date.slice(2, 4)),
    Number.POSITIVE_INFINITY,
  );
  const joiners: Member[] = [];
  while (actives + joiners.length < count) {
    const { value: candidate } = candidates.next();
    if (candidate.status === "active" && Number(date.slice(0, 4)) - Number(candidate.birthDate.slice(0, 4)) < 56)
      joiners.push({ ...candidate, entryDate: `${date.slice(0, 4)}-01-01` });
  }
  return [...members, ...joiners];
}

async function runOfNight(store: Store, fund: Fund, date: string, signal?: AbortSignal): Promise<number> {
  const [{ run, cause }] = (await nightly(store, { date, funds: [fund], signal })).funds;
  if (cause !== undefined || run === undefined) throw new Error(`The demonstration could not be valued: ${cause}`);
  return run;
}

/** Invented funds with some years of history, each year delivered to an inbox and valued by a night. */
export async function createDemo(store: Store, signal?: AbortSignal): Promise<void> {
  const acting = { store, actor: "demo" };
  const today = lastMonthEnd();
  const lastYearEnd = Number(today.slice(0, 4)) - 1;
  const plan = { ...(await readExamplePlan("enveloping")), name: "Standard" };
  for (const [seed, { name, members: size, target, years }] of FUNDS.entries()) {
    const inbox = join(store.folder.path, "demo-inboxes", String(seed + 1));
    mkdirSync(inbox, { recursive: true, mode: 0o700 });
    let fund = await createFund(acting, name, {
      inbox,
      plans: [plan],
      threshold: 0.15,
      outlook: await readExampleOutlook(),
    });
    const dates = years.map((_, index) => `${lastYearEnd - years.length + 1 + index}-12-31`);
    const random = new Random(seed);
    let members = [...sampleMembers({ seed, date: dates[0], ...COLUMNS }, 0, size)];

    for (const [index, date] of dates.entries()) {
      const [coverage, interest] = years[index];
      const { assumptions } = await assumptionsOfFund(store, fund, dates[Math.max(0, index - 1)]);
      if (index > 0)
        members = withJoiners(
          members.flatMap((member) => livedOn(member, assumptions, date, random)),
          size * (0.74 + 0.008 * index),
          seed,
          date,
        );
      const reserve = valueMembers(
        members.filter(({ insured }) => !insured),
        { ...assumptions, date, interest },
      ).reduce((sum, result) => sum + result.reserve, 0);
      const accounts = parseAccounts({
        date,
        assets: 1000 * Math.round((coverage * reserve) / 1000),
        liabilities: 500 * size,
        fluctuationReserveTarget: target,
        provisions: PROVISIONS,
      });
      fund = await changeFund(acting, fund.id, { accounts, interest });

      const file = join(inbox, "members.csv");
      writeWholeFile(file, sampleCsvHeader(COLUMNS) + members.map((member) => sampleCsvLine(member, COLUMNS)).join(""));
      // A night waits for a file that has only just been written.
      utimesSync(file, Date.now() / 1000 - A_MINUTE, Date.now() / 1000 - A_MINUTE);
      await approveRun(acting, await runOfNight(store, fund, date, signal));
    }
    const returns = RETURNS.slice(0, Number(today.slice(5, 7))).map((earned, month) => ({
      date: endOfMonth(12 * (lastYearEnd + 1) + month),
      return: earned,
    }));
    await putReturns(acting, fund, returns);
    await runOfNight(store, fund, today, signal);
  }
}
