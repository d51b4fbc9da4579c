import { logIn } from "@/actions/account.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { byWayOf, returnPath } from "@/lib/return-path.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { application } from "@/lib/session.ts";
import { SSO_FAILURES } from "@/lib/single-sign-on.ts";

export const generateMetadata = titled("logIn");

export default async function LoginPage(props: PageProps) {
  const [t, query] = [await speaker(), await queryOf(props)];
  const next = returnPath(query.next);
  const failure = SSO_FAILURES.find((code) => code === query.failed);
  return (
    <main className="narrow">
      <h1 className="brand">Barwert</h1>
      <Card title={t("logIn")} hint={t(next === "/" ? "tagline" : "logInToGoOn")}>
        <Notes texts={(await application().hasUsers()) ? [] : [t("noUsers")]} />
        {failure && <Problems problems={[{ code: failure, message: "", remedy: "", values: {} }]} />}
        <Form action={logIn} submit={t("logIn")} hidden={{ next }}>
          <Input label={t("email")} name="email" type="email" autoComplete="username" required />
          <Input label={t("password")} name="password" type="password" autoComplete="current-password" required />
        </Form>
        {application().singleSignOn && (
          <a className="button plain" href={byWayOf("/login/sso", next)}>
            {t("withSingleSignOn")}
          </a>
        )}
      </Card>
    </main>
  );
}
