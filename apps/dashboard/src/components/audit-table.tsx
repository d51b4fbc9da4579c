import type { Words } from "@barwert/report";
import type { Session } from "@barwert/service";
import { formatMoment } from "@/lib/format.ts";
import { offsetOf, type Query } from "@/lib/routes.ts";
import { Card, Pager } from "./layout.tsx";
import { DataTable } from "./table.tsx";

export const AUDIT_PAGE = 50;

/** @param entries One more than a page, if there are more. */
export function AuditTable({
  t,
  entries,
  query,
}: {
  t: Words;
  entries: Awaited<ReturnType<Session["auditLog"]>>;
  query: Query;
}) {
  const rows = entries
    .slice(0, AUDIT_PAGE)
    .map(({ at, actor, action, fundName, detail }) => [
      formatMoment(at),
      actor,
      t.known(`audit.${action}`) ?? action,
      fundName,
      detail,
    ]);
  return (
    <Card title={t("auditLog")} isWide>
      <DataTable
        label={t("auditLog")}
        headings={[t("when"), t("who"), t("what"), t("fund"), t("detail")]}
        rows={rows}
        textColumns={5}
      />
      <Pager t={t} query={query} offset={offsetOf(query)} size={AUDIT_PAGE} hasMore={entries.length > AUDIT_PAGE} />
    </Card>
  );
}
