import { isSameInstant } from "@barwert/core";
import { swissDate, type Words } from "@barwert/report";
import type { Session } from "@barwert/service";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { fundPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

/** What a new fund is valued on until it has its own. */
const LEGAL_PLAN = "BVG";

/** The steps for the newest members. None, once those are approved, or if they are not for a year's end. */
async function stepsOf(t: Words, session: Session, fund: string) {
  const [[file], history] = [await session.memberFiles(fund), await session.history(fund)];
  const isAtDate = ({ date }: { date?: string }) => file !== undefined && isSameInstant(date ?? file.date, file.date);
  const [run, isNew] = [history.find(isAtDate), !history.some(({ isApproved }) => isApproved)];
  if (run?.isApproved || !(isNew || /-(12-31|01-01)$/.test(file?.date))) return undefined;
  const { basis, plans, library } = await session.settings(fund);
  const accounts = (await session.accounts(fund)).find(isAtDate);
  const shipped = Object.values((await session.shippedTables()).bases).map(({ name }) => name);
  const [isShipped, isLegal] = [shipped.includes(basis), plans.join() === LEGAL_PLAN];
  const hasOwnBasis = library.bases.some((name) => !shipped.includes(name));
  // A run from before the accounts were entered has no coverage ratio.
  const isValued = run !== undefined && run.memberFile?.id === file.id && (!accounts || run.coverageRatio !== null);
  const step = (
    name: "basis" | "plan" | "members" | "accounts" | "run" | "approve",
    path: string,
    isDone: boolean,
    detail?: string,
  ) => ({ name, path, isDone, detail });
  return [
    step(
      "basis",
      isShipped && hasOwnBasis ? "/settings" : "/bases",
      !isShipped || !isNew,
      isShipped ? t("step.shippedBasis", { name: basis }) : basis,
    ),
    step(
      "plan",
      isLegal && library.plans.length > 1 ? "/settings" : "/plans",
      !isLegal || !isNew,
      isLegal ? t("step.legalPlan") : plans.join(", "),
    ),
    step("members", "/members", file !== undefined, file && `${file.name}, ${swissDate(file.date)}`),
    step("accounts", "/accounts", accounts !== undefined, accounts ? undefined : t("step.noAccounts")),
    step("run", "/runs", isValued),
    step("approve", isValued ? `/runs/${run.id}` : "/runs", false),
  ];
}

/** Leads an actuary through a year-end. */
export async function Checklist({ t, fundId }: { t: Words; fundId: string }) {
  const session = await pageSession();
  const steps = (await session.fund(fundId)).role === "manager" ? undefined : await stepsOf(t, session, fundId);
  if (steps === undefined) return null;
  return (
    <Card title={t("checklist")}>
      <ol className="checklist">
        {steps.map(({ name, path, isDone, detail }) => (
          <li key={name}>
            <span className={isDone ? "badge good" : "badge"}>{t(isDone ? "step.done" : "step.open")}</span>
            <Link href={fundPath(fundId, path)}>{t(`step.${name}`)}</Link>
            {detail && <small>{detail}</small>}
          </li>
        ))}
      </ol>
    </Card>
  );
}
