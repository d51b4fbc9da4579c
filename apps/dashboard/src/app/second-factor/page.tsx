import { logOut } from "@/actions/account.ts";
import { endSecondFactor, renewRecoveryCodes } from "@/actions/second-factor.ts";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { PresentPassword } from "@/components/passwords.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { returnPath } from "@/lib/return-path.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { currentSession, detour } from "@/lib/session.ts";
import { Enrol } from "./enrol.tsx";

export const generateMetadata = titled("secondFactor");

/** Outside the other pages' frame, as it is the only page open to a user who owes a second factor. */
export default async function SecondFactorPage(props: PageProps) {
  const [t, session] = [await speaker(), (await currentSession()) ?? (await detour("/login"))];
  const { user, owesSecondFactor } = session;
  const { isRequired, recoveryCodesLeft } = await session.secondFactor();
  const next = returnPath((await queryOf(props)).next ?? (owesSecondFactor ? "/" : "/account"));
  const password = user.hasPassword && <PresentPassword t={t} />;
  return (
    <main className="narrow">
      <h1>{t("secondFactor")}</h1>
      <p className="muted">{user.email}</p>
      {user.hasSecondFactor ? (
        <>
          <Card title={t("recoveryCodes")} hint={t("recoveryCodesLeft", { count: recoveryCodesLeft })}>
            <Form action={renewRecoveryCodes} submit={t("renewRecoveryCodes")} look="plain">
              {password}
            </Form>
          </Card>
          <Card title={t("removeSecondFactor")} hint={t(isRequired ? "removeRequiredHint" : "removeHint")}>
            <Form action={endSecondFactor} submit={t("remove")} look="danger">
              {password}
            </Form>
          </Card>
        </>
      ) : (
        <Card hint={t("secondFactorHint")}>
          <Notes texts={owesSecondFactor ? [t("secondFactorOwed")] : []} />
          <Enrol next={next}>{password}</Enrol>
        </Card>
      )}
      {owesSecondFactor ? (
        <Form action={logOut} submit={t("logOut")} look="plain" />
      ) : (
        <Link href="/account">{t("account")}</Link>
      )}
    </main>
  );
}
