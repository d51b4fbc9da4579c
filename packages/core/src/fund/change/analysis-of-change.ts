import { STATUS_CODES, type Status } from "../../members/members.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { SAME_RATE } from "./apparent-interest.ts";
import type { PeriodBooks } from "./books.ts";
import type { ComparedFund } from "./compared-fund.ts";
import { Comparison } from "./comparison.ts";
import { type CoverageChange, coverageChangeOf } from "./coverage-change.ts";
import { type Experience, experienceOf } from "./experience.ts";
import type { HeadMove } from "./head-counts.ts";
import { ACTIVES, INSURED, PENSIONERS } from "./journal.ts";
import {
  type CapitalMovement,
  type CapitalName,
  isTransfer,
  LINE_NAMES,
  LINES,
  type Line,
  type LineName,
  type StepName,
  sumOfLines,
} from "./lines.ts";
import { type Suspicion, unmatchedIds } from "./suspicions.ts";

/** A positive amount raises the reserve, so under retirements, mortality and disability it is a loss. */
export interface Step {
  readonly name: StepName;
  readonly amount: number;
}

/** The optional keys are missing in what version 0.1 stored. */
export interface Change {
  readonly fromDate: string;
  readonly toDate: string;
  readonly opening: number;
  readonly closing: number;
  /** They add up to closing − opening, to the centime. */
  readonly steps: readonly Step[];
  /** The same change, for each capital. */
  readonly capital?: Readonly<Record<CapitalName, CapitalMovement>>;
  readonly coverage?: CoverageChange;
  /** The net savings that came in (+) or left (−), and so moved assets and obligations alike. */
  readonly netTransfers?: number;
  /** The lines with amounts that were inferred from the member files, since no movement gave them. */
  readonly inferred?: readonly LineName[];
  /** The interest on savings that the books state, if they do. */
  readonly credited?: number;
  /** The interest that the members' accounts show, where that is not the one in the steps. */
  readonly apparentInterest?: number;
  readonly movements: readonly HeadMove[];
  readonly experience: readonly Experience[];
  readonly suspicious: readonly Suspicion[];
}

function experiencesOf({ heads: actual, expectation: expected, seesDeaths }: Comparison): Experience[] {
  const deaths = (...statuses: Status[]) =>
    [actual, expected].map((side) => statuses.reduce((sum, status) => sum + side.deaths[STATUS_CODES[status]], 0)) as [
      number,
      number,
    ];
  return [
    experienceOf("deaths-retired", ...deaths("retired", "divorce")),
    experienceOf("deaths-disabled", ...deaths("disabled")),
    experienceOf("deaths-survivors", ...deaths("survivor")),
    experienceOf("disablements", actual.disablements, expected.disablements),
    experienceOf("reactivations", actual.reactivations, expected.reactivations),
    ...(seesDeaths ? [experienceOf("deaths-actives", ...deaths("active"))] : []),
  ];
}

/** A changed assumption is a step even if it moves nothing, and a restatement only if it moves something. */
function stepsOf(lines: readonly Line[], changed: readonly LineName[]): Step[] {
  const names = new Set(LINE_NAMES.flatMap((line) => LINES[line] ?? []));
  return [...names]
    .map((name) => ({ name, amount: sumOfLines(lines, (line) => LINES[line] === name) }))
    .filter(({ name, amount }) =>
      name === "restatement" ? amount !== 0 : !name.startsWith("assumption-") || changed.includes(name),
    );
}

/**
 * Why the reserve changed. Each member is followed through the period on the opening assumptions, and then the
 * assumptions change, one at a time. What an earlier version had wrong is a step of its own, so that it cannot pass
 * for a gain or a loss.
 */
export function analyseChange(
  before: ComparedFund,
  after: ComparedFund,
  books: PeriodBooks = {},
  batchSize?: number,
): Change {
  const comparison = new Comparison(before, after, books, batchSize);
  comparison.run();
  const { journal, heads, suspicions } = comparison;
  const { openingBalance, closingBalance } = books;
  const all = [ACTIVES, PENSIONERS, INSURED].map((account) => journal.movementOf(account));
  const [actives, pensioners, insured] = all;
  const total = (side: "opening" | "closing") => toCentime(all.reduce((sum, capital) => sum + capital[side], 0));
  const moves = heads.list();
  const openingRows = moves.reduce((sum, { from, members }) => sum + (from ? members : 0), 0);
  const outside = (side: "from" | "to") => moves.reduce((sum, move) => sum + (move[side] ? 0 : move.members), 0);
  const isUnbooked = (rate: number | undefined, plan: number) =>
    rate !== undefined &&
    Math.abs(rate - (books.credited ?? before.assumptions.plans[plan].savingsInterest)) > SAME_RATE;
  return {
    fromDate: before.assumptions.date,
    toDate: after.assumptions.date,
    opening: total("opening"),
    closing: total("closing"),
    steps: stepsOf(
      all.flatMap(({ lines }) => lines),
      comparison.closingStages.lines,
    ),
    capital: { actives, pensioners, insured },
    coverage:
      openingBalance &&
      closingBalance &&
      coverageChangeOf({ actives, pensioners, insured }, openingBalance, closingBalance, books),
    netTransfers: sumOfLines([...actives.lines, ...pensioners.lines], isTransfer),
    inferred: LINE_NAMES.filter((line) => journal.inferred.has(line)),
    credited: books.credited,
    apparentInterest: comparison.apparentInterest.map((apparent) => apparent?.rate).find(isUnbooked),
    movements: moves,
    experience: experiencesOf(comparison),
    suspicious: [...unmatchedIds(outside("to"), outside("from"), openingRows), ...suspicions.list()],
  };
}
