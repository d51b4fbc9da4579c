import { expect, test } from "vitest";
import { office } from "../../../packages/service/test/support.ts";
import { credentialsFor } from "./credentials.ts";
import { barwert, barwertJson } from "./run.ts";

test("the command lists and revokes keys, and a reset revokes the rest", async () => {
  const { acting, data } = await office();
  await credentialsFor(acting);
  const run = (...words) => barwertJson([...words, "--data", data]);
  expect(run("user", "keys")).toMatchObject([
    { name: "Test", email: "root@example.org", isReadOnly: false, expiresAt: null },
  ]);
  expect(barwert(["user", "revoke-key", "none", "--data", data])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no API key has this id"),
  });
  expect(barwert(["user", "password", "root@example.org", "--data", data]).stderr).toContain("Revoked 1 API key.");
  expect(run("user", "keys")).toEqual([]);
});

test("the state of the backups counts those of the command, and tells a monitor by its exit status", async () => {
  const { data, file } = await office();
  const status = () => barwert(["backup", "status", "--data", data]).status;
  expect(barwertJson(["backup", "schedule", "weekdays", "--keep", "3", "--data", data])).toMatchObject({
    status: "none",
    schedule: { days: "weekdays", keep: 3 },
  });
  expect(status()).toBe(1);
  barwertJson(["backup", file("copy.db"), "--data", data]);
  expect(status()).toBe(0);
});

test.each([
  [["--oidc-issuer", "https://login.example.org"], "needs both"],
  [["--oidc-issuer", "http://login.example.org", "--oidc-client-id", "barwert"], "with https"],
])("serve refuses single sign-on that is set up wrongly: %s", async (flags, message) => {
  const { data } = await office();
  expect(barwert(["serve", "--port", "0", "--data", data, ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
