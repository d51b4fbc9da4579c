import type { Words } from "@barwert/report";
import type { ApiKey } from "@barwert/service";
import type { Action } from "@/actions/attempt.ts";
import { formatMoment } from "@/lib/format.ts";
import { Form } from "./form.tsx";
import { DataTable } from "./table.tsx";

function Expiry({ t, at }: { t: Words; at: Date | null }) {
  if (at === null) return t("key.never");
  return at < new Date() ? <span className="badge bad">{t("key.expired")}</span> : formatMoment(at);
}

export function KeyTable({
  t,
  keys,
  revoke,
  showsUsers,
}: {
  t: Words;
  keys: readonly ApiKey[];
  revoke: Action;
  showsUsers?: boolean;
}) {
  if (keys.length === 0) return <p>{t("key.none")}</p>;
  const headings = [
    t("name"),
    ...(showsUsers ? [t("email")] : []),
    t("key.may"),
    t("created"),
    t("key.expires"),
    t("lastUsed"),
    t("actions"),
  ];
  const rows = keys.map(({ id, name, email, isReadOnly, createdAt, expiresAt, lastRequest }) => [
    name,
    ...(showsUsers ? [email] : []),
    t(isReadOnly ? "isReadOnly" : "key.mayChange"),
    formatMoment(createdAt),
    <Expiry key="expiry" t={t} at={expiresAt} />,
    lastRequest && formatMoment(lastRequest),
    <Form
      key={id}
      action={revoke}
      submit={t("key.revoke")}
      hidden={{ key: id }}
      look="quiet"
      subject={`${name}, ${email}`}
      isConfirmed
    />,
  ]);
  return <DataTable label={t("apiKeys")} headings={headings} rows={rows} textColumns={headings.length - 1} />;
}
