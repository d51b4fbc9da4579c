import { once } from "node:events";
import { readFileSync } from "node:fs";
import { writeSample } from "@barwert/batch";
import { checkOutputsAreDistinct, examplePlanFile, LIMITS, OutputFile, writeWholeFile } from "@barwert/formats";
import type { Command } from "commander";
import { csvFile, seedOption, wholeNumberArgument } from "../arguments.ts";
import { dateOption, workersOption } from "../fund-options.ts";
import { tell } from "../output.ts";
import { withProgress } from "../progress.ts";
import { countOf } from "../text/count.ts";

interface SampleCall {
  readonly members: number;
  readonly seed: number;
  readonly date: string;
  readonly out?: string;
  readonly allColumns?: boolean;
  readonly planOut?: string;
  readonly workers?: number;
}

async function writeToStandardOutput(content: Uint8Array | string): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, "drain");
}

async function sample({ out, planOut, ...options }: SampleCall): Promise<void> {
  checkOutputsAreDistinct([out, planOut], []);
  if (planOut !== undefined) writeWholeFile(planOut, readFileSync(examplePlanFile("enveloping"), "utf8"));
  if (out === undefined) return writeSample(options, writeToStandardOutput);
  await withProgress("Writing", async (control) => {
    const file = new OutputFile(out);
    try {
      await writeSample({ ...options, ...control }, (content) => file.write(content));
      file.commit();
    } finally {
      file.discard();
    }
  });
  tell(`Wrote ${countOf(options.members, "invented member")}, as at ${options.date}, to ${out}`);
}

export function addSampleCommand(program: Command): void {
  program
    .command("sample")
    .description("write an invented, realistic fund of any size")
    .option("--members <n>", "the number of members", wholeNumberArgument(1, LIMITS.rows), 5000)
    .addOption(seedOption())
    .addOption(dateOption("--date", "the date of the member data").default("2025-12-31"))
    .option("--out <file>", "the CSV file (default: standard output)", csvFile)
    .option(
      "--all-columns",
      "add the BVG shadow account and salary, the degree of employment, the entry date and insured pensions",
    )
    .option("--plan-out <file>", "write a realistic enveloping plan for it, as JSON")
    .addOption(workersOption())
    .addHelpText("after", "\nExample:\n  barwert sample --members 1000000 --seed 1 --date 2025-12-31 --out members.csv")
    .action(sample);
}
