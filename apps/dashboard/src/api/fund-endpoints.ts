import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { bodyOf, download } from "./answers.ts";
import { type Endpoint, FUND, jsonOf } from "./endpoint.ts";

function fileOf(request: Request): AsyncIterable<Uint8Array> {
  if (!/^multipart\//i.test(request.headers.get("content-type") ?? "")) return bodyOf(request);
  return refuse(finding("file-kind-unknown.form"));
}

const uploadQuery = (ofDate: string) => ({
  date: { required: true, description: ofDate, schema: { type: "string", format: "date" } },
  name: { description: "The file's name.", schema: { type: "string" } },
});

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

export const FUND_ENDPOINTS: readonly Endpoint[] = [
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
    query: uploadQuery("The date at which the members stand."),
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
    query: uploadQuery("The date of the members at the end of their period."),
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
];
