import { type ForecastData, type Ias19Note, OutputFile, type ReportData } from "@barwert/formats";
import { LANGUAGES, type Language, reportFormatOf } from "@barwert/report/choices";
import { type Command, Option } from "commander";
import { asArgument, collect } from "./arguments.ts";

export interface ReportOptions {
  readonly report?: readonly string[];
  readonly language: Language;
}

export function addReportOptions(command: Command): Command {
  const reportArgument = (file: string, before?: readonly string[]) => {
    asArgument(reportFormatOf)(file);
    return collect(file, before);
  };
  return command
    .option("--report <file>", "write the report, as .pdf or .xlsx; may be given for both", reportArgument)
    .addOption(new Option("--language <code>", "the language of the report").choices(LANGUAGES).default("en"));
}

/** A file that is to be written from a run's figures. */
export type PlannedFile<Data = ReportData> = readonly [
  path: string | undefined,
  contentOf: (data: Data) => string | Promise<Uint8Array>,
];

/** A stored run's report is worded as in the dashboard, whichever way it is asked for. */
export function reportFiles(
  { report = [], language }: ReportOptions,
  { isStored = false } = {},
): PlannedFile<ReportData | ForecastData | Ias19Note>[] {
  return report.map((path) => [
    path,
    async (data) => {
      const { formWordsIn, renderReport } = await import("./reporting.ts");
      return renderReport(data, reportFormatOf(path), language, isStored ? formWordsIn : undefined);
    },
  ]);
}

/** Opens the files before the run, so that a wrong path costs no wait, and writes them once it has succeeded. */
export async function withFiles<Outcome extends { readonly data: unknown }>(
  planned: readonly PlannedFile<Outcome["data"]>[],
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  const files: [OutputFile, PlannedFile<Outcome["data"]>[1]][] = [];
  try {
    for (const [path, contentOf] of planned) if (path !== undefined) files.push([new OutputFile(path), contentOf]);
    const outcome = await run();
    for (const [file, contentOf] of files) file.write(await contentOf(outcome.data));
    for (const [file] of files) file.commit();
    return outcome;
  } finally {
    for (const [file] of files) file.discard();
  }
}
