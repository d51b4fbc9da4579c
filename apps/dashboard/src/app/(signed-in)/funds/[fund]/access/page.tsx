import { deleteFund, grant, renameFund } from "@/actions/administration.ts";
import { requireSecondApprover } from "@/actions/approval.ts";
import { AuditTable } from "@/components/audit-table.tsx";
import { Checkbox, FieldGroup, Input, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";

export const generateMetadata = titled("access");

export default async function AccessPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const { name: fundName, needsSecondApprover } = await session.fund(fund);
  const rows = (await session.grants(fund)).map(({ email, name, role }) => [
    email,
    name,
    t(`role.${role}`),
    <Form
      key={email}
      action={grant}
      submit={t("remove")}
      hidden={{ fund, email, role: "none" }}
      look="quiet"
      subject={email}
      isConfirmed
    />,
  ]);
  return (
    <div className="cards">
      <Card title={t("roles")} hint={t("rolesHint")} isWide>
        {rows.length === 0 ? (
          <p>{t("noGrants")}</p>
        ) : (
          <DataTable
            label={t("roles")}
            headings={[t("email"), t("name"), t("role"), t("actions")]}
            rows={rows}
            textColumns={3}
            isStacked
          />
        )}
        <Form action={grant} submit={t("grant")} hidden={{ fund }}>
          <FieldGroup>
            <Input label={t("email")} name="email" type="email" autoComplete="off" required />
            <Select
              label={t("role")}
              name="role"
              choices={(["manager", "actuary", "administrator"] as const).map((role) => [role, t(`role.${role}`)])}
            />
          </FieldGroup>
        </Form>
      </Card>
      <Card title={t("approval")} hint={t("secondApproverHint")} isWide>
        <Form action={requireSecondApprover} submit={t("setRule")} hidden={{ fund }} look="plain">
          <Checkbox label={t("secondApprover")} name="secondApprover" defaultChecked={needsSecondApprover} />
        </Form>
      </Card>
      <Card title={t("fund")}>
        <Form action={renameFund} submit={t("save")} hidden={{ fund }} look="plain">
          <Input label={t("name")} name="name" defaultValue={fundName} maxLength={100} required />
        </Form>
      </Card>
      <Card title={t("deleteFund")}>
        <Form action={deleteFund} submit={t("deleteFund")} hidden={{ fund }} look="danger">
          <Input label={t("deleteHint")} name="name" autoComplete="off" required />
        </Form>
      </Card>
      <AuditTable
        t={t}
        query={query}
        actions={await session.fundAuditActions(fund)}
        read={(...page) => session.fundAuditLog(fund, ...page)}
        csv={`/api/v1${fundPath(fund, "/audit-log.csv")}`}
      />
    </div>
  );
}
