import type { ReactNode } from "react";
import { NightBadge } from "@/components/badges.tsx";
import { Tabs } from "@/components/link.tsx";
import { speaker } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

const OF_MANAGERS = [
  ["", "overview"],
  ["/what-if", "whatIf"],
  ["/outlook", "outlookPage.title"],
  ["/runs", "runs"],
] as const;
const OF_ACTUARIES = [
  ...OF_MANAGERS,
  ["/ias19", "kind.ias19"],
  ["/members", "memberFiles"],
  ["/accounts", "accountsTab"],
  ["/bases", "bases"],
  ["/plans", "plans"],
  ["/settings", "settings"],
] as const;

/** Only what is offered. What is allowed is decided by the service. */
const TABS = {
  manager: OF_MANAGERS,
  actuary: OF_ACTUARIES,
  administrator: [...OF_ACTUARIES, ["/access", "access"]],
} as const;

export default async function FundLayout({
  params,
  children,
}: Pick<PageProps<"fund">, "params"> & { children: ReactNode }) {
  const [t, session] = [await speaker(), await pageSession()];
  const { id, name, role, lastNight } = await session.fund((await params).fund);
  return (
    <>
      <div className="row apart">
        <h1>{name}</h1>
        <span className="row">
          <small>{t("lastNight")}</small>
          <NightBadge t={t} fundId={id} night={lastNight} />
        </span>
      </div>
      <Tabs label={t("sections")} tabs={TABS[role].map(([path, key]) => [fundPath(id, path), t(key)])} />
      {children}
    </>
  );
}
