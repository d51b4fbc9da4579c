import { finding } from "#problems";
import type { Finding } from "../../problem.ts";
import { formatPercent } from "../../swiss-numbers.ts";
import type { Fund } from "../profile/profile.ts";
import type { BalanceSheet } from "./balance-sheet.ts";
import { Capital } from "./capital.ts";
import { conversionLosses, conversionRatesOf } from "./conversion.ts";
import { groupWarnings } from "./groups.ts";

/** The age from which losses on conversion are looked for, and the share of the actives' capital from which they matter. */
export const NEAR_RETIREMENT = 55;
const MATERIAL_LOSSES = 0.001;

/** A fixed amount under such a name is the expert's own provision for conversion losses. */
const CONVERSION_NAMES =
  /conversion|umwandlung|pensionierungsverlust|retirement loss|pertes? (sur|de) retraite|perdite di pensionamento/i;

/** Outside these ratios, the assets are more likely in thousands or millions, or the members incomplete. */
const PLAUSIBLE_RATIOS = [0.3, 3];

/** The legal minimum, or a split plan's higher rate, can cause losses even where the plan's own rate is below the neutral one. */
function conversionWarnings(fund: Fund, capital: Capital): Finding[] {
  const above = conversionRatesOf(fund, capital).find(({ planRate, neutralRate }) => planRate > neutralRate);
  if (above !== undefined)
    return [
      finding("conversion-losses-unprovided", {
        planRate: formatPercent(above.planRate, 2),
        neutralRate: formatPercent(above.neutralRate, 2),
      }),
    ];
  const isMaterial = conversionLosses(capital, NEAR_RETIREMENT) > MATERIAL_LOSSES * capital.actives;
  return isMaterial ? [finding("conversion-losses-unprovided.members", { age: NEAR_RETIREMENT })] : [];
}

/** What a reader of the balance sheet must be told. Without one, there is no provision at all. */
export function balanceWarnings(
  fund: Fund,
  balance?: BalanceSheet,
  capital = Capital.of(fund),
  provisions = balance?.provisionItems,
): Finding[] {
  const isProvided = provisions?.some(
    ({ type, name = "" }) => type === "conversion-losses" || (type === "fixed" && CONVERSION_NAMES.test(name)),
  );
  const warnings = [
    ...(isProvided ? [] : conversionWarnings(fund, capital)),
    ...(balance?.groups ? groupWarnings(fund.summary, balance, balance.groups) : []),
  ];
  if (
    balance !== undefined &&
    (balance.coverageRatio < PLAUSIBLE_RATIOS[0] || balance.coverageRatio > PLAUSIBLE_RATIOS[1])
  ) {
    warnings.push(finding("coverage-implausible"));
  }
  return warnings;
}
