import { RESULT_AMOUNTS, refuse, STATUSES } from "@barwert/core";
import { finding } from "#problems";
import { asJson } from "@/lib/fields.ts";
import { type Endpoint, FUND, jsonOf, LANGUAGE_QUERY, languageOf, RUN } from "./endpoint.ts";

const LARGEST_PAGE = 1000;

const PAGING = {
  offset: { description: "How many to pass over.", schema: { type: "integer", minimum: 0, default: 0 } },
  limit: {
    description: "How many to give.",
    schema: { type: "integer", minimum: 1, maximum: LARGEST_PAGE, default: 100 },
  },
};

function pagingOf(query: URLSearchParams): { offset: number; limit: number } {
  const [offset, limit] = [query.get("offset") ?? "0", query.get("limit") ?? "100"];
  if (!/^\d{1,9}$/.test(offset)) refuse(finding("query-invalid.offset"), { column: "offset" });
  if (!/^[1-9]\d*$/.test(limit) || Number(limit) > LARGEST_PAGE)
    refuse(finding("query-invalid.limit", { most: LARGEST_PAGE }), { column: "limit" });
  return { offset: Number(offset), limit: Number(limit) };
}

export const RUN_ENDPOINTS: readonly Endpoint[] = [
  {
    method: "GET",
    path: `${FUND}/runs`,
    summary:
      "The runs, the newest first. A manager gets those that are approved or shared, their estimates, and failed nights.",
    role: "manager",
    query: PAGING,
    returns: ["Run"],
    perform: ({ session, fund, query }) => session.runs(fund, pagingOf(query).offset, pagingOf(query).limit),
  },
  {
    method: "POST",
    path: `${FUND}/runs`,
    summary:
      "Queue a run. Whatever is left out is the fund's own. For a later date than the members' it is an estimate.",
    role: "actuary",
    body: "RunRequest",
    status: 202,
    returns: "Run",
    perform: async ({ session, fund, request }) => session.startRun(fund, await jsonOf(request)),
  },
  {
    method: "GET",
    path: RUN,
    summary: "A run. Poll it until it is done, failed or cancelled.",
    role: "manager",
    returns: "Run",
    perform: ({ session, fund, run }) => session.run(fund, run),
  },
  {
    method: "DELETE",
    path: RUN,
    summary: "Delete a run that is not approved, and from which no estimate starts.",
    role: "actuary",
    returns: "Deleted",
    perform: ({ session, fund, run }) => session.deleteRun(fund, run).then(() => ({ deleted: run })),
  },
  {
    method: "POST",
    path: `${RUN}/cancel`,
    summary: "Cancel a queued or a running run.",
    role: "actuary",
    returns: "Run",
    perform: ({ session, fund, run }) => session.cancelRun(fund, run),
  },
  {
    method: "POST",
    path: `${RUN}/rename`,
    summary: "Give a run a name. null takes it away.",
    role: "actuary",
    body: "RunName",
    returns: "Run",
    perform: async ({ session, fund, run, request }) => session.renameRun(fund, run, await jsonOf(request)),
  },
  {
    method: "GET",
    path: `${RUN}/approval`,
    summary: "What to know before approving: the open warnings, and the run that it would replace.",
    role: "actuary",
    query: LANGUAGE_QUERY,
    returns: "ApprovalReview",
    perform: ({ session, fund, run, query }) => session.reviewApproval(fund, run, languageOf(query)),
  },
  {
    method: "POST",
    path: `${RUN}/approve`,
    summary: "Make a run the approved one of its year. Where that takes two people, the first one's call proposes it.",
    role: "actuary",
    body: "ApprovalRequest",
    returns: "Run",
    perform: async ({ session, fund, run, request }) => session.approveRun(fund, run, await jsonOf(request)),
  },
  {
    method: "POST",
    path: `${RUN}/withdraw`,
    summary: "Withdraw a run's approval, or the proposal of it.",
    role: "actuary",
    body: "Withdrawal",
    returns: "Run",
    perform: async ({ session, fund, run, request }) => session.withdrawApproval(fund, run, await jsonOf(request)),
  },
  ...[true, false].map(
    (isShared): Endpoint => ({
      method: "POST",
      path: `${RUN}/${isShared ? "share" : "unshare"}`,
      summary: isShared ? "Let the managers see a draft or a scenario." : "Hide a shared run from the managers again.",
      role: "actuary",
      returns: "Run",
      perform: ({ session, fund, run }) => session.shareRun(fund, run, isShared),
    }),
  ),
  {
    method: "POST",
    path: `${RUN}/opinion`,
    summary: "Give a valuation's report an expert's name, remarks and recommendations.",
    role: "actuary",
    body: "Opinion",
    returns: "Run",
    perform: async ({ session, fund, run, request }) => session.saveOpinion(fund, run, await jsonOf(request)),
  },
  {
    method: "GET",
    path: `${RUN}/figures`,
    summary:
      "The balance sheet, the sensitivities and the assumptions. An estimate has its own figures in place of the first two.",
    role: "manager",
    returns: "Figures",
    async perform({ session, fund, run }) {
      const {
        standing,
        balance = null,
        estimate,
        sensitivities = [],
        assumptions,
        skipped,
        notices,
      } = await session.figures(fund, run, "en");
      return { standing, balance, estimate, sensitivities, assumptions, skipped, notices };
    },
  },
  {
    method: "GET",
    path: `${RUN}/summary`,
    summary: "The totals by status, benefit and group.",
    role: "actuary",
    returns: "Summary",
    perform: ({ session, fund, run }) => session.summary(fund, run),
  },
  {
    method: "GET",
    path: `${RUN}/results`,
    summary: "A page of the members' values.",
    role: "actuary",
    query: {
      ...PAGING,
      search: { description: "A part of an id.", schema: { type: "string" } },
      status: { description: "Only these members.", schema: { enum: STATUSES } },
      sort: {
        description: "row is the member file's order.",
        schema: { enum: ["row", "age", ...RESULT_AMOUNTS], default: "row" },
      },
      order: { description: "Of the sort.", schema: { enum: ["ascending", "descending"], default: "ascending" } },
    },
    returns: "Results",
    perform: ({ session, fund, run, query }) =>
      session.results(fund, run, asJson({ ...Object.fromEntries(query), ...pagingOf(query) })),
  },
];
