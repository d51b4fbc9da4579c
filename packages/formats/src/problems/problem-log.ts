import type { Problem } from "@barwert/core";

export type Severity = "error" | "warning";

/** Like problems: one code, in one column. */
export interface ProblemGroup {
  readonly severity: Severity;
  readonly code: string;
  readonly column?: string;
  count: number;
  /** The first few, in the order of the rows. */
  readonly examples: Problem[];
}

const EXAMPLES = { error: 100, warning: 20 } as const;

/** Counts every problem, but keeps only the first of each kind, so that a million like ones cost no memory. */
export class ProblemLog {
  private readonly groupsByCode = new Map<string, ProblemGroup[]>();
  private readonly keepsAll: boolean;

  constructor(keepsAll = false) {
    this.keepsAll = keepsAll;
  }

  /** @param describe Called only if the problem is kept. */
  count(severity: Severity, code: string, column: string | undefined, describe: () => Problem): void {
    const group = this.groupOf(severity, code, column);
    group.count++;
    if (this.keepsAll || group.examples.length < EXAMPLES[severity]) group.examples.push(describe());
  }

  add(severity: Severity, problem: Problem): void {
    this.count(severity, problem.code, problem.column, () => problem);
  }

  addGroup({ severity, code, column, count, examples }: ProblemGroup): void {
    for (const problem of examples) this.count(severity, code, column, () => problem);
    this.groupOf(severity, code, column).count += count - examples.length;
  }

  groups(severity?: Severity): ProblemGroup[] {
    return [...this.groupsByCode.values()]
      .flat()
      .filter((group) => severity === undefined || group.severity === severity);
  }

  private groupOf(severity: Severity, code: string, column: string | undefined): ProblemGroup {
    const ofCode = this.groupsByCode.get(code) ?? [];
    let group = ofCode.find((known) => known.column === column && known.severity === severity);
    if (group === undefined) {
      group = { severity, code, column, count: 0, examples: [] };
      this.groupsByCode.set(code, [...ofCode, group]);
    }
    return group;
  }
}
