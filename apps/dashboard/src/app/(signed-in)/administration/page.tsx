import type { Words } from "@barwert/report";
import type { User } from "@barwert/service";
import {
  addUser,
  createFund,
  inviteAgain,
  removeUser,
  requireSecondFactor,
  resetSecondFactor,
  revokeAnyKey,
  setAdministrator,
} from "@/actions/administration.ts";
import { AuditTable } from "@/components/audit-table.tsx";
import { Checkbox, FieldGroup, Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { KeyTable } from "@/components/key-table.tsx";
import { Card } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { application } from "@/lib/session.ts";
import { Backups } from "./backups.tsx";

export const generateMetadata = titled("administration");

function userRow(
  t: Words,
  { email, name, isAdministrator, hasPassword, hasSecondFactor, hasSingleSignOn, grants }: User,
) {
  const roles = isAdministrator
    ? t("ofAllFunds")
    : grants.map(({ fund, role }) => `${fund}: ${t(`role.${role}`)}`).join(", ");
  const hidden = { email, isAdministrator: String(!isAdministrator) };
  return [
    email,
    name,
    roles,
    [hasPassword && t("password"), hasSingleSignOn && t("means.single-sign-on"), hasSecondFactor && t("secondFactor")]
      .filter(Boolean)
      .join(", ") || t("invited"),
    <div key={email} className="row">
      <Form
        action={inviteAgain}
        submit={t(hasPassword ? "resetPassword" : "newLink")}
        hidden={hidden}
        look="quiet"
        subject={email}
        isConfirmed={hasPassword || hasSingleSignOn}
      />
      {hasSecondFactor && (
        <Form
          action={resetSecondFactor}
          submit={t("removeSecondFactor")}
          hidden={hidden}
          look="quiet"
          subject={email}
          isConfirmed
        />
      )}
      <Form
        action={setAdministrator}
        submit={t(isAdministrator ? "endAdministrator" : "makeAdministrator")}
        hidden={hidden}
        look="quiet"
        subject={email}
        isConfirmed
      />
      <Form action={removeUser} submit={t("remove")} hidden={hidden} look="quiet" subject={email} isConfirmed />
    </div>,
  ];
}

export default async function AdministrationPage(props: PageProps) {
  const { t, session, query } = await pageContext(props);
  const users = await session.users();
  return (
    <>
      <h1>{t("administration")}</h1>
      <div className="cards">
        <Card title={t("users")} isWide>
          <DataTable
            label={t("users")}
            headings={[t("email"), t("name"), t("roles"), t("logsInWith"), t("actions")]}
            rows={users.map((user) => userRow(t, user))}
            textColumns={5}
            isStacked
          />
          <small>{t("resetHint")}</small>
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
        <Card
          title={t("logins")}
          hint={t(application().singleSignOn ? "singleSignOnIsOn" : "singleSignOnIsOff")}
          isWide
        >
          <Form action={requireSecondFactor} submit={t("save")}>
            <Checkbox
              label={t("requireSecondFactor")}
              name="isRequired"
              defaultChecked={await session.isSecondFactorRequired()}
            />
            <small>{t("requireHint")}</small>
          </Form>
        </Card>
        <Card title={t("apiKeys")} isWide>
          <KeyTable t={t} keys={await session.allKeys()} revoke={revokeAnyKey} showsUsers />
        </Card>
        <Backups t={t} state={await session.backups()} />
        <AuditTable
          t={t}
          query={query}
          actions={await session.auditActions()}
          read={session.auditLog}
          csv="/api/v1/audit-log.csv"
        />
      </div>
    </>
  );
}
