import { isPensioner, loadFund, MOST_RUNS, simulate } from "@barwert/batch";
import {
  assumptionWarnings,
  type Distribution,
  formatFrancs,
  formatPercent,
  pensionerCapitalOf,
  refuse,
} from "@barwert/core";
import type { Command } from "commander";
import { finding } from "#problems";
import { seedOption, wholeNumberArgument } from "../arguments.ts";
import { addFundOptions, type FundOptions, fundRequestOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tellFindings, tellWarnings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { countOf } from "../text/count.ts";
import { problemsJson, warningsJson } from "../text/problems.ts";
import { formatTable, section } from "../text/table.ts";
import { redisOption, withCluster } from "../unattended-options.ts";

interface SimulateOptions extends FundOptions {
  readonly runs: number;
  readonly seed: number;
  readonly redis?: string;
  readonly skipInvalid?: boolean;
}

function distributionRows(
  { mean, standardError, standardDeviation, quantiles }: Distribution,
  reserve: number,
): string[][] {
  const share = (francs: number) => (reserve === 0 ? "" : formatPercent(francs / reserve, 2));
  const line = (name: string, francs: number) => [name, formatFrancs(francs), share(francs)];
  return [
    ["", "francs", "of the reserve"],
    line("reserve", reserve),
    line("mean", mean),
    line("standard error of the mean", standardError),
    line("standard deviation", standardDeviation),
    ...Object.entries(quantiles).map(([probability, francs]) =>
      line(`quantile ${formatPercent(Number(probability))}`, francs),
    ),
  ];
}

async function simulateFund(files: readonly string[], options: SimulateOptions): Promise<void> {
  const { runs, seed, workers, skipInvalid } = options;
  const request = await fundRequestOf(files, options);
  const fund = await withProgress("Reading", (control) =>
    loadFund({ ...request, ...control, skipInvalid }, isPensioner),
  );
  const { members, assumptions, invalid } = fund;
  if (members.count === 0) refuse(finding("no-pensioners.simulate"));
  const distribution = await withCluster(options.redis, (cluster) =>
    withProgress("Simulating", (control) =>
      simulate({ members, assumptions, seed, runs, workers, draw: cluster?.draw, ...control }),
    ),
  );
  const reserve = pensionerCapitalOf(fund);

  const warnings = assumptionWarnings(assumptions);
  if (options.json) {
    printJson({
      ...distribution,
      seed,
      pensioners: members.count,
      reserve,
      skipped: invalid,
      assumptions: assumptionsJson(assumptions),
      warnings: warningsJson(fund.warnings, warnings),
      errors: problemsJson(fund.errors),
    });
    return;
  }
  const skipped = invalid === 0 ? "" : `, without ${countOf(invalid, "invalid row")}`;
  print(
    section(
      `Present value of ${countOf(members.count, "pension")} in payment${skipped}, over ${countOf(runs, "run")} with seed ${seed}`,
      formatTable(distributionRows(distribution, reserve)),
      "  Only lifetimes and spouses are random. The basis and the interest are taken as known.",
    ),
    formatAssumptions(assumptions),
  );
  tellFindings(fund);
  tellWarnings(warnings);
}

export function addSimulateCommand(program: Command): void {
  const command = program
    .command("simulate")
    .summary("simulate the pensioners' lifetimes, and show how their cost varies");
  addFundOptions(command.argument("<members...>", MEMBER_FILES))
    .description(
      "Show the distribution of the pensioners' present value under random lifetimes. A seed gives the same result on any number of workers.",
    )
    .option("--runs <n>", "the number of simulated runs", wholeNumberArgument(2, MOST_RUNS), 10_000)
    .addOption(seedOption())
    .addOption(redisOption())
    .option("--skip-invalid", "simulate the valid rows, instead of refusing the fund")
    .addHelpText("after", "\nExample:\n  barwert simulate members.csv --date 2025-12-31 --runs 100000 --seed 1")
    .action(simulateFund);
}
