import {
  type Assumptions,
  allocateResults,
  type FundProfile,
  type Ias19Request,
  type Ias19Tally,
  Ias19Valuer,
  isValid,
  type KnownFactors,
  ProfileBuilder,
  type ProfileRequest,
  type Results,
  Screening,
  selectRows,
  type Totals,
  totalsOf,
  type ValuedMembers,
  Valuer,
  validOnly,
} from "@barwert/core";
import {
  ChunkReader,
  type ChunkReport,
  copyOfLines,
  encodeMembers,
  encodeResults,
  type Part,
  type ResultLines,
  resultCsvLines,
  withStoredIds,
} from "@barwert/formats";
import { type SoughtPart, soughtPartsOf } from "./active-parts.ts";
import type { Chunk, FundSheets } from "./chunks.ts";
import { type FoundRow, findRows } from "./found-rows.ts";
import { hashIds, type IdHashes, type Repeats, repeatFinding } from "./id-hashes.ts";
import type { Job } from "./job.ts";
import { MemoryLender } from "./lent-memory.ts";

/** What a run needs from each chunk, beyond its problems and totals. */
export interface Wanted {
  readonly csv?: boolean;
  readonly lines?: boolean;
  readonly columns?: boolean;
  /** The key for pseudonyms, if members and results are wanted as they are stored. */
  readonly partsKey?: string;
  readonly allProblems?: boolean;
  readonly profile?: ProfileRequest;
  readonly id?: string;
  /** Value by IAS 19 instead. `csv`, `lines` and `columns` then hold its amounts, and the totals only count the members. */
  readonly ias19?: Ias19Request;
}

export interface ValuationSetup extends FundSheets {
  readonly assumptions: Assumptions;
  readonly wanted: Wanted;
  /** For each plan. Computing them again would take a thread as long as valuing 100,000 members. */
  readonly factors?: readonly KnownFactors[];
}

export interface ValuationTask extends Chunk {
  readonly repeats?: Repeats;
}

export interface ChunkParts {
  readonly count: number;
  readonly members: Part;
  readonly results: Part;
}

function partsOf(valued: ValuedMembers, { plans }: Assumptions, key: string): ChunkParts {
  const { members, results } = validOnly(valued);
  const planNames = plans.map(({ name = "" }) => name);
  return {
    count: members.count,
    members: encodeMembers(withStoredIds(members, key), planNames),
    results: encodeResults(members, results),
  };
}

export interface ValuedChunk {
  readonly report: ChunkReport;
  readonly totals: Totals;
  readonly hashes: IdHashes;
  readonly soughtParts: readonly SoughtPart[];
  /** The valid members' lines of the result file, in lent memory. */
  readonly csv?: Uint8Array;
  /** The same as columns, for a workbook. */
  readonly lines?: ResultLines;
  /** The valid members. */
  readonly columns?: ValuedMembers;
  readonly parts?: ChunkParts;
  readonly profile?: FundProfile;
  readonly found?: readonly FoundRow[];
  readonly ias19?: Ias19Tally;
}

/** One chunk's whole way: bytes → columns → values → bytes. */
export const valuationJob: Job<ValuationSetup, ValuationTask, ValuedChunk> = (setup) => {
  const { layouts, context, assumptions, wanted } = setup;
  const ias19 = wanted.ias19 && new Ias19Valuer(wanted.ias19);
  const valuer = new Valuer(assumptions);
  for (const [plan, known] of setup.factors?.entries() ?? []) valuer.plans[plan].table.adopt(known);
  const profiler = wanted.profile && new ProfileBuilder(valuer, wanted.profile);
  let reading: { readonly sheet: number; readonly reader: ChunkReader } | undefined;
  const lender = new MemoryLender();
  let spent: Results | undefined;

  const perform = ({ sheet, range, repeats = new Map() }: ValuationTask): ValuedChunk => {
    if (reading?.sheet !== sheet) {
      reading = {
        sheet,
        reader: new ChunkReader(layouts[sheet], context, wanted.allProblems || wanted.id !== undefined),
      };
    }
    const { reader } = reading;
    const members = reader.read(range);
    const reportInvalid = reader.reporter("error");
    // A chunk whose start was guessed wrongly has other members, and is read again.
    for (const [member, firstPlace] of [...repeats].filter(([member]) => member < members.count)) {
      members.invalid[member] = 1;
      reportInvalid(member, "id", repeatFinding(firstPlace));
    }
    const obligations = ias19?.value(members, reportInvalid);
    const results = obligations
      ? allocateResults(members.count, spent)
      : valuer.value(members, reportInvalid, profiler, spent);
    spent = results;
    const lines = obligations
      ? { members: { ...members, invalid: obligations.leftOut }, results: obligations.results }
      : { members, results };
    new Screening(assumptions, lines.members, reader.reporter("warning")).run();

    const report = reader.report();
    const hashes = hashIds(members);
    const csv = wanted.csv
      ? lender.lend((allocate) => resultCsvLines(lines.members, lines.results, allocate))
      : undefined;
    const parts =
      wanted.partsKey === undefined ? undefined : partsOf({ members, results }, assumptions, wanted.partsKey);
    return {
      report,
      totals: totalsOf(members, results),
      hashes,
      soughtParts: soughtPartsOf(members, reader.disabledParts()),
      csv,
      parts,
      lines: wanted.lines ? copyOfLines(lines) : undefined,
      columns: wanted.columns ? selectRows([lines], isValid) : undefined,
      profile: profiler?.take(),
      ias19: obligations?.tally,
      found: wanted.id === undefined ? undefined : findRows(wanted.id, members, reader, report, assumptions.plans),
    };
  };
  // IAS 19 keeps weights of its own, which every thread works out for itself.
  if (ias19 !== undefined) return perform;
  const setupForOthers = () => ({ ...setup, factors: valuer.plans.map(({ table }) => table.known()) });
  return Object.assign(perform, { setupForOthers });
};
