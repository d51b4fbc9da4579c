import { ias19NoteOfFiles, MOST_WORKERS } from "@barwert/batch";
import {
  explainIas19 as explain,
  type Ias19Accounts,
  type Ias19Assumptions,
  type Ias19Explanation,
  type Ias19Flows,
  type Ias19Result,
  type Ias19Summary,
  Ias19Valuer,
  type Interest,
  ias19ResultAt,
  type Member,
  type Outlook,
  type Problem,
  refuse,
} from "@barwert/core";
import {
  checked,
  checkOutputsAreDistinct,
  type ProblemGroup,
  parseFlows,
  parseMapping,
  parseOutlook,
  type StatedIas19Assumptions,
  wholeNumberIn,
} from "@barwert/formats";
import { finding } from "#problems";
import { assumptionsOf, type FileOptions, type ValuationOptions } from "./valuation.ts";

export interface Ias19Options extends Omit<ValuationOptions, "interest" | "model"> {
  /** One rate, such as 0.011, or a curve. None is assumed. */
  readonly discount: Interest;
  /** The keys of an outlook file. */
  readonly outlook: Partial<Outlook>;
}

type OptionalFlow = "timing" | "openingEmployerReserve" | "closingEmployerReserve";

export interface Ias19FileOptions extends Ias19Options, Omit<FileOptions, keyof ValuationOptions> {
  /** Value the members of this employer alone. */
  readonly group?: string;
  /** For the year's accounts. An assumption that it leaves out is as at the closing date. */
  readonly opening?: Pick<Ias19Options, "date" | "discount"> &
    Partial<Ias19Options> & { readonly files: readonly string[] };
  /** The keys of a flows file. They are needed with `opening`. */
  readonly flows?: Omit<Ias19Flows, OptionalFlow> & Partial<Pick<Ias19Flows, OptionalFlow>>;
}

export interface Ias19FileValuation extends Ias19Summary {
  readonly accounts?: Ias19Accounts;
  readonly assumptions: StatedIas19Assumptions;
  readonly limits: readonly string[];
  /** Doubts about the assumptions and the flows. */
  readonly doubts: readonly Problem[];
  /** These three count the rows of both dates. */
  readonly skipped: number;
  readonly warnings: readonly ProblemGroup[];
  readonly errors: readonly ProblemGroup[];
}

async function ias19AssumptionsOf({ discount, outlook, ...options }: Ias19Options): Promise<Ias19Assumptions> {
  for (const [name, value] of Object.entries({ discount, outlook }))
    if (value === undefined) refuse(finding("ias19-option-missing", { name }));
  for (const name of ["interest", "model"]) if (name in options) refuse(finding("option-unknown.library", { name }));
  const { interest: _none, model: _noModel, ...shared } = await assumptionsOf(options);
  return { ...shared, discount, outlook: parseOutlook(outlook) };
}

/** Each member's obligation, service cost and contributions, in the order given. An invalid member is an `InputError`. */
export async function ias19Members(members: readonly Member[], options: Ias19Options): Promise<Ias19Result[]> {
  const { results } = new Ias19Valuer({ assumptions: await ias19AssumptionsOf(options), scenarios: [] }).valueList(
    members,
  );
  return members.map((_, row) => ias19ResultAt(results, row));
}

/** One member's sum, event by event. */
export async function explainIas19(member: Member, options: Ias19Options): Promise<Ias19Explanation> {
  return explain(member, await ias19AssumptionsOf(options));
}

function checkFiles(files: readonly string[]): readonly string[] {
  return Array.isArray(files) && files.length > 0 ? files : refuse(finding("file-missing.library"));
}

async function yearOf(closing: Ias19Options, { opening, flows }: Pick<Ias19FileOptions, "opening" | "flows">) {
  if (opening === undefined && flows === undefined) return undefined;
  if (opening === undefined || flows === undefined)
    return refuse(finding("ias19-option-missing", { name: opening ? "flows" : "opening" }));
  const { files, ...own } = opening;
  const assumptions = await ias19AssumptionsOf({ ...closing, ...own, date: own.date, discount: own.discount });
  return { files: checkFiles(files), assumptions, flows: parseFlows(flows) };
}

/** Values the member files that make up one fund, as `barwert ias19` does. */
export async function ias19Files(files: readonly string[], options: Ias19FileOptions): Promise<Ias19FileValuation> {
  const { mapping = {}, skipInvalid, out, workers, signal, group, opening: from, flows, ...rest } = options;
  const year = await yearOf(rest, { opening: from, flows });
  checkOutputsAreDistinct([out], [...checkFiles(files), ...(year?.files ?? [])]);
  const { note, closing, opening } = await ias19NoteOfFiles(
    {
      files,
      assumptions: await ias19AssumptionsOf(rest),
      mapping: parseMapping(mapping),
      workers: workers === undefined ? undefined : checked(wholeNumberIn(1, MOST_WORKERS), workers),
      group: group?.trim().normalize(),
      out,
      skipInvalid,
      signal,
    },
    year,
  );
  return {
    ...note.summary,
    accounts: note.year?.accounts,
    assumptions: note.assumptions,
    limits: note.limits.map(({ text }) => text),
    doubts: note.warnings,
    skipped: closing.invalid + (opening?.invalid ?? 0),
    warnings: [...(opening?.warnings ?? []), ...closing.warnings],
    errors: [...(opening?.errors ?? []), ...closing.errors],
  };
}
