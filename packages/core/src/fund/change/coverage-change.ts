import { toCentime } from "../../valuation/centimes.ts";
import type { Coverage } from "../balance/coverage.ts";
import type { PeriodBooks } from "./books.ts";
import { type CapitalMovement, type CapitalName, isTransfer, LINE_NAMES, type LineName, sumOfLines } from "./lines.ts";

/** The sources that are lines of the capital. All but the cash flows leave the assets as they are. */
export const LINES_OF_SOURCES = {
  interest: ["interest"],
  "extra-interest": ["extra-interest"],
  "cash-flows": LINE_NAMES.filter((line) => isTransfer(line) || line === "credits" || line === "pensions-paid"),
  retirements: ["retirements"],
  "expected-claims": ["expected-claims"],
  mortality: ["mortality"],
  disability: ["disability"],
  "changed-amounts": ["changed-amounts", "new-pensions", "ended-pensions", "corrections"],
  assumptions: LINE_NAMES.filter((line) => line.startsWith("assumption-")),
  restatement: ["restatement"],
} as const satisfies Record<string, readonly LineName[]>;

/** With no return, `return-and-other` stands for both `return` and `other`. */
export type SourceName =
  keyof typeof LINES_OF_SOURCES | "return" | "costs" | "provisions" | "other" | "return-and-other";

export interface CoverageSource {
  readonly name: SourceName;
  /** What it added to the available assets and to the obligations, in francs. */
  readonly assets: number;
  readonly obligations: number;
  /** Percentage points of the coverage ratio, like 1.5. */
  readonly points: number;
}

export interface CoverageChange {
  /** Coverage ratios, like 1.194. */
  readonly opening: number;
  readonly closing: number;
  /** Their points add up to 100·(closing − opening). */
  readonly sources: readonly CoverageSource[];
}

/**
 * With the ratio D = A/L, D₁ − D₀ = (ΔA − D₀·ΔL)/L₁. That is linear in both changes, so each source has its exact part,
 * whatever the order. The return is earned on the opening assets, and for half of the period on the cash flows.
 */
export function coverageChangeOf(
  capital: Readonly<Record<CapitalName, CapitalMovement>>,
  opening: Coverage,
  closing: Coverage,
  { periodReturn, periodCosts }: PeriodBooks,
): CoverageChange {
  const lines = [...capital.actives.lines, ...capital.pensioners.lines];
  const source = (name: SourceName, assets: number, obligations: number): CoverageSource => ({
    name,
    assets: toCentime(assets),
    obligations: toCentime(obligations),
    points: (100 * (toCentime(assets) - opening.coverageRatio * toCentime(obligations))) / closing.obligations,
  });
  const ofLines = Object.entries<readonly LineName[]>(LINES_OF_SOURCES).map(([name, counted]) => {
    const amount = sumOfLines(lines, (line) => counted.includes(line));
    return source(name as SourceName, name === "cash-flows" ? amount : 0, amount);
  });
  const sumOf = (sources: readonly CoverageSource[], side: "assets" | "obligations") =>
    sources.reduce((sum, each) => sum + each[side], 0);
  const cash = sumOf(ofLines, "assets") - (periodCosts ?? 0);
  const known = [
    ...(periodReturn === undefined
      ? []
      : [source("return", opening.assets * periodReturn + cash * (Math.sqrt(1 + periodReturn) - 1), 0)]),
    ...(periodCosts === undefined ? [] : [source("costs", -periodCosts, 0)]),
    ...ofLines,
    source("provisions", 0, closing.provisions - opening.provisions),
  ];
  const rest = source(
    periodReturn === undefined ? "return-and-other" : "other",
    closing.availableAssets - opening.availableAssets - sumOf(known, "assets"),
    closing.obligations - opening.obligations - sumOf(known, "obligations"),
  );
  return {
    opening: opening.coverageRatio,
    closing: closing.coverageRatio,
    sources: periodReturn === undefined ? [rest, ...known] : [...known, rest],
  };
}
