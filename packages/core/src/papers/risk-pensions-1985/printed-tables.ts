import type { Sex } from "../../basis/basis.ts";
import { GenerationRates } from "../../basis/generation-rates.ts";
import {
  everyCellWithin,
  NOT_FITTED,
  type Paper,
  type PaperRates,
  type PrintedRow,
  type PrintedTable,
  type Tolerance,
} from "../printed-table.ts";
import { careerOf, deprezSalary } from "./career.ts";
import { BVG_1985_PLAN, type RiskPensions, type RiskPensionTerms, riskPensions } from "./risk-pensions.ts";

function termsOf({ bases }: PaperRates, sex: Sex): RiskPensionTerms {
  return { basis: bases["evk-1980"], sex, interest: 0.04, plan: BVG_1985_PLAN };
}

function bothWaits(pension: keyof RiskPensions, sex: Sex, prefix = ""): PrintedTable["recompute"] {
  return (rates) => {
    const value = riskPensions(termsOf(rates, sex))[pension];
    return ({ age }) => ({
      [`${prefix}after_3_years`]: value(Number(age), 3),
      [`${prefix}after_1_year`]: value(Number(age), 1),
    });
  };
}

const career: PrintedTable["recompute"] = (rates) => {
  const years = careerOf(termsOf(rates, "m"), { entryAge: 25, salary: deprezSalary });
  return ({ age }) => {
    const { savings, salary, pension, premiumDeath, premiumDisability } = years[Number(age) - years[0].age];
    const total = premiumDeath + premiumDisability;
    return {
      savings,
      salary,
      pension,
      premium_death: premiumDeath,
      premium_disability: premiumDisability,
      premium_total: total,
      percent_of_salary: (100 * total) / salary,
    };
  };
};

function careerTolerance(column: string, { age }: PrintedRow): Tolerance {
  if (["savings", "salary", "pension"].includes(column)) return { cells: "savings, salary and pension", limit: 0.006 };
  if (column === "premium_total" && age === 64) return { cells: "total at 64, which misses the premiums' tolerance" };
  return { cells: "premiums", limit: 0.15 };
}

const BY_AGE = { keys: ["age"], fitted: 'The "after 1 year" columns.', tolerance: everyCellWithin(0.001) };

export const RISK_PENSIONS_1985: Paper = {
  id: "1985",
  citation: "O. Deprez (1985), Die Risikorenten im BVG",
  assumptions: "evk-1980, 4 %, indexation 4 %, monthly payments, retirement at 65 and 62, children to 20",
  notes: [
    "Table B: the value at age 1 after three years is 17.367, not 17.376.",
    "Table F, which the text calls G: the pension at 59 is lost in the scan.",
    "Table F: at 64 both premiums are within 0.15, but err the same way, so their total is not.",
  ],
  tables: [
    {
      ...BY_AGE,
      id: "1985-table-a",
      title: "Married men with children",
      fitted: "All of it: it is a column of the basis.",
      tolerance: everyCellWithin(0),
      recompute: (rates) => {
        const men = new GenerationRates(termsOf(rates, "m"), "m", 0);
        return ({ age }) => ({ has_children: men.rate("has_children", Number(age)) });
      },
    },
    {
      ...BY_AGE,
      id: "1985-table-b",
      title: "Orphans' pensions",
      fitted: NOT_FITTED,
      recompute: bothWaits("orphan", "m"),
    },
    {
      ...BY_AGE,
      id: "1985-table-c",
      title: "Disability pensions",
      recompute: (rates) => {
        const men = bothWaits("disability", "m", "men_")(rates);
        const women = bothWaits("disability", "f", "women_")(rates);
        return (row) => ({ ...men(row), ...women(row) });
      },
    },
    { ...BY_AGE, id: "1985-table-d", title: "Widows' pensions", recompute: bothWaits("survivor", "f") },
    {
      ...BY_AGE,
      id: "1985-table-e",
      title: "Widow expectancy of a disabled man",
      tolerance: everyCellWithin(0.004),
      recompute: bothWaits("spouseExpectancy", "m"),
    },
    {
      ...BY_AGE,
      id: "1985-table-f",
      title: "A career from 25",
      fitted: "The premiums.",
      tolerance: careerTolerance,
      recompute: career,
    },
  ],
};
