import { onTestFinished } from "vitest";
import { addUser, openApplication } from "../src/index.ts";
import { codeOf } from "./authenticator.ts";
import { office } from "./support.ts";

export const [ROOT, USER, PASSWORD] = ["root@example.org", "user@example.org", "four words will do"];

export const cookieOf = ({ name, value }) => `${name}=${encodeURIComponent(value)}`;

/** An application with an administrator and one more user. */
export async function withUsers(options = {}) {
  const here = await office();
  for (const email of [ROOT, USER]) await addUser(here.acting, { email, password: PASSWORD });
  const { application, close } = await openApplication(here.store, options);
  onTestFinished(close);
  const sessionOf = (login) => application.sessionOf({ cookie: cookieOf(login) });
  const logIn = (email, password = PASSWORD) => application.logIn(email, password, "client");
  return {
    ...here,
    application,
    sessionOf,
    logIn,
    as: async (email) => sessionOf(await logIn(email)),
    withCode: (login, code) => application.logInWithCode(cookieOf(login), code, "client"),
    async enrol(session, password = PASSWORD) {
      const { uri, recoveryCodes } = await session.beginSecondFactor(password, "client");
      const key = new URL(uri).searchParams.get("secret");
      const code = codeOf(key);
      return { key, code, recoveryCodes, session: await sessionOf(await session.confirmSecondFactor(code)) };
    },
    async logged() {
      const entries = await here.store.db.auditEntry.findMany({
        where: { action: { startsWith: "log" } },
        orderBy: { id: "asc" },
      });
      return entries.map(({ actor, action, detail }) => `${actor} ${action} ${detail}`.trim());
    },
  };
}
