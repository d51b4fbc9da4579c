import { changePassword, createKey, revokeKey } from "@/actions/account.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { NewPassword } from "@/components/new-password.tsx";
import { DataTable } from "@/components/table.tsx";
import { formatMoment } from "@/lib/format.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("account");

export default async function AccountPage() {
  const [t, session] = [await speaker(), await pageSession()];
  const rows = (await session.keys()).map(({ id, name, createdAt, lastRequest }) => [
    name,
    formatMoment(createdAt),
    lastRequest && formatMoment(lastRequest),
    <Form key={id} action={revokeKey} submit={t("remove")} hidden={{ key: id }} look="quiet" isConfirmed />,
  ]);
  return (
    <>
      <h1>{session.user.name}</h1>
      <p className="muted">{session.user.email}</p>
      <div className="cards">
        <Card title={t("password")}>
          <Form action={changePassword} submit={t("changePassword")}>
            <Input
              label={t("presentPassword")}
              name="present"
              type="password"
              autoComplete="current-password"
              required
            />
            <NewPassword t={t} />
          </Form>
        </Card>
        <Card title={t("apiKeys")} hint={t("keysHint")}>
          {rows.length > 0 && (
            <DataTable
              label={t("apiKeys")}
              headings={[t("name"), t("created"), t("lastUsed"), t("actions")]}
              rows={rows}
              textColumns={3}
            />
          )}
          <Form action={createKey} submit={t("createKey")}>
            <Input label={t("name")} name="name" maxLength={100} required />
          </Form>
          <a href="/api/v1/openapi.json">OpenAPI</a>
        </Card>
      </div>
    </>
  );
}
