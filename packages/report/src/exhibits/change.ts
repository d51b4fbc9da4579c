import { type Change, STATUSES, type Status } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { capitalMovement, steps } from "./change-amounts.ts";
import { coverageSources } from "./change-coverage.ts";
import { discretionOf, headsOf } from "./change-discretion.ts";
import { count, decimal, type Exhibit, percent, row, totalRow } from "./content.ts";

function movements(change: Change, words: Words): Exhibit {
  const heads = (matches: Parameters<typeof headsOf>[1]) => headsOf(change, matches);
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

function experience(change: Change, words: Words): Exhibit {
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

function suspicious(change: Change, words: Words): Exhibit {
  return {
    title: words("suspicious"),
    headings: ["", words("count")],
    rows: change.suspicious.map((suspicion) => row(words(`title.${suspicion.code}`), count(suspicion.count))),
  };
}

export function changeExhibits(change: Change, words: Words, isDiscreet = false, hasFewInsured = false): Exhibit[] {
  const discretion = discretionOf(change, isDiscreet, hasFewInsured);
  return [
    steps(change, words, discretion),
    coverageSources(change, words, discretion),
    capitalMovement(change, "actives", words, discretion),
    capitalMovement(change, "pensioners", words, discretion),
    ...[movements, experience, suspicious].map((exhibit) => exhibit(change, words)),
  ].filter((exhibit): exhibit is Exhibit => exhibit !== undefined && exhibit.rows.length > 0);
}
