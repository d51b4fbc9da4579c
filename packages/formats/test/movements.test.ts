import { expect, test } from "vitest";
import { readMovements } from "../src/index.ts";
import { scratch } from "./scratch.ts";

const read = (content) => readMovements(scratch().file("movements.csv", content));
const TWO = [
  { id: "007", kind: "exit", date: "2025-03-31", amount: 1250.5 },
  { id: "8", kind: "purchase", date: "2025-12-01", amount: 20_000 },
];

test.each([
  "id,kind,date,amount\n007,exit,2025-03-31,1250.50\n8,purchase,2025-12-01,20000\n",
  "Mutationen 2025\n\nVers.-Nr.;Name;Mutationsart;Datum;Betrag in CHF\n007;A;Austritt;31.03.2025;-1'250.50\n8;B;Einkauf;1.12.25;20'000.-\nTotal;;;;18749.50\n",
  "N° assuré;Motif;Date;Montant\n007;Sortie;31/03/2025;1 250,50\n8;Rachat;01/12/2025;20 000\n",
  "Matricola\tMotivo\tData\tImporto\n007\tuscita\t31.03.2025\t1.250,50\n8\triscatto\t01.12.2025\t20.000\n",
  "id,exit_reason,date,capital_paid,purchases,withdrawals\n007,left,2025-03-31,1250.5,0,\n8,,2025-12-01,,20000,0\n",
])("%j is read", async (content) => {
  expect(await read(content)).toEqual(TWO);
});

test("a reversal keeps its minus, and a movement needs neither a date nor an amount", async () => {
  const movements = await read("id,kind,amount\n1,withdrawal,100\n2,withdrawal,200\n1,withdrawal,-100\n3,death,\n");
  expect(movements.map(({ amount }) => amount)).toEqual([100, 200, -100, undefined]);
});

test.each([
  ["id,sex,savings\n1,m,5\n", "column-missing", undefined],
  ["id,kind,amount,Betrag\n1,exit,1,2\n", "column-repeated", 1],
  ["id,kind,FZL\n1,exit,25000\n", "column-unknown", 1],
  ["id,kind,amount\n1,exit,1\n2,holiday,5\n", "word-unknown", 3],
  ["id,kind,amount\n1,,5\n", "word-unknown", 2],
  ["id,kind,amount\n,exit,5\n", "id-missing", 2],
  ["id,kind,amount\n1,exit,much\n", "number-invalid", 2],
  ["id,kind,amount\n1,exit,1250,50\n", "cell-count", 2],
  ["id;kind;amount\n1;exit;12,500\n", "decimal-mark-ambiguous", 2],
  ["id,kind,date\n1,exit,31.02.2025\n", "date-invalid", 2],
  ["id,kind,date\n1,exit,03/04/2025\n", "date-order-ambiguous", 2],
])("%j is refused as %s", async (content, code, row) => {
  const { problems } = await read(content).catch((error) => error);
  expect(problems.map((problem) => [problem.code, problem.row])).toEqual([[code, row]]);
});
