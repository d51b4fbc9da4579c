import type { ReactNode } from "react";
import { logOut } from "@/actions/account.ts";
import { Form } from "@/components/form.tsx";
import { Link, Tabs } from "@/components/link.tsx";
import { TypedBeforeLogin } from "@/components/typed-before-login.tsx";
import { UnsavedChanges } from "@/components/unsaved.tsx";
import { speaker } from "@/lib/preferences.ts";
import { requireSession } from "@/lib/session.ts";

export default async function SignedInLayout({ children }: { children: ReactNode }) {
  const [t, { user }] = [await speaker(), await requireSession()];
  const administration = user.isAdministrator ? [["/administration", t("administration")] as const] : [];
  return (
    <>
      <header className="top">
        <a className="skip" href="#content">
          {t("skip")}
        </a>
        <div>
          <Link className="brand" href="/">
            Barwert
          </Link>
          <Tabs
            label={t("mainMenu")}
            className="tabs main"
            tabs={[
              ["/", t("funds")],
              ["/calculators", t("calculators")],
              ...administration,
              ["/account", t("account")],
            ]}
          />
          <Form action={logOut} submit={t("logOut")} look="quiet" />
        </div>
      </header>
      <main id="content">
        <TypedBeforeLogin />
        {children}
        <UnsavedChanges />
      </main>
    </>
  );
}
