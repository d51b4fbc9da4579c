import { existsSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { refuse } from "@barwert/core";
import { installedPath } from "@barwert/formats";
import type { Application } from "@barwert/service";
import { finding } from "#problems";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export function originOf(host: string, port: number): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** Where a server that listens on every address reaches itself. */
const LOOPBACKS: Readonly<Record<string, string>> = { "0.0.0.0": "127.0.0.1", "::": "::1" };

/**
 * Loads the built dashboard as Next's own standalone server would, but leaves the listening to us.
 * The pages find the application in a global, so that the database, the pool and the PDF library are not bundled twice.
 */
export async function loadDashboard(application: Application, hostname: string, port: number): Promise<Handler> {
  const dir = installedPath("dist", "dashboard", "apps", "dashboard");
  if (!existsSync(dir)) refuse(finding("dashboard-missing"));
  const { config } = JSON.parse(readFileSync(join(dir, ".next", "required-server-files.json"), "utf8"));
  Object.assign(process.env, {
    NODE_ENV: "production",
    NEXT_TELEMETRY_DISABLED: "1",
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config),
    // Next fetches the page that a form leads to. Behind a proxy it would try TLS on the plain port.
    __NEXT_PRIVATE_ORIGIN: originOf(LOOPBACKS[hostname] ?? hostname, port),
  });
  Reflect.set(globalThis, Symbol.for("barwert.application"), application);

  const load = createRequire(join(dir, "server.js"));
  load("next");
  // Next tells how long its configuration took, whatever it is told.
  const { log } = console;
  console.log = () => undefined;
  try {
    const options = { dir, port, hostname, isDev: false, quiet: true };
    return (await load("next/dist/server/lib/start-server").getRequestHandlers(options)).requestHandler;
  } finally {
    console.log = log;
  }
}
