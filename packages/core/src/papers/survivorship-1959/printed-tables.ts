import type { Paper, PaperRates, PrintedRow, PrintedTable, Tolerance } from "../printed-table.ts";
import { PREMIUM_MODES, SURVIVORSHIP_KINDS } from "./premiums.ts";
import { type SurvivorshipErrors, survivorshipShortcuts } from "./shortcuts.ts";
import { centralAge, twoLifeCommutationNumbers } from "./two-life-numbers.ts";

function tablesOf({ lives }: PaperRates) {
  return {
    insuredTable: lives["sm-1939-44"],
    annuitantTable: lives["mr-1950"],
    beneficiaryTable: lives["fr-1946"],
    interest: 0.025,
  };
}

/** The paper does not state its radix, so the numbers are scaled to its first D. */
const PRINTED_D_20 = 53_185.4;

/** Its N also count the couples past 100, where the rebuilt SM table ends: its N at 100 less its D. */
const PRINTED_N_101 = 0.007581 - 0.005645;

const commutation: PrintedTable["recompute"] = (rates) => {
  const rows = twoLifeCommutationNumbers(tablesOf(rates));
  const scale = PRINTED_D_20 / rows[0].D;
  return ({ age }) => {
    const { D, N, DSelect } = rows[Number(age) - rows[0].age];
    return { D: scale * D, N: scale * N + PRINTED_N_101, D_select: DSelect && scale * DSelect };
  };
};

const complements: PrintedTable["recompute"] = (rates) => (row) => {
  const younger = Number(row.younger_age);
  const older = younger + Number(row.difference);
  const [insured, beneficiary] = row.older === "insured" ? [older, younger] : [younger, older];
  return { complement: centralAge(tablesOf(rates), insured, beneficiary).complement };
};

function complementTolerance(_column: string, row: PrintedRow): Tolerance {
  if (Number(row.younger_age) + Number(row.difference) > 90)
    return { cells: "older life above 90, where the rebuilt tables end too soon" };
  return Number(row.difference) % 10 === 0
    ? { cells: "differences of 10, 20, 30 and 40", limit: 0.025 }
    : { cells: "differences that the paper interpolates", limit: 0.12 };
}

function agesOf(row: PrintedRow) {
  return { age: Number(row.age ?? row.insured_age), beneficiaryAge: Number(row.age ?? row.beneficiary_age) };
}

function errorTable(number: 5 | 6 | 8 | 9, title: string, error: keyof SurvivorshipErrors): PrintedTable {
  const hasEqualAges = number === 5 || number === 8;
  return {
    id: `1959-table-${number}`,
    title,
    fitted: "Five parameters of MR 1950, to these errors and the deferral tables together.",
    keys: hasEqualAges ? ["term", "age"] : ["term", "insured_age", "beneficiary_age"],
    tolerance: (_column, row) =>
      Math.min(...Object.values(agesOf(row))) < 30
        ? { cells: "an age below 30, where the rates are approximate" }
        : { cells: "ages from 30", limit: hasEqualAges ? 0.003 : 0.011 },
    recompute: (rates) => (row) => {
      const terms = { ...tablesOf(rates), ...agesOf(row), term: Number(row.term) };
      const cells = SURVIVORSHIP_KINDS.flatMap((kind) =>
        PREMIUM_MODES.map((premium) => [
          `${kind.replace("-", "_")}_${premium}`,
          survivorshipShortcuts({ ...terms, kind, premium }).errors[error],
        ]),
      );
      return Object.fromEntries(cells);
    },
  };
}

export const SURVIVORSHIP_1959: Paper = {
  id: "1959",
  citation: "Ph. Chuard (1959), Remarques sur le calcul des primes pour rentes de survie",
  assumptions: "sm-1939-44, mr-1950 and fr-1946, 2.5 %",
  notes: [
    "Table I is scaled to the printed D at 20, and N takes the printed remainder past 100.",
    "Table I: the select D at 85, 288.649, is 0.13 % below what its neighbours imply, and may be a misprint.",
    "Tables III and IV are left out, as the scan lacks them.",
    "Tables VII and X are left out, as they need the 1953 group tables.",
  ],
  tables: [
    {
      id: "1959-table-1",
      title: "Two-life commutation numbers",
      fitted: "All of it.",
      keys: ["age"],
      tolerance: (column, { age }) =>
        column === "D_select" && age === 85
          ? { cells: "the select D at 85, which is out of line", isRelative: true }
          : { cells: "all others", limit: 0.0001, isRelative: true },
      recompute: commutation,
    },
    {
      id: "1959-table-2",
      title: "Complement to the central age",
      fitted: "Nothing beyond Table I.",
      keys: ["older", "younger_age", "difference"],
      tolerance: complementTolerance,
      recompute: complements,
    },
    errorTable(5, "Error of G*, equal ages", "G"),
    errorTable(6, "Error of G*, unequal ages", "G"),
    errorTable(8, "Extreme error of H*, equal ages", "HExtreme"),
    errorTable(9, "Extreme error of H*, unequal ages", "HExtreme"),
  ],
};
