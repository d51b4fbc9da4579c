import { checked, numberIn, objectOf, parseFlows, parseOutlook, rateIn, text, wholeNumberIn } from "@barwert/formats";
import * as z from "zod/mini";
import { startIas19 } from "../../runs/ias19/start.ts";
import { documentOfIas19, ias19NoteOfRun } from "../../runs/ias19/stored.ts";
import { LATEST_FIRST, listRuns } from "../../runs/runs.ts";
import { onFund, onRun } from "../access.ts";
import { ASSUMPTION_FIELDS } from "./settings.ts";

const MOST_LISTED = 100;

const id = wholeNumberIn(1, 2 ** 31 - 1);
const { basis, plans, period, interest: rate } = ASSUMPTION_FIELDS;
const curveSchema = objectOf({
  name: text,
  points: z.array(objectOf({ term: numberIn(0, 200), rate: rateIn(-0.2, 0.2) })),
  blankTerms: z.optional(z.array(numberIn(0, 200))),
});
const requestSchema = z.partial(
  objectOf({
    ...{ memberFileId: id, openingRunId: id, group: text, basis, plans, period },
    ...{ discount: z.unknown(), outlook: z.unknown(), flows: z.unknown() },
  }),
);

function requestOf(json: unknown) {
  const { discount, outlook, flows, ...others } = checked(requestSchema, json);
  const isCurve = typeof discount === "object" && discount !== null;
  return {
    ...others,
    ...checked(objectOf({ discount: isCurve ? curveSchema : rate }), { discount }),
    outlook: outlook === undefined ? undefined : parseOutlook(outlook),
    flows: flows === undefined ? undefined : parseFlows(flows),
  };
}

/** The note gives the amounts of any group, however small, so all of it is for actuaries. */
export const IAS19 = {
  startIas19: onFund("actuary", async (caller, request: unknown) =>
    startIas19(caller, caller.fund, requestOf(request)),
  ),

  /** The latest date first. */
  ias19Runs: onFund("actuary", async ({ store, fund }) => {
    const query = { where: { fundId: fund.id, kind: "ias19" }, orderBy: LATEST_FIRST, take: MOST_LISTED };
    const rows = new Map((await store.db.run.findMany(query)).map((row) => [row.id, row]));
    const described = [];
    for (const run of await listRuns(store, query)) {
      const row = rows.get(run.id);
      if (row === undefined) continue;
      const { group = null, discount, outlook } = await documentOfIas19(store, row);
      const note = run.status === "done" ? await ias19NoteOfRun(store, run.id) : undefined;
      const figures = {
        dbo: note?.summary.dbo ?? null,
        netLiability: note?.year?.accounts.closing.netLiability ?? null,
      };
      described.push({ run, group, discount, outlook, openingRunId: row.baseRunId, ...figures });
    }
    return described;
  }),

  ias19Note: onRun("actuary", ({ store, run }) => ias19NoteOfRun(store, run.id)),
};
