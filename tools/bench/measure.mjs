import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

/** A whole process: its `seconds`, its `stdout`, and its `cpuSeconds` and peak `megabytes` where GNU time is there to tell. */
export function timeProcess(program, args) {
  const call = [...(hasGnuTime ? [GNU_TIME, "-f", "\n%M %U %S"] : []), program, ...args.map(String)];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(call[0], call.slice(1), { encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${call.join(" ")} failed:\n${error ?? stderr}`);
  const [kibibytes, user, system] = hasGnuTime ? stderr.trimEnd().split("\n").at(-1).split(" ").map(Number) : [];
  return { seconds, cpuSeconds: user + system, megabytes: (kibibytes * 1024) / 1e6, stdout };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs the sides in turn, round after round, so that a busy minute slows them all. A side is a function, perhaps async,
 * that returns at least `seconds`. Each comes back as its last run, with its median seconds, their range, and its highest memory.
 */
export async function sideBySide(rounds, sides) {
  const runs = Object.fromEntries(Object.keys(sides).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, side] of Object.entries(sides)) runs[name].push(await side(round));
  }
  const summaryOf = (ofSide) => ({
    ...ofSide.at(-1),
    seconds: median(ofSide.map(({ seconds }) => seconds)),
    range: ofSide.length > 1 && [Math.min, Math.max].map((end) => end(...ofSide.map(({ seconds }) => seconds))),
    cpuSeconds: median(ofSide.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...ofSide.map(({ megabytes }) => megabytes)),
  });
  return Object.fromEntries(Object.entries(runs).map(([name, ofSide]) => [name, summaryOf(ofSide)]));
}

/** A result file's SHA-256 and its number of lines. It may be too large to read whole. */
export function fingerprintOf(path) {
  const hash = createHash("sha256");
  const buffer = Buffer.alloc(1 << 22);
  const file = openSync(path);
  let lines = 0;
  for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
    const bytes = buffer.subarray(0, length);
    hash.update(bytes);
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  }
  closeSync(file);
  return { sha256: hash.digest("hex"), lines };
}
