import {
  IAS19_AMOUNTS,
  type Ias19Request,
  type Ias19Tally,
  Ias19Valuer,
  netAssumptions,
  Screening,
} from "@barwert/core";
import { encodeResults, type Part, type ProblemGroup, ProblemLog } from "@barwert/formats";
import type { Job } from "./job.ts";
import { membersUnder, reporterOf, type StoredAssumptions } from "./stored-job.ts";

export interface Ias19Part {
  readonly count: number;
  readonly invalid: number;
  readonly groupNames: readonly string[];
  readonly results: Part;
  readonly tally: Ias19Tally;
  readonly problems: readonly ProblemGroup[];
}

export const storedIas19Job: Job<Ias19Request & Pick<StoredAssumptions, "coordination">, Uint8Array, Ias19Part> = (
  setup,
) => {
  const valuer = new Ias19Valuer(setup);
  const assumptions = netAssumptions(setup.assumptions);
  return (part) => {
    const members = membersUnder({ assumptions, coordination: setup.coordination }, part);
    const { count, groupNames } = members;
    const log = new ProblemLog();
    const reporter = reporterOf(log, members);
    const { results, leftOut, tally } = valuer.value(members, reporter("error"));
    new Screening(assumptions, { ...members, invalid: leftOut }, reporter("warning")).run();
    return {
      count,
      invalid: members.invalid.reduce((rows, isInvalid) => rows + isInvalid, 0),
      groupNames,
      results: encodeResults({ count, invalid: leftOut }, results, IAS19_AMOUNTS),
      tally,
      problems: log.groups(),
    };
  };
};
