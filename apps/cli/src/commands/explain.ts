import { valueFund } from "@barwert/batch";
import { explainMember } from "@barwert/core";
import { type Command, Option } from "commander";
import { tuneEngineFor } from "../engine.ts";
import { checkFound, sumOfRows, tellInvalidRows } from "../found-member.ts";
import { addFundOptions, type FundOptions, fundRequestOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tellWarnings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { formatExplanation } from "../text/explanation.ts";
import { discountOption, runIas19 } from "./ias19/command.ts";

async function explain(files: readonly string[], options: FundOptions & { readonly id: string }): Promise<void> {
  const id = options.id.trim().normalize();
  tuneEngineFor(files);
  const request = { ...(await fundRequestOf(files, options)), id, skipInvalid: true };
  const { assumptions } = request;
  // The whole fund is read, since a later row may decide how this one's dates and amounts are meant.
  const valuation = await withProgress("Reading", (control) => valueFund({ ...request, ...control }));
  checkFound(valuation, id);
  const explanations = valuation.found.flatMap(({ member }) =>
    member === undefined ? [] : [explainMember(member, assumptions)],
  );
  const warnings = valuation.found.flatMap((row) => row.warnings);

  if (options.json) {
    const reserve = sumOfRows(explanations.map(({ result }) => result.reserve));
    printJson({ id, reserve, rows: explanations, assumptions: assumptionsJson(assumptions), warnings });
  } else {
    const planOf = (name?: string) => assumptions.plans.find((plan) => plan.name === name) ?? assumptions.plans[0];
    print(
      formatAssumptions(assumptions),
      ...explanations.flatMap((explanation) => formatExplanation(explanation, planOf(explanation.member.plan))),
    );
    tellWarnings(warnings);
  }
  tellInvalidRows(valuation);
}

export function addExplainCommand(program: Command): void {
  const command = program.command("explain").summary("show how one member's value comes about");
  addFundOptions(command.argument("<members...>", MEMBER_FILES).requiredOption("--id <id>", "the member's id"))
    .description("Show one member's age, amounts, factors and rates, so that the value can be redone by hand.")
    .optionsGroup("By IAS 19, event by event:")
    .addOption(new Option("--outlook <file>", "as for barwert ias19").conflicts(["interest", "model"]))
    .addOption(discountOption())
    .addHelpText("after", "\nExample:\n  barwert explain members.csv --id M0000042 --date 2025-12-31")
    .action((files, options) =>
      (options.outlook ?? options.discount) === undefined ? explain(files, options) : runIas19(files, options, command),
    );
}
