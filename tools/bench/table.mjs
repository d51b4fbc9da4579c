import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";

const COLUMNS = ["work", "time", "range", "against", "ratio", "CPU ratio", "peak memory", "target", "verdict"];

export const formatSeconds = (seconds) =>
  seconds < 1 ? `${(1000 * seconds).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;
export const formatMegabytes = (megabytes) => (megabytes > 0 ? `${megabytes.toFixed(0)} MB` : "");

/** `figure` is NaN where it could not be measured. */
function targetOf(target, figure, isMet) {
  return { target, verdict: Number.isNaN(figure) ? "not measured" : isMet ? "met" : "**missed**" };
}

/** The last two cells of a row. */
export const atMost = (figure, limit, unit = "×") => targetOf(`≤ ${limit} ${unit}`, figure, figure <= limit);
export const atLeast = (figure, limit, unit = "×") => targetOf(`≥ ${limit} ${unit}`, figure, figure >= limit);

/** A row for one side of `sideBySide`. Its keys are the table's columns. */
export function timeRow(work, { seconds, range, megabytes }) {
  return {
    work,
    time: formatSeconds(seconds),
    range: range ? range.map(formatSeconds).join(" to ") : "",
    "peak memory": formatMegabytes(megabytes),
  };
}

/** A row for a pair. With `most` the ratio is the work's time over the other's; with `fasterBy` it is the inverse. */
export function pairRow(work, side, otherName, other, { most, fasterBy } = {}) {
  const ratio = fasterBy === undefined ? side.seconds / other.seconds : other.seconds / side.seconds;
  const figures = [formatSeconds(other.seconds), formatMegabytes(other.megabytes)].filter(Boolean);
  return {
    ...timeRow(work, side),
    against: `${otherName}: ${figures.join(", ")}`,
    ratio: `${ratio.toFixed(2)} ×${fasterBy === undefined ? "" : " as fast"}`,
    // All threads' processor time, which a busy machine disturbs less.
    ...(side.cpuSeconds > 0 &&
      other.cpuSeconds > 0 && { "CPU ratio": `${(side.cpuSeconds / other.cpuSeconds).toFixed(2)} ×` }),
    ...(most !== undefined && atMost(ratio, most)),
    ...(fasterBy !== undefined && atLeast(ratio, fasterBy)),
  };
}

export function markdownTable(rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(COLUMNS.map((column) => row[column] ?? "")));
  return [line(COLUMNS), "|---|--:|--:|---|--:|--:|--:|---|---|", ...body].join("\n");
}

export function describeMachine() {
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  const load = `load ${loadavg()[0].toFixed(1)} at the start`;
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory}, ${type()}, Node ${process.versions.node}; ${load}.`;
}
