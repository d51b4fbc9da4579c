import { RESULT_AMOUNTS, type ResultAmount } from "@barwert/core";

export const AMOUNT_HEADINGS: Readonly<Record<ResultAmount, string>> = {
  reserve: "reserve",
  oldAge: "pv_old_age",
  disability: "pv_disability",
  spouse: "pv_spouse",
  orphan: "pv_orphan",
  child: "pv_child",
  contributions: "pv_contributions",
  premiumDeath: "premium_death",
  premiumDisability: "premium_disability",
};

export const RESULT_HEADINGS = ["id", "status", "age", ...RESULT_AMOUNTS.map((amount) => AMOUNT_HEADINGS[amount])];
