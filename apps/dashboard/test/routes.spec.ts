import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv";
import { requireProgram } from "../../../tools/system-packages.mjs";
import { actAs, checkFit, emailOf, expect, inspect, test } from "./fixtures.ts";

const RANKS = { nobody: -1, outsider: 0, manager: 1, actuary: 2, administrator: 3, root: 4 };

/** Every page and route but the API's, and the least rank that may have it. */
const ROUTES = {
  "/login": "nobody",
  "/login/code": "nobody",
  "/login/sso": "nobody",
  "/login/sso/callback": "nobody",
  "/welcome": "nobody",
  "/api/health": "nobody",
  "/": "outsider",
  "/account": "outsider",
  "/second-factor": "outsider",
  "/calculators/[[...paper]]": "outsider",
  "/administration": "root",
  "/funds/[fund]": "manager",
  "/funds/[fund]/what-if": "manager",
  "/funds/[fund]/what-if/answer": "manager",
  "/funds/[fund]/outlook": "manager",
  "/funds/[fund]/outlook/answer": "manager",
  "/funds/[fund]/outlook/assumptions": "actuary",
  "/funds/[fund]/runs": "manager",
  "/funds/[fund]/runs/[run]": "manager",
  "/funds/[fund]/runs/[run]/results": "actuary",
  "/funds/[fund]/runs/[run]/results/[row]": "actuary",
  "/funds/[fund]/runs/[run]/change": "actuary",
  "/funds/[fund]/runs/compare": "actuary",
  "/funds/[fund]/ias19": "actuary",
  "/funds/[fund]/members": "actuary",
  "/funds/[fund]/members/[draft]": "actuary",
  "/funds/[fund]/members/movements": "actuary",
  "/funds/[fund]/members/[draft]/invalid-rows": "actuary",
  "/funds/[fund]/drafts": "actuary",
  "/funds/[fund]/accounts": "actuary",
  "/funds/[fund]/bases": "actuary",
  "/funds/[fund]/plans": "actuary",
  "/funds/[fund]/settings": "actuary",
  "/funds/[fund]/access": "administrator",
};

const API_ROUTE = "/api/v1/[[...path]]";
const methodOf = (route) => (route.endsWith("/drafts") ? "POST" : "GET");

const API = {
  "GET /funds": "outsider",
  "GET /audit-log.csv": "root",
  "GET /funds/{fund}/audit-log.csv": "administrator",
  "GET /funds/{fund}/member-files": "actuary",
  "POST /funds/{fund}/member-files": "actuary",
  "DELETE /funds/{fund}/member-files/{file}": "actuary",
  "GET /funds/{fund}/movements": "actuary",
  "POST /funds/{fund}/movements": "actuary",
  "GET /funds/{fund}/accounts": "actuary",
  "POST /funds/{fund}/accounts": "actuary",
  "GET /funds/{fund}/returns": "actuary",
  "POST /funds/{fund}/returns": "actuary",
  "GET /funds/{fund}/runs": "manager",
  "POST /funds/{fund}/runs": "actuary",
  "GET /funds/{fund}/runs/{run}": "manager",
  "DELETE /funds/{fund}/runs/{run}": "actuary",
  "POST /funds/{fund}/runs/{run}/cancel": "actuary",
  "POST /funds/{fund}/runs/{run}/rename": "actuary",
  "GET /funds/{fund}/runs/{run}/approval": "actuary",
  "POST /funds/{fund}/runs/{run}/approve": "actuary",
  "POST /funds/{fund}/runs/{run}/withdraw": "actuary",
  "POST /funds/{fund}/runs/{run}/share": "actuary",
  "POST /funds/{fund}/runs/{run}/unshare": "actuary",
  "POST /funds/{fund}/runs/{run}/opinion": "actuary",
  "GET /funds/{fund}/runs/{run}/figures": "manager",
  "GET /funds/{fund}/runs/{run}/summary": "actuary",
  "GET /funds/{fund}/runs/{run}/results": "actuary",
  "GET /funds/{fund}/ias19": "actuary",
  "POST /funds/{fund}/ias19": "actuary",
  "GET /funds/{fund}/runs/{run}/ias19": "actuary",
  "GET /funds/{fund}/runs/{run}/results.csv": "actuary",
  "GET /funds/{fund}/runs/{run}/results.xlsx": "actuary",
  "GET /funds/{fund}/runs/{run}/report.pdf": "manager",
  "GET /funds/{fund}/runs/{run}/report.xlsx": "manager",
  "GET /funds/{fund}/runs/{run}/confidential-report.pdf": "actuary",
  "GET /funds/{fund}/runs/{run}/confidential-report.xlsx": "actuary",
  "GET /funds/{fund}/runs/{run}/comparison.pdf": "actuary",
  "GET /funds/{fund}/runs/{run}/comparison.xlsx": "actuary",
  "GET /funds/{fund}/outlook": "manager",
  "POST /funds/{fund}/outlook": "actuary",
  "GET /funds/{fund}/measures": "manager",
  "GET /funds/{fund}/runs/{run}/forecast": "manager",
  "GET /funds/{fund}/runs/{run}/forecast.pdf": "manager",
  "GET /funds/{fund}/runs/{run}/forecast.xlsx": "manager",
};

