export interface Verification {
  readonly id: number;
  readonly isVerified: boolean;
  readonly storedVersion: string;
  readonly version: string;
  /** Null for an IAS 19 run, which has `storedDbo` and `dbo` instead. */
  readonly storedReserve: number | null;
  readonly reserve: number | null;
  readonly storedDbo?: number;
  readonly dbo?: number;
  /** Members with any value that differs by a centime or more, and whom no correction touches. */
  readonly differingMembers: number;
  /** The paths of the figures that differ, such as analysis.balance.provisions, and that no correction explains. */
  readonly differingFigures: readonly string[];
  /** The corrections since the stored version that explain every other difference, each with the members that it moves. */
  readonly corrections: readonly { readonly name: string; readonly description: string; readonly members: number }[];
}
