import {
  checkIas19Assumptions,
  checkIas19Year,
  type Ias19Assumptions,
  type Ias19Flows,
  type Interest,
  type Outlook,
  refuse,
} from "@barwert/core";
import { finding } from "#problems";
import { type Acting, audit } from "../../audit.ts";
import { assumptionsOfFund } from "../../funds/assumptions.ts";
import { putDocument } from "../../funds/documents.ts";
import type { Fund, FundAssumptions } from "../../funds/funds.ts";
import { chosenMemberFile } from "../../funds/member-files.ts";
import { findRun, type Run } from "../runs.ts";
import { doneIas19Run, type Ias19Document, inputsOfIas19 } from "./stored.ts";

/** The basis, the plans and the table's year are the fund's, unless given. */
export interface Ias19RunRequest extends Partial<Pick<FundAssumptions, "basis" | "plans" | "period">> {
  /** The newest, unless given. The run is at its date. */
  readonly memberFileId?: number;
  readonly discount: Interest;
  /** The fund's, unless given. */
  readonly outlook?: Outlook;
  readonly group?: string;
  /** The IAS 19 run at the opening date. With `flows` it gives the year's accounts. */
  readonly openingRunId?: number;
  readonly flows?: Ias19Flows;
}

async function checkOpening(
  { store }: Acting,
  fund: Fund,
  closing: Ias19Assumptions,
  { openingRunId: id, flows, group }: Ias19RunRequest,
): Promise<void> {
  if (id === undefined && flows === undefined) return;
  if (id === undefined || flows === undefined) refuse(finding("ias19-year-incomplete"));
  if ((await store.db.run.count({ where: { id, fundId: fund.id } })) === 0)
    refuse(finding("run-unknown"), { value: String(id) });
  const opening = await inputsOfIas19(store, await doneIas19Run(store, id));
  if (opening.group !== group) refuse(finding("ias19-opening-of-other-group", { id }));
  checkIas19Year(opening.assumptions, closing, flows, group);
}

/** Puts an IAS 19 valuation of stored members in the queue. */
export async function startIas19(acting: Acting, fund: Fund, given: Ias19RunRequest): Promise<Run> {
  const { store, actor } = acting;
  const group = given.group?.trim().normalize();
  const { memberFileId, discount, outlook = fund.settings.outlook, openingRunId, flows, ...changes } = given;
  if (!outlook) return refuse(finding("outlook-missing.ias19"));
  const file = await chosenMemberFile(store, fund.id, memberFileId);
  const ofFund = await assumptionsOfFund(store, fund, file.date, changes);
  const { date, basis, plans, period, law } = ofFund.assumptions;
  const assumptions = { date, basis, plans, period, law, discount, outlook };
  checkIas19Assumptions(assumptions);
  await checkOpening(acting, fund, assumptions, { ...given, group });

  const { coordination, skipInvalid, basisHash } = ofFund;
  const document: Ias19Document = { date, period, law, discount, outlook, coordination, skipInvalid, group, flows };
  const { id } = await store.db.run.create({
    data: {
      fundId: fund.id,
      kind: "ias19",
      status: "queued",
      date,
      memberFileId: file.id,
      baseRunId: openingRunId,
      basisHash,
      plansHash: await putDocument(store, fund.id, JSON.stringify(plans)),
      assumptionsHash: await putDocument(store, fund.id, JSON.stringify(document)),
      createdBy: actor,
    },
  });
  await audit(acting, "run-started", fund, `#${id}, ${date}, IAS 19`);
  return findRun(store, id);
}
