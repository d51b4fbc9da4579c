import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { refuse } from "@barwert/core";
import type { Application } from "@barwert/service";
import { finding } from "#problems";
import { guarded } from "./guard.ts";
import { loadDashboard, originOf } from "./next-handler.ts";

export interface Address {
  readonly host: string;
  readonly port: number;
  /** Where users reach the server, if a proxy stands before it. */
  readonly publicUrl?: URL;
}

/** Long enough for a large member file on a slow line. */
const UPLOAD_TIMEOUT_MS = 3_600_000;

async function listen(server: Server, { host, port }: Address): Promise<number> {
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) =>
    refuse(
      error.code === "EADDRINUSE"
        ? finding("address-unavailable.in-use", { port })
        : finding("address-unavailable", { host, port, cause: String(error.code) }),
    ),
  );
  return (server.address() as AddressInfo).port;
}

/** A request that comes before the dashboard has loaded waits for it. */
export async function startServer(
  application: Application,
  address: Address,
): Promise<{ readonly url: string; close(): Promise<void> }> {
  const server = createServer({ requestTimeout: UPLOAD_TIMEOUT_MS });
  const port = await listen(server, address);
  const loaded = loadDashboard(application, address.host, port).then((handle) => guarded(handle, address.publicUrl));
  server.on("request", (request, response) =>
    loaded.then((handle) => handle(request, response)).catch(() => response.destroy()),
  );
  async function close(): Promise<void> {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  }
  await loaded.catch(async (error) => {
    await close();
    throw error;
  });
  return { url: address.publicUrl?.origin ?? originOf(address.host, port), close };
}
