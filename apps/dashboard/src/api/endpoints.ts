import { RESULT_AMOUNTS, refuse, STATUSES } from "@barwert/core";
import { finding } from "#problems";
import { asJson } from "@/lib/fields.ts";
import { bodyOf, download } from "./answers.ts";
import { type Endpoint, FUND, jsonOf, LANGUAGE_QUERY, languageOf, RUN } from "./endpoint.ts";
import { OUTLOOK_ENDPOINTS } from "./outlook-endpoints.ts";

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

function fileOf(request: Request): AsyncIterable<Uint8Array> {
  if (!/^multipart\//i.test(request.headers.get("content-type") ?? "")) return bodyOf(request);
  return refuse(finding("file-kind-unknown.form"));
}

function reportEndpoint(format: "pdf" | "xlsx", isConfidential = false): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/${isConfidential ? "confidential-" : ""}report.${format}`,
    summary: isConfidential
      ? "The report with nothing pooled, marked as confidential."
      : "The board's copy of the report. The amounts of fewer than five people are pooled.",
    role: isConfidential ? "actuary" : "manager",
    query: LANGUAGE_QUERY,
    async perform({ session, fund, run, query }) {
      const take = isConfidential ? session.confidentialReport : session.report;
      const { name, bytes } = await take(fund, run, format, languageOf(query));
      return download(name, bytes, bytes.length);
    },
  };
}

function comparisonEndpoint(format: "pdf" | "xlsx"): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/comparison.${format}`,
    summary: "Two valuations' balance sheets and assumptions side by side, and the analysis of change between them.",
    role: "actuary",
    query: { with: { required: true, description: "The other run.", schema: { type: "integer" } }, ...LANGUAGE_QUERY },
    async perform({ session, fund, run, query }) {
      const other = query.get("with") ?? "";
      if (!/^\d+$/.test(other)) refuse(finding("query-invalid.run"), { column: "with" });
      const { name, bytes } = await session.exportComparison(fund, run, Number(other), format, languageOf(query));
      return download(name, bytes, bytes.length);
    },
  };
}

function resultsEndpoint(format: "csv" | "xlsx"): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/results.${format}`,
    summary: "Every member's values, as barwert value writes them.",
    role: "actuary",
    async perform({ session, fund, run }) {
      const { name, stream, size } = await session.exportResults(fund, run, format);
      return download(name, stream, size);
    },
  };
}

const dayOfLog = (description: string) => ({ description, schema: { type: "string", format: "date" } });

function auditEndpoint(isOfFund: boolean): Endpoint {
  return {
    method: "GET",
    path: `${isOfFund ? FUND : ""}/audit-log.csv`,
    summary: isOfFund
      ? "The fund's audit log."
      : "The whole audit log, with the logins. It needs an administrator of all funds.",
    role: isOfFund ? "administrator" : undefined,
    query: {
      search: { description: "A part of a user, a fund, a detail, a field or a value.", schema: { type: "string" } },
      action: { description: "Only this kind, such as login-failed.", schema: { type: "string" } },
      from: dayOfLog("The first day, by the server's clock."),
      to: dayOfLog("The last day."),
    },
    async perform({ session, fund, query }) {
      const filter = Object.fromEntries(query);
      const { name, bytes } = await (isOfFund
        ? session.exportFundAuditLog(fund, filter)
        : session.exportAuditLog(filter));
      return download(name, bytes, bytes.length);
    },
  };
}

/** The API. The router and the OpenAPI document both come from this list. */
export const ENDPOINTS: readonly Endpoint[] = [
  {
    method: "GET",
    path: "/funds",
    summary: "The funds in which the caller has a role.",
    returns: ["Fund"],
    perform: async ({ session }) =>
      (await session.funds()).map(({ id, name, role, latest, headline, estimate }) => ({
        id,
        name,
        role,
        latestRun: latest ?? null,
        approvedRun: headline?.isApproved ? headline : null,
        latestEstimate: estimate?.run ?? null,
      })),
  },
  auditEndpoint(false),
  auditEndpoint(true),
  {
    method: "GET",
    path: `${FUND}/member-files`,
    summary: "The stored member files, the latest date first.",
    role: "actuary",
    returns: ["MemberFile"],
    perform: ({ session, fund }) => session.memberFiles(fund),
  },
  {
    method: "POST",
    path: `${FUND}/member-files`,
    summary: "Check a member file on the fund's mapping, and store it. The body is the file itself.",
    role: "actuary",
    query: {
      date: {
        required: true,
        description: "The date at which the members stand.",
        schema: { type: "string", format: "date" },
      },
      name: { description: "The file's name.", schema: { type: "string" } },
    },
    body: "file",
    status: 201,
    returns: "MemberFile",
    perform: ({ session, fund, query, request }) =>
      session.uploadMembers(fund, query.get("name") ?? "", query.get("date") ?? "", fileOf(request)),
  },
  {
    method: "DELETE",
    path: `${FUND}/member-files/{file}`,
    summary: "Delete a member file that no run uses.",
    role: "actuary",
    returns: "Deleted",
    perform: ({ session, fund, file }) => session.deleteMemberFile(fund, file).then(() => ({ deleted: file })),
  },
  {
    method: "GET",
    path: `${FUND}/movements`,
    summary: "The stored files of movements, the latest date first.",
    role: "actuary",
    returns: ["MovementsFile"],
    perform: ({ session, fund }) => session.movementsFiles(fund),
  },
  {
    method: "POST",
    path: `${FUND}/movements`,
    summary: "Store a file of movements, in place of any other of that date. The body is the file itself.",
    role: "actuary",
    query: {
      date: {
        required: true,
        description: "The date of the members at the end of their period.",
        schema: { type: "string", format: "date" },
      },
      name: { description: "The file's name.", schema: { type: "string" } },
    },
    body: "file",
    status: 201,
    returns: "MovementsFile",
    perform: ({ session, fund, query, request }) =>
      session.uploadMovements(fund, query.get("name") ?? "", query.get("date") ?? "", fileOf(request)),
  },
  {
    method: "GET",
    path: `${FUND}/accounts`,
    summary: "The accounts, the latest date first.",
    role: "actuary",
    returns: ["Accounts"],
    perform: ({ session, fund }) => session.accounts(fund),
  },
  {
    method: "POST",
    path: `${FUND}/accounts`,
    summary: "Store a fund file under its date, in place of any other of that date.",
    role: "actuary",
    body: "Accounts",
    returns: ["Accounts"],
    perform: async ({ session, fund, request }) => session.setAccounts(fund, await jsonOf(request)),
  },
  {
    method: "GET",
    path: `${FUND}/returns`,
    summary: "The monthly returns, the earliest first.",
    role: "actuary",
    returns: "Returns",
    perform: ({ session, fund }) => session.returns(fund),
  },
  {
    method: "POST",
    path: `${FUND}/returns`,
    summary: "Store monthly returns. Other months stay, and null removes a month's return.",
    role: "actuary",
    body: "Returns",
    returns: "Returns",
    perform: async ({ session, fund, request }) => session.setReturns(fund, await jsonOf(request)),
  },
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
  resultsEndpoint("csv"),
  resultsEndpoint("xlsx"),
  reportEndpoint("pdf"),
  reportEndpoint("xlsx"),
  reportEndpoint("pdf", true),
  reportEndpoint("xlsx", true),
  comparisonEndpoint("pdf"),
  comparisonEndpoint("xlsx"),
  ...OUTLOOK_ENDPOINTS,
];
