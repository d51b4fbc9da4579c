import type { CashFlows, CashFlowYear } from "@barwert/core";

const BENEFIT_COLUMNS = {
  old_age: "oldAge",
  disability: "disability",
  spouse: "spouse",
  orphan: "orphan",
  child: "child",
} as const;
const TOTAL_COLUMNS = { total: "total", present_value: "presentValue" } as const;

function csvOf({ years }: CashFlows, columns: Readonly<Record<string, keyof CashFlowYear>>): string {
  const lines = years.map((year) => [year.year, ...Object.values(columns).map((key) => year[key].toFixed(2))]);
  // The last years of a run-off are worth less than a centime.
  const shown = lines.slice(0, lines.findLastIndex((line) => line.slice(1).some((cell) => Number(cell) !== 0)) + 1);
  return [["year", ...Object.keys(columns)], ...shown].map((line) => `${line.join(",")}\n`).join("");
}

export function pensionerCashFlowCsv(flows: CashFlows): string {
  return csvOf(flows, { ...BENEFIT_COLUMNS, disabled_savings: "savings", ...TOTAL_COLUMNS });
}

export function activeCashFlowCsv(flows: CashFlows): string {
  return csvOf(flows, { ...BENEFIT_COLUMNS, ...TOTAL_COLUMNS, contributions: "contributions" });
}
