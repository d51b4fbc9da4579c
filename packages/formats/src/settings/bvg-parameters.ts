import { type Coordination, type Plan, refuse } from "@barwert/core";
import { finding } from "#problems";
import { installedPath } from "../files/installation.ts";
import { plainNumber, readGrids } from "../tabular/grid.ts";

const COLUMNS: Readonly<Record<keyof Coordination, string>> = {
  entryThreshold: "entry_threshold",
  deduction: "coordination_deduction",
  upperLimit: "upper_limit",
  minimum: "min_coordinated_salary",
};

/** The plan's rule, with the BVG amount of the year for whatever it leaves out. A year that we lack is never guessed. */
export async function coordinationOf({ coordination = {} }: Plan, year: number): Promise<Coordination> {
  const [{ rows }] = await readGrids(installedPath("tables", "bvg-parameters.csv"));
  const ofYear = rows.find((row) => plainNumber(row[0]) === year);
  const amount = (key: keyof Coordination) =>
    coordination[key] ??
    (ofYear && plainNumber(ofYear[rows[0].indexOf(COLUMNS[key])])) ??
    refuse(
      finding("bvg-year-unknown", {
        first: String(rows[1][0]),
        last: String(rows[rows.length - 1][0]),
        year,
        keys: Object.keys(COLUMNS).join(", "),
      }),
    );
  return {
    entryThreshold: amount("entryThreshold"),
    deduction: amount("deduction"),
    upperLimit: amount("upperLimit"),
    minimum: amount("minimum"),
  };
}
