import { BENEFITS, formatFrancs, formatNumber, STATUSES } from "@barwert/core";
import { swissDate } from "@barwert/report";
import QueryForm from "next/form";
import { Input, Select } from "@/components/fields.tsx";
import { Card, Empty, Pager } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { downloadPath, offsetOf, type PageProps, runPath, withQuery } from "@/lib/routes.ts";

export const generateMetadata = titled("results");

const PAGE = 50;
const AMOUNTS = ["reserve", ...BENEFITS] as const;
const SORTS = ["age", ...AMOUNTS] as const;
const TEXT_COLUMNS = 2;

export default async function ResultsPage(props: PageProps<"fund" | "run">) {
  const { t, session, query, ...params } = await pageContext(props);
  const run = await session.run(params.fund, Number(params.run));
  const [search, status, sort] = [
    query.search,
    STATUSES.find((known) => known === query.status),
    SORTS.find((known) => known === query.sort),
  ];
  const [order, offset] = [query.order === "descending" ? "descending" : "ascending", offsetOf(query)] as const;
  const { total, rows } = await session.results(run.fundId, run.id, {
    search,
    status,
    sort,
    order,
    offset,
    limit: PAGE,
  });

  const sortLinks = SORTS.map((key) => (
    <Link
      key={key}
      href={withQuery({
        search,
        status,
        sort: key,
        order: key === sort && order === "descending" ? "ascending" : "descending",
      })}
    >
      {t(key === "age" || key === "reserve" ? key : `value.${key}`)}
      {key === sort && <span aria-hidden>{order === "descending" ? "\u00a0↓" : "\u00a0↑"}</span>}
    </Link>
  ));
  const lines = rows.map((row) => [
    <Link key="id" href={runPath(run, `/results/${row.row}`)}>
      {row.id}
    </Link>,
    t(`status.${row.status}`),
    row.age.toFixed(2),
    ...AMOUNTS.map((amount) => formatFrancs(row[amount])),
  ]);
  return (
    <Card
      title={`${t("results")} · ${t("run")} ${run.id} ${t("asAt", { date: swissDate(run.date) })} · ${t(`standing.${run.standing}`)}`}
      hint={`${t("resultsHint")} ${t("byBenefitNote")}`}
    >
      <div className="row apart ends">
        <QueryForm action={runPath(run, "/results")} prefetch={false} className="row ends">
          <Input label={t("memberId")} name="search" type="search" defaultValue={search} />
          <Select
            label={t("status")}
            name="status"
            value={status}
            choices={[["", t("all")], ...STATUSES.map((known) => [known, t(`status.${known}`)] as const)]}
          />
          <input type="hidden" name="sort" value={sort ?? ""} />
          <input type="hidden" name="order" value={order} />
          <button type="submit" className="primary">
            {t("search")}
          </button>
        </QueryForm>
        <div className="row">
          <a className="button plain" href={downloadPath(run, "results.csv")}>
            CSV
          </a>
          <a className="button plain" href={downloadPath(run, "results.xlsx")}>
            {t("workbook")}
          </a>
        </div>
      </div>
      {rows.length === 0 ? (
        <Empty text={t("noMatches")} />
      ) : (
        <>
          <DataTable
            label={t("results")}
            headings={[t("memberId"), t("status"), ...sortLinks]}
            rows={lines}
            textColumns={TEXT_COLUMNS}
            sorted={sort && { column: TEXT_COLUMNS + SORTS.indexOf(sort), order }}
          />
          <Pager t={t} query={query} offset={offset} size={PAGE} hasMore={offset + PAGE < total}>
            {t("range", {
              from: formatNumber(offset + 1),
              to: formatNumber(offset + rows.length),
              total: formatNumber(total),
            })}
          </Pager>
        </>
      )}
    </Card>
  );
}