const MEMBERS = "id,sex,birth_date,status,pension\n1003,m,1949-11-12,retired,31440\n";

async function createKey(page, { isReadOnly = false } = {}) {
  await page.goto("/account");
  await page.getByLabel("Name").fill("Test");
  await page.getByLabel("Read only").setChecked(isReadOnly);
  await page.getByRole("button", { name: "Create a key" }).click();
  return page.locator(".secret").innerText();
}

test("these lists hold every route that there is", async ({ page }) => {
  const app = new URL("../src/app/", import.meta.url);
  const ending = /(^|\/)(page|route)\.[jt]sx?$/;
  const files = readdirSync(app, { recursive: true }).filter((file) => ending.test(file));
  const routeOf = (file) => `/${file.replace(/\(.*?\)\//g, "").replace(ending, "")}`;
  expect(files.map(routeOf).sort()).toEqual([...Object.keys(ROUTES), API_ROUTE].sort());
  for (const file of files.filter((each) => /route\.\w+$/.test(each) && routeOf(each) !== API_ROUTE)) {
    const methods = readFileSync(new URL(file, app), "utf8").match(/\b(GET|POST|PUT|PATCH|DELETE)\b/g);
    expect(methods, `each method of ${file} needs a test`).toEqual([methodOf(routeOf(file))]);
  }

  await actAs(page, "manager");
  const document = await (await page.request.get("/api/v1/openapi.json")).json();
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(
    Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    ),
  ).toEqual(Object.keys(API));
});

