import type { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { refuseNotInstalled } from "./driver.ts";
import { CONNECTION_OPTIONS, CONNECTION_SETTINGS } from "./sqlite.ts";

export type AdapterFactory = Pick<PrismaBetterSqlite3, "provider" | "adapterName" | "connect">;
type Adapter = Awaited<ReturnType<AdapterFactory["connect"]>>;

async function loadFactory(file: string): Promise<AdapterFactory> {
  try {
    const { PrismaBetterSqlite3 } = await import("@prisma/adapter-better-sqlite3");
    // Dates are compared as text, so they must be written as every stored one is.
    return new PrismaBetterSqlite3({ url: file, ...CONNECTION_OPTIONS }, { timestampFormat: "iso8601" });
  } catch {
    return refuseNotInstalled();
  }
}

/** Closes the connection if `work` fails. */
async function onNewConnection<T>(factory: AdapterFactory, work: (adapter: Adapter) => Promise<T>): Promise<T> {
  const adapter = await factory.connect();
  try {
    await adapter.executeScript(CONNECTION_SETTINGS);
    return await work(adapter);
  } catch (error) {
    await adapter.dispose();
    throw error;
  }
}

/**
 * Prisma's adapter runs everything on one connection. A plain query would there join whatever transaction is open, read
 * its changes and be rolled back with it, and a failed COMMIT would leave it open for good. So each transaction gets a
 * connection of its own, which ends with it.
 */
export async function isolatingAdapter(file: string): Promise<AdapterFactory> {
  const factory = await loadFactory(file);
  const startTransaction: Adapter["startTransaction"] = (isolation) =>
    onNewConnection(factory, async (own) => {
      // Prisma calls these once it has sent its COMMIT or ROLLBACK, whatever came of that.
      const end = () => own.dispose();
      return Object.assign(await own.startTransaction(isolation), { commit: end, rollback: end });
    });
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    connect: () => onNewConnection(factory, async (shared) => Object.assign(shared, { startTransaction })),
  };
}
