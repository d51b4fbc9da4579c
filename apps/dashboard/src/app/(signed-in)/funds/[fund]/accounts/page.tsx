import { type Accounts, formatNumber, formatPercent } from "@barwert/core";
import { swissDate, type Words } from "@barwert/report";
import { importReturns, removeAccounts, saveAccounts } from "@/actions/books.ts";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { DataTable } from "@/components/table.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps, withQuery } from "@/lib/routes.ts";
import { versionOf } from "@/lib/versions.ts";
import { AccountsFields } from "./accounts-fields.tsx";
import { ReturnsCard } from "./returns-card.tsx";

export const generateMetadata = titled("accountsTab");

const UNDATED = "none";

/** New accounts start from the last ones' rules, and from none of their amounts. */
function rulesOf(last: Accounts | undefined): Partial<Accounts> | undefined {
  if (last === undefined) return undefined;
  const { name, fluctuationReserveTarget, disabledSavings, costs, provisions } = last;
  return { name, fluctuationReserveTarget, disabledSavings, costs, provisions };
}

function accountsRow(t: Words, fund: string, { date, assets, credited, costs }: Accounts) {
  const name = date === undefined ? t("undatedAccounts") : swissDate(date);
  return [
    <Link key="link" href={fundPath(fund, `/accounts${withQuery({ date: date ?? UNDATED })}`)}>
      {name}
    </Link>,
    formatNumber(assets),
    credited !== undefined && formatPercent(credited, 2),
    costs !== undefined && formatNumber(costs),
    <Form
      key="remove"
      action={removeAccounts}
      submit={t("removeAccounts", { date: name })}
      hidden={{ fund, date: date ?? "" }}
      look="quiet"
      isConfirmed
    />,
  ];
}

export default async function AccountsPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const all = await session.accounts(fund);
  const shown = all.find(({ date = UNDATED }) => date === query.date);
  const headings = [t("date"), `${t("assets")}, CHF`, t("accounts.credited"), `${t("uncoveredCosts")}, CHF`, ""];
  return (
    <div className="cards">
      {all.length > 0 && (
        <Card title={t("accountsByDate")} isWide>
          <DataTable
            label={t("accountsByDate")}
            headings={headings}
            rows={all.map((accounts) => accountsRow(t, fund, accounts))}
          />
          {shown && (
            <div>
              <Link className="button plain" href={fundPath(fund, "/accounts")}>
                {t("newAccounts")}
              </Link>
            </div>
          )}
        </Card>
      )}
      <Card
        title={
          shown?.date ? `${t("assetsAndProvisions")} ${t("asAt", { date: swissDate(shown.date) })}` : t("newAccounts")
        }
        hint={t("accountsHint")}
        isWide
      >
        <Form
          key={query.date}
          action={saveAccounts}
          version={versionOf(shown ?? rulesOf(all[0]))}
          submit={t("save")}
          hidden={{ fund, shown: shown?.date ?? "" }}
        >
          <AccountsFields t={t} accounts={shown ?? rulesOf(all[0])} knownAssets={(shown ?? all[0])?.assets} />
        </Form>
      </Card>
      <ReturnsCard t={t} fund={fund} returns={await session.returns(fund)} />
      <Card title={t("returnsFile")} isWide>
        <UploadForm
          fundId={fund}
          action={importReturns}
          submit={t("save")}
          formats={t("returnsFormats")}
          look="plain"
          isSingle
        />
      </Card>
    </div>
  );
}
