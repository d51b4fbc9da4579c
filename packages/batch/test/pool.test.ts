import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { resultCsvLines } from "@barwert/formats";
import { expect, test } from "vitest";
import {
  FULL_ANALYSIS,
  isPensioner,
  loadFund,
  reportDataOf,
  resultFile,
  simulate,
  valueFund,
  writeSample,
} from "../src/index.ts";
import { ASSUMPTIONS, scratch } from "./support.ts";

async function sampleText(members, workers = 1) {
  const parts = [];
  await writeSample(
    { members, seed: 5, date: ASSUMPTIONS.date, workers },
    (part) => void parts.push(Buffer.from(part)),
  );
  return Buffer.concat(parts).toString();
}

/** Large enough that the other threads are up long before the calling one could finish alone. */
const SAMPLE = await sampleText(150_000);
const CHUNKS = { assumptions: ASSUMPTIONS, chunkBytes: 40_000 };

test("a sample is the same on any number of workers", async () => {
  expect((await sampleText(150_000, 3)) === SAMPLE).toBe(true);
});

test("results and analyses are the same to the byte on any number of workers, in the members' order", async () => {
  const { file } = scratch();
  // Line breaks inside quotes make some chunks guess their start wrongly.
  const files = [file("members.csv", SAMPLE.replaceAll(",Lugano\n", ',"Lugano\nTicino"\n'))];
  const runs = [];
  for (const workers of [1, 2, 4]) {
    const output = resultFile(file(`${workers}.csv`));
    const valuation = await valueFund({
      ...CHUNKS,
      files,
      workers,
      output,
      profile: { sensitivities: true, claims: true },
    });
    runs.push({
      csv: readFileSync(file(`${workers}.csv`), "utf8"),
      data: reportDataOf(valuation, ASSUMPTIONS, FULL_ANALYSIS),
    });
  }
  for (const { csv, data } of runs.slice(1)) {
    expect(csv === runs[0].csv).toBe(true);
    expect(data).toEqual(runs[0].data);
  }
  const idsOf = (text) => text.match(/^M\d+/gm).join();
  expect(idsOf(runs[0].csv) === idsOf(SAMPLE)).toBe(true);
});

test("a chunk's lines stay as they are until a slow writer is done with them, however long they are", async () => {
  const { file } = scratch();
  // Amounts of a hundred million make lines longer than the room that is first given to them.
  const large = SAMPLE.replace(/,(\d{5})(\.\d+)?(?=,)/g, (cell, francs, _, at) =>
    at > 3e6 && at < 3.6e6 ? `,${francs}0000` : cell,
  );
  const request = { assumptions: ASSUMPTIONS, files: [file("members.csv", large)], chunkBytes: 200_000 };
  const written = [];
  async function add({ csv }) {
    await setTimeout(20);
    written.push(Buffer.from(csv));
  }
  const output = { needs: { csv: true }, open: () => ({ add, commit() {}, discard() {} }) };
  await valueFund({ ...request, workers: 2, output });
  const { members, results } = await loadFund({ ...request, workers: 1 });
  expect(Buffer.concat(written).equals(resultCsvLines(members, results))).toBe(true);
});

test("a simulation depends on its seed, and not on the number of workers", async () => {
  const files = [scratch().file("members.csv", await sampleText(5000))];
  const { members } = await loadFund({ files, assumptions: ASSUMPTIONS }, isPensioner);
  const draw = (seed, workers) => simulate({ members, assumptions: ASSUMPTIONS, runs: 7000, seed, workers });
  const alone = await draw(1, 1);
  expect(await draw(1, 3)).toEqual(alone);
  expect((await draw(2, 2)).mean).not.toBe(alone.mean);
});

test("progress rises to 1", async () => {
  const shares = [];
  await valueFund({
    ...CHUNKS,
    files: [scratch().file("members.csv", SAMPLE)],
    workers: 2,
    onProgress: (share) => shares.push(share),
  });
  expect(shares.length).toBeGreaterThan(100);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test("a cancelled run stops, and leaves the older output as it was", async () => {
  const { folder, file } = scratch();
  const controller = new AbortController();
  let reached = 0;
  function onProgress(share) {
    reached = share;
    if (share > 0.5) controller.abort(new Error("cancelled"));
  }
  const request = {
    ...CHUNKS,
    files: [file("members.csv", SAMPLE)],
    workers: 2,
    output: resultFile(file("out.csv", "older")),
    signal: controller.signal,
    onProgress,
  };
  await expect(valueFund(request)).rejects.toThrow("cancelled");
  expect(reached).toBeLessThan(0.52);
  expect(readdirSync(folder).sort()).toEqual(["members.csv", "out.csv"]);
  expect(readFileSync(file("out.csv"), "utf8")).toBe("older");
});

test("a file that grows while it is read is refused", async () => {
  const path = scratch().file("members.csv", SAMPLE);
  const onProgress = (share) => share === 1 && appendFileSync(path, "more");
  await expect(valueFund({ ...CHUNKS, files: [path], workers: 1, onProgress })).rejects.toThrow(
    "changed while it was being read",
  );
});
