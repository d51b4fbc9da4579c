import { finding } from "#problems";
import { refuse } from "../../problem.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { Books } from "./accounts.ts";
import { type Obligations, totalOf } from "./obligations.ts";

export interface Coverage extends Obligations {
  readonly assets: number;
  readonly liabilities: number;
  readonly employerReserve: number;
  readonly availableAssets: number;
  /** The capital and the provisions. */
  readonly obligations: number;
  /** Art. 44 BVV 2, like 1.194. */
  readonly coverageRatio: number;
  readonly targetRatio: number;
  /** What lies above 100 %, up to its target. Free funds come after it (Swiss GAAP FER 26). */
  readonly fluctuationReserve: number;
  readonly fluctuationReserveTarget: number;
  readonly freeFunds: number;
  readonly deficit: number;
  /** Where there is one. It is part of the available assets, and the second ratio leaves it out (Art. 44a BVV 2). */
  readonly employerReserveWaived?: number;
  readonly coverageRatioWithoutWaived?: number;
}

export function coverageOf(accounts: Books, { activeCapital, pensionerCapital, provisions }: Obligations): Coverage {
  const { assets, liabilities, employerReserve, employerReserveWaived: waived = 0 } = accounts;
  const availableAssets = toCentime(assets - liabilities - employerReserve);
  const obligations = totalOf({ activeCapital, pensionerCapital, provisions });
  if (!(obligations > 0)) {
    refuse(finding("no-obligations"));
  }
  const surplus = toCentime(availableAssets - obligations);
  const fluctuationReserveTarget = toCentime(accounts.fluctuationReserveTarget * obligations);
  // A reserve under waiver covers a deficit, but what is not needed for that stays the employer's.
  const ownSurplus = toCentime(Math.max(0, surplus - waived));
  const fluctuationReserve = Math.min(ownSurplus, fluctuationReserveTarget);
  return {
    activeCapital,
    pensionerCapital,
    provisions,
    obligations,
    assets,
    liabilities,
    employerReserve,
    availableAssets,
    coverageRatio: availableAssets / obligations,
    targetRatio: 1 + accounts.fluctuationReserveTarget,
    fluctuationReserve,
    fluctuationReserveTarget,
    freeFunds: toCentime(ownSurplus - fluctuationReserve),
    deficit: Math.max(0, -surplus),
    ...(waived > 0 && {
      employerReserveWaived: waived,
      coverageRatioWithoutWaived: (availableAssets - waived) / obligations,
    }),
  };
}
