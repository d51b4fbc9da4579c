import "@fontsource/ibm-plex-sans/400.css";
import "@fontsource/ibm-plex-sans/600.css";
import "@/styles/base.css";
import "@/styles/frame.css";
import "@/styles/controls.css";
import "@/styles/figures.css";
import "@/styles/tables.css";
import "@/styles/forms.css";
import "@/styles/runs.css";
import "@/styles/outlook.css";
import "@/styles/logins.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Connection } from "@/components/connection.tsx";
import { LanguageProvider } from "@/components/language.tsx";
import { Preferences } from "@/components/preferences.tsx";
import { speaker, theme } from "@/lib/preferences.ts";
import { application } from "@/lib/session.ts";

export const dynamic = "force-dynamic";
export const metadata: Metadata = { title: { default: "Barwert", template: "%s · Barwert" }, robots: "noindex" };

export default async function RootLayout({ children }: { children: ReactNode }) {
  const [{ language }, look] = [await speaker(), await theme()];
  return (
    <html lang={language} data-theme={look}>
      <body>
        <LanguageProvider language={language}>
          <Connection />
          {children}
          <footer>
            <span>Barwert {application().version}</span>
            <Preferences theme={look} />
          </footer>
        </LanguageProvider>
      </body>
    </html>
  );
}
