import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { BVG_PLAN, DEFAULT_INTEREST, printable, refuse } from "@barwert/core";
import {
  type BasisImportOptions,
  type BasisSource,
  basisPaths,
  checkOutputsAreDistinct,
  importBasis,
  readBasisSource,
  shippedBases,
  writeBasis,
} from "@barwert/formats";
import { finding } from "#problems";
import { formatTable, section } from "../../text/table.ts";
import { report } from "../methods/report.ts";
import { overviewOf } from "./show.ts";

interface ImportOptions extends Omit<BasisImportOptions, "name" | "mapping"> {
  readonly out: string;
  readonly name?: string;
  readonly map?: BasisImportOptions["mapping"];
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function runImport(files: readonly string[], options: ImportOptions): Promise<void> {
  const { out, name = basename(resolve(out)) } = options;
  const taken = basisPaths(out).find((path) => existsSync(path));
  if (taken !== undefined && !options.force) {
    refuse(finding("file-unwritable.basis-there"), { file: taken });
  }
  const sources: BasisSource[] = [];
  for (const file of files) sources.push(await readBasisSource(file));
  if (taken !== undefined)
    checkOutputsAreDistinct(
      basisPaths(out),
      sources.map(({ rates }) => rates.file),
    );

  const imported = importBasis(sources, { ...options, name, mapping: options.map });
  const { basis } = imported;
  const readings = imported.readings.map((one) => ({ ...one, conversions: one.conversions.map(({ text }) => text) }));
  const warnings = imported.warnings.map(({ text }) => text);
  const { result, sections } = overviewOf(basis, BVG_PLAN, { interest: DEFAULT_INTEREST, ages: [65] });
  writeBasis(out, basis);
  // A bare shipped name would mean the shipped basis.
  const folder = shippedBases().includes(out) ? `./${out}` : out;
  const rows = readings.map(({ source, sex, column, firstAge, lastAge, conversions }) => [
    source,
    sex,
    column,
    `${firstAge}–${lastAge}`,
    conversions.join("; "),
  ]);
  report(options, { ...result, folder, readings, notices: [...warnings, ...result.notices] }, () => [
    section("How the files were read", formatTable([["source", "sex", "column", "ages", ""], ...rows], 5)),
    ...sections,
    printable(`The basis is written. Use it with --basis ${folder}, and check it with "barwert basis show ${folder}".`),
  ]);
}
