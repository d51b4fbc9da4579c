import { InputError } from "@barwert/core";
import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addBasisCommand } from "./commands/basis.ts";
import { addPaperCommands } from "./commands/paper-commands.ts";
import { tell } from "./output.ts";

const PROBLEM = 1;
const WRONG_CALL = 2;

function buildProgram(): Command {
  const program = new Command("barwert")
    .description("Values the promises of Swiss pension funds.")
    .version(manifest.version)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride();
  addPaperCommands(program);
  addBasisCommand(program);
  return program;
}

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (error instanceof InputError) tell(`error: ${error.message}`);
  else if (process.env.BARWERT_DEBUG) console.error(error);
  else tell(`error: ${error instanceof Error ? error.message : error}\nSet BARWERT_DEBUG=1 to see where it arose.`);
  return PROBLEM;
}

try {
  await buildProgram().parseAsync();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
