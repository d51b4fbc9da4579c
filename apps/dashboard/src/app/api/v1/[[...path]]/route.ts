import { finding } from "#problems";
import { answer, refusal } from "@/api/answers.ts";
import { ENDPOINTS } from "@/api/endpoints.ts";
import { openApiDocument } from "@/api/openapi.ts";
import { application } from "@/lib/session.ts";

const PATTERNS = ENDPOINTS.map(
  ({ path }) => new RegExp(`^${path.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
);

/** Without a login or a key, even a path that does not exist answers 401. */
async function route(request: Request, { params }: { params: Promise<{ path?: string[] }> }): Promise<Response> {
  const path = `/${((await params).path ?? []).join("/")}`;
  const matches = ENDPOINTS.flatMap((endpoint, index) => {
    const match = PATTERNS[index].exec(path);
    return match === null ? [] : [{ endpoint, ids: match.groups ?? {} }];
  });
  const found = matches.find(({ endpoint }) => endpoint.method === request.method);
  return answer(
    request,
    async (session) => {
      if (found?.endpoint.role !== undefined) await session.admit(found.ids.fund, found.endpoint.role);
      // Another fund's run is unknown, whatever the body or the query holds.
      if (found?.ids.run !== undefined) await session.run(found.ids.fund, Number(found.ids.run));
      if (found !== undefined)
        return found.endpoint.perform({
          session,
          request,
          query: new URL(request.url).searchParams,
          fund: found.ids.fund,
          run: Number(found.ids.run),
          file: Number(found.ids.file),
        });
      if (path === "/openapi.json" && request.method === "GET") return openApiDocument(application().version);
      if (matches.length > 0) return refusal([finding("method-not-allowed", { method: request.method })]);
      return refusal([finding("not-found.path")]);
    },
    found?.endpoint.status,
  );
}

export { route as DELETE, route as GET, route as HEAD, route as OPTIONS, route as PATCH, route as POST, route as PUT };
