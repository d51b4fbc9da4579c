import { findingWords, wordsIn } from "@barwert/report";
import { expect, test } from "vitest";
import { cancelRun, changeFund } from "../src/index.ts";
import { BAD_ROW, deliver, MEMBERS, office } from "./support.ts";

const problemOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    ({ problems }) => problems[0],
  );

test("a refusal is translated, with the status that it names", async () => {
  const { addFund, night, acting } = await office();
  await addFund("A", MEMBERS);
  const [{ run }] = await night();
  const problem = await problemOf(cancelRun(acting, run));
  expect(problem.message).toBe("run 1 is done already");
  expect(findingWords(problem, wordsIn("fr"))).toEqual({
    message: "le calcul 1 est déjà terminé",
    remedy: "Seul un calcul en attente ou en cours peut être annulé.",
  });
});

test("a stored flag keeps its values, and is translated from them", async () => {
  const { addFund, night, acting } = await office();
  const fund = await addFund("A", MEMBERS);
  await night();
  await changeFund(acting, fund.id, { skipInvalid: true, threshold: 0.2 });
  deliver(fund.inbox, "members.csv", `${MEMBERS}${BAD_ROW}6,m,1995-01-01,active,30000,9000,\n`);
  const [{ flags }] = await night();
  expect(flags.map(({ message }) => message)).toEqual([
    "the head count rose by 25.0 % since run 1, more than the threshold of 20 %",
    "1 invalid row was skipped, and the reserve is short by that much",
  ]);
  expect(flags.map(({ code, values }) => wordsIn("de").known(`runFlag.${code}`, values))).toEqual([
    "der Bestand ist seit Lauf 1 um 25.0 % gestiegen, mehr als die Schwelle von 20 %",
    "1 ungültige Zeile wurde übersprungen und fehlt im Vorsorgekapital",
  ]);
});
