import type { Estimate } from "@barwert/core";
import type { Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { PlotCard } from "@/components/exhibits.tsx";

interface HistoryProps {
  t: Words;
  /** The earliest first. */
  runs: readonly Run[];
  estimate?: Estimate;
  target?: number;
}

interface Point {
  readonly date: string;
  readonly coverageRatio: number | null;
  readonly reserve?: number | null;
}

interface Line {
  readonly name: string;
  readonly points: readonly Point[];
  readonly isDashed?: boolean;
}

/** The lines that have this figure, over all of their dates. */
function overTime(t: Words, lines: readonly Line[], figure: "coverageRatio" | "reserve", factor: number) {
  const known = lines
    .map((line) => ({ ...line, points: line.points.filter((point) => typeof point[figure] === "number") }))
    .filter(({ points }) => points.length > 0);
  const dates = [...new Set(known.flatMap(({ points }) => points.map(({ date }) => date)))].sort();
  return {
    title: `${t(figure)} ${t("overTime")}`,
    x: { name: t("valuationDate"), values: dates.map(Date.parse), isDate: true },
    series: known.map(({ points, ...line }) => {
      const byDate = new Map(points.map((point) => [point.date, factor * Number(point[figure])]));
      return { ...line, values: dates.map((date) => byDate.get(date)) };
    }),
  };
}

/** Approved runs, the others and the estimate each have their own line, so that none is taken for another. */
export function History({ t, runs, estimate, target }: HistoryProps) {
  const lines = [
    { name: t("standing.approved"), points: runs.filter(({ isApproved }) => isApproved) },
    { name: t("standing.draft"), points: runs.filter(({ isApproved }) => !isApproved) },
    { name: t("estimate"), points: estimate?.months ?? [], isDashed: true },
  ];
  const marks = [
    { name: "100 %", value: 100 },
    ...(target && target > 1 ? [{ name: t("target"), value: 100 * target }] : []),
  ];
  const [ratios, reserves] = [overTime(t, lines, "coverageRatio", 100), overTime(t, lines, "reserve", 1e-6)];
  return (
    <>
      {ratios.x.values.length > 1 && <PlotCard t={t} decimals={1} plot={{ ...ratios, unit: "%", marks }} />}
      {reserves.x.values.length > 1 && (
        <PlotCard t={t} decimals={2} plot={{ ...reserves, unit: t("millions"), scale: "from-zero" }} />
      )}
    </>
  );
}
