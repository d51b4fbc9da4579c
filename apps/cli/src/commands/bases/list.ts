import { hasSelectRates, hasTrend } from "@barwert/core";
import { readBasis, readLifeTable, shippedBases, shippedLifeTables } from "@barwert/formats";
import { formatTable, section } from "../../text/table.ts";
import { report } from "../methods/report.ts";

async function describeBasis(id: string) {
  const basis = await readBasis(id);
  return {
    id,
    name: basis.name,
    sexes: Object.keys(basis.rates),
    isGenerational: hasTrend(basis),
    notice: basis.notice,
  };
}

async function describeTable(id: string) {
  const table = await readLifeTable(id);
  return { id, firstAge: table.firstAge, lastAge: table.lastAge, isSelect: hasSelectRates(table) };
}

export async function runList(options: { readonly json?: boolean }): Promise<void> {
  const bases = await Promise.all(shippedBases().map(describeBasis));
  const tables = await Promise.all(shippedLifeTables().map(describeTable));
  const notices = ["None of these is an official table or a statutory basis."];
  const basisRows = bases.map(({ id, name, sexes, isGenerational }) => [
    id,
    name,
    sexes.join(", "),
    isGenerational ? "generational" : "period",
  ]);
  const tableRows = tables.map(({ id, firstAge, lastAge, isSelect }) => [
    id,
    `ages ${firstAge}–${lastAge}`,
    isSelect ? "select" : "",
  ]);
  report(options, { bases, tables, notices }, () => [
    section("Bases, for --basis", formatTable(basisRows, 4)),
    section("Single tables, for --table", formatTable(tableRows, 3)),
  ]);
}
