import { finding } from "#problems";
import { MemberChecks, type ReportFinding } from "../../members/member-checks.ts";
import { idAt, type Members } from "../../members/members.ts";
import { type Finding, InputError, refuse } from "../../problem.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { correctionsSince } from "../../valuation/corrections.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { quoted, underCode } from "../../wording.ts";
import type { PeriodBooks } from "./books.ts";
import type { ComparedFund, FundPart } from "./compared-fund.ts";
import type { LineName } from "./lines.ts";
import { Side } from "./side.ts";

/** Changed one after another, in this order, on the closing members. */
const ASSUMPTION_STEPS = {
  "assumption-basis": ["basis", "mortalityFactor", "incidenceFactor"],
  "assumption-period": ["period"],
  "assumption-interest": ["interest"],
  "assumption-model": ["model"],
  "assumption-plan": ["plans"],
} as const satisfies Partial<Record<LineName, readonly (keyof Assumptions)[]>>;

/** The same members valued in one way after another. `lines[k]` leads from `sides[k]` to the next. */
export interface Stages {
  readonly lines: readonly LineName[];
  sidesOf(fund: FundPart): Side[];
}

/** Row by row, since all the results of a large fund would take nine times the memory. */
function revalue(members: Members, { assumptions, plans }: Valuer, worded = (cause: Finding) => cause): Float64Array {
  const report: ReportFinding = (row, _field, cause) => refuse(worded(cause), { value: idAt(members, row) });
  new MemberChecks(assumptions, { ...members, invalid: new Uint8Array(members.count) }, report).run();
  const [reserves, result] = [new Float64Array(members.count), new Float64Array(RESULT_AMOUNTS.length)];
  for (let row = 0; row < members.count; row++) {
    try {
      plans[members.plan[row]].value(members, row, result, 0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(row, "birthDate", error.problems[0]);
    }
    reserves[row] = result[0];
  }
  return reserves;
}

function ofClosingMember(cause: Finding): Finding {
  return underCode(
    cause.code,
    finding("change.closingMember", { cause: quoted(cause), remedy: quoted(cause, "remedy") }),
  );
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}

/** A valuation as it was stored, and if a correction may concern it, as this version makes it. */
export function restatementOf({ assumptions, version }: ComparedFund, books: PeriodBooks): Stages {
  const corrections = version === undefined ? [] : correctionsSince(version, { ...assumptions, provisions: [] });
  const valuers = corrections.some(({ touches }) => touches) ? [new Valuer(assumptions)] : [];
  return {
    lines: valuers.map(() => "restatement"),
    sidesOf: ({ members, reserves }) =>
      [reserves, ...valuers.map((valuer) => revalue(members, valuer))].map(
        (each) => new Side(members, each, assumptions, books),
      ),
  };
}

/** The closing members, from the opening assumptions to their own, one change at a time. */
export function closingStages(opening: Assumptions, fund: ComparedFund, books: PeriodBooks): Stages {
  const closing = fund.assumptions;
  const earlierPlan = (plan: Assumptions["plans"][number]) =>
    opening.plans.length === 1
      ? { ...opening.plans[0], name: plan.name }
      : (opening.plans.find(({ name }) => name === plan.name) ?? plan);
  let assumptions: Assumptions = { ...opening, law: closing.law, plans: closing.plans.map(earlierPlan) };
  const [valuers, lines]: [Valuer[], LineName[]] = [[], []];
  for (const [line, keys] of Object.entries(ASSUMPTION_STEPS)) {
    if (keys.every((key) => assumptions[key] === closing[key] || isSame(assumptions[key], closing[key]))) continue;
    valuers.push(new Valuer(assumptions));
    lines.push(line as LineName);
    assumptions = { ...assumptions, ...Object.fromEntries(keys.map((key) => [key, closing[key]])) };
  }
  const restated = restatementOf(fund, books);
  return {
    lines: [...lines, ...restated.lines],
    sidesOf: (part) => [
      ...valuers.map(
        (valuer) => new Side(part.members, revalue(part.members, valuer, ofClosingMember), valuer.assumptions, books),
      ),
      ...restated.sidesOf(part).toReversed(),
    ],
  };
}
