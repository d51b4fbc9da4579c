import { formatQuantity } from "@barwert/core";
import { actorText, swissDate, type Words } from "@barwert/report";
import type { AuditFilter, Change, LoggedAction } from "@barwert/service";
import QueryForm from "next/form";
import { formatMoment } from "@/lib/format.ts";
import { offsetOf, type Query, withQuery } from "@/lib/routes.ts";
import { orProblems } from "@/lib/session.ts";
import { Input, Select } from "./fields.tsx";
import { Card, Pager } from "./layout.tsx";
import { Problems } from "./problems.tsx";
import { DataTable } from "./table.tsx";

const PAGE = 50;
const CHANGES_UNFOLDED = 4;

function valueWords(t: Words, field: string, value: Change["old"]): string {
  if (value === null) return "–";
  if (typeof value === "object") return value.map((each) => valueWords(t, field, each)).join(", ");
  if (typeof value === "boolean") return t(value ? "yes" : "no");
  // A year has no separator.
  if (typeof value === "number") return Math.abs(value) < 10_000 ? String(value) : formatQuantity(value);
  if (field === "expiresAt") return formatMoment(value);
  return (/^roles?\b/.test(field) && t.known(`role.${value}`)) || (field === "days" && t.known(value)) || value;
}

/** A field is called as in its form, where it has one. */
function fieldWords(t: Words, field: string): string {
  const [, plan, rule] = /^plan\.([^.]+)\.(.+)$/.exec(field) ?? [];
  if (plan !== undefined) return `${plan}: ${t.known(`plan.${rule}`) ?? rule}`;
  return t.known(`changed.${field}`) ?? t.known(field) ?? field;
}

function Changes({ t, changes }: { t: Words; changes: readonly Change[] }) {
  const lines = changes.map(({ field, old, new: now }) => (
    <div key={field}>
      <span className="muted">{fieldWords(t, field)}:</span> {valueWords(t, field, old)} → {valueWords(t, field, now)}
    </div>
  ));
  if (lines.length <= CHANGES_UNFOLDED) return lines;
  return (
    <details>
      <summary>{t("changedValues", { count: lines.length })}</summary>
      {lines}
    </details>
  );
}

/** The log holds English keywords: a login's means at the start, and a role or what happened to a user at the end. */
function detailWords(t: Words, { action, detail }: LoggedAction): string {
  if (action.startsWith("log")) return detail.replace(/^[a-z-]+/, (means) => t.known(`means.${means}`) ?? means);
  const group = { "user-changed": "logged", "role-changed": "role" }[action];
  if (group !== undefined)
    return detail.replace(/(?<=: )[a-z ]+$/, (word) => t.known(`${group}.${word.replaceAll(" ", "-")}`) ?? word);
  return detail.replace(/^#(\d+)(?=,|$)/, `${t("run")} $1`).replace(/(?<=^|, )\d{4}-\d\d-\d\d(?=,|$)/g, swissDate);
}

interface AuditTableProps {
  t: Words;
  query: Query;
  /** The kinds of entry that there are. */
  actions: readonly string[];
  read(offset: number, limit: number, filter: AuditFilter): Promise<readonly LoggedAction[]>;
  /** The path of the export. */
  csv: string;
}

export async function AuditTable({ t, query, actions, read, csv }: AuditTableProps) {
  const filter = { search: query.search, action: query.action, from: query.from, to: query.to };
  const { value: entries = [], problems } = await orProblems(() => read(offsetOf(query), PAGE + 1, filter));
  const actionWords = (action: string) => t.known(`audit.${action}`) ?? action;
  const kinds = actions
    .map((action) => [action, actionWords(action)] as const)
    .sort((a, b) => a[1].localeCompare(b[1]));
  const rows = entries.slice(0, PAGE).map((entry) => [
    formatMoment(entry.at),
    actorText(entry.actor, t),
    actionWords(entry.action),
    entry.fundName,
    <div key={entry.id} className="audit-detail">
      {detailWords(t, entry)}
      <Changes t={t} changes={entry.changes} />
    </div>,
  ]);
  return (
    <Card title={t("auditLog")} isWide>
      <QueryForm action="" scroll={false} className="row ends">
        <Input label={t("search")} name="search" type="search" defaultValue={filter.search} />
        <Select label={t("what")} name="action" value={filter.action} choices={[["", t("all")], ...kinds]} />
        <Input label={t("fromDay")} name="from" type="date" defaultValue={filter.from} />
        <Input label={t("toDay")} name="to" type="date" defaultValue={filter.to} />
        <button type="submit">{t("applyFilter")}</button>
        <a className="button plain" href={csv + withQuery(filter)}>
          {t("exportLog")}
        </a>
      </QueryForm>
      {problems && <Problems problems={problems} />}
      {rows.length === 0 ? (
        <p>{t("noEntries")}</p>
      ) : (
        <DataTable
          label={t("auditLog")}
          headings={[t("when"), t("who"), t("what"), t("fund"), t("detail")]}
          rows={rows}
          textColumns={5}
          isStacked
        />
      )}
      <Pager t={t} query={query} offset={offsetOf(query)} size={PAGE} hasMore={entries.length > PAGE} />
    </Card>
  );
}
