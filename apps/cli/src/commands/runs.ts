import { checkOutputsAreDistinct, readOpinion } from "@barwert/formats";
import type { Run } from "@barwert/service";
import { type Command, Option } from "commander";
import { idArgument, wholeNumberArgument } from "../arguments.ts";
import { onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import { EXIT_PROBLEM } from "../failure.ts";
import { dateOption, workersOption } from "../fund-options.ts";
import { printEither, tell } from "../output.ts";
import { interruptible, withProgress } from "../progress.ts";
import { finishRun } from "../queued-run.ts";
import { addReportOptions, type ReportOptions, reportFiles, withFiles } from "../report-options.ts";
import { countOf } from "../text/count.ts";
import { formatProblems } from "../text/problems.ts";
import { formatRuns, STANDING_TEXTS } from "../text/runs.ts";
import { formatVerification } from "../text/verification.ts";
import { addApprovalCommands } from "./approval.ts";
import { addStoredIas19Command } from "./ias19/command.ts";

async function list({ service, store, options }: StoreCall<{ fund?: string; limit?: number }>): Promise<void> {
  const fund = options.fund === undefined ? undefined : await service.findFund(store, options.fund);
  const runs = await service.listRuns(store, { where: { fundId: fund?.id }, take: options.limit });
  printEither(
    options,
    runs,
    runs.length === 0 ? `There are no runs in ${store.folder.path}. barwert nightly makes them.` : formatRuns(runs),
  );
}

async function printRun(call: StoreCall<unknown>, run: Run): Promise<void> {
  if (run.kind === "ias19") return (await import("./ias19/stored.ts")).printIas19Run(call, run);
  const { service, store, options } = call;
  const figures = run.status === "done" ? await service.reportOf(store, run.id) : undefined;
  const { approvalLines, english, formatExhibit, noticesOf, sectionsOf } = await import("../reporting.ts");
  const words = english();
  const sections = figures && sectionsOf(figures, words);
  const exhibits = sections && [
    ...sections.balance.exhibits.slice(0, 2),
    ...sections.members.exhibits.slice(0, 1),
    ...sections.change.exhibits.slice(0, 1),
    ...sections.assumptions.exhibits,
    ...sections.data.exhibits,
  ];
  printEither(
    options,
    { ...run, figures },
    formatRuns([run]),
    approvalLines(run.approval, words).join("\n"),
    run.flags.map(({ message }) => `flag: ${message}`).join("\n"),
    formatProblems(run.problems),
    ...(exhibits ?? []).map(formatExhibit),
    figures && noticesOf(figures, words).join("\n"),
  );
}

async function show(call: StoreCall<unknown>, id: number): Promise<void> {
  await printRun(call, await call.service.findRun(call.store, id));
}

async function start(
  call: StoreCall<{ date?: string; memberFile?: number; name?: string; workers?: number }>,
  name: string,
): Promise<void> {
  const { service, store, options } = call;
  const { id } = await service.startRun(call, await service.findFund(store, name), {
    name: options.name,
    date: options.date,
    memberFileId: options.memberFile,
  });
  await printRun(call, await finishRun(call, id));
}

async function verify({ service, store, options }: StoreCall<{ workers?: number }>, id: number): Promise<void> {
  const verdict = await withProgress("Verifying", (control) =>
    service.verifyRun(store, id, { ...control, workers: options.workers }),
  );
  if (!verdict.isVerified) process.exitCode = EXIT_PROBLEM;
  printEither(options, verdict, formatVerification(verdict));
}

async function exportRun(
  call: StoreCall<ReportOptions & { out?: string; confidential?: boolean }>,
  id: number,
): Promise<void> {
  const { service, store, options } = call;
  const { out, report = [] } = options;
  checkOutputsAreDistinct([out, ...report], [store.folder.database]);
  const { fundId, fund: name, estimate, standing } = await service.findRun(store, id);
  await interruptible(() =>
    withFiles(reportFiles(options, { isStored: true }), async () => {
      const data = await service.documentOfRun(store, id, options.confidential);
      if (out !== undefined) await service.exportResults(store, id, await service.resultFileOf(store, id, out));
      return { data };
    }),
  );
  if (out !== undefined) await service.audit(call, "results-exported", { id: fundId, name }, `#${id}`);
  if (report.length > 0)
    await service.audit(
      call,
      "report-exported",
      { id: fundId, name },
      `#${id}${options.confidential ? ", confidential" : ""}`,
    );
  const files = [out ?? [], report].flat();
  const notice =
    estimate && out !== undefined
      ? `Run ${id} is an estimate, and values no member. ${out} holds those of run ${estimate.baseRunId}, at ${estimate.membersDate}.`
      : undefined;
  if (notice !== undefined) tell(`notice: ${notice}`);
  printEither(
    options,
    { id, files, standing, notice },
    `Wrote ${files.join(" and ")}. Run ${id} ${STANDING_TEXTS[standing]}.`,
  );
}

async function cancel(call: StoreCall<unknown>, id: number): Promise<void> {
  const run = await call.service.cancelRun(call, id);
  printEither(call.options, run, formatRuns([run]));
}

async function rename(call: StoreCall<unknown>, id: number, name: string): Promise<void> {
  const run = await call.service.renameRun(call, id, name);
  printEither(call.options, run, formatRuns([run]));
}

async function remove(call: StoreCall<unknown>, id: number): Promise<void> {
  const { fund, date } = await call.service.deleteRun(call, id);
  printEither(call.options, { deleted: id }, `Deleted run ${id} of ${fund}, at ${date}.`);
}

async function opinion(call: StoreCall<{ file?: string }>, id: number): Promise<void> {
  const { file } = call.options;
  const given = file === undefined ? null : await readOpinion(file);
  await call.service.saveOpinion(call, id, given);
  const title = given === null ? "an actuarial balance sheet" : "an expert's opinion";
  printEither(call.options, { id, opinion: given }, `The report of run ${id} is now ${title}.`);
}

async function prune(call: StoreCall<{ olderThan: number; fund?: string; dryRun?: boolean }>): Promise<void> {
  const { service, store, options } = call;
  const pruned: Run[] = [];
  for (const fund of options.fund === undefined
    ? await service.listFunds(store)
    : [await service.findFund(store, options.fund)]) {
    pruned.push(...(await service.pruneRuns(call, fund, { days: options.olderThan, isDryRun: options.dryRun })));
  }
  printEither(
    options,
    pruned,
    pruned.length > 0 ? formatRuns(pruned) : undefined,
    `${options.dryRun ? "Would remove" : "Removed"} ${countOf(pruned.length, "run")}.`,
  );
}

export function addRunsCommand(program: Command): void {
  const runs = storeCommand(program, "runs", "list, verify, approve, share, export and delete stored runs");
  const onRun = (name: string, description: string) =>
    runs.command(name).description(description).argument("<id>", "the run's number", idArgument);
  runs
    .command("list", { isDefault: true })
    .description("list the runs, the newest first")
    .option("--fund <name>", "only this fund's")
    .option("--limit <n>", "list at most this many", idArgument)
    .action(onStore(list));
  onRun("show", "show a run's figures, or why it failed").action(onStore(show));
  runs
    .command("start <fund>")
    .description("value a fund's stored members now")
    .addOption(dateOption("--date", "the valuation date (default: the member file's); a later one gives an estimate"))
    .option("--member-file <id>", "its number, as fund show lists it (default: the newest)", idArgument)
    .option("--name <name>", "a name for the run")
    .addOption(workersOption())
    .action(onStore(start));
  addStoredIas19Command(runs);
  onRun("verify", "compute a run again from what it stored, and compare; exits with 1 if it differs")
    .addOption(workersOption())
    .action(onStore(verify));
  addReportOptions(
    onRun("export", "write a run's results or its report").option(
      "--out <file>",
      "each member's values, as .csv or .xlsx",
    ),
  )
    .option(
      "--confidential",
      "write the full report, which also shows the amounts of fewer than five people (default: the board's copy)",
    )
    .hook("preAction", (command) => {
      if (!command.opts().out && !command.opts().report) command.error("error: give --out, --report or both");
    })
    .action(onStore(exportRun));
  onRun("cancel", "cancel a queued or a running run").action(onStore(cancel));
  onRun("rename", "give a run a name; an empty name removes it").argument("<name>").action(onStore(rename));
  addApprovalCommands(onRun);
  onRun("delete", "delete a run that is not approved, and from which no estimate starts")
    .requiredOption("--yes", "confirm it; there is no way back but a backup")
    .action(onStore(remove));
  onRun("opinion", "add an expert's name, remarks and recommendations to a run's report")
    .option("--file <file>", 'JSON with "expert", "remarks" and "recommendations"')
    .addOption(new Option("--remove", "remove them from the report").conflicts("file"))
    .hook("preAction", (command) => {
      if (!command.opts().file && !command.opts().remove) command.error("error: give --file or --remove");
    })
    .action(onStore(opinion));
  runs
    .command("prune")
    .summary("remove old runs")
    .description(
      "Remove old runs, and old member files that no run uses. A fund always keeps its approved, proposed and shared runs, its last valuation for each year-end, its latest valuation, nightly run and estimate, its last IAS 19 run of each date and group, and the run that any of those starts from.",
    )
    .option(
      "--older-than <days>",
      "remove runs that finished more than this many days ago",
      wholeNumberArgument(0, 36_500),
      365,
    )
    .option("--fund <name>", "only this fund's")
    .option("--dry-run", "list the runs, and remove nothing")
    .action(onStore(prune));
}
