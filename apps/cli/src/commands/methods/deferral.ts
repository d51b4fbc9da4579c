import {
  type DeferralShortcut,
  type DeferralTerms,
  deferralLoadings,
  deferralPremiums,
  deferralShortcuts,
  formatPercent,
  type RepeatedSelection,
  repeatedSelection,
} from "@barwert/core";
import { readLifeTable } from "@barwert/formats";
import { countOf } from "../../text/count.ts";
import { formatTable, section } from "../../text/table.ts";
import { assumptionsSection, formatError, formatValue, noticesOf, report } from "./report.ts";

type DeferralOptions = Omit<DeferralTerms, "table"> & { readonly table: string; readonly json?: boolean };

function shortcutRow(name: string, { single, annual, singleError, annualError }: DeferralShortcut): string[] {
  return [name, formatValue(single), formatError(singleError), formatValue(annual), formatError(annualError)];
}

function repeatedSelectionSection(repeated: RepeatedSelection): string {
  const { Q, exactQ, meanYears } = repeated;
  return section(
    "Net premiums, from those with selection at the start only",
    formatTable([
      ["", "single", "error", "annual", "error"],
      shortcutRow(`Eq. 34, m' = ${formatValue(meanYears, 1)}`, repeated),
    ]),
    `  The repeated selection adds Q = ${formatPercent(Q, 3)} to the single premium; the exact share is ${formatPercent(exactQ, 3)}.`,
  );
}

export async function runDeferral({ json, ...options }: DeferralOptions): Promise<void> {
  const terms = { ...options, table: await readLifeTable(options.table) };
  const { table, age, term, interest, alpha, beta, timing, selection, commission } = terms;
  const { single, annual } = deferralPremiums(terms);
  const { phi, psi, capitalPhi, capitalPsi, f } = deferralLoadings(terms);
  const shortcuts = deferralShortcuts(terms);
  const notices = noticesOf([table]);
  if (phi === undefined) notices.push("phi and psi are not defined, as the deferrals bear no loading.");
  const isRepeated = selection === "each-deferral";
  const repeated = isRepeated ? repeatedSelection(terms) : undefined;
  if (isRepeated && repeated === undefined)
    notices.push("Eq. 34 is left out: it needs a select period of one year, and Q·P below 1.");
  const assumptions = { ...terms, table: table.name };
  const result = { single, annual, phi, psi, capitalPhi, capitalPsi, f, shortcuts, repeatedSelection: repeated };
  report({ json }, { ...result, assumptions, notices }, () => [
    section(
      `Premiums for 1 a year from age ${age + term}`,
      formatTable([
        ["Single", formatValue(single)],
        [`Annual, for ${countOf(term, "year")}`, formatValue(annual)],
      ]),
    ),
    section(
      "Costs, against the usual method",
      formatTable([
        ["phi, of the single premium", formatValue(phi, 4)],
        ["psi, of the annual premium", formatValue(psi, 4)],
        ["Phi, in multiples of alpha", formatValue(capitalPhi, 4)],
        ["Psi, in multiples of alpha", formatValue(capitalPsi, 4)],
        ["f, the mean deferral", formatValue(f, 4)],
      ]),
    ),
    section(
      "Shortcuts",
      formatTable([
        ["", "single", "error", "annual", "error"],
        shortcutRow("phi = psi = 1.02 − 0.02 n", shortcuts.linear),
        shortcutRow("f = 0.6", shortcuts.meanDeferral),
      ]),
    ),
    repeated && repeatedSelectionSection(repeated),
    assumptionsSection([
      ["Life", `age ${age} on ${table.name}`],
      ["Selection", selection],
      ["Interest", formatPercent(interest)],
      ["Running costs", `alpha ${formatPercent(alpha)}, in ${timing}`],
      ["Commission", `beta ${formatPercent(beta)}, ${commission}`],
    ]),
  ]);
}
