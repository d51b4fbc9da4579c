import { formatNumber, STATUSES, type Summary } from "@barwert/core";
import { swissDate, type Words } from "@barwert/report";
import { Card } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { signedPercent } from "@/lib/format.ts";

interface Totals {
  readonly date: string;
  readonly byStatus: Summary["byStatus"];
}

/** A sum that moves by more than this share is marked. A head count must also move by more than a few people. */
const [LARGE_MOVE, FEW] = [0.2, 5];

function linesOf(t: Words, { byStatus }: Totals): (readonly [label: string, figure: number])[] {
  const pensions = STATUSES.reduce((sum, status) => sum + byStatus[status].pension, 0);
  return [
    ...STATUSES.map((status) => [t(`status.${status}`), byStatus[status].members] as const),
    [`${t("salaries")}, CHF`, byStatus.active.salary],
    [`${t("activeSavings")}, CHF`, byStatus.active.savings],
    [`${t("pensions")}, CHF`, pensions],
  ];
}

function Move({ t, from, to }: { t: Words; from: number; to: number }) {
  const text = from === 0 ? t("newInFile") : signedPercent(to / from - 1);
  if (Math.abs(to - from) <= Math.max(FEW, LARGE_MOVE * from)) return text;
  return <span className="badge warn">{`${text} · ${t("flagged")}`}</span>;
}

/** Counts and sums of the file beside those of the last valuation, where a misread column shows. */
export function TotalsCard({ t, now, before }: { t: Words; now: Totals; before?: Totals }) {
  const earlier = before && linesOf(t, before);
  const rows = linesOf(t, now).flatMap(([label, to], line) => {
    const from = earlier?.[line][1];
    if (!to && !from) return [];
    const compared = from === undefined ? [] : [formatNumber(from), <Move key="move" t={t} from={from} to={to} />];
    return [[label, formatNumber(to), ...compared]];
  });
  const headings = ["", swissDate(now.date), ...(before ? [swissDate(before.date), t("change")] : [])];
  return (
    <Card title={t("draftTotals")} hint={t(before ? "draftTotalsHint" : "draftTotalsAlone")}>
      <DataTable label={t("draftTotals")} headings={headings} rows={rows} isWrapped />
    </Card>
  );
}
