import { type Command, Option } from "commander";
import { collect, csvFile, rateArgument } from "../../arguments.ts";
import {
  addBasisAndPlanOptions,
  addReadingOptions,
  addRunOptions,
  dateOption,
  MEMBER_FILES,
  periodOption,
  yearArgument,
} from "../../fund-options.ts";
import { addReportOptions } from "../../report-options.ts";
import type { Ias19Options } from "./options.ts";

const EXAMPLES = `
Examples:
  barwert ias19 members.csv --date 2025-12-31 --discount 1.1% --outlook outlook.json --out ias19.csv
  barwert ias19 members.csv --date 2025-12-31 --discount 1.1% --outlook outlook.json --id M0000042
  barwert ias19 2025.csv --date 2025-12-31 --discount 1.1% --outlook outlook.json \\
    --from 2024.csv --from-date 2024-12-31 --from-discount 0.9% --flows flows.json --report note.pdf`;

export function discountOption(): Option {
  return new Option("--discount <rate>", "the discount rate of IAS 19, such as 1.1%")
    .argParser(rateArgument)
    .conflicts("curve");
}

/** Its code is loaded only when it runs. */
export async function runIas19(files: readonly string[], options: Ias19Options, command: Command): Promise<void> {
  (await import("./options.ts")).checkCall(options, command);
  if (options.id === undefined) await (await import("./value.ts")).valueByIas19(files, options);
  else await (await import("./explain.ts")).explainByIas19(files, options, options.id);
}

export function addIas19Command(program: Command): void {
  const command = program
    .command("ias19")
    .summary("value the obligation and the cost for the employer's IFRS accounts")
    .description(
      "Value the members by the projected unit credit method of IAS 19. With an opening date and the year's flows, also give the reconciliations, profit or loss, and other comprehensive income.",
    )
    .argument("<members...>", MEMBER_FILES)
    .addOption(dateOption().makeOptionMandatory())
    .option("--group <name>", "value one employer alone, by the column `group`");
  addBasisAndPlanOptions(command)
    .addOption(discountOption())
    .option("--curve <file>", "a yield curve in place of one rate: a CSV of term and rate")
    .requiredOption(
      "--outlook <file>",
      "salary growth, credited interest, turnover, retirements and the method, as JSON",
    )
    .addOption(periodOption())
    .optionsGroup("The year's accounts. Whatever else held at the opening is taken as at the closing:")
    .option("--from <members>", "a member file at the opening date; may be given again", collect)
    .addOption(dateOption("--from-date", "the opening date"))
    .option("--from-discount <rate>", "the opening discount rate", rateArgument)
    .addOption(new Option("--from-curve <file>", "the opening curve").conflicts("fromDiscount"))
    .option("--flows <file>", "the assets at both dates, and the contributions, benefits and costs between, as JSON")
    .option("--from-outlook <file>", "the opening outlook")
    .option("--from-basis <name|folder>", "the opening basis")
    .option("--from-plan <[name=]file>", "the opening plan, or plans", collect)
    .option("--from-period <year|generational>", "the opening table", (text) =>
      text === "generational" ? text : yearArgument(text),
    );
  addRunOptions(addReadingOptions(command))
    .option("--skip-invalid", "value the valid rows and count the others, instead of refusing the fund")
    .optionsGroup("Results:")
    .addOption(
      new Option("--id <id>", "explain one member, event by event").conflicts([
        "out",
        "report",
        "from",
        "group",
        "problems",
      ]),
    )
    .option("--out <file>", "write each member's obligation, service cost and contributions, as .csv or .xlsx")
    .option("--problems <file>", "write every error and warning, as CSV", csvFile);
  addReportOptions(command).addHelpText("after", EXAMPLES).action(runIas19);
}
