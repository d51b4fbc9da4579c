import type { Words } from "@barwert/report";
import type { User } from "@barwert/service";
import { addUser, createFund, inviteAgain, removeUser, setAdministrator } from "@/actions/administration.ts";
import { AUDIT_PAGE, AuditTable } from "@/components/audit-table.tsx";
import { Checkbox, FieldGroup, Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { offsetOf, type PageProps, queryOf } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("administration");

function userRow(t: Words, { email, name, isAdministrator, hasPassword, grants }: User) {
  const roles = isAdministrator
    ? t("ofAllFunds")
    : grants.map(({ fund, role }) => `${fund}: ${t(`role.${role}`)}`).join(", ");
  const hidden = { email, isAdministrator: String(!isAdministrator) };
  return [
    email,
    name,
    [roles, !hasPassword && t("invited")].filter(Boolean).join(" · "),
    <div key={email} className="row">
      <Form action={inviteAgain} submit={t("newLink")} hidden={hidden} look="quiet" />
      <Form
        action={setAdministrator}
        submit={t(isAdministrator ? "endAdministrator" : "makeAdministrator")}
        hidden={hidden}
        look="quiet"
        isConfirmed
      />
      <Form action={removeUser} submit={t("remove")} hidden={hidden} look="quiet" isConfirmed />
    </div>,
  ];
}

export default async function AdministrationPage(props: PageProps) {
  const [t, session, query] = [await speaker(), await pageSession(), await queryOf(props)];
  const users = await session.users();
  return (
    <>
      <h1>{t("administration")}</h1>
      <div className="cards">
        <Card title={t("users")} isWide>
          <DataTable
            label={t("users")}
            headings={[t("email"), t("name"), t("roles"), t("actions")]}
            rows={users.map((user) => userRow(t, user))}
            textColumns={4}
          />
        </Card>
        <Card title={t("addUser")}>
          <Form action={addUser} submit={t("addUser")}>
            <FieldGroup>
              <Input label={t("email")} name="email" type="email" autoComplete="off" required />
              <Input label={t("name")} name="name" autoComplete="off" />
            </FieldGroup>
            <Checkbox label={t("ofAllFunds")} name="isAdministrator" />
          </Form>
        </Card>
        <Card title={t("addFund")}>
          <Form action={createFund} submit={t("addFund")}>
            <Input label={t("fund")} name="name" maxLength={100} required />
          </Form>
        </Card>
        <AuditTable t={t} entries={await session.auditLog(offsetOf(query), AUDIT_PAGE + 1)} query={query} />
      </div>
    </>
  );
}
