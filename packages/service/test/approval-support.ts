import { parseAccounts } from "@barwert/formats";
import { onTestFinished } from "vitest";
import {
  addUser,
  changeFund,
  findFund,
  findRun,
  grantRole,
  namedFile,
  openApplication,
  Queue,
  startRun,
  uploadMembers,
} from "../src/index.ts";
import { DATE, office } from "./support.ts";

const HEADER = "id,sex,birth_date,status,salary,savings,pension,group,insured";

/** Twelve actives and twelve retired. The first active has savings of 301,234. */
export function rowsAt(years = 0) {
  const group = (id) => (id % 2 ? "East" : "West");
  return Array.from({ length: 12 }, (_, id) => [
    `A${id},m,19${70 + id}-03-04,active,${70_000 + 900 * id},${301_234 + 7001 * id + 15_000 * years},,${group(id)},no`,
    `P${id},f,19${45 + id}-05-05,retired,,,${20_000 + 137 * id},${group(id)},no`,
  ]).flat();
}

/** A fund with accounts for two year-ends, and a way to ask as any role. */
export async function fundWithUsers() {
  const here = await office();
  const { store, acting } = here;
  const { id } = await here.addFund("Alpha", undefined, { inbox: null });
  for (const date of ["2024-12-31", DATE])
    await changeFund(acting, id, { accounts: parseAccounts({ date, assets: 9_000_000 }) });
  const fund = await findFund(store, id);
  const { application, close } = await openApplication(store);
  onTestFinished(close);
  await addUser(acting, { email: "root@example.org" });
  async function run(request = {}) {
    const started = await startRun(acting, fund, request);
    await new Queue(store, { workers: 1 }).finish([started.id]);
    return findRun(store, started.id);
  }
  return {
    ...here,
    fund,
    run,
    async value(rows, date = DATE) {
      const file = here.file("members.csv", [HEADER, ...rows].join("\n"));
      return run({ memberFileId: (await uploadMembers(acting, fund, [namedFile(file)], date)).id });
    },
    async sessionAs(role, user = role) {
      const [email, password] = [`${user}@example.org`, "four words will do"];
      await grantRole(acting, await addUser(acting, { email, password }), fund, role);
      const { name, value } = await application.logIn(email, password, "test");
      return application.sessionOf({ cookie: `${name}=${encodeURIComponent(value)}` });
    },
  };
}
