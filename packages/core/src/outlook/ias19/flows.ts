import { francs, number, type Settled, text } from "../../settings.ts";

const required = francs({ isRequired: true });

/** What the employer's books say of the year. A flow that did not occur is entered as 0, so none is forgotten. */
export const FLOW_KEYS = {
  /** The employer whose flows these are. Without it they are the whole fund's. */
  group: text(),
  /** At fair value, less the fund's debts, and with any insurance policy that pays pensions. */
  openingAssets: required,
  closingAssets: required,
  employerContributions: required,
  employeeContributions: required,
  /** Pensions, lump sums and vested benefits. */
  benefitsPaid: required,
  /** Vested benefits brought in, and purchases. */
  transfersIn: required,
  /** Without the costs of managing the assets, which reduce their return. */
  administration: required,
  /** When the flows fall, as a part of the period: 0 is its start, and 1 its end. */
  timing: number(0, 1, { usual: 0.5 }),
  /** The employer's contribution reserve, which is part of the assets. */
  openingEmployerReserve: francs({ usual: 0 }),
  closingEmployerReserve: francs({ usual: 0 }),
  /** The economic benefit of a surplus, with that reserve, in place of the computed one. */
  openingAssetCeiling: francs(),
  closingAssetCeiling: francs(),
};

export type Ias19Flows = Settled<typeof FLOW_KEYS>;
