import { logIn } from "@/actions/account.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { application } from "@/lib/session.ts";

export const generateMetadata = titled("logIn");

export default async function LoginPage() {
  const t = await speaker();
  return (
    <main className="narrow">
      <h1 className="brand">Barwert</h1>
      <Card title={t("logIn")} hint={t("tagline")}>
        <Notes texts={(await application().hasUsers()) ? [] : [t("noUsers")]} />
        <Form action={logIn} submit={t("logIn")}>
          <Input label={t("email")} name="email" type="email" autoComplete="username" required />
          <Input label={t("password")} name="password" type="password" autoComplete="current-password" required />
        </Form>
      </Card>
    </main>
  );
}
