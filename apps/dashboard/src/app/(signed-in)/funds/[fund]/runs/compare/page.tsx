import type { Words } from "@barwert/report";
import { changeExhibits } from "@barwert/report";
import { Suspense } from "react";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { Card } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { DataTable } from "@/components/table.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { linePath, type PageProps, queryOf } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("compareRuns");

async function Comparison({ t, fund, from, to }: { t: Words; fund: string; from: number; to: number }) {
  const { value: change, problems } = await orProblems(async () => (await pageSession()).compareRuns(fund, from, to));
  if (problems) return <Problems problems={problems} />;
  return (
    <div className="cards">
      {changeExhibits(change, t).map((exhibit) => (
        <ExhibitCard key={exhibit.title} t={t} exhibit={exhibit} pathOfLine={linePath(fund, from, to)} isOpen />
      ))}
      {change.suspicious.map(({ code, examples }) => (
        <Card key={code} title={t(`title.${code}`)}>
          <DataTable
            label={t(`title.${code}`)}
            headings={[t("memberId"), t("before"), t("after")]}
            rows={examples.map(({ id, before, after }) => [id, before, after])}
            isShort
          />
        </Card>
      ))}
    </div>
  );
}

export default async function ComparePage(props: PageProps<"fund">) {
  const [t, session, { fund }, query] = [
    await speaker(),
    await pageSession(),
    await props.params,
    await queryOf(props),
  ];
  const [from, to] = [Number(query.from), Number(query.to)];
  // Whatever is refused must be refused before the page starts to stream.
  for (const id of [from, to]) await session.summary(fund, id);
  return (
    <>
      <h2 className="fund-name">{`${t("analysisOfChange")}: ${t("run")} ${from} · ${t("run")} ${to}`}</h2>
      <Suspense fallback={<Progress label={t("working")} />}>
        <Comparison t={t} fund={fund} from={from} to={to} />
      </Suspense>
    </>
  );
}
