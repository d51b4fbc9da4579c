import {
  type Finding,
  hasTurnover,
  type Ias19Accounts,
  type Ias19Assumptions,
  type Ias19Flows,
  type Ias19Summary,
  type Interest,
  netAssumptions,
  type Outlook,
  type Phrase,
} from "@barwert/core";
import { type ReportData, type StatedAssumptions, statedAssumptions } from "./report-data.ts";

export const IAS19_HEADINGS = ["id", "status", "age", "dbo", "service_cost", "employee_contributions"];

/** The assumptions without the basis's rates. */
export interface StatedIas19Assumptions extends Omit<StatedAssumptions, "interest" | "model"> {
  readonly discount: Interest;
  readonly outlook: Outlook;
  /** From the outlook, or from the basis. */
  readonly hasTurnover: boolean;
}

/** The valuation at one date. */
export interface Ias19Figures {
  readonly assumptions: StatedIas19Assumptions;
  readonly summary: Ias19Summary;
  readonly skipped: number;
}

/** All that the IAS 19 note says. It holds no member's row. Plain JSON. */
export interface Ias19Note extends Ias19Figures, Pick<ReportData, "fundName" | "version" | "dataWarnings"> {
  readonly kind: "ias19";
  /** The one employer that was valued. */
  readonly group?: string;
  /** Where there is an opening valuation. */
  readonly year?: { readonly opening: Ias19Figures; readonly flows: Ias19Flows; readonly accounts: Ias19Accounts };
  /** On the assumptions and the flows. */
  readonly warnings: readonly Finding[];
  readonly limits: readonly Phrase[];
}

export function statedIas19Assumptions(assumptions: Ias19Assumptions): StatedIas19Assumptions {
  const { interest: _net, model: _model, ...stated } = statedAssumptions(netAssumptions(assumptions));
  return {
    ...stated,
    discount: assumptions.discount,
    outlook: assumptions.outlook,
    hasTurnover: hasTurnover(assumptions),
  };
}
