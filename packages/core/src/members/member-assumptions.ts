import type { Basis } from "../basis/basis.ts";
import type { Law } from "../plan/law.ts";
import type { Plan } from "../plan/plan.ts";

/** The assumptions that decide whether a member's row is valid and likely. */
export interface MemberAssumptions {
  /** The valuation date, such as 2025-12-31. */
  readonly date: string;
  readonly basis: Basis;
  /** At least one. A member belongs to the first unless it names another. */
  readonly plans: readonly Plan[];
  /** Only a member with a shadow account needs it. */
  readonly law?: Law;
}
