import { type FundValuation, valueFund } from "@barwert/batch";
import { explainMember, InputError, refuse } from "@barwert/core";
import type { Command } from "commander";
import { finding } from "#problems";
import { tuneEngineFor } from "../engine.ts";
import { addFundOptions, type FundOptions, fundRequestOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tell } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { countOf } from "../text/count.ts";
import { formatExplanation } from "../text/explanation.ts";
import { formatProblem } from "../text/problems.ts";

function checkFound({ found, invalid }: FundValuation, id: string): void {
  const errors = found.flatMap((row) => row.errors);
  if (errors.length > 0) throw new InputError(errors);
  if (found.length > 0) return;
  refuse(finding("id-unknown.explain", { id, invalid }));
}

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
    const reserve = explanations.reduce((centimes, { result }) => centimes + Math.round(100 * result.reserve), 0) / 100;
    printJson({ id, reserve, rows: explanations, assumptions: assumptionsJson(assumptions), warnings });
  } else {
    const planOf = (name?: string) => assumptions.plans.find((plan) => plan.name === name) ?? assumptions.plans[0];
    print(
      formatAssumptions(assumptions),
      ...explanations.flatMap((explanation) => formatExplanation(explanation, planOf(explanation.member.plan))),
    );
    for (const warning of warnings) tell(formatProblem("warning", warning));
  }
  if (valuation.invalid > 0)
    tell(`warning: the fund has ${countOf(valuation.invalid, "invalid row")}, which barwert check lists.`);
}

export function addExplainCommand(program: Command): void {
  const command = program.command("explain").summary("show how one member's value comes about");
  addFundOptions(command.argument("<members...>", MEMBER_FILES).requiredOption("--id <id>", "the member's id"))
    .description("Show one member's age, amounts, factors and rates, so that the value can be redone by hand.")
    .addHelpText("after", "\nExample:\n  barwert explain members.csv --id M0000042 --date 2025-12-31")
    .action(explain);
}
