import { checkOutputsAreDistinct } from "@barwert/formats";
import type { Command } from "commander";
import { type DataOptions, loadService, onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import { printEither } from "../output.ts";
import { countOf } from "../text/count.ts";

async function backup({ store, options }: StoreCall<{ out?: string }>, given?: string): Promise<void> {
  const file = given ?? options.out ?? store.folder.backupPath("backup");
  checkOutputsAreDistinct(
    [file],
    ["", "-wal", "-shm"].map((ending) => store.folder.database + ending),
  );
  await store.backup(file);
  // A mistyped --data makes a new, empty folder, and this is where it shows.
  const [funds, runs] = [await store.db.fund.count(), await store.db.run.count()];
  printEither(
    options,
    { file, funds, runs },
    `Wrote ${countOf(funds, "fund")} and ${countOf(runs, "run")} to the backup ${file}`,
  );
}

async function restore(file: string, _options: unknown, command: Command): Promise<void> {
  const options = command.optsWithGlobals<DataOptions>();
  const replaced = await (await loadService()).restoreBackup(options.data, file);
  printEither(
    options,
    { restored: file, replaced },
    `Restored ${file}${replaced === undefined ? "" : `\nThe database that it replaced is kept as ${replaced}`}`,
  );
}

export function addBackupCommand(program: Command): void {
  const command = storeCommand(program, "backup", "copy the database while it is in use, or bring a copy back");
  command
    .command("create [file]", { isDefault: true })
    .description("write a consistent copy (default: into the data folder's backups)")
    .option("--out <file>", "the same as the argument")
    .action(onStore(backup));
  command
    .command("restore <file>")
    .description("bring a copy back; nothing else may be using the data folder")
    .action(restore);
}
