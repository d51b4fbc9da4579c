import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { resultFile, valueFund, writeSample } from "@barwert/batch";
import { BVG_PLAN } from "@barwert/core";
import { readBasis } from "@barwert/formats";
import { onTestFinished } from "vitest";
import { scratch } from "../../formats/test/scratch.ts";
import { createFund, exportResults, nightly, Store } from "../src/index.ts";

export const DATE = "2025-12-31";
export const PATIENTLY = { timeout: 90_000, interval: 10 };

export const HEADER = "id,sex,birth_date,status,salary,savings,pension\n";
export const MEMBERS = `${HEADER}1,m,1971-03-04,active,72000,248350.55,
2,f,1988-02-29,active,48500,61200,
3,m,1949-11-12,retired,,,31440
4,f,1941-07-25,survivor,,,18864
`;
export const BAD_ROW = "5,m,1950-13-45,retired,,,1000\n";

export async function sample(members, seed = 1) {
  const pieces = [];
  await writeSample({ members, seed, date: DATE, workers: 1 }, (piece) => void pieces.push(Buffer.from(piece)));
  return Buffer.concat(pieces);
}

let deliveries = 0;

/** Each is newer than the one before, and all are old enough to be taken at once. */
export function deliver(inbox, name, content) {
  const path = join(inbox, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  const time = Date.now() / 1000 - 3600 + deliveries++;
  utimesSync(path, time, time);
  return path;
}

export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile());
}

/** The bytes of all files, a character for each. Closing a file drops this process's locks on it, so this comes last. */
export function contentOf(folder) {
  return filesIn(folder)
    .map((path) => readFileSync(path, "latin1"))
    .join("");
}

/** An open data folder for this test alone. */
export async function office(prepare = (_data) => {}) {
  const { folder, file } = scratch();
  const data = file("data");
  await prepare(data);
  const store = await Store.open(data);
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= store.close());
  onTestFinished(close);
  const acting = { store, actor: "test" };
  return {
    folder,
    file,
    data,
    store,
    acting,
    close,
    async addFund(name, members?, changes = {}) {
      const fund = await createFund(acting, name, { inbox: file(`inbox-${name}`), ...changes });
      if (members !== undefined) deliver(fund.inbox, "members.csv", members);
      return fund;
    },
    night: async (options = {}) => (await nightly(store, { date: DATE, workers: 1, ...options })).funds,
    async exported(id) {
      await exportResults(store, id, resultFile(file("exported.csv")));
      return readFileSync(file("exported.csv"), "utf8");
    },
  };
}

/** What `barwert value --out` gives, by a way that never touches the store. */
export async function valued(members, changes = {}) {
  const { file } = scratch();
  const basis = await readBasis("swiss-open");
  const assumptions = { date: DATE, basis, plans: [BVG_PLAN], interest: 0.0175, model: "rational", ...changes };
  const output = resultFile(file("out.csv"));
  const { summary } = await valueFund({ files: [file("members.csv", members)], assumptions, output, workers: 1 });
  return { members: summary.members, reserve: summary.reserve, csv: readFileSync(file("out.csv"), "utf8") };
}

export const codesOf = (items) => items.map(({ code }) => code);
export const statusesOf = (items) => items.map(({ status }) => status);
export const refusal = (code) => ({ problems: [{ code }] });
