import { ias19NoteOfFiles } from "@barwert/batch";
import {
  type Assumptions,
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
  refuse,
} from "@barwert/core";
import { checkOutputsAreDistinct, parseFlows, parseOutlook, type StatedIas19Assumptions } from "@barwert/formats";
import { finding } from "#problems";
import {
  type AnalysisFindings,
  assumptionsOf,
  type FileOptions,
  findingsOf,
  fundRequestOf,
  type Opening,
  openingOptionsOf,
  required,
  type ValuationOptions,
} from "./options.ts";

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
  /** For the year's accounts. Its discount rate is never taken from the closing date. */
  readonly opening?: Opening<Ias19Options> & Pick<Ias19Options, "discount">;
  /** The keys of a flows file. They are needed with `opening`. */
  readonly flows?: Omit<Ias19Flows, OptionalFlow> & Partial<Pick<Ias19Flows, OptionalFlow>>;
}

export interface Ias19FileValuation extends Ias19Summary, AnalysisFindings {
  readonly accounts?: Ias19Accounts;
  readonly assumptions: StatedIas19Assumptions;
  readonly limits: readonly string[];
}

/** Sets IAS 19's own assumptions apart from those of any valuation, which `withShared` adds again once they are read. */
function split<Options extends Ias19Options>({ discount, outlook, ...shared }: Options) {
  const own = { discount: required("discount", discount), outlook: parseOutlook(required("outlook", outlook)) };
  for (const name of ["interest", "model"]) if (name in shared) refuse(finding("option-unknown.library", { name }));
  const withShared = ({ interest: _none, model: _noModel, ...read }: Assumptions) => ({ ...read, ...own });
  return { shared, withShared };
}

async function ias19AssumptionsOf(options: Ias19Options): Promise<Ias19Assumptions> {
  const { shared, withShared } = split(options);
  return withShared(await assumptionsOf(shared));
}

async function ias19RequestOf(files: readonly string[], options: Ias19Options) {
  const { shared, withShared } = split(options);
  const request = await fundRequestOf(files, shared);
  return { ...request, assumptions: withShared(request.assumptions) };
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

async function yearOf(closing: Ias19Options, { opening, flows }: Pick<Ias19FileOptions, "opening" | "flows">) {
  if (opening === undefined && flows === undefined) return undefined;
  const { files, ...own } = required("opening", opening);
  required("opening.discount", own.discount);
  const { assumptions } = await ias19RequestOf(files, openingOptionsOf(closing, own));
  return { files, assumptions, flows: parseFlows(required("flows", flows)) };
}

/** Values the member files that make up one fund, as `barwert ias19` does. */
export async function ias19Files(files: readonly string[], options: Ias19FileOptions): Promise<Ias19FileValuation> {
  const { out, group, opening: from, flows, ...rest } = options;
  const request = { ...(await ias19RequestOf(files, rest)), group: group?.trim().normalize(), out };
  const year = await yearOf(rest, { opening: from, flows });
  checkOutputsAreDistinct([out], [...files, ...(year?.files ?? [])]);
  const { note, closing, opening } = await ias19NoteOfFiles(request, year);
  return {
    ...note.summary,
    accounts: note.year?.accounts,
    assumptions: note.assumptions,
    limits: note.limits.map(({ text }) => text),
    doubts: note.warnings,
    ...findingsOf(...(opening ? [opening] : []), closing),
  };
}
