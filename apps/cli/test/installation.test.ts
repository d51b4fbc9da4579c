import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import { expect, test } from "vitest";
import { MEMBERS } from "../../../packages/service/test/support.ts";
import { barwertJson, scratch } from "./run.ts";

test("value loads neither Prisma, BullMQ nor the catalogues, and each command only what it needs", () => {
  const { file } = scratch();
  const hook = `import { appendFileSync } from "node:fs";
    export async function load(url, context, next) {
      const loaded = await next(url, context);
      appendFileSync(process.env.LOADED, String(loaded.source).match(/node_modules\\/(@prisma|bullmq|ioredis)|IntlMessageFormat|Skip to the content/g)?.join() ?? "");
      return loaded;
    }`;
  const preload = file(
    "preload.mjs",
    `import { register } from "node:module"; register("./hook.mjs", import.meta.url);`,
  );
  file("hook.mjs", hook);
  function librariesOf(...args) {
    barwertJson(args, { env: { ...process.env, NODE_OPTIONS: `--import ${preload}`, LOADED: file("loaded", "") } });
    return [
      ...new Set(
        readFileSync(file("loaded"), "utf8").match(/prisma|bullmq|ioredis|IntlMessageFormat|Skip to the content/g),
      ),
    ].sort();
  }
  const value = ["value", file("members.csv", MEMBERS), "--date", "2025-12-31"];
  const catalogues = ["IntlMessageFormat", "Skip to the content"];
  expect(librariesOf(...value)).toEqual([]);
  expect(librariesOf(...value, "--report", file("report.xlsx"))).toEqual(catalogues);
  expect(librariesOf("runs", "--data", file("data"))).toEqual([...catalogues, "prisma"]);
});

test("a missing program is installed, or the command that would install it is named", () => {
  const { folder, file } = scratch();
  const script = (name, body) => chmodSync(file(name, `#!/bin/sh\n${body}\n`), 0o755);
  const ensure = () =>
    spawnSync(process.execPath, [installedPath("tools", "system-packages.mjs")], {
      env: { PATH: folder },
      encoding: "utf8",
    });
  script("google-chrome", "");
  expect(ensure()).toMatchObject({ status: 1, stderr: expect.stringContaining("apt-get install redis-server") });
  script("sudo", 'shift; exec "$@"');
  script("apt-get", `echo "$@" >> "$PATH/calls"; case "$*" in *install*) /bin/cp "$0" "$PATH/redis-server";; esac`);
  expect([ensure().status, ensure().status]).toEqual([0, 0]);
  expect(readFileSync(file("calls"), "utf8")).toMatch(/^.* update\n.* install .* redis-server\n$/);
});
