import { CHILDREN_1988 } from "./children-1988/printed-tables.ts";
import { DEFERRAL } from "./deferral/printed-tables.ts";
import { DISABILITY_1978 } from "./disability-1978/printed-tables.ts";
import type { Paper } from "./printed-table.ts";
import { RISK_PENSIONS_1985 } from "./risk-pensions-1985/printed-tables.ts";
import { SURVIVORSHIP_1959 } from "./survivorship-1959/printed-tables.ts";

/** The five papers, each with its printed tables. */
export const PAPERS: readonly Paper[] = [
  DISABILITY_1978,
  RISK_PENSIONS_1985,
  CHILDREN_1988,
  SURVIVORSHIP_1959,
  DEFERRAL,
];
