import { addProfile, addTotals, emptyProfile, emptyTotals, type Place, type Problem, refuse } from "@barwert/core";
import { checkUnchanged, LIMITS, type ProblemGroup, ProblemLog, type Severity, SheetTally } from "@barwert/formats";
import { finding } from "#problems";
import { missingActiveParts, type SoughtPart } from "../jobs/active-parts.ts";
import type { FoundRow } from "../jobs/found-rows.ts";
import { giveBack } from "../jobs/lent-memory.ts";
import { type ValuationSetup, type ValuationTask, type ValuedChunk, valuationJob } from "../jobs/valuation-job.ts";
import type { Pool } from "../pool/pool.ts";
import type { HashedChunk } from "./duplicates.ts";
import type { Sink } from "./sinks.ts";

export interface PassSinks {
  readonly results?: Sink<ValuedChunk>;
  readonly problems?: Sink<ProblemGroup>;
}

/** One reading of all sheets under their present layouts, and what it adds up to. */
export class Pass {
  readonly log = new ProblemLog();
  readonly tallies: readonly SheetTally[];
  readonly totals = emptyTotals();
  readonly profile = emptyProfile();
  readonly chunks: HashedChunk[] = [];
  readonly found: (FoundRow & Place)[] = [];
  readonly sinks: PassSinks;
  private readonly soughtParts: SoughtPart[] = [];
  private readonly setup: ValuationSetup;
  private readonly skipsInvalid: boolean;
  private valueHere: ReturnType<typeof valuationJob> | undefined;

  constructor(setup: ValuationSetup, sinks: PassSinks, skipsInvalid: boolean) {
    this.setup = setup;
    this.sinks = sinks;
    this.skipsInvalid = skipsInvalid;
    this.tallies = setup.layouts.map((layout) => new SheetTally(layout, this));
  }

  get rows(): number {
    return this.tallies.reduce((rows, tally) => rows + tally.members, 0);
  }

  get invalid(): number {
    return this.tallies.reduce((rows, tally) => rows + tally.invalid, 0);
  }

  async run(pool: Pool, tasks: readonly ValuationTask[]): Promise<void> {
    await pool.run("valuation", this.setup, tasks, (chunk, index) => this.add(chunk, tasks[index]));
    for (const { sheet } of this.setup.layouts) checkUnchanged(sheet.source);
  }

  addGroup(group: ProblemGroup): void {
    this.log.addGroup(group);
    this.sinks.problems?.add(group);
  }

  addProblem(severity: Severity, problem: Problem): void {
    this.addGroup({ severity, code: problem.code, column: problem.column, count: 1, examples: [problem] });
  }

  /** Once all chunks are in, as a partly disabled member's active row may be in any of them. */
  warnOfMissingParts(): void {
    for (const warning of missingActiveParts(
      this.soughtParts,
      this.chunks.map(({ hashes }) => hashes),
    )) {
      this.addProblem("warning", warning);
      for (const [index, found] of this.found.entries()) {
        if (found.row === warning.row && found.sheet === warning.sheet && found.file === warning.file)
          this.found[index] = { ...found, warnings: [...found.warnings, warning] };
      }
    }
  }

  discard(): void {
    this.sinks.results?.discard();
    this.sinks.problems?.discard();
  }

  private async add(guessed: ValuedChunk, task: ValuationTask): Promise<void> {
    const tally = this.tallies[task.sheet];
    const range = { ...task.range, from: tally.end, isRowStart: true };
    let chunk = guessed;
    if (chunk.report.start !== tally.end) {
      // The border fell inside a quoted cell with a line break.
      this.valueHere ??= valuationJob(this.setup);
      chunk = this.valueHere({ ...task, range });
    }
    this.chunks.push({ sheet: task.sheet, range, rowsBefore: tally.row, hashes: chunk.hashes });
    for (const found of chunk.found ?? []) {
      const place = { ...tally.layout.sheet.place, row: tally.row + found.row };
      const placed = (problems: readonly Problem[]) => problems.map((problem) => ({ ...problem, ...place }));
      this.found.push({ ...found, ...place, errors: placed(found.errors), warnings: placed(found.warnings) });
    }
    for (const { place, hash } of chunk.soughtParts)
      this.soughtParts.push({ place: { ...tally.layout.sheet.place, ...place, row: tally.row + place.row }, hash });
    tally.add(chunk.report);
    addTotals(this.totals, chunk.totals);
    if (chunk.profile !== undefined) addProfile(this.profile, chunk.profile);
    this.checkLimits(tally.layout.sheet.place);
    if (this.skipsInvalid || this.invalid === 0) await this.sinks.results?.add(chunk);
    for (const { csv } of new Set([guessed, chunk])) if (csv !== undefined) giveBack(csv);
  }

  private checkLimits(place: Place): void {
    if (this.rows > LIMITS.rows) {
      refuse(finding("too-many-rows", { limit: LIMITS.rows }), place);
    }
    if (this.totals.byGroup.size > LIMITS.groups) {
      refuse(finding("too-many-groups", { limit: LIMITS.groups }), place);
    }
  }
}
