import { addValueCommand } from "./commands/value.ts";
import { runProgram } from "./program.ts";

await runProgram({ "Member files:": [addValueCommand] });
