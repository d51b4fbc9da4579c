import { VERSION } from "@barwert/formats";
import { Command } from "commander";
import { reportFailure } from "./failure.ts";

/** @param groups What adds each command, by the heading that the help lists it under. */
export async function runProgram(
  groups: Readonly<Record<string, readonly ((program: Command) => void)[]>>,
): Promise<void> {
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
  for (const [heading, commands] of Object.entries(groups)) {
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
}
