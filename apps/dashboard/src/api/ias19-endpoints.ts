import { type Endpoint, FUND, jsonOf, RUN } from "./endpoint.ts";

export const IAS19_ENDPOINTS: readonly Endpoint[] = [
  {
    method: "GET",
    path: `${FUND}/ias19`,
    summary: "The IAS 19 runs, the latest date first, at most 100.",
    role: "actuary",
    returns: ["Ias19Run"],
    perform: ({ session, fund }) => session.ias19Runs(fund),
  },
  {
    method: "POST",
    path: `${FUND}/ias19`,
    summary: "Queue an IAS 19 run. With an opening run and the flows it has the year's accounts.",
    role: "actuary",
    body: "Ias19Request",
    status: 202,
    returns: "Run",
    perform: async ({ session, fund, request }) => session.startIas19(fund, await jsonOf(request)),
  },
  {
    method: "GET",
    path: `${RUN}/ias19`,
    summary: "An IAS 19 run's figures. Its note and its members' amounts are its report and its results.",
    role: "actuary",
    returns: "Ias19Note",
    perform: ({ session, fund, run }) => session.ias19Note(fund, run),
  },
];
