import { VERSION } from "@barwert/formats";
import { Command } from "commander";
import { addBackupCommand } from "./commands/backup.ts";
import { addBasisCommand } from "./commands/basis.ts";
import { addCheckCommand } from "./commands/check.ts";
import { addCompareCommand } from "./commands/compare.ts";
import { addEstimateCommand } from "./commands/estimate.ts";
import { addExplainCommand } from "./commands/explain.ts";
import { addForecastCommand } from "./commands/forecast.ts";
import { addFundCommand } from "./commands/fund.ts";
import { addIas19Command } from "./commands/ias19/command.ts";
import { addNightlyCommand } from "./commands/nightly.ts";
import { addPaperCommands } from "./commands/paper-commands.ts";
import { addRunsCommand } from "./commands/runs.ts";
import { addSampleCommand } from "./commands/sample.ts";
import { addServeCommand } from "./commands/serve.ts";
import { addSimulateCommand } from "./commands/simulate.ts";
import { addUserCommand } from "./commands/user.ts";
import { addValueCommand } from "./commands/value.ts";
import { addWorkerCommand } from "./commands/worker.ts";
import { reportFailure } from "./failure.ts";

const COMMAND_GROUPS = {
  "Member files:": [
    addValueCommand,
    addCheckCommand,
    addExplainCommand,
    addCompareCommand,
    addEstimateCommand,
    addSimulateCommand,
    addIas19Command,
    addForecastCommand,
    addSampleCommand,
  ],
  "Stored funds:": [addFundCommand, addNightlyCommand, addRunsCommand, addBackupCommand, addWorkerCommand],
  "The dashboard:": [addServeCommand, addUserCommand],
  "Tables and methods:": [addBasisCommand, addPaperCommands],
};

// Node keeps quiet about what libraries deprecate, but cannot tell them from our own code in a bundle.
process.noDeprecation = true;

const program = new Command("barwert")
  .description("Barwert values the promises of Swiss pension funds.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the options.")
  .addHelpText(
    "after",
    "\nThe exit status is 0 for done, 1 for a problem with the input or the run, and 2 for a wrong call.",
  )
  .exitOverride();
for (const [heading, commands] of Object.entries(COMMAND_GROUPS)) {
  program.commandsGroup(heading);
  for (const addCommand of commands) addCommand(program);
}
program.commandsGroup("Help:").helpCommand(true);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe once it has seen enough.
  process.exit(error.code === "EPIPE" ? process.exitCode : reportFailure(error));
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
