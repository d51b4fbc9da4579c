import { COORDINATION_KEYS, type Coordination, type Law, type Plan, refuse } from "@barwert/core";
import { finding } from "#problems";
import { installedPath } from "../files/installation.ts";
import { plainNumber, readGrids } from "../tabular/grid.ts";

type Amounts = Law["coordination"];

interface LegalYear {
  readonly year: number;
  readonly amounts?: Amounts;
  readonly minimumInterest?: number;
  readonly isProvisional?: boolean;
}

async function readShippedYears(): Promise<LegalYear[]> {
  const [{ rows }] = await readGrids(installedPath("tables", "bvg-parameters.csv"));
  return rows.slice(1).map((row) => {
    const cell = (heading: string) => row[rows[0].indexOf(heading)];
    const number = (heading: string) => plainNumber(cell(heading));
    return {
      year: number("year"),
      amounts: {
        entryThreshold: number("entry_threshold"),
        deduction: number("coordination_deduction"),
        upperLimit: number("upper_limit"),
        minimum: number("min_coordinated_salary"),
      },
      minimumInterest: cell("min_interest_pct") === "" ? undefined : number("min_interest_pct") / 100,
      isProvisional: cell("provisional") === "yes",
    };
  });
}

let shippedYears: Promise<LegalYear[]> | undefined;

/** The law is the same for all of a fund's plans, so they must agree. */
function ownYears(plans: readonly Plan[]): LegalYear[] {
  const years = plans.flatMap(({ legalAmounts = {} }) => {
    const { year, minimumInterest, entryThreshold = 0, deduction = 0, upperLimit, minimum = 0 } = legalAmounts;
    const amounts = upperLimit === undefined ? undefined : { entryThreshold, deduction, upperLimit, minimum };
    return year === undefined ? [] : [{ year, amounts, minimumInterest }];
  });
  const disputed = years.find((own) =>
    years.some((other) => other.year === own.year && JSON.stringify(other) !== JSON.stringify(own)),
  );
  return disputed === undefined ? years : refuse(finding("legal-amounts-invalid.differ", { year: disputed.year }));
}

/** The year itself, else the last one before it, else the first one. Of two entries for a year, the first counts. */
function nearest<Key extends "amounts" | "minimumInterest">(years: readonly LegalYear[], key: Key, year: number) {
  const known = years.filter((entry): entry is LegalYear & Required<Pick<LegalYear, Key>> => entry[key] !== undefined);
  return (
    known.toSorted((a, b) => b.year - a.year).find((entry) => entry.year <= year) ??
    known.toSorted((a, b) => a.year - b.year)[0]
  );
}

/** The legal amounts of a year: a plan's `legalAmounts`, or else the shipped ones. */
export async function lawOf(plans: readonly Plan[], year: number): Promise<Law> {
  shippedYears ??= readShippedYears();
  const years = [...ownYears(plans), ...(await shippedYears)];
  const [ofAmounts, ofInterest] = [nearest(years, "amounts", year), nearest(years, "minimumInterest", year)];
  return {
    coordination: ofAmounts.amounts,
    coordinationYear: ofAmounts.year,
    isProvisional: ofAmounts.isProvisional ?? false,
    minimumInterest: ofInterest.minimumInterest,
    interestYear: ofInterest.year,
  };
}

/** The plan's rule, with the BVG amount of the year for whatever it leaves out. An insured salary never rests on another year's. */
export function coordinationOf({ coordination = {} }: Plan, law: Law, year: number): Coordination {
  if (law.coordinationYear !== year && COORDINATION_KEYS.some((key) => coordination[key] === undefined))
    refuse(finding("bvg-year-unknown", { year, keys: COORDINATION_KEYS.join(", ") }));
  return { ...law.coordination, ...coordination };
}
