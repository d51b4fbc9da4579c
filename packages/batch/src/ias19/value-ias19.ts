import {
  addIas19Tally,
  checkIas19Assumptions,
  emptyIas19Tally,
  type Ias19Assumptions,
  type Ias19Request,
  type Ias19Summary,
  type Ias19Tally,
  ias19Scenarios,
  netAssumptions,
  refuse,
  summariseIas19,
} from "@barwert/core";
import { IAS19_HEADINGS } from "@barwert/formats";
import { finding } from "#problems";
import { type ResultOutput, resultFile } from "../valuation/sinks.ts";
import { type FundCheck, type FundRequest, valueFund } from "../valuation/value-fund.ts";

export interface Ias19Choices {
  /** Value the members of this employer alone. */
  readonly group?: string;
  /** Leave out the sensitivities and the duration. */
  readonly isPlain?: boolean;
}

export interface Ias19FileRequest extends Omit<FundRequest, "assumptions" | "output" | "profile">, Ias19Choices {
  readonly assumptions: Ias19Assumptions;
  /** A .csv or .xlsx file for each member's amounts. */
  readonly out?: string;
}

export interface Ias19Valuation extends Omit<FundCheck, "sheets"> {
  readonly assumptions: Ias19Assumptions;
  readonly summary: Ias19Summary;
}

const GROUPS_NAMED = 10;

export function ias19RequestOf(assumptions: Ias19Assumptions, { group, isPlain }: Ias19Choices): Ias19Request {
  checkIas19Assumptions(assumptions);
  return { assumptions, group, scenarios: isPlain ? [] : ias19Scenarios(assumptions) };
}

export const tallyFor = ({ assumptions, scenarios }: Ias19Request) =>
  emptyIas19Tally(assumptions.plans.length, scenarios.length);

/** @param known The names of all of the fund's groups. */
export function checkGroupFound(group: string | undefined, tally: Ias19Tally, known: Iterable<string>): void {
  if (group === undefined || tally.byGroup.has(group)) return;
  const names = [...known].filter((name) => name !== "" && name !== group).sort();
  const groups = [...names.slice(0, GROUPS_NAMED), ...(names.length > GROUPS_NAMED ? ["…"] : [])].join(", ");
  refuse(names.length === 0 ? finding("group-unknown.none", { group }) : finding("group-unknown", { group, groups }));
}

/** Values member files by IAS 19, in the one pass of `valueFund`. The result is the same for any number of workers. */
export async function valueIas19({ assumptions, group, isPlain, out, ...fund }: Ias19FileRequest) {
  const request = ias19RequestOf(assumptions, { group, isPlain });
  const file = out === undefined ? undefined : resultFile(out, IAS19_HEADINGS);
  let tally = tallyFor(request);
  const groups = new Set<string>();
  const output: ResultOutput = {
    needs: { ...file?.needs, ias19: request },
    async open() {
      tally = tallyFor(request);
      const sink = await file?.open();
      return {
        add(chunk) {
          if (chunk.ias19 !== undefined) addIas19Tally(tally, chunk.ias19);
          for (const name of chunk.totals?.byGroup.keys() ?? []) groups.add(name);
          return sink?.add(chunk);
        },
        commit() {
          checkGroupFound(group, tally, groups);
          return sink?.commit();
        },
        discard: () => sink?.discard(),
      };
    },
  };
  const { profile: _none, ...valuation } = await valueFund({
    ...fund,
    assumptions: netAssumptions(assumptions),
    output,
  });
  return { ...valuation, assumptions, summary: summariseIas19(request, tally) };
}
