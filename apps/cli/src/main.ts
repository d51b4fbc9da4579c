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
import { runProgram } from "./program.ts";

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

await runProgram(COMMAND_GROUPS);
