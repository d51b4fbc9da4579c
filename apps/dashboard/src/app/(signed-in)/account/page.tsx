import { changePassword, createKey, revokeKey } from "@/actions/account.ts";
import { Checkbox, FieldGroup, Input, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { KeyTable } from "@/components/key-table.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { NewPassword, PresentPassword } from "@/components/passwords.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("account");

const KEY_DAYS = [30, 90, 365];

export default async function AccountPage() {
  const [t, session] = [await speaker(), await pageSession()];
  const { name, email, hasPassword, hasSecondFactor } = session.user;
  const { recoveryCodesLeft } = await session.secondFactor();
  const lifetimes = KEY_DAYS.map((days) => [String(days), t("key.inDays", { days })] as const);
  return (
    <>
      <h1>{name}</h1>
      <p className="muted">{email}</p>
      <div className="cards">
        <Card title={t("password")} hint={hasPassword ? undefined : t("noPassword")}>
          {hasPassword && (
            <Form action={changePassword} submit={t("changePassword")}>
              <PresentPassword t={t} />
              <NewPassword t={t} />
            </Form>
          )}
        </Card>
        <Card title={t("secondFactor")} hint={t("secondFactorHint")}>
          <p>
            <span className={hasSecondFactor ? "badge good" : "badge"}>
              {t(hasSecondFactor ? "factorOn" : "factorOff")}
            </span>{" "}
            {hasSecondFactor && t("recoveryCodesLeft", { count: recoveryCodesLeft })}
          </p>
          <div>
            <Link className="button plain" href="/second-factor">
              {t(hasSecondFactor ? "manage" : "setUp")}
            </Link>
          </div>
        </Card>
        <Card title={t("apiKeys")} hint={t("keysHint")} isWide>
          <KeyTable t={t} keys={await session.keys()} revoke={revokeKey} />
          <Form action={createKey} submit={t("createKey")}>
            <FieldGroup>
              <Input label={t("name")} name="name" maxLength={100} required />
              <Select label={t("key.expires")} name="days" value="365" choices={[...lifetimes, ["", t("key.never")]]} />
            </FieldGroup>
            <Checkbox label={t("isReadOnly")} name="isReadOnly" />
          </Form>
          <a href="/api/v1/openapi.json">OpenAPI</a>
        </Card>
      </div>
    </>
  );
}
