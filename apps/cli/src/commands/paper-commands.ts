import {
  COMMISSIONS,
  COST_TIMINGS,
  DEFAULT_INTEREST,
  MODELS,
  MOST_PAYMENTS_A_YEAR,
  OLDEST_AGE,
  PAYMENT_METHODS,
  PREMIUM_MODES,
  SELECTIONS,
  SEXES,
  SURVIVORSHIP_KINDS,
  TWO_LIFE_KINDS,
} from "@barwert/core";
import { DEFAULT_BASIS } from "@barwert/formats";
import { type Command, Option } from "commander";
import { numberArgument, rateArgument, wholeNumberArgument } from "../arguments.ts";
import {
  ageArgument,
  choice,
  demand,
  examples,
  interestOption,
  TABLE_HELP,
  termArgument,
  wholeAgeArgument,
  yearArgument,
  yearsArgument,
} from "./methods/options.ts";

const JSON_HELP = "print one JSON value";
const paymentsArgument = wholeNumberArgument(1, MOST_PAYMENTS_A_YEAR);

function singleLifeCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .requiredOption("--table <table>", "the death rates")
    .requiredOption("--age <x>", "the age now; between whole ages the value is interpolated", ageArgument)
    .addOption(interestOption().makeOptionMandatory())
    .option("--term <years>", "the term; lifelong unless given", yearsArgument)
    .option("--select", "use the table's select rates, for a life selected now")
    .option("--mortality-factor <factor>", "multiply the death rates, as by 0.9", numberArgument(0, 1000))
    .option(
      "--age-shift <years>",
      "read the table so many years older, or younger if negative",
      wholeNumberArgument(-OLDEST_AGE, OLDEST_AGE),
    )
    .addHelpText("after", TABLE_HELP);
}

function addAnnuity(program: Command): void {
  singleLifeCommand(program, "annuity", "Value an annuity of 1 a year on one or two lives")
    .option("--defer <years>", "the years before the term begins", yearsArgument)
    .option("--guarantee <years>", "the first years of payment that are certain", yearsArgument)
    .option("--payments <m>", "payments a year", paymentsArgument, 1)
    .option("--arrears", "pay at the end of each period, not in advance")
    .addOption(choice("--method <method>", "for payments within the year", PAYMENT_METHODS).default("woolhouse"))
    .option("--second-age <y>", "the age of a second life", ageArgument)
    .option("--second-table <table>", "its death rates; the first table unless given")
    .addOption(
      choice(
        "--lives <kind>",
        "pay while both live, while either does, or to the second after the first",
        TWO_LIFE_KINDS,
      ),
    )
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      examples(
        "annuity --table mr-1950 --age 65 --interest 2.5% --payments 12",
        "annuity --table mr-1950 --age 65 --interest 2.5% --second-age 62 --second-table fr-1946 --lives reversionary",
      ),
    )
    .action(async (options, command) => {
      const hasSecondAge = options.secondAge !== undefined;
      demand(command, hasSecondAge || !(options.lives || options.secondTable), "a second life needs --second-age");
      demand(command, options.lives || !hasSecondAge, `a second life needs --lives ${TWO_LIFE_KINDS.join("|")}`);
      await (await import("./methods/single-life.ts")).runAnnuity(options);
    });
}

function addAssurance(program: Command): void {
  singleLifeCommand(program, "assurance", "Value 1, paid at the end of the year of death")
    .option("--endowment", "also pay 1 on survival to the end of the term")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("assurance --table sm-1939-44 --age 45 --interest 2.5% --term 20 --endowment"))
    .action(async (options, command) => {
      demand(command, !options.endowment || options.term !== undefined, "--endowment needs --term");
      await (await import("./methods/single-life.ts")).runAssurance(options);
    });
}

