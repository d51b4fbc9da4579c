import { existsSync } from "node:fs";
import { withFileErrors } from "@barwert/formats";
import { type Prisma, PrismaClient } from "../generated/client.ts";
import { type AdapterFactory, isolatingAdapter } from "./adapter.ts";
import { copyDatabase } from "./backup.ts";
import { Bulk } from "./bulk.ts";
import { createPrivateFile, DataFolder } from "./data-folder.ts";
import { requireDriver } from "./driver.ts";
import { Health } from "./health.ts";
import { Locks } from "./locks.ts";
import { checkUntouched, formatOf, migrate, shippedMigrations } from "./migrations.ts";
import { optimiseQueryCompilerLate } from "./query-compiler.ts";
import { CONNECTION_SETTINGS, type Connection, connect, patiently } from "./sqlite.ts";

const TRANSACTION_TIMEOUT_MS = 60_000;

export type Database = Prisma.TransactionClient;

/** A store, or a transaction in one. */
export interface Queries {
  readonly db: Database;
}

type Wrapper = <T>(query: () => Promise<T>) => Promise<T>;

/** The extension changes no query's type, but Prisma gives its result a type of its own. */
function wrappedClient(client: PrismaClient, wrap: Wrapper): Database {
  return client.$extends({
    query: { $allOperations: ({ args, query }) => wrap(() => query(args)) },
  }) as unknown as Database;
}

/** An open data folder. Any number of processes may have it open at once. */
export class Store {
  readonly folder: DataFolder;
  /** Each query waits its turn without blocking the thread. */
  readonly db: Database;
  /** Each query fails at once if it would have to wait. */
  readonly impatientDb: Database;
  readonly bulk: Bulk;
  readonly health: Health;
  readonly locks: Locks;
  /** This process's lock. */
  readonly holder: string;
  private readonly client: PrismaClient;
  private readonly connection: Connection;
  private readonly leave: () => void;

  private constructor(
    folder: DataFolder,
    connection: Connection,
    adapter: AdapterFactory,
    locks: Locks,
    { holder, leave }: Awaited<ReturnType<Locks["join"]>>,
  ) {
    this.folder = folder;
    this.connection = connection;
    this.locks = locks;
    this.holder = holder;
    this.leave = leave;
    this.bulk = new Bulk(connection, folder.database);
    this.health = new Health(folder.database);
    optimiseQueryCompilerLate();
    this.client = new PrismaClient({ adapter });
    this.db = wrappedClient(this.client, (query) => patiently(folder.database, () => this.watched(query)));
    this.impatientDb = wrappedClient(this.client, (query) => this.watched(query));
  }

  /** Creates the folder and its database on first use. An older database is backed up, and then migrated. */
  static async open(path: string, migrations = shippedMigrations()): Promise<Store> {
    const folder = new DataFolder(path);
    const file = folder.database;
    requireDriver();
    const adapter = await isolatingAdapter(file);
    // A journal may be that of a process that is just creating the database, so it is looked at behind the gate.
    if (!existsSync(`${file}-wal`)) await checkUntouched(file, migrations.length);
    folder.create();
    const locks = new Locks(folder);
    return locks.behindGate(async () => {
      await checkUntouched(file, migrations.length);
      withFileErrors(file, "written", () => createPrivateFile(file));
      const connection = await patiently(file, () => connect(file));
      try {
        const format = await patiently(file, () => formatOf(connection, file, migrations.length));
        await patiently(file, () => connection.exec(`PRAGMA journal_mode = WAL; ${CONNECTION_SETTINGS}`));
        if (format > 0 && format < migrations.length) {
          locks.checkUnused("upgrade");
          await copyDatabase(connection, folder.backupPath(`format-${format}`));
        }
        if (format < migrations.length) await patiently(file, () => migrate(connection, format, migrations));
        return new Store(folder, connection, adapter, locks, await locks.join());
      } catch (error) {
        connection.close();
        throw error;
      }
    });
  }

  /** All of `work` or none of it. It may be run again, so it must do nothing but query. */
  transaction<T>(work: (db: Database) => Promise<T>): Promise<T> {
    return patiently(this.folder.database, () =>
      this.watched(() =>
        this.client.$transaction(work, { timeout: TRANSACTION_TIMEOUT_MS, maxWait: TRANSACTION_TIMEOUT_MS }),
      ),
    );
  }

  backup(path: string): Promise<void> {
    return copyDatabase(this.connection, path);
  }

  async close(): Promise<void> {
    await this.client.$disconnect();
    this.bulk.emptyJournal();
    this.connection.close();
    this.leave();
  }

  private async watched<T>(query: () => Promise<T>): Promise<T> {
    try {
      return await query();
    } catch (error) {
      this.health.note(error);
      throw error;
    }
  }
}
