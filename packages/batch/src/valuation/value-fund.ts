import { statSync } from "node:fs";
import {
  type Assumptions,
  checkAssumptions,
  type FundProfile,
  InputError,
  type Place,
  type ProfileRequest,
  type Summary,
  summarise,
} from "@barwert/core";
import {
  doubtsOf,
  type Mapping,
  type MemberFile,
  openMemberFiles,
  type ProblemGroup,
  readingOf,
  reviseLayouts,
  type SheetReading,
  sheetWarningsOf,
} from "@barwert/formats";
import { finding } from "#problems";
import { CHUNK_BYTES, chunksOf } from "../jobs/chunks.ts";
import type { FoundRow } from "../jobs/found-rows.ts";
import type { Repeats } from "../jobs/id-hashes.ts";
import { type Pool, type PoolOptions, withPool } from "../pool/pool.ts";
import { findRepeats } from "./duplicates.ts";
import { Pass } from "./pass.ts";
import { type ProblemLines, problemFile, type ResultOutput } from "./sinks.ts";

export interface FundRequest extends PoolOptions {
  /** Together they are one fund. */
  readonly files: readonly MemberFile[];
  readonly assumptions: Assumptions;
  readonly mapping?: Mapping;
  /** Value the valid rows, and count the others. */
  readonly skipInvalid?: boolean;
  readonly output?: ResultOutput;
  /** A CSV file for every error and warning. It is written even if the fund is refused. */
  readonly problemFile?: string;
  /** Its lines, if they are not the usual ones. */
  readonly problemLines?: ProblemLines;
  /** Sum the amounts by cell, for cash flows, sensitivities and provisions. */
  readonly profile?: ProfileRequest;
  /** Pick out the rows of this member. */
  readonly id?: string;
  readonly chunkBytes?: number;
}

/** What reading a fund found. */
export interface FundCheck {
  readonly rows: number;
  readonly invalid: number;
  readonly errors: readonly ProblemGroup[];
  readonly warnings: readonly ProblemGroup[];
  readonly sheets: readonly SheetReading[];
}

export interface FundValuation extends FundCheck {
  readonly summary: Summary;
  /** Empty unless asked for. */
  readonly profile: FundProfile;
  readonly found: readonly (FoundRow & Place)[];
}

/** The files were read to their end, and the fund cannot be valued. */
export class FundRefused extends InputError {
  override readonly name = "FundRefused";
  readonly check: FundCheck;
  /** Whether skipping the invalid rows would give a result. */
  readonly isSkippable: boolean;

  constructor(check: FundCheck, isSkippable: boolean) {
    super(check.errors.flatMap((group) => group.examples));
    this.check = check;
    this.isSkippable = isSkippable;
  }
}

/** A thread takes as long to start and warm up as this many chunks take to value. */
const CHUNKS_TO_A_WORKER = 6;

/** An encoding and the conventions that depend on it take a revision each; more would be a fault of the program. */
const MOST_REVISIONS = 4;

export function bytesOf(files: readonly MemberFile[]): number {
  const sizeOf = (path: string) => {
    try {
      return statSync(path).size;
    } catch {
      // Opening the file will say what is wrong with it.
      return 0;
    }
  };
  return files.reduce((bytes, file) => bytes + sizeOf(typeof file === "string" ? file : file.path), 0);
}

/** Reads the files again while a row proves a guess wrong, and once more if ids repeat. */
async function lastPass(request: FundRequest, pool: Pool): Promise<{ pass: Pass; isInDoubt: boolean }> {
  const { assumptions, mapping = {}, output, profile, id, skipInvalid = false, chunkBytes = CHUNK_BYTES } = request;
  const context = { date: assumptions.date, plans: assumptions.plans, mapping };
  const wanted = {
    ...output?.needs,
    allProblems: request.problemFile !== undefined,
    profile,
    id,
  };
  const opened = await openMemberFiles(request.files, context, request.signal);
  let { layouts } = opened;
  let repeats: Map<number, Repeats> | undefined;

  for (let passes = 0; passes <= MOST_REVISIONS + 1; passes++) {
    const sinks: { -readonly [Key in keyof Pass["sinks"]]: Pass["sinks"][Key] } = {};
    const pass = new Pass({ layouts, context, assumptions, wanted }, sinks, skipInvalid);
    let isLast = false;
    try {
      sinks.results = await output?.open();
      sinks.problems =
        request.problemFile === undefined ? undefined : problemFile(request.problemFile, request.problemLines);
      await pass.run(
        pool,
        chunksOf(layouts, chunkBytes).map((chunk, index) => ({ ...chunk, repeats: repeats?.get(index) })),
      );
      const revised = await reviseLayouts(pass.tallies);
      if (revised !== undefined) {
        layouts = revised;
        continue;
      }
      if (repeats === undefined) {
        repeats = await findRepeats(pool, { layouts, context }, pass.chunks);
        if (repeats.size > 0) continue;
      }
      const doubts = doubtsOf(pass.tallies, context);
      for (const doubt of doubts) pass.addProblem("error", doubt);
      pass.warnOfMissingParts();
      for (const warning of [...opened.warnings, ...sheetWarningsOf(pass.tallies, context)])
        pass.addProblem("warning", warning);
      isLast = true;
      return { pass, isInDoubt: doubts.length > 0 };
    } finally {
      if (!isLast) pass.discard();
    }
  }
  throw new Error("The files' conventions did not settle.");
}

/**
 * Reads, checks and values a fund, chunk by chunk on the pool. The result and the output are the same for any number of
 * workers. It throws an InputError if a file cannot be read, and a FundRefused if its rows cannot be valued.
 */
export async function valueFund(request: FundRequest): Promise<FundValuation> {
  checkAssumptions(request.assumptions);
  const usefulWorkers = bytesOf(request.files) / (request.chunkBytes ?? CHUNK_BYTES) / CHUNKS_TO_A_WORKER;
  const { pass, isInDoubt } = await withPool(request, usefulWorkers, (pool) => lastPass(request, pool));
  try {
    const { rows, invalid, log, profile, found } = pass;
    if (rows === 0) {
      const { place } = pass.tallies[0].layout.sheet;
      pass.addProblem("error", { ...place, ...finding("fund-empty") });
    }
    await pass.sinks.problems?.commit();
    const check = {
      rows,
      invalid,
      errors: log.groups("error"),
      warnings: log.groups("warning"),
      sheets: pass.tallies.map((tally) => readingOf(tally, request.mapping)),
    };
    const isSkippable = !isInDoubt && invalid < rows;
    if (!isSkippable || (invalid > 0 && !request.skipInvalid)) throw new FundRefused(check, isSkippable);
    const summary = summarise(pass.totals);
    await pass.sinks.results?.commit();
    return { ...check, summary, profile, found };
  } finally {
    pass.discard();
  }
}
