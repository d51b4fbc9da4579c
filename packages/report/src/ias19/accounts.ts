import { formatNumber, formatPercent, type Ias19Accounts } from "@barwert/core";
import type { Ias19Note } from "@barwert/formats";
import { waterfall } from "../exhibits/charts.ts";
import { type Exhibit, francs, row, totalRow } from "../exhibits/content.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";

type Table = Exclude<keyof Ias19Accounts, "opening" | "closing">;
type Line = { [Each in Table]: keyof Ias19Accounts[Each] }[Table];

/** The accounts of a note that has them, as tables. Their lines stand in the order of the accounts' own keys. */
export function accountTables({ assumptions }: Ias19Note, year: NonNullable<Ias19Note["year"]>, words: Words) {
  const { accounts, flows } = year;
  const dates = { opening: swissDate(year.opening.assumptions.date), closing: swissDate(assumptions.date) };
  const hasCeiling = accounts.opening.ceilingEffect > 0 || accounts.closing.ceilingEffect > 0;
  const nameOf = (table: Table, line: Line) => {
    if (line === "opening" || line === "closing") return words("ias19.at", { date: dates[line] });
    if (line === "interest") return words(table === "assets" ? "ias19.interestIncome" : "ias19.interestCost");
    return line === "total" ? words("total") : words(`ias19.${line}`);
  };
  const linesOf = (table: Table) =>
    (Object.entries(accounts[table]) as [Line, number][]).filter(([line]) => hasCeiling || line !== "ceilingChange");
  const exhibit = (table: Table, note?: string): Exhibit => ({
    title: words(`ias19.table.${table}`),
    headings: ["", words("francs")],
    rows: linesOf(table).map(([line, amount]) =>
      (["opening", "closing", "total"].includes(line) ? totalRow : row)(nameOf(table, line), francs(amount)),
    ),
    note,
  });

  const bothDates = (name: "dbo" | "assets" | "deficit" | "ceilingEffect" | "netLiability", sign = 1) =>
    (name === "netLiability" ? totalRow : row)(
      words(`ias19.${name}`),
      ...[accounts.closing, accounts.opening].map((position) => francs(sign * position[name] + 0)),
    );
  const inSurplus = (["closing", "opening"] as const).filter((side) => accounts[side].deficit < 0);
  const ceilingNotes = inSurplus.map((side) => {
    const { assetCeiling } = accounts[side];
    if (assetCeiling === null) return words("ias19.ceilingUnlimited", { date: dates[side] });
    const values = { date: dates[side], amount: formatNumber(assetCeiling) };
    return flows[`${side}AssetCeiling`] === undefined
      ? words("ias19.ceilingComputed", { ...values, reserve: formatNumber(flows[`${side}EmployerReserve`]) })
      : words("ias19.ceilingEntered", values);
  });
  const steps = linesOf("obligation").filter(([line]) => line !== "opening" && line !== "closing");
  return {
    position: [
      {
        title: words("ias19.table.position"),
        headings: [words("francs"), dates.closing, dates.opening],
        rows: [
          bothDates("dbo"),
          bothDates("assets", -1),
          bothDates("deficit"),
          bothDates("ceilingEffect"),
          bothDates("netLiability"),
        ],
        note: [words("ias19.positionNote"), ...ceilingNotes].join(" "),
      },
      exhibit("netLiability"),
    ],
    cost: [
      exhibit("profitAndLoss", words("ias19.costNote")),
      exhibit("oci", words("ias19.ociNote")),
      exhibit("nextYear", words("ias19.nextYearNote")),
    ],
    reconciliations: [
      {
        ...exhibit("obligation", words("ias19.obligationNote")),
        chart: waterfall(
          steps.map(([line, amount]) => [words.known(`ias19.short.${line}`) ?? nameOf("obligation", line), amount]),
          words("change"),
          words,
          [words("ias19.rise"), words("ias19.fall")],
        ),
      },
      exhibit("assets", words("ias19.timingNote", { share: formatPercent(flows.timing) })),
      ...(hasCeiling ? [exhibit("ceilingEffect")] : []),
    ],
  };
}
