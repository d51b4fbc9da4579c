import { printable } from "@barwert/core";
import type { FundOutcome, NightOutcome } from "@barwert/service";
import type { Command } from "commander";
import { collect } from "../arguments.ts";
import { dataOption, onStore, type StoreCall } from "../data-folder.ts";
import { EXIT_PROBLEM } from "../failure.ts";
import { dateOption, workersOption } from "../fund-options.ts";
import { logJson, printEither, tell } from "../output.ts";
import { interruptible } from "../progress.ts";
import { estimateNotes, RUN_FIGURE_HEADINGS, runFigures } from "../text/runs.ts";
import { formatTable, section } from "../text/table.ts";
import { addJsonLogOption, redisOption, webhookOption, withCluster } from "../unattended-options.ts";

interface NightlyCall {
  readonly date?: string;
  readonly fund?: readonly string[];
  readonly workers?: number;
  readonly redis?: string;
  readonly webhook?: string;
  readonly logJson?: boolean;
}

const STATUS_WORDS: Partial<Record<FundOutcome["status"], string>> = {
  unchanged: "skipped: unchanged",
  "being-written": "left: its file is still being written",
  "no-members": "skipped: no member file",
};

function formatNight({ date, funds }: NightOutcome): string {
  if (funds.length === 0) return "There are no funds. Add one with: barwert fund add NAME --inbox FOLDER";
  const rows = funds.map((fund) => [
    fund.fund,
    `${STATUS_WORDS[fund.status] ?? fund.status}${fund.kind === undefined ? "" : `, ${fund.kind}`}`,
    fund.file ?? "",
    String(fund.run ?? ""),
    ...runFigures(fund),
  ]);
  return section(
    `Nightly valuation at ${date}`,
    formatTable([["fund", "outcome", "file", "run", ...RUN_FIGURE_HEADINGS], ...rows], 3),
    ...estimateNotes(
      funds.filter(({ status }) => status !== "failed").map(({ run, estimate }) => ({ id: run, estimate })),
    ),
  );
}

function tellRemarks({ fund, flags, cause, status }: FundOutcome): void {
  for (const { message } of flags) tell(printable(`flag: ${fund}: ${message}.`));
  if (cause !== undefined) tell(printable(`${status === "failed" ? "error" : "warning"}: ${fund}: ${cause}`));
}

async function nightly({ service, store, options }: StoreCall<NightlyCall>): Promise<void> {
  const { workers, webhook, date = service.lastMonthEnd() } = options;
  if (webhook) service.checkWebhook(webhook);
  const funds =
    options.fund && (await Promise.all([...new Set(options.fund)].map((name) => service.findFund(store, name))));
  logJson("info", "nightly-started", { date });
  const onStarted = ({ id }: { id: number }) => logJson("info", "run-started", { run: id });
  const outcome = await withCluster(options.redis, (cluster) =>
    interruptible((signal) =>
      service.nightly(store, {
        date,
        funds,
        workers,
        signal,
        onStarted,
        compute: cluster?.compute,
        concurrency: cluster?.concurrency,
      }),
    ),
  );
  if (!outcome.ok) process.exitCode = EXIT_PROBLEM;

  printEither(options, outcome, formatNight(outcome));
  for (const fund of outcome.funds) {
    if (options.logJson)
      logJson(fund.status === "failed" ? "error" : fund.flags.length > 0 ? "warning" : "info", "fund-finished", fund);
    else tellRemarks(fund);
  }
  logJson(outcome.ok ? "info" : "error", "nightly-finished", { date, ok: outcome.ok });
  if (webhook) await service.callWebhook(webhook, outcome);
}

export function addNightlyCommand(program: Command): void {
  const command = program
    .command("nightly")
    .summary("value every stored fund whose inputs have changed")
    .description(
      "Value each fund's newest member file, from its inbox or its uploads. If the members are of an earlier date, an estimate rolls their valuation forward. If a fund fails, the others go on and the exit status is 1.",
    )
    .addOption(dataOption())
    .addOption(dateOption("--date", "the valuation date (default: the last month's end)"))
    .option("--fund <name>", "only this fund; may be given again", collect)
    .addOption(workersOption())
    .addOption(redisOption())
    .addOption(webhookOption());
  addJsonLogOption(command).option("--json", "print one JSON value and nothing else").action(onStore(nightly));
}
