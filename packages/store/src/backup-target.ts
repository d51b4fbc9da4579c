import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { type Finding, refuse } from "@barwert/core";
import { identityOf, withFileErrors } from "@barwert/formats";
import { finding } from "#problems";
import { DataFolder } from "./data-folder.ts";
import { headerOf } from "./header.ts";
import { JOURNALS } from "./sqlite.ts";

/** Why a backup may not be written to `path`, if there is a reason. */
function obstacleAt(path: string, source: string): Finding | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  const real = found === undefined ? path : realpathSync(path);
  const isSource = identityOf(path) === identityOf(source);
  // A database that was restored and not opened since has a backup's very bytes, so its place must tell.
  const isOfAFolder = new DataFolder(dirname(real)).keepsDatabaseAt(real);
  if (isSource || isOfAFolder || JOURNALS.some((ending) => existsSync(real + ending)))
    return finding("file-unwritable.database-in-use");
  if (!found?.isFile()) return undefined;
  // An empty file is not opened, as it may be one of this process's locks.
  const header = found.size === 0 ? undefined : headerOf(real);
  // Every version has run its database in WAL mode, and written its backups without.
  return header?.isOurs && !header.isInWalMode ? undefined : finding("file-unwritable.no-backup");
}

/** A backup of `source` may take the place of a Barwert backup, and of no other file. */
export function checkBackupTarget(path: string, source: string): void {
  const obstacle = withFileErrors(path, "written", () => obstacleAt(path, source));
  if (obstacle !== undefined) refuse(obstacle, { file: path });
}
