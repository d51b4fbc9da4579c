import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { expect, onTestFinished, vi } from "vitest";
import { PATIENTLY } from "../../../packages/service/test/support.ts";
import { requireRedis } from "../../../tools/system-packages.mjs";
import { start } from "./background.ts";
import { scratch } from "./run.ts";

/** A server on a free port of the loopback address, which accepts connections and says nothing. */
export async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}).resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return server;
}

export async function freePort() {
  const server = await silentServer();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real server for this test alone. It keeps nothing over a restart, unless it is told to SAVE. */
export async function redisServer({ password = undefined, more = [] } = {}) {
  const port = await freePort();
  const settings = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dir", scratch().folder];
  let server: ReturnType<typeof start>;
  async function up() {
    server = start([...settings, "--requirepass", password ?? "", ...more], { command: [requireRedis()] });
    await vi.waitFor(() => expect(server.output.stdout).toContain("Ready to accept connections"), PATIENTLY);
  }
  await up();
  const client = new Redis({ host: "127.0.0.1", port, password, maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    client,
    up,
    down: () => server.kill(),
    parcels: () => client.keys("barwert:parcel:*"),
  };
}
