import { type Command, Option } from "commander";
import { collect, csvFile, idArgument, rateArgument } from "../../arguments.ts";
import { onStore, type StoreCall } from "../../data-folder.ts";
import {
  addBasisAndPlanOptions,
  addReadingOptions,
  addRunOptions,
  dateOption,
  MEMBER_FILES,
  periodOption,
  workersOption,
} from "../../fund-options.ts";
import { addOpeningOptions } from "../../opening-options.ts";
import { addReportOptions } from "../../report-options.ts";
import type { Ias19Options } from "./options.ts";
import type { StoredIas19Options } from "./stored.ts";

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

/** No discount rate is ever assumed. */
function checkDiscount(command: Command): void {
  if ((command.opts().discount ?? command.opts().curve) === undefined)
    command.error("error: IAS 19 needs a discount rate. Give --discount, such as --discount 1.1%, or --curve.");
}

/** Its code is loaded only when it runs. */
export async function runIas19(files: readonly string[], options: Ias19Options, command: Command): Promise<void> {
  checkDiscount(command);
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
    .optionsGroup(
      "The year's accounts. Opening assumptions, other than the discount rate, default to the closing ones:",
    )
    .option("--from <members>", "a member file at the opening date; may be given again", collect)
    .addOption(dateOption("--from-date", "the opening date"))
    .option("--from-discount <rate>", "the opening discount rate", rateArgument)
    .addOption(new Option("--from-curve <file>", "the opening curve").conflicts("fromDiscount"))
    .option("--flows <file>", "the assets at both dates, and the contributions, benefits and costs between, as JSON")
    .option("--from-outlook <file>", "the opening outlook");
  addOpeningOptions(command);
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

export function addStoredIas19Command(runs: Command): void {
  const start = async (call: StoreCall<StoredIas19Options>, name: string) =>
    (await import("./stored.ts")).startStoredIas19(call, name);
  runs
    .command("ias19 <fund>")
    .description("value a fund's stored members by IAS 19, on its basis and plans")
    .addOption(discountOption())
    .option("--curve <file>", "a yield curve in place of one rate")
    .option("--outlook <file>", "as for barwert ias19 (default: the fund's)")
    .option("--group <name>", "value one employer alone")
    .option("--member-file <id>", "its number, as fund show lists it (default: the newest)", idArgument)
    .option("--from-run <id>", "the IAS 19 run at the opening date, for the year's accounts", idArgument)
    .option("--flows <file>", "the year's assets and flows, as JSON")
    .addOption(workersOption())
    .hook("preAction", checkDiscount)
    .action(onStore(start));
}
