import {
  ADMISSIBLE_ERROR,
  centralAge,
  formatPercent,
  hasSelectRates,
  type LifeTable,
  type SurvivorshipErrors,
  type SurvivorshipFactors,
  type SurvivorshipShortcuts,
  type SurvivorshipTerms,
  survivorshipFactors,
  survivorshipShortcuts,
} from "@barwert/core";
import { readLifeTable } from "@barwert/formats";
import { countOf } from "../../text/count.ts";
import { formatTable, section } from "../../text/table.ts";
import { assumptionsSection, formatError, formatValue, noticesOf, report } from "./report.ts";
import { whereDefined } from "./where-defined.ts";

type TableOption = "insuredTable" | "annuitantTable" | "beneficiaryTable";

interface SurvivorshipOptions extends Omit<SurvivorshipTerms, TableOption>, Readonly<Record<TableOption, string>> {
  readonly gStar?: number;
  readonly hStar?: number;
  readonly share?: number;
  readonly json?: boolean;
}

const SYMBOLS: Readonly<Record<keyof SurvivorshipErrors, string>> = {
  F: "e_F",
  G: "e_G",
  FG: "e_F,G",
  H: "e_H(h)",
  HExtreme: "e_H(h0)",
  GH: "e_G,H(h)",
};

function describeTable(table: LifeTable): string {
  return `${table.name}${hasSelectRates(table) ? ", select" : ""}`;
}

function remarksOn({ F, H }: SurvivorshipFactors, { extremeShare, inadmissible }: SurvivorshipShortcuts): string[] {
  const tooLarge = inadmissible.map((error) => SYMBOLS[error]).join(", ");
  return [
    F === undefined && "F is not defined: the beneficiary's table gives no premium at the insured's age.",
    H === undefined && "H is not defined: the independent and the complementary premium are equal.",
    H !== undefined &&
      extremeShare === undefined &&
      "H is no limit here: the paper presupposes that the insured table has the higher mortality.",
    tooLarge &&
      `The shortcuts pass the paper's limit of ${formatPercent(ADMISSIBLE_ERROR)} in ${tooLarge}. The premiums shown are exact.`,
  ].filter((remark): remark is string => Boolean(remark));
}

function shortcutsSection({ F, G, H, share, extremeShare, errors, inadmissible }: SurvivorshipShortcuts): string {
  const uses: Record<keyof SurvivorshipErrors, string> = {
    F: `F* = ${formatValue(F, 4)}`,
    G: `G* = ${G}`,
    FG: "F* and G*",
    H: `H* = ${H}, at h = ${formatValue(share, 4)}`,
    HExtreme: `H* = ${H}, at its worst, h0 = ${formatValue(extremeShare, 4)}`,
    GH: `G* and H*, at h = ${formatValue(share, 4)}`,
  };
  const rows = (Object.keys(uses) as (keyof SurvivorshipErrors)[]).map((error) => [
    SYMBOLS[error],
    uses[error],
    formatError(errors[error]),
    inadmissible.includes(error) ? `over ${formatPercent(ADMISSIBLE_ERROR)}` : "",
  ]);
  return section("Errors of the shortcuts", formatTable(rows, 2));
}

export async function runSurvivorship(options: SurvivorshipOptions): Promise<void> {
  const { age, beneficiaryAge, term, interest, kind, premium } = options;
  const tables = {
    insuredTable: await readLifeTable(options.insuredTable),
    annuitantTable: await readLifeTable(options.annuitantTable),
    beneficiaryTable: await readLifeTable(options.beneficiaryTable),
  };
  const contract = { age, beneficiaryAge, term, interest, kind, premium };
  const exact = survivorshipFactors({ ...tables, ...contract });
  const shortcuts = survivorshipShortcuts(
    { ...tables, ...contract },
    { G: options.gStar, H: options.hStar, share: options.share },
  );
  const names = Object.fromEntries(Object.entries(tables).map(([role, table]) => [role, describeTable(table)]));
  const notices = [...noticesOf(Object.values(tables)), ...remarksOn(exact, shortcuts)];
  const centralAgeOn = (insuredTable: LifeTable) =>
    whereDefined(
      () => centralAge({ ...tables, insuredTable, interest }, age, beneficiaryAge),
      (cause) => notices.push(`There is no central age on ${insuredTable.name}: ${cause}.`),
    );
  const central = {
    independent: centralAgeOn(tables.insuredTable),
    complementary: centralAgeOn(tables.annuitantTable),
  };
  report(options, { ...exact, shortcuts, centralAge: central, assumptions: { ...names, ...contract }, notices }, () => [
    section(
      `Net ${premium} premium for a survivorship annuity of 1 a year`,
      formatTable([
        ["Independent", formatValue(exact.independent)],
        ["Complementary", formatValue(exact.complementary)],
        ["F, for the difference in age", formatValue(exact.F)],
        ["G, for an independent annuity", formatValue(exact.G)],
        ["H, the limit of a complementary one", formatValue(exact.H)],
      ]),
    ),
    shortcutsSection(shortcuts),
    section(
      "Central age of the two lives, without selection",
      formatTable([
        ["", "age", "above the younger"],
        ["Independent", formatValue(central.independent?.age, 2), formatValue(central.independent?.complement, 2)],
        [
          "Complementary",
          formatValue(central.complementary?.age, 2),
          formatValue(central.complementary?.complement, 2),
        ],
      ]),
    ),
    assumptionsSection([
      ["Kind", `${kind}, term ${countOf(term, "year")}`],
      ["Insured", `age ${age} on ${names.insuredTable}; as an annuitant on ${names.annuitantTable}`],
      ["Beneficiary", `age ${beneficiaryAge} on ${names.beneficiaryTable}`],
      ["Interest", formatPercent(interest)],
      ["Payments", "yearly, from the end of the year of death; no remarriage, no loadings"],
    ]),
  ]);
}