for (const [user, rank] of Object.entries(RANKS)) {
  test(`every route, as ${user}`, async ({ page, request, server }) => {
    const fund = server.fund.id;
    const { id: run, memberFile } = server.runs.at(-1);
    const fill = (path, values) =>
      path.replace(
        /\[+\.*(\w+)\]+|\{(\w+)\}/g,
        (_, a, b) => ({ fund, run, file: memberFile.id, row: 0, paper: "models", ...values })[a ?? b],
      );
    let [key, draft] = ["none", "none"];
    if (user !== "nobody") {
      await actAs(page, user);
      key = await createKey(page);
    }
    if (rank >= RANKS.actuary) {
      await page.goto(`/funds/${fund}/members`);
      await page.getByLabel("Drop files here").setInputFiles(server.file("one.csv", MEMBERS));
      await page.getByLabel("Valuation date").fill("2025-12-31");
      await page.getByRole("button", { name: "Upload and check" }).click();
      await page.waitForURL(/members\/./);
      draft = page.url().split("/").at(-1);
    }
    const apiStatus = (needs) =>
      rank >= RANKS[needs] ? "allowed" : user === "nobody" ? 401 : user === "outsider" && needs !== "root" ? 404 : 403;

    for (const [route, needs] of Object.entries(ROUTES)) {
      const [isUpload, isOfSliders] = [route.endsWith("/drafts"), route.endsWith("/answer")];
      const question = route.includes("/outlook") ? "years=2" : "interest=0&mortality=1&indexation=0";
      const query = isOfSliders ? `run=${run}&${question}` : `from=${run}&to=${run}`;
      const response = await page.request.fetch(`${fill(route, { draft })}?${query}`, {
        method: methodOf(route),
        maxRedirects: 0,
      });
      const refused =
        isUpload || isOfSliders || route.endsWith("/invalid-rows") ? apiStatus(needs) : user === "nobody" ? 307 : 404;
      // This server has no provider for single sign-on.
      const admitted = route.startsWith("/login/sso") ? 404 : 200;
      expect.soft(response.status(), route).toBe(rank >= RANKS[needs] ? admitted : refused);
      if (rank < RANKS.manager) expect.soft(await response.text(), route).not.toContain(server.fund.name);
      if (rank < RANKS.actuary) expect.soft(await response.text(), route).not.toContain("M0000001");
    }

    // The bodies are unusable and the run is approved, so that whoever gets past the guard changes nothing, and is told 422 or 409.
    for (const [endpoint, needs] of Object.entries(API)) {
      const [method, path] = endpoint.split(" ");
      const options = { method, data: method === "POST" ? "unusable" : undefined };
      // A report is slow to make, so only the least role gets one. The others are told that this is no language.
      const url = `/api/v1${fill(path)}${/\.(pdf|xlsx)$/.test(path) && rank > RANKS[needs] ? "?language=none" : ""}`;
      const byKey = await request.fetch(url, { ...options, headers: { "x-api-key": key } });
      const answers = path.includes(".") && byKey.ok() ? [byKey] : [byKey, await page.request.fetch(url, options)];
      for (const answer of answers)
        expect
          .soft([200, 409, 422].includes(answer.status()) ? "allowed" : answer.status(), endpoint)
          .toBe(apiStatus(needs));
      if (user === "outsider" && path.includes("{run}")) {
        expect
          .soft(
            (await page.request.fetch(`/api/v1${fill(path, { fund: server.other.id })}`, options)).status(),
            `${endpoint} through another fund`,
          )
          .toBe(404);
      }
    }
  });
}

test("a read-only key of an administrator of all funds reads everything, and changes nothing", async ({
  page,
  request,
  server,
}) => {
  await actAs(page, "root");
  const headers = { "x-api-key": await createKey(page, { isReadOnly: true }) };
  const run = server.runs.at(-1).id;
  for (const endpoint of [...Object.keys(API), "POST /../../funds/{fund}/drafts"]) {
    const [method, path] = endpoint.replace("{fund}", server.fund.id).replace("{run}", run).split(" ");
    // The files are slow to make, and a GET is a GET.
    if (/\.(pdf|xlsx)$/.test(path)) continue;
    const response = await request.fetch(`/api/v1${path}`, { method, headers });
    if (method === "GET") expect.soft([200, 409, 422], endpoint).toContain(response.status());
    else
      expect
        .soft([response.status(), await response.json()], endpoint)
        .toMatchObject([403, { problems: [{ code: "key-read-only" }] }]);
  }
});

test("nobody can sign up, or act from another site", async ({ page, server }) => {
  for (const path of ["/api/v1", "/api/v1/openapi.json", "/api/v1/nothing"])
    expect((await page.request.get(path)).status()).toBe(401);
  expect(
    (
      await page.request.post("/api/auth/sign-up/email", {
        data: { email: "new@example.org", password: "long enough password", name: "New" },
      })
    ).status(),
  ).toBe(404);

  await actAs(page, "actuary");
  for (const headers of [{ origin: "https://other.example" }, { origin: "null" }, { "sec-fetch-site": "same-site" }]) {
    expect((await page.request.post(`/api/v1/funds/${server.fund.id}/runs`, { headers })).status()).toBe(403);
  }
  expect((await page.request.get("/")).headers()).toMatchObject({
    "content-security-policy": expect.stringMatching(/script-src 'self' 'nonce-[^']+';.*frame-ancestors 'none'/),
    "x-content-type-options": "nosniff",
    "cache-control": expect.stringContaining("no-store"),
  });
  await page.goto("/administration");
  await inspect(page, "not-found");
});

