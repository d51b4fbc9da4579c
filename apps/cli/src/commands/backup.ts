import { describeProblem, formatNumber } from "@barwert/core";
import { checkOutputsAreDistinct } from "@barwert/formats";
import type { BackupScheduleChanges, BackupState } from "@barwert/service";
import { Argument, type Command } from "commander";
import { wholeNumberArgument } from "../arguments.ts";
import { type DataOptions, loadService, onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import { EXIT_PROBLEM } from "../failure.ts";
import { printEither } from "../output.ts";
import { countOf } from "../text/count.ts";

async function backup({ service, store, options }: StoreCall<{ out?: string }>, given?: string): Promise<void> {
  const file = given ?? options.out ?? store.folder.backupPath("backup");
  checkOutputsAreDistinct(
    [file],
    ["", "-wal", "-shm"].map((ending) => store.folder.database + ending),
  );
  await service.backUpTo(store, file);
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

const VERDICTS = {
  ok: "The last backup succeeded.",
  none: "There is no backup yet.",
  failed: "The last backup failed.",
  overdue: "A backup is overdue. Scheduled backups need barwert serve to be running.",
  missing: "The last backup's file is no longer there.",
} as const;

function formatState({ status, schedule: { days, time, keep, folder }, last, failure, next }: BackupState): string {
  const moment = (at: string) => new Date(at).toLocaleString("sv").slice(0, 16);
  const lines = [
    VERDICTS[status],
    status === "failed" && failure && `Cause: ${describeProblem(failure.problems[0])}`,
    last && `Last good backup: ${moment(last.at)}, ${formatNumber(last.bytes / 1e6, 1)} MB, ${last.file}`,
    next === undefined
      ? "Schedule: none"
      : `Schedule: ${days} at ${time}, keeping ${keep} in ${folder ?? "the data folder's backups"}; next due ${moment(next)}`,
  ];
  return lines.filter(Boolean).join("\n");
}

async function status({ service, store, options }: StoreCall<unknown>): Promise<void> {
  const state = await service.backupState(store);
  printEither(options, state, formatState(state));
  if (state.status !== "ok") process.exitCode = EXIT_PROBLEM;
}

async function schedule(call: StoreCall<BackupScheduleChanges>, days: string): Promise<void> {
  const { time, keep, folder } = call.options;
  await call.service.setBackupSchedule(call, { days, time, keep, folder });
  const state = await call.service.backupState(call.store);
  printEither(call.options, state, formatState(state));
}

export function addBackupCommand(program: Command): void {
  const command = storeCommand(program, "backup", "back up the database while it is in use, or restore a backup");
  command
    .command("create [file]", { isDefault: true })
    .description("write a consistent copy (default: into the data folder's backups)")
    .option("--out <file>", "the same as the argument")
    .action(onStore(backup));
  command
    .command("restore <file>")
    .description("restore a backup; nothing else may be using the data folder")
    .action(restore);
  command
    .command("schedule")
    .description("have barwert serve make backups; options that you leave out keep their values")
    .addArgument(new Argument("<days>").choices(["daily", "weekdays", "never"]))
    .option("--time <hh:mm>", "the server's local time (initially 05:00)")
    .option("--keep <n>", "the number of backups to keep (initially 14)", wholeNumberArgument(1, 1000))
    .option("--folder <folder>", "where to write them, ideally on another disk (initially backups/ in the data folder)")
    .action(onStore(schedule));
  command
    .command("status")
    .description("show the state of the last backup; exits with 1 unless it is ok")
    .action(onStore(status));
}
