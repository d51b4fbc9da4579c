import { acceptInvitation } from "@/actions/account.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { NewPassword } from "@/components/passwords.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { application } from "@/lib/session.ts";

export const generateMetadata = titled("welcome");

export default async function WelcomePage(props: PageProps) {
  const t = await speaker();
  const { token = "" } = await queryOf(props);
  const invitation = await application().invitation(token);
  return (
    <main className="narrow">
      <h1 className="brand">{t("welcome")}</h1>
      {invitation === undefined ? (
        <>
          <Notes texts={[t("linkSpent")]} />
          <Link href="/login">{t("logIn")}</Link>
        </>
      ) : (
        <Card
          hint={
            invitation.email === undefined ? t("firstAdministrator") : t("choosePassword", { email: invitation.email })
          }
        >
          <Form action={acceptInvitation} submit={t("continue")} hidden={{ token }}>
            {invitation.email === undefined && (
              <>
                <Input label={t("name")} name="name" autoComplete="name" />
                <Input label={t("email")} name="email" type="email" autoComplete="username" required />
              </>
            )}
            <NewPassword t={t} />
          </Form>
        </Card>
      )}
    </main>
  );
}
