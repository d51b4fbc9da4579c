import {
  checkIas19Year,
  type Finding,
  type Ias19Assumptions,
  type Ias19Flows,
  InputError,
  ias19Limits,
  ias19Warnings,
  ias19Year,
  ias19YearWarnings,
} from "@barwert/core";
import { type Ias19Figures, type Ias19Note, statedIas19Assumptions, VERSION } from "@barwert/formats";
import { finding } from "#problems";
import { FundRefused } from "../valuation/value-fund.ts";
import { type Ias19FileRequest, type Ias19Valuation, valueIas19 } from "./value-ias19.ts";

/** What the year's accounts need, beside the closing valuation. */
export interface Ias19Opening {
  readonly valuation: Pick<Ias19Valuation, "assumptions" | "summary" | "invalid">;
  readonly flows: Ias19Flows;
  /** Values the closing members on other assumptions. */
  readonly valueClosing: (assumptions: Ias19Assumptions) => Promise<Ias19Valuation>;
}

function figuresOf({ assumptions, summary, invalid }: Ias19Opening["valuation"]): Ias19Figures {
  return { assumptions: statedIas19Assumptions(assumptions), summary, skipped: invalid };
}

async function yearOf(closing: Ias19Valuation, { valuation, flows, valueClosing }: Ias19Opening) {
  const accounts = await ias19Year(valuation, closing, flows, (assumptions) =>
    valueClosing(assumptions).then(
      ({ summary }) => summary,
      (error) => {
        throw error instanceof FundRefused ? new InputError([finding("closing-unfit"), ...error.problems]) : error;
      },
    ),
  );
  const warnings: Finding[] = [
    ...ias19Warnings(valuation.assumptions),
    ...ias19YearWarnings(valuation, closing, flows, accounts),
  ];
  return { year: { opening: figuresOf(valuation), flows, accounts }, warnings };
}

export async function ias19NoteOf(closing: Ias19Valuation, group?: string, opening?: Ias19Opening): Promise<Ias19Note> {
  const { year, warnings = [] } = opening === undefined ? {} : await yearOf(closing, opening);
  const all = [...ias19Warnings(closing.assumptions), ...warnings];
  return {
    kind: "ias19",
    version: VERSION,
    group,
    ...figuresOf(closing),
    year,
    warnings: [...new Map(all.map((warning) => [warning.message, warning])).values()],
    limits: ias19Limits(closing.assumptions, year !== undefined),
    dataWarnings: closing.warnings.map(({ code, count }) => ({ code, count })),
  };
}

export interface Ias19YearRequest extends Pick<Ias19FileRequest, "files" | "assumptions"> {
  readonly flows: Ias19Flows;
}

/** The note from member files: at one date, or with the year's accounts since an opening one. */
export async function ias19NoteOfFiles(request: Ias19FileRequest, from?: Ias19YearRequest) {
  const { group } = request;
  if (from !== undefined) checkIas19Year(from.assumptions, request.assumptions, from.flows, group);
  const plain = { ...request, isPlain: true, out: undefined, problemFile: undefined };
  const opening = from && (await valueIas19({ ...plain, files: from.files, assumptions: from.assumptions }));
  const valueClosing = (assumptions: Ias19Assumptions) => valueIas19({ ...plain, assumptions });
  const closing = await valueIas19(request);
  const note = await ias19NoteOf(
    closing,
    group,
    from && opening && { valuation: opening, flows: from.flows, valueClosing },
  );
  return { note, closing, opening };
}
