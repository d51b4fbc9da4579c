import { formatNumber, type LineChoice } from "@barwert/core";
import type { Words } from "@barwert/report";
import { cellText, type Exhibit, swissDate } from "@barwert/report";
import type { ReactNode } from "react";
import { Bars } from "./charts/bars.tsx";
import { FanChart } from "./charts/fan.tsx";
import { Lines, type Plot } from "./charts/lines.tsx";
import { Card } from "./layout.tsx";
import { Link } from "./link.tsx";
import { DataTable } from "./table.tsx";

const COLUMNS_IN_A_NARROW_CARD = 5;
const FIGURES_ON_A_PHONE = 3;

function Behind({ t, children }: { t: Words; children: ReactNode }) {
  return (
    <details>
      <summary>{t("table")}</summary>
      {children}
    </details>
  );
}

/** One of the report's exhibits: its chart with its table behind it, or its table alone. */
export function ExhibitCard({
  t,
  exhibit,
  title = exhibit.title,
  isOpen,
  isTall,
  pathOfLine,
}: {
  t: Words;
  exhibit: Exhibit;
  title?: string;
  isOpen?: boolean;
  isTall?: boolean;
  /** Makes each line of an analysis of change a link. */
  pathOfLine?: (line: LineChoice) => string;
}) {
  const { headings, chart, fan, note, shortRows: rows = exhibit.rows } = exhibit;
  const textColumns =
    1 +
    headings.findLastIndex((_, column) => column === 0 || rows.some(({ cells }) => typeof cells[column] === "string"));
  const isTableBehind = (chart ?? fan) !== undefined && !isOpen;
  const table = (
    <DataTable
      label={title}
      headings={headings}
      rows={rows.map(({ cells, line }) => {
        const [name, ...figures] = cells.map(cellText);
        return [
          line && pathOfLine ? (
            <Link key="line" href={pathOfLine(line)}>
              {name}
            </Link>
          ) : (
            name
          ),
          ...figures,
        ];
      })}
      textColumns={textColumns}
      isWrapped={
        headings.length > 2 && headings.length - textColumns <= FIGURES_ON_A_PHONE && textColumns < headings.length
      }
      isTotal={(row) => rows[row].isTotal}
    />
  );
  return (
    <Card title={title} isTall={isTall} isWide={!isTableBehind && headings.length > COLUMNS_IN_A_NARROW_CARD}>
      {chart && <Bars chart={chart} label={title} />}
      {fan && <FanChart fan={fan} label={title} />}
      {isTableBehind ? <Behind t={t}>{table}</Behind> : table}
      {note && <small>{note}</small>}
    </Card>
  );
}

export function PlotCard({ t, plot, decimals }: { t: Words; plot: Plot; decimals: number }) {
  const { title, x, series, unit } = plot;
  const rows = x.values.map((at, index) => [
    x.isDate ? swissDate(new Date(at).toISOString()) : String(at),
    ...series.map(({ values }) => (values[index] === undefined ? "" : formatNumber(values[index], decimals))),
  ]);
  return (
    <Card title={title}>
      <Lines plot={plot} />
      <Behind t={t}>
        <DataTable
          label={title}
          headings={[x.name, ...series.map(({ name }) => (series.length > 1 ? name : unit))]}
          rows={rows}
          isShort
        />
      </Behind>
    </Card>
  );
}
