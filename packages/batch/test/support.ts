import { BVG_PLAN, memberAt } from "@barwert/core";
import { readBasis } from "@barwert/formats";
import { expect } from "vitest";
import { scratch } from "../../formats/test/scratch.ts";
import { loadFund } from "../src/index.ts";

export { scratch };

export const ASSUMPTIONS = {
  date: "2025-12-31",
  basis: await readBasis("swiss-open"),
  plans: [BVG_PLAN],
  interest: 0.0175,
  model: "rational",
};

/** Reads a fund from one file's content, or from an object of names and contents. */
export async function read(content, { assumptions = ASSUMPTIONS, ...request } = {}) {
  const { file } = scratch();
  const named = typeof content === "string" || content instanceof Uint8Array ? { "members.csv": content } : content;
  const files = Object.entries(named).map(([name, bytes]) => file(name, bytes));
  const fund = await loadFund({ files, assumptions, workers: 1, ...request });
  const list = Array.from({ length: fund.members.count }, (_, row) => memberAt(fund.members, row, assumptions.plans));
  return { ...fund, list, warningCodes: fund.warnings.map(({ code }) => code) };
}

/** The problems for which a fund is refused. */
export async function refusal(content, request = {}) {
  const error = await read(content, request).then(
    () => expect.unreachable("the fund was valued"),
    (thrown) => thrown,
  );
  if (error.problems === undefined) throw error;
  return error.problems;
}

export const lines = (...rows) => `${rows.join("\n")}\n`;
