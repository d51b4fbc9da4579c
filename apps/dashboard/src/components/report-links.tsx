import type { Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { downloadPath } from "@/lib/routes.ts";

export function ReportLinks({ t, run }: { t: Words; run: Run }) {
  return (
    <>
      <a className="button primary" href={downloadPath(run, `report.pdf?language=${t.language}`)}>
        {t("reportPdf")}
      </a>
      <a className="button plain" href={downloadPath(run, `report.xlsx?language=${t.language}`)}>
        {t("workbook")}
      </a>
    </>
  );
}
