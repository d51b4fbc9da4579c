import {
  type Assumptions,
  type Coordination,
  type FundProfile,
  idAt,
  type Members,
  ProfileBuilder,
  type ProfileRequest,
  type ReportFinding,
  Screening,
  type Totals,
  totalsOf,
  Valuer,
} from "@barwert/core";
import {
  assignPlans,
  decodeMembers,
  encodeResults,
  type Part,
  type ProblemGroup,
  ProblemLog,
  type Severity,
} from "@barwert/formats";
import type { Job } from "./job.ts";

/** What stored members are valued on. */
export interface StoredAssumptions {
  readonly assumptions: Assumptions;
  /** For each plan; null where its rule is not known, which only a gross salary minds. */
  readonly coordination: readonly (Coordination | null)[];
}

export interface ValuedPart {
  readonly count: number;
  readonly results: Part;
  readonly totals: Totals;
  readonly profile: FundProfile;
  readonly problems: readonly ProblemGroup[];
}

export function membersUnder({ assumptions, coordination }: StoredAssumptions, part: Uint8Array, spent?: Members) {
  const { members, planNames } = decodeMembers(part, spent);
  assignPlans(members, planNames, assumptions.plans, coordination);
  return members;
}

/** Stored members have no row, so a problem's value is the member's id. */
export function reporterOf(log: ProblemLog, members: Members): (severity: Severity) => ReportFinding {
  return (severity) => (row, _field, finding) =>
    log.count(severity, finding.code, "id", () => ({ ...finding, column: "id", value: idAt(members, row) }));
}

export const storedJob: Job<StoredAssumptions & { readonly profile: ProfileRequest }, Uint8Array, ValuedPart> = (
  setup,
) => {
  const valuer = new Valuer(setup.assumptions);
  const profiler = new ProfileBuilder(valuer, setup.profile);
  return (part) => {
    const members = membersUnder(setup, part);
    const log = new ProblemLog();
    const reporter = reporterOf(log, members);
    const valued = valuer.value(members, reporter("error"), profiler);
    new Screening(setup.assumptions, members, reporter("warning")).run();
    const results = encodeResults(members, valued);
    return {
      count: members.count,
      results,
      totals: totalsOf(members, valued),
      profile: profiler.take(),
      problems: log.groups(),
    };
  };
};
