import { DEFAULT_INTEREST, SEXES } from "@barwert/core";
import { DEFAULT_BASIS, parseRateMeaning, RATE_UNITS, type RateMeaning, YEAR_KINDS } from "@barwert/formats";
import { type Command, InvalidArgumentError, Option } from "commander";
import { asArgument } from "../arguments.ts";
import { choice, examples, interestOption, wholeAgeArgument, yearArgument } from "./methods/options.ts";

const IMPORT_HELP = `
A file is CSV, a workbook, XTbML or the SOA's CSV export. Where it does not say what it holds, write
m=FILE, incidence=FILE or f:q_disabled=FILE. FILE#2 picks one table of several.
Known headings: the basis's own columns, and qx, qxaa, qxi, ix, rx, qxw, hx, wx, yx, kx, zx, lx and px.`;

function mappingArgument(
  text: string,
  before: Readonly<Record<string, RateMeaning>> = {},
): Record<string, RateMeaning> {
  const mark = text.lastIndexOf("=");
  if (mark <= 0) throw new InvalidArgumentError('Write it like "Verheiratet=married".');
  return { ...before, [text.slice(0, mark).trim()]: asArgument(parseRateMeaning)(text.slice(mark + 1)) };
}

function addImport(basis: Command): void {
  basis
    .command("import")
    .description("Build a basis from files of rates")
    .argument("<files...>", "the files, each as [SEX:COLUMN=]FILE[#PART]")
    .requiredOption("--out <folder>", "the folder of the new basis")
    .option("--name <name>", "the name of the basis (default: that of the folder)")
    .option("--base-year <year>", "the year that the death rates are for; needed where they improve", yearArgument)
    .option("--notice <text>", "a limit that every summary on this basis will repeat")
    .option("--map <heading=column>", "what a heading or a sheet holds, or =ignore; may be repeated", mappingArgument)
    .addOption(choice("--sex <sex>", "the sex, where a file does not say", SEXES))
    .addOption(
      choice("--unit <unit>", "the unit of the decrements, where a file does not say", Object.keys(RATE_UNITS)),
    )
    .addOption(
      choice(
        "--years <kind>",
        "whether a matrix is by calendar year or year of birth, if the file does not say",
        YEAR_KINDS,
      ),
    )
    .option("--dependent", "the actives' and disabled's probabilities are dependent ones: convert them")
    .option("--force", "replace a basis that is in the folder")
    .option("--json", "print one JSON value")
    .addHelpText("after", IMPORT_HELP)
    .addHelpText(
      "after",
      examples(
        'basis import grundlagen.xlsx --out our-basis --base-year 2022 --map "Verheiratet=married"',
        "basis import m=men.xml f=women.xml m=scale-m.xml f=scale-f.xml --base-year 2014 --out our-basis",
      ),
    )
    .action(async (files, options) => (await import("./bases/import.ts")).runImport(files, options));
}

function addShow(basis: Command): void {
  const year = (flags: string, description: string) => new Option(flags, description).argParser(yearArgument);
  basis
    .command("show")
    .description("Print a basis's life expectancies, annuities and neutral conversion rates")
    .argument("[basis]", "a shipped name or a folder", DEFAULT_BASIS)
    .addOption(interestOption().default(DEFAULT_INTEREST, "1.75%"))
    .option(
      "--plan <file>",
      "the plan that gives the payments and the dependants' pensions; the BVG minimum unless given",
    )
    .option("--ages <list>", "whole ages, such as 60,65,70", (text) =>
      text.split(",").map((age) => wholeAgeArgument(age.trim())),
    )
    .addOption(year("--period <year>", "take this year's death rates; the basis's base year unless told"))
    .addOption(year("--year <year>", "follow the generations that reach each age in this year").conflicts("period"))
    .addOption(year("--birth-year <year>", "follow this one generation").conflicts(["period", "year"]))
    .option("--json", "print one JSON value")
    .addHelpText(
      "after",
      examples("basis show swiss-open --interest 1.5% --period 2021", "basis show our-basis --year 2026"),
    )
    .action(async (name, options) => (await import("./bases/show.ts")).runShow(name, options));
}

export function addBasisCommand(program: Command): void {
  const basis = program.command("basis").description("Import, show and list biometric bases");
  addImport(basis);
  addShow(basis);
  basis
    .command("list")
    .description("List the bases and single tables that ship with Barwert")
    .option("--json", "print one JSON value")
    .action(async (options) => (await import("./bases/list.ts")).runList(options));
}