function addSurvivorship(program: Command): void {
  program
    .command("survivorship")
    .description("Price a survivorship annuity, with the factors F, G and H (Chuard 1959)")
    .requiredOption("--insured-table <table>", "the insured's table for an independent annuity")
    .requiredOption("--annuitant-table <table>", "the insured's table for a complementary annuity")
    .requiredOption("--beneficiary-table <table>", "the beneficiary's table")
    .requiredOption("--age <x>", "the insured's age", ageArgument)
    .requiredOption("--beneficiary-age <y>", "the beneficiary's age", ageArgument)
    .requiredOption("--term <years>", "of the annuity, its deferral or its cover, and of annual premiums", termArgument)
    .addOption(interestOption().makeOptionMandatory())
    .addOption(choice("--kind <kind>", "the kind of annuity", SURVIVORSHIP_KINDS).makeOptionMandatory())
    .addOption(choice("--premium <mode>", "how the premium is paid", PREMIUM_MODES).makeOptionMandatory())
    .option("--g-star <factor>", "the constant that stands in for G; the paper's unless given", numberArgument(0, 100))
    .option("--h-star <factor>", "the same for H", numberArgument(0, 100))
    .option(
      "--share <h>",
      "the survivorship annuity for 1 of deferred annuity; the worst case unless given",
      numberArgument(0, 1e6),
    )
    .option("--json", JSON_HELP)
    .addHelpText("after", `${TABLE_HELP}\nA table with select rates is used select.`)
    .addHelpText(
      "after",
      examples(
        "survivorship --insured-table sm-1939-44 --annuitant-table mr-1950 --beneficiary-table fr-1946 \\\n    --age 40 --beneficiary-age 35 --term 20 --interest 2.5% --kind immediate --premium annual",
      ),
    )
    .action(async (options) => (await import("./methods/survivorship.ts")).runSurvivorship(options));
}

function addDeferral(program: Command): void {
  program
    .command("deferral")
    .description("Price a deferred annuity by deferring an immediate one year after year (Chuard)")
    .requiredOption("--table <table>", "the death rates")
    .requiredOption("--age <x>", "the whole age now", wholeAgeArgument)
    .requiredOption("--term <years>", "the years to the first payment", termArgument)
    .addOption(interestOption().makeOptionMandatory())
    .requiredOption("--alpha <rate>", "the running costs for each 1 of annuity, such as 2.5%", rateArgument)
    .requiredOption("--beta <rate>", "the commission as a share of the premium", rateArgument)
    .addOption(choice("--timing <timing>", "when the running costs fall due", COST_TIMINGS).makeOptionMandatory())
    .addOption(choice("--selection <kind>", "when the annuitant is select", SELECTIONS).makeOptionMandatory())
    .addOption(
      choice("--commission <kind>", "charged at each deferral, or on the premiums only", COMMISSIONS).default(
        "cumulated",
      ),
    )
    .option("--json", JSON_HELP)
    .addHelpText("after", TABLE_HELP)
    .addHelpText(
      "after",
      examples(
        "deferral --table mr-1950 --age 40 --term 20 --interest 2.5% \\\n    --alpha 2.5% --beta 2.5% --timing advance --selection start",
      ),
    )
    .action(async (options) => (await import("./methods/deferral.ts")).runDeferral(options));
}

function basisCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--basis <name|folder>", "the basis", DEFAULT_BASIS)
    .addOption(choice("--sex <sex>", "the sex", SEXES).default("m"))
    .addOption(interestOption().default(DEFAULT_INTEREST, "1.75%"))
    .addOption(new Option("--birth-year <year>", "follow this generation").argParser(yearArgument).conflicts("period"))
    .option("--period <year>", "take this year's death rates; the basis's base year unless told", yearArgument);
}

