import { ias19NoteOfFiles } from "@barwert/batch";
import { printable } from "@barwert/core";
import { checkOutputsAreDistinct, type Ias19Figures, type Ias19Note, readFlows } from "@barwert/formats";
import { tuneEngineForIas19 } from "../../engine.ts";
import { inputFilesOf } from "../../fund-options.ts";
import { print, printJson, tellFindings } from "../../output.ts";
import { withProgress } from "../../progress.ts";
import { reportFiles, withFiles } from "../../report-options.ts";
import { problemsJson, warningsJson } from "../../text/problems.ts";
import { formatReading, isPlainReading } from "../../text/reading.ts";
import { section } from "../../text/table.ts";
import { type Ias19Options, ias19AssumptionsJson, ias19RequestOf, openingOptionsOf } from "./options.ts";

type Outcome = Awaited<ReturnType<typeof ias19NoteOfFiles>>;

function figuresJson({ summary, skipped, assumptions }: Ias19Figures) {
  return { ...summary, skipped, assumptions: ias19AssumptionsJson(assumptions) };
}

function noteJson({ note, closing, opening }: Outcome) {
  const { year } = note;
  return {
    ...figuresJson(note),
    group: note.group,
    accounts: year?.accounts,
    flows: year?.flows,
    opening: year &&
      opening && {
        ...figuresJson(year.opening),
        warnings: problemsJson(opening.warnings),
        errors: problemsJson(opening.errors),
      },
    limits: note.limits.map(({ text }) => text),
    warnings: warningsJson(closing.warnings, note.warnings),
    errors: problemsJson(closing.errors),
    sheets: closing.sheets,
    version: note.version,
  };
}

export async function formatNote(note: Ias19Note): Promise<string[]> {
  const { composeIas19, english, formatExhibit } = await import("../../reporting.ts");
  const { findings, notices, sections, closing } = composeIas19(note, english());
  return [
    findings.map(printable).join("\n"),
    // The warnings on the data go to standard error, with their rows.
    ...sections.slice(0, -1).flatMap(({ exhibits }) => exhibits.map(formatExhibit)),
    section("Limits", ...closing.map((limit) => `  ${limit}`)),
    ...(notices.length === 0 ? [] : [section("To note", ...notices.map((notice) => `  ${printable(notice)}`))]),
  ];
}

export async function valueByIas19(files: readonly string[], options: Ias19Options): Promise<void> {
  const { from = [], flows, out, problems, skipInvalid } = options;
  const [planned, before] = [reportFiles(options), openingOptionsOf(options)];
  checkOutputsAreDistinct(
    [out, problems, ...planned.map(([path]) => path)],
    [...files, ...from, flows, ...[options, before].flatMap((each) => [each.outlook, ...inputFilesOf(each)])],
  );
  tuneEngineForIas19();
  const group = options.group?.trim().normalize();
  const request = { ...(await ias19RequestOf(files, options)), group, out, problemFile: problems, skipInvalid };
  const year =
    flows === undefined ? undefined : { ...(await ias19RequestOf(from, before)), flows: await readFlows(flows) };

  const outcome = await withProgress("Valuing", (control) =>
    withFiles(planned, async () => {
      const valued = await ias19NoteOfFiles({ ...request, ...control }, year);
      return { ...valued, data: valued.note };
    }),
  );
  if (options.json) return printJson(noteJson(outcome));
  const valuations = [outcome.opening, outcome.closing].filter((valuation) => valuation !== undefined);
  const unusual = valuations.flatMap(({ sheets }) => sheets).filter((sheet) => !isPlainReading(sheet));
  print(...(await formatNote(outcome.note)), ...unusual.map(formatReading));
  for (const valuation of valuations) tellFindings(valuation);
}
