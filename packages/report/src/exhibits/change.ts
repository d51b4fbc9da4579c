import { type Change, STATUSES, type Status, type Step } from "@barwert/core";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { waterfall } from "./charts.ts";
import { count, decimal, type Exhibit, francs, percent, row, totalRow } from "./content.ts";
import { LEAST_GROUP } from "./discretion.ts";

/** A step of these kinds is the amount of its few people. */
function peopleBehind({ name }: Step, { movements, suspicious }: Change): number {
  const heads = (matches: (move: Change["movements"][number]) => boolean) =>
    movements.filter(matches).reduce((sum, { members }) => sum + members, 0);
  if (name === "entries") return heads(({ from, to }) => from === null && to === "active");
  if (name === "exits") return heads(({ from, to }) => from === "active" && to === null);
  if (name === "retirements") return heads(({ from, to }) => from === "active" && to === "retired");
  if (name === "restatement") return 0;
  if (name === "corrections") return suspicious.find(({ code }) => code === "birth-date-changed")?.count ?? 0;
  return Number.POSITIVE_INFINITY;
}

export function steps(change: Change, words: Words, isDiscreet = false): Exhibit {
  const [from, to] = [swissDate(change.fromDate), swissDate(change.toDate)];
  const present = change.steps.filter(({ amount }) => amount !== 0);
  const small = present.filter((step) => isDiscreet && peopleBehind(step, change) < LEAST_GROUP);
  // They go together with the gains and the changed amounts, which no reader can work out.
  const pool =
    small.length === 0
      ? []
      : present.filter((step) => small.includes(step) || step.name === "changed-amounts" || step.name === "mortality");
  const named = present
    .filter((step) => !pool.includes(step))
    .map(({ name, amount }): [string, number] => [words(`step.${name}`), amount]);
  if (pool.length > 0) named.push([words("others"), pool.reduce((sum, { amount }) => sum + amount, 0)]);
  return {
    title: words("changeBetween", { from, to }),
    headings: ["", words("francs")],
    rows: [
      totalRow(words("capitalAt", { date: from }), francs(change.opening)),
      ...named.map(([name, amount]) => row(name, francs(amount))),
      totalRow(words("capitalAt", { date: to }), francs(change.closing)),
    ],
    note: words("changeNote"),
    chart: named.length === 0 ? undefined : waterfall(named, words("change"), words),
  };
}

export function movements(change: Change, words: Words): Exhibit {
  type Move = Change["movements"][number];
  const heads = (matches: (move: Move) => boolean) =>
    change.movements.filter(matches).reduce((sum, { members }) => sum + members, 0);
  const countsOf = (isOurs: (status: Status | null) => boolean) => [
    heads(({ from }) => isOurs(from)),
    heads(({ from, to }) => from === null && isOurs(to)),
    heads(({ from, to }) => from !== null && from !== to && isOurs(to)),
    0 - heads(({ from, to }) => isOurs(from) && to !== null && to !== from),
    0 - heads(({ from, to }) => isOurs(from) && to === null),
    heads(({ to }) => isOurs(to)),
  ];
  const present = STATUSES.filter((status) =>
    change.movements.some(({ from, to }) => from === status || to === status),
  );
  return {
    title: words("movements"),
    headings: [
      "",
      ...(["opening", "joined", "movedIn", "movedOut", "gone", "closing"] as const).map((key) => words(key)),
    ],
    rows: [
      ...present.map((status) => row(words(`status.${status}`), ...countsOf((other) => other === status).map(count))),
      totalRow(words("total"), ...countsOf((status) => status !== null).map(count)),
    ],
  };
}

export function experience(change: Change, words: Words): Exhibit {
  return {
    title: words("experience"),
    headings: [
      "",
      ...(["actual", "expected", "ratio", "intervalFrom", "intervalTo"] as const).map((key) => words(key)),
    ],
    rows: change.experience
      .filter(({ actual, expected }) => actual > 0 || expected > 0)
      .map(({ name, actual, expected, ratio, interval }) =>
        row(
          words(`event.${name}`),
          count(actual),
          decimal(expected),
          ratio === null ? null : percent(ratio),
          ...(interval?.map(percent) ?? [null, null]),
        ),
      ),
  };
}

export function suspicious(change: Change, words: Words): Exhibit {
  return {
    title: words("suspicious"),
    headings: ["", words("count")],
    rows: change.suspicious.map((suspicion) => row(words(`title.${suspicion.code}`), count(suspicion.count))),
  };
}