function addFactors(program: Command): void {
  basisCommand(
    program,
    "factors",
    "Print a basis's orders, commutation numbers and present values by age (Chuard 1978)",
  )
    .addOption(choice("--model <model>", "the model, or both side by side", [...MODELS, "both"]).default("rational"))
    .option("--retirement-age <s>", "the retirement age", wholeAgeArgument, 65)
    .option(
      "--start-age <x0>",
      "the age at which the cohort is all active; the basis's first unless given",
      wholeAgeArgument,
    )
    .option("--payments <m>", "payments a year", paymentsArgument, 1)
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      examples(
        "factors --basis evk-1970 --interest 4% --model both",
        "factors --sex f --birth-year 1980 --payments 12 --csv > factors.csv",
      ),
    )
    .action(async (options) => (await import("./methods/factors.ts")).runFactors(options));
}

function addRiskPensions(program: Command): void {
  basisCommand(
    program,
    "risk-pensions",
    "Print indexed risk pensions by age, and a career's risk premiums (Deprez 1985)",
  )
    .option("--plan <file>", "a plan file; the paper's plan of 1985 unless given")
    .option("--indexation <rate>", "the yearly rise; the plan's unless given, which is 4% in the paper's", rateArgument)
    .option("--waiting-years <years>", "the wait for a new pension's first rise; the plan's unless given", termArgument)
    .option("--years-to-rise <n>", "the wait for a running pension's next rise", termArgument, 1)
    .option("--entry-age <x>", "add the premiums of a career from this age", wholeAgeArgument)
    .option("--salary <amount>", "the insured salary at entry; the paper's scale unless given", numberArgument(1, 1e9))
    .option("--salary-growth <rate>", "its yearly growth; none unless given", rateArgument)
    .option("--savings <amount>", "the savings at entry; none unless given", numberArgument(0, 1e9))
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      examples(
        "risk-pensions --basis evk-1980 --interest 4% --entry-age 25",
        "risk-pensions --sex f --birth-year 1985 --indexation 1% --entry-age 40 --salary 60000 --savings 90000",
      ),
    )
    .action(async (options, command) => {
      const hasSalary = options.salary !== undefined;
      demand(command, hasSalary || options.salaryGrowth === undefined, "--salary-growth needs --salary");
      demand(command, Math.abs(options.salaryGrowth ?? 0) <= 0.2, "--salary-growth must be from -20% to 20%");
      demand(command, hasSalary || options.savings === undefined, "--savings needs --salary");
      demand(command, !hasSalary || options.entryAge !== undefined, "--salary needs --entry-age");
      await (await import("./methods/risk-pensions.ts")).runRiskPensions(options, command);
    });
}

function addChildrensPensions(program: Command): void {
  basisCommand(
    program,
    "childrens-pensions",
    "Print the values of pensioners' children's pensions by age (Chuard 1988)",
  )
    .option("--retirement-age <s>", "the retirement age", wholeAgeArgument, 65)
    .option("--payments <m>", "payments a year", paymentsArgument, 12)
    .option("--end-age <age>", "the children's end age, for index z", wholeNumberArgument(0, 30), 20)
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      examples(
        "childrens-pensions --basis evk-1980 --interest 4%",
        "childrens-pensions --sex f --birth-year 1980 --csv > children.csv",
      ),
    )
    .action(async (options) => (await import("./methods/childrens-pensions.ts")).runChildrensPensions(options));
}

function addPapers(program: Command): void {
  program
    .command("papers")
    .description("Recompute the five papers' printed tables; exit 1 if one is out of tolerance")
    .argument("[tables...]", "papers or tables, such as 1978 or 1985-table-c; all unless given")
    .option("--summary", "only the largest differences, without the cells")
    .option("--json", JSON_HELP)
    .addHelpText("after", examples("papers --summary", "papers 1978-table-4"))
    .action(async (names, options, command) =>
      (await import("./methods/papers.ts")).runPapers(names, options, command),
    );
}

export function addPaperCommands(program: Command): void {
  const onTables = [addAnnuity, addAssurance, addSurvivorship, addDeferral];
  const onBases = [addFactors, addRiskPensions, addChildrensPensions];
  for (const add of [...onTables, ...onBases, addPapers]) add(program);
}
