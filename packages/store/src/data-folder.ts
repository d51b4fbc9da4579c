import { chmodSync, closeSync, existsSync, mkdirSync, openSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { withFileErrors } from "@barwert/formats";

const OWNER_ONLY_FOLDER = 0o700;
const OWNER_ONLY_FILE = 0o600;

/** SQLite would create it for all to read. Its journals take the rights of the database. */
export function createPrivateFile(path: string): void {
  try {
    closeSync(openSync(path, "wx", OWNER_ONLY_FILE));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

/** Where a data folder keeps what. */
export class DataFolder {
  readonly path: string;
  readonly database: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.database = join(this.path, "barwert.db");
  }

  /** A folder that already holds other things keeps its rights; what we put in it is private all the same. */
  create(): void {
    withFileErrors(this.path, "written", () => {
      mkdirSync(this.path, { recursive: true, mode: OWNER_ONLY_FOLDER });
      if (readdirSync(this.path).length === 0) chmodSync(this.path, OWNER_ONLY_FOLDER);
    });
  }

  /** Whether Barwert has used this folder, and `path` is where it keeps the database. */
  keepsDatabaseAt(path: string): boolean {
    return resolve(path) === this.database && existsSync(join(this.path, "locks"));
  }

  /** It appears on first use. */
  subfolder(name: "locks" | "backups" | "drafts"): string {
    const path = join(this.path, name);
    withFileErrors(path, "written", () => mkdirSync(path, { recursive: true, mode: OWNER_ONLY_FOLDER }));
    return path;
  }

  backupPath(occasion: string): string {
    return join(this.subfolder("backups"), `${new Date().toISOString().replace(/[:.]/g, "-")}-${occasion}.db`);
  }
}
