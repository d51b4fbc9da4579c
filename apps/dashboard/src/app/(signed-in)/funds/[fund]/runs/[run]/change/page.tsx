import { CAPITALS, formatFrancs, formatNumber, LINE_NAMES, type LineChoice, type Status } from "@barwert/core";
import { lineLabel, swissDate, type Words } from "@barwert/report";
import { Suspense } from "react";
import { Card, Empty, Pager } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, offsetOf, type PageProps, type Query, withQuery } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("change.behind");

const PAGE = 50;

interface LineProps {
  t: Words;
  fund: string;
  from: number;
  to: number;
  choice: LineChoice;
  query: Query;
}

async function Members({ t, fund, from, to, choice, query }: LineProps) {
  const offset = offsetOf(query);
  const { value, problems } = await orProblems(async () =>
    (await pageSession()).membersBehind(fund, from, to, { ...choice, offset, limit: PAGE }),
  );
  if (problems) return <Problems problems={problems} />;
  const { count, amount, listed, members } = value;
  if (members.length === 0) return <Empty text={t("change.nobodyBehind")} />;
  const statuses = (list: readonly Status[]) => list.map((status) => t(`status.${status}`)).join(", ") || "–";
  return (
    <>
      <p>
        {t("change.behindSum", { count, amount: formatFrancs(amount) })}{" "}
        {listed < count && t("change.behindListed", { listed })}
      </p>
      <DataTable
        label={t("change.behind")}
        headings={(
          [
            "memberId",
            "change.born",
            "before",
            "after",
            "change.capitalBefore",
            "change.capitalAfter",
            "change.inLine",
          ] as const
        ).map((key) => t(key))}
        rows={members.map((member) => [
          member.id,
          member.birthDate && swissDate(member.birthDate),
          statuses(member.before),
          statuses(member.after),
          ...[member.opening, member.closing, member.amount].map((francs) => formatFrancs(francs)),
        ])}
        textColumns={4}
      />
      <Pager t={t} query={query} offset={offset} size={PAGE} hasMore={offset + PAGE < listed}>
        {t("range", {
          from: formatNumber(offset + 1),
          to: formatNumber(offset + members.length),
          total: formatNumber(count),
        })}
      </Pager>
    </>
  );
}

export default async function LinePage(props: PageProps<"fund" | "run">) {
  const { t, session, query, fund, run } = await pageContext(props);
  const [from, to] = [Number(query.from), Number(run)];
  // Whatever is refused must be refused before the page starts to stream.
  for (const id of [from, to]) await session.summary(fund, id);
  const choice = {
    line: LINE_NAMES.find((known) => known === query.line) ?? "changed-amounts",
    capital: CAPITALS.find((known) => known === query.capital),
  };
  const table = choice.capital && t.known(`change.of.${choice.capital}`);
  return (
    <>
      <h2 className="fund-name">
        <Link href={fundPath(fund, `/runs/compare${withQuery({ from: `${from}`, to: `${to}` })}`)}>
          {`${t("analysisOfChange")}: ${t("run")} ${from} · ${t("run")} ${to}`}
        </Link>
      </h2>
      <Card title={[table, lineLabel(choice.line, choice.capital, t)].filter(Boolean).join(" · ")}>
        <Suspense fallback={<Progress label={t("working")} />}>
          <Members t={t} fund={fund} from={from} to={to} choice={choice} query={query} />
        </Suspense>
      </Card>
    </>
  );
}
