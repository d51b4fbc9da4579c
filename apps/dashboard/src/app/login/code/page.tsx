import { logInWithCode } from "@/actions/account.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { byWayOf, returnPath } from "@/lib/return-path.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";

export const generateMetadata = titled("secondFactor");

export default async function CodePage(props: PageProps) {
  const [t, next] = [await speaker(), returnPath((await queryOf(props)).next)];
  return (
    <main className="narrow">
      <h1 className="brand">Barwert</h1>
      <Card title={t("secondFactor")}>
        <Form action={logInWithCode} submit={t("logIn")} hidden={{ next }}>
          <Input
            label={t("code")}
            hint={t("codeHint")}
            name="code"
            autoComplete="one-time-code"
            autoCapitalize="none"
            autoFocus
            required
          />
        </Form>
        <Link href={byWayOf("/login", next)}>{t("startAgain")}</Link>
      </Card>
    </main>
  );
}