test("a program uploads, runs, polls and fetches, in the shapes that the document promises", async ({
  page,
  request,
  server,
}) => {
  const { id } = server.barwert(["fund", "add", 'API "Zürich"']);
  server.barwert(["user", "grant", emailOf("actuary"), id, "actuary"]);
  await actAs(page, "actuary");
  const headers = { authorization: `Bearer ${await createKey(page)}` };
  await checkFit(page, "account");
  const { components } = await (await request.get("/api/v1/openapi.json", { headers })).json();
  const ajv = new Ajv({ strict: false, validateFormats: false });
  async function call(schema, path, data?, status = 200) {
    const response = await request.fetch(`/api/v1/funds/${id}${path}`, {
      headers,
      data,
      method: data === undefined ? "GET" : "POST",
    });
    const body = await response.json();
    expect(response.status(), JSON.stringify(body)).toBe(status);
    expect(ajv.validate({ components, $ref: `#/components/schemas/${schema}` }, body), ajv.errorsText()).toBe(true);
    return body;
  }

  const { problems } = await call(
    "Refusal",
    "/member-files?date=2025-12-31&name=../../m.csv",
    MEMBERS.replace("31440", "-1"),
    422,
  );
  expect(problems).toMatchObject([{ file: "m.csv", row: 2, column: "pension" }]);
  await call("MemberFile", "/member-files?date=2025-12-31", MEMBERS, 201);
  await call("MovementsFile", "/movements?date=2025-12-31", "id,kind\n7,death\n", 201);
  await call("Refusal", "/runs", { interest: 1.75 }, 422);
  const run = `/runs/${(await call("Run", "/runs", {}, 202)).id}`;
  await expect.poll(async () => (await call("Run", run)).status).toBe("done");
  expect(await call("Results", `${run}/results`)).toMatchObject({
    total: 1,
    rows: [{ id: "1003", reserve: 437_599.52 }],
  });
  for (let poll = 0; poll < 12; poll++) await call("Summary", `${run}/summary`);
  await call("Figures", `${run}/figures`);
  await call("ApprovalReview", `${run}/approval`);
  expect((await call("Run", `${run}/rename`, { name: "Year-end" })).name).toBe("Year-end");
  expect((await call("Run", `${run}/share`, {})).isShared).toBe(true);
  expect((await call("Run", `${run}/approve`, { comment: "Seen" })).approval.comment).toBe("Seen");
  expect((await call("Run", `${run}/withdraw`, { comment: "Too soon" })).standing).toBe("draft");
  await call("Refusal", `${run}/withdraw`, {}, 409);
  const file = await request.get(`/api/v1/funds/${id}${run}/results.csv`, { headers });
  expect(file.headers()["content-disposition"]).toMatch(
    /^attachment; filename="API _Z_rich_ [\w .-]+"; filename\*=UTF-8''API%20%22Z%C3%BCrich%22/,
  );

  await page.getByRole("button", { name: "Revoke" }).last().click();
  await expect.poll(async () => (await request.get("/api/v1/funds", { headers })).status()).toBe(401);
});

test("the manual's example works", async ({ page, server }) => {
  for (const program of ["curl", "jq"]) requireProgram([program], program);
  server.barwert(["fund", "add", "Alpha"]);
  await actAs(page, "root");
  const env = { ...process.env, no_proxy: "*", BARWERT_URL: server.url, BARWERT_KEY: await createKey(page) };
  const cwd = dirname(server.file("members.csv", MEMBERS));
  const [, example] = /```bash\n(.*?)```/s.exec(readFileSync(new URL("../../../docs/api.md", import.meta.url), "utf8"));
  execFileSync("bash", ["-ec", example], { cwd, env });
  expect(readFileSync(`${cwd}/results.csv`, "utf8")).toContain("437599.52");
});
