import { type CashFlows, type CashFlowYear, paymentsOf } from "@barwert/core";

const BENEFIT_COLUMNS = {
  old_age: "oldAge",
  disability: "disability",
  spouse: "spouse",
  orphan: "orphan",
  child: "child",
} as const;
const TOTAL_COLUMNS = { total: "total", present_value: "presentValue" } as const;

function csvOf({ years }: CashFlows, columns: Readonly<Record<string, keyof CashFlowYear>>): string {
  const lines = years.map((year) => [
    year.year,
    ...Object.values(columns).map((key) => (key === "total" ? paymentsOf(year) : (year[key] ?? 0)).toFixed(2)),
  ]);
  // The last years of a run-off are worth less than a centime.
  const shown = lines.slice(0, lines.findLastIndex((line) => line.slice(1).some((cell) => Number(cell) !== 0)) + 1);
  return [["year", ...Object.keys(columns)], ...shown].map((line) => `${line.join(",")}\n`).join("");
}

/** `total` is what is paid, and so lacks the disabled's savings. `present_value` has them, and adds up to the capital. */
export function pensionerCashFlowCsv(flows: CashFlows): string {
  return csvOf(flows, { ...BENEFIT_COLUMNS, disabled_savings: "savings", ...TOTAL_COLUMNS });
}

export function activeCashFlowCsv(flows: CashFlows): string {
  return csvOf(flows, { ...BENEFIT_COLUMNS, ...TOTAL_COLUMNS, contributions: "contributions" });
}
