import { type CapitalName, type Change, formatPercent, LINES, type LineName, type StepName } from "@barwert/core";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import type { Discretion } from "./change-discretion.ts";
import { waterfall } from "./charts.ts";
import { type Exhibit, francs, type Row, row, totalRow } from "./content.ts";

const INFERRED_MARK = " *";

interface Item {
  readonly name: LineName;
  readonly label: string;
  readonly amount: number;
  readonly isInferred: boolean;
}

/** From the opening to the closing amount, with the lines of a few people as one. */
function bridgeOf(
  change: Change,
  { opening, closing }: { readonly opening: number; readonly closing: number },
  items: readonly Item[],
  capital: CapitalName | undefined,
  words: Words,
  { pools, isDiscreet }: Discretion,
) {
  const [shown, pool] = [items.filter(({ name }) => !pools(name)), items.filter(({ name }) => pools(name))];
  const named = shown.map(({ label, amount, isInferred }): [string, number] => [
    label + (isInferred ? INFERRED_MARK : ""),
    amount,
  ]);
  if (pool.length > 0) named.push([words("others"), pool.reduce((sum, { amount }) => sum + amount, 0)]);
  const lineRow = ([label, amount]: [string, number], index: number): Row => ({
    ...row(label, francs(amount)),
    ...(!isDiscreet && change.capital && { line: { line: shown[index].name, capital } }),
  });
  return {
    named,
    notes: [
      ...(shown.some(({ isInferred }) => isInferred) ? [words("change.inferredNote")] : []),
      ...(pool.length > 0 ? [words("change.pooledNote")] : []),
    ],
    headings: ["", words("francs")],
    rows: [
      totalRow(words("capitalAt", { date: swissDate(change.fromDate) }), francs(opening)),
      ...named.map(lineRow),
      totalRow(words("capitalAt", { date: swissDate(change.toDate) }), francs(closing)),
    ],
  };
}

export function steps(change: Change, words: Words, discretion: Discretion): Exhibit | undefined {
  if (discretion.hidesSteps) return undefined;
  const { inferred = [], credited, apparentInterest, capital } = change;
  // In what version 0.1 stored, the pensions paid are those that were expected.
  const labelOf = (name: StepName) =>
    words(name === "pensions-paid" && !capital ? "change.pensionsExpected" : `step.${name}`);
  const items = change.steps
    .filter(({ amount }) => amount !== 0)
    .map(({ name, amount }) => ({
      name,
      amount,
      label: labelOf(name),
      isInferred: inferred.some((line) => LINES[line] === name),
    }));
  const { named, notes, ...table } = bridgeOf(change, change, items, undefined, words, discretion);
  return {
    ...table,
    title: words("changeBetween", { from: swissDate(change.fromDate), to: swissDate(change.toDate) }),
    note: [
      words(capital ? "changeNote" : "change.oldNote"),
      ...(credited === undefined ? [] : [words("change.creditedNote", { rate: formatPercent(credited, 2) })]),
      ...(apparentInterest === undefined
        ? []
        : [words("change.apparentNote", { rate: formatPercent(apparentInterest, 2) })]),
      ...notes,
    ].join(" "),
    chart: named.length === 0 ? undefined : waterfall(named, words("change"), words),
  };
}

/** The order of the notes under Swiss GAAP FER 26: what came in, what went out, the interest, and then all else. */
const ORDER: Readonly<Record<"actives" | "pensioners", readonly LineName[]>> = {
  actives: [
    "credits",
    "waived-credits",
    "entries",
    "purchases",
    "exits",
    "withdrawals",
    "lump-sums",
    "conversions",
    "disabled-savings",
    "mortality",
    "interest",
    "extra-interest",
  ],
  pensioners: [
    "conversions",
    "retirements",
    "disabled-savings",
    "entries",
    "new-pensions",
    "pensions-paid",
    "interest",
    "extra-interest",
    "expected-claims",
    "mortality",
    "disability",
  ],
};

export function capitalMovement(
  change: Change,
  capital: keyof typeof ORDER,
  words: Words,
  discretion: Discretion,
): Exhibit | undefined {
  const movement = change.capital?.[capital];
  if (movement === undefined || movement.lines.length === 0 || discretion.hidesCapitals) return undefined;
  const rank = (name: LineName) =>
    ORDER[capital].includes(name) ? ORDER[capital].indexOf(name) : ORDER[capital].length;
  const items = movement.lines
    .toSorted((a, b) => rank(a.name) - rank(b.name))
    .map(({ name, amount }) => ({
      name,
      amount,
      label: lineLabel(name, capital, words),
      isInferred: change.inferred?.includes(name) === true,
    }));
  const { named: _, notes, ...table } = bridgeOf(change, movement, items, capital, words, discretion);
  return { ...table, title: words(`change.of.${capital}`), note: notes.join(" ") || undefined };
}

/** A line has the name of its step, unless its capital has a better one. */
export function lineLabel(name: LineName, capital: CapitalName | undefined, words: Words): string {
  return words.known(`line.${capital}.${name}`) ?? words.known(`line.${name}`) ?? words.known(`step.${name}`) ?? name;
}
