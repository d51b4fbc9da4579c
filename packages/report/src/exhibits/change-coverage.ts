import { type Change, type CoverageSource, LINES_OF_SOURCES, type LineName, type SourceName } from "@barwert/core";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import type { Discretion } from "./change-discretion.ts";
import { type Exhibit, francs, points, rate, row, totalRow } from "./content.ts";

const LINES: Partial<Record<SourceName, readonly LineName[]>> = LINES_OF_SOURCES;

/** Whole hundredths of a point that add up to `total`. Those that rounding moved the most take up the difference. */
function roundedTo(total: number, amounts: readonly number[]): number[] {
  const rounded = amounts.map((amount) => Math.round(100 * amount));
  const missing = total - rounded.reduce((a, b) => a + b, 0);
  const shortfall = (index: number) => Math.sign(missing) * (100 * amounts[index] - rounded[index]);
  const furthest = [...amounts.keys()].sort((a, b) => shortfall(b) - shortfall(a));
  for (const index of furthest.slice(0, Math.abs(missing))) rounded[index] += Math.sign(missing);
  return rounded.map((hundredths) => hundredths / 100 + 0);
}

/** A reader who may see no member gets the points alone, and a source with a line of a few people is part of the rest. */
export function coverageSources(
  change: Change,
  words: Words,
  { isDiscreet, pools, hidesSteps }: Discretion,
): Exhibit | undefined {
  const { coverage, capital } = change;
  if (coverage === undefined || capital === undefined || hidesSteps) return undefined;
  const lines = [...capital.actives.lines, ...capital.pensioners.lines].map(({ name }) => name);
  const isRest = ({ name }: CoverageSource) => name === "other" || name === "return-and-other";
  const isPooled = ({ name }: CoverageSource) => LINES[name]?.some((line) => lines.includes(line) && pools(line));
  const pool = coverage.sources.filter(isPooled).reduce((sum, source) => sum + source.points, 0);
  const shown = coverage.sources.filter((source) => isRest(source) || (!isPooled(source) && source.points !== 0));
  const total = Math.round(1e4 * coverage.closing) - Math.round(1e4 * coverage.opening);
  const rounded = roundedTo(
    total,
    shown.map((source) => source.points + (isRest(source) ? pool : 0)),
  );
  const amounts = <Cell>(assets: Cell, obligations: Cell) => (isDiscreet ? [] : [assets, obligations]);
  const ratioRow = (date: string, ratio: number) =>
    totalRow(
      `${words("coverageRatio")} ${words("asAt", { date: swissDate(date) })}`,
      ...amounts(null, null),
      rate(ratio),
    );
  return {
    title: words("change.ofCoverage"),
    headings: ["", ...amounts(words("change.assets"), words("change.obligations")), words("change.points")],
    rows: [
      ratioRow(change.fromDate, coverage.opening),
      ...shown.map((source, index) =>
        row(
          source.name === "other" && pool !== 0 ? words("others") : words(`source.${source.name}`),
          ...amounts(
            source.assets === 0 ? null : francs(source.assets),
            source.obligations === 0 ? null : francs(source.obligations),
          ),
          points(rounded[index]),
        ),
      ),
      ratioRow(change.toDate, coverage.closing),
    ],
    note: [words("change.coverageNote"), ...(pool === 0 ? [] : [words("change.pooledNote")])].join(" "),
  };
}
