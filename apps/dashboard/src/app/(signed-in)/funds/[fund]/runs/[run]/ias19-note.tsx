import { cellText, composeIas19, type Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { Fragment } from "react";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { Card, Notes, Stat } from "@/components/layout.tsx";
import { ReportLinks } from "@/components/report-links.tsx";
import { downloadPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export async function Ias19NoteCards({ t, run }: { t: Words; run: Run }) {
  const note = await (await pageSession()).ias19Note(run.fundId, run.id);
  const { keyFigures, findings, notices, sections, closing } = composeIas19(note, t);
  return (
    <>
      <Card title={[t("ias19.title"), note.group].filter(Boolean).join(", ")}>
        <div className="row">
          <div className="stats">
            {keyFigures.map(({ label, figure }) => (
              <Stat key={label} label={label} value={cellText(figure)} />
            ))}
          </div>
        </div>
        <p>{findings.join(" ")}</p>
      </Card>
      <Notes texts={notices} />
      <div className="row">
        <ReportLinks t={t} run={run} />
        {(["csv", "xlsx"] as const).map((format) => (
          <a key={format} className="button plain" href={downloadPath(run, `results.${format}`)}>
            {`${t("results")} (.${format})`}
          </a>
        ))}
      </div>
      {sections.map(({ title, exhibits }) => (
        <Fragment key={title}>
          <h2 className="section">{title}</h2>
          <div className="cards">
            {exhibits.map((exhibit) => (
              <ExhibitCard key={exhibit.title} t={t} exhibit={exhibit} isOpen />
            ))}
          </div>
        </Fragment>
      ))}
      <Card>
        {closing.map((text) => (
          <p key={text}>{text}</p>
        ))}
      </Card>
    </>
  );
}
