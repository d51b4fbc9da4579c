import type { Words } from "@barwert/report";
import { Fragment, Suspense } from "react";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { downloadPath, linePath, type PageProps } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("compareRuns");

async function Comparison({ t, fund, from, to }: { t: Words; fund: string; from: number; to: number }) {
  const session = await pageSession();
  const { value, problems } = await orProblems(() => session.compareRuns(fund, from, to, t.language));
  if (problems) return <Problems problems={problems} />;
  const { report, suspicious } = value;
  const file = (format: string) =>
    downloadPath({ fundId: fund, id: from }, `comparison.${format}?with=${to}&language=${t.language}`);
  return (
    <>
      <p>{report.subtitle}</p>
      <div className="row">
        <a className="button primary" href={file("pdf")}>
          {t("comparisonPdf")}
        </a>
        <a className="button plain" href={file("xlsx")}>
          {t("workbook")}
        </a>
        <small>{t("confidentialStamp")}</small>
      </div>
      <Notes texts={report.notices} />
      {report.sections.map(({ title, exhibits }, index) => (
        <Fragment key={title}>
          {index > 0 && <h2 className="section">{title}</h2>}
          <div className="cards">
            {exhibits.map((exhibit) => (
              <ExhibitCard key={exhibit.title} t={t} exhibit={exhibit} pathOfLine={linePath(fund, from, to)} isOpen />
            ))}
          </div>
        </Fragment>
      ))}
      <div className="cards">
        {suspicious.map(({ code, examples }) => (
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
    </>
  );
}

export default async function ComparePage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const [from, to] = [Number(query.from), Number(query.to)];
  // Whatever is refused must be refused before the page starts to stream.
  for (const id of [from, to]) await session.summary(fund, id);
  return (
    <>
      <h2 className="fund-name">{t("comparison")}</h2>
      <Suspense fallback={<Progress label={t("working")} />}>
        <Comparison t={t} fund={fund} from={from} to={to} />
      </Suspense>
    </>
  );
}
