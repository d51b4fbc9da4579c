import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { refuse } from "@barwert/core";
import { returnColumnsOf, statusOfName, withFileErrors } from "@barwert/formats";
import { finding } from "#problems";
import type { NamedFile } from "../funds/member-files.ts";
import { ifReadable, isOpenForWriting } from "./open-files.ts";

export interface InboxFile extends NamedFile {
  readonly size: number;
  readonly modified: number;
}

/** The files that make up one state of a fund: one file, or all those of one subfolder. */
export interface Delivery {
  readonly files: readonly InboxFile[];
  readonly modified: number;
  /** Its subfolder holds a file that is still arriving under a temporary name. */
  readonly isIncomplete?: boolean;
  /** The first file of each other delivery that came with this one or after it, and so may be meant as well. */
  readonly rivals: readonly InboxFile[];
}

/** Hidden files, spreadsheets' lock files, and what comes along with an export. */
const NOT_MEMBERS = /^[.~]|~$|^(thumbs\.db|desktop\.ini|readme.*)$|\.(swp|lock|json|md|pdf|log|md5|sha256|done|ok)$/i;

/** Unfinished downloads, and rsync's .name.csv.Ab12Cd. */
const ARRIVING = /\.(part|partial|filepart|tmp|temp|crdownload|download)$|^\.[^_~].*\.\w{3,4}\.[a-z\d]{6}$/i;

/** A file must have been left alone this long. */
const QUIET_MS = 2000;

const RETURNS_NAME = /^(monthly.?|monats)?(returns?|renditen?|rendements?|rendimenti|performance)(?![a-z])/i;
const LARGEST_SNIFFED = 262_144;
const MOST_RETURN_COLUMNS = 4;

/** By the first line of a small text file. */
function startsLikeReturns({ path, name, size }: InboxFile): boolean {
  if (size > LARGEST_SNIFFED || !/\.(csv|txt|tsv)$/i.test(name)) return false;
  const [line] = (ifReadable(() => readFileSync(path, "utf8")) ?? "").split(/[\r\n]/, 1);
  const cells = line.split(/[,;\t]/).map((cell) => cell.replace(/["\ufeff]/g, "").trim());
  return cells.length <= MOST_RETURN_COLUMNS && returnColumnsOf(cells) !== undefined;
}

const holdsReturns = (file: InboxFile) => RETURNS_NAME.test(file.name) || startsLikeReturns(file);

/**
 * Returns in a subfolder are never read, so nothing would tell that "Performance AG.csv" held an employer's members.
 * There a name counts only if it has no other word.
 */
function surelyHoldsReturns(file: InboxFile): boolean {
  const rest = file.name.replace(RETURNS_NAME, "");
  return (rest !== file.name && /^\P{L}*\.\w+$/u.test(rest)) || startsLikeReturns(file);
}

/** The files of monthly returns in the inbox itself, the oldest first. */
export function returnFilesIn(inbox: string): InboxFile[] {
  return allEntriesOf(inbox)
    .flatMap(({ isFolder, file }) => (!isFolder && holdsReturns(file) ? [file] : []))
    .sort((a, b) => a.modified - b.modified);
}

function entriesOf(folder: string, isLeftOut: (file: InboxFile) => boolean) {
  return allEntriesOf(folder).filter(({ isFolder, file }) => isFolder || !isLeftOut(file));
}

function allEntriesOf(folder: string) {
  return withFileErrors(folder, "read", () =>
    readdirSync(folder)
      .filter((name) => !NOT_MEMBERS.test(name) && !ARRIVING.test(name))
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats?.isFile() || stats?.isDirectory()
          ? [{ isFolder: stats.isDirectory(), file: { path, name, size: stats.size, modified: stats.mtimeMs } }]
          : [];
      }),
  );
}

/** Folders to which people move what has been dealt with. */
const ARCHIVES = /^(archives?|archiv|archivio|old|alt|done|processed|erledigt|backup|tmp|temp)$/i;

function subfolderDelivery({ path }: InboxFile) {
  const entries = entriesOf(path, surelyHoldsReturns);
  return {
    files: entries.flatMap(({ isFolder, file }) => (isFolder ? [] : [file])),
    isIncomplete: withFileErrors(path, "read", () => readdirSync(path)).some((name) => ARRIVING.test(name)),
    nested: entries.find(({ isFolder, file }) => isFolder && !ARCHIVES.test(file.name))?.file.path,
  };
}

/** Files that are written within this time may be parts of one export. */
const TOGETHER_MS = 3_600_000;

/** A file that was moved or copied in with its old time of change still shows when it arrived. */
function arrivalOf({ files }: Pick<Delivery, "files">): number {
  return Math.max(...files.map(({ path }) => statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0));
}

/** By the time of its last change, and then by its name. */
export function newestDelivery(inbox: string): Delivery | undefined {
  const entries = entriesOf(inbox, holdsReturns).filter(
    ({ isFolder, file }) => !(isFolder && ARCHIVES.test(file.name)),
  );
  const deliveries = entries.flatMap(({ isFolder, file }) => {
    const { files, ...about } = isFolder ? subfolderDelivery(file) : { files: [file], nested: undefined };
    return files.length === 0
      ? []
      : [{ ...about, files, isFolder, modified: Math.max(...files.map(({ modified }) => modified)) }];
  });
  const newest = deliveries.sort((a, b) => a.modified - b.modified).at(-1);
  if (newest?.nested !== undefined) {
    refuse(finding("inbox-nested"), { file: newest.nested });
  }
  if (newest === undefined) return undefined;
  const arrival = arrivalOf(newest);
  const isRival = (other: typeof newest) =>
    newest.modified - other.modified < TOGETHER_MS || arrivalOf(other) > arrival + QUIET_MS;
  const rivals = deliveries
    .slice(0, -1)
    .filter(isRival)
    .map(({ files }) => files[0]);
  if (newest.isFolder) return { ...newest, rivals };

  const status = statusOfName(newest.files[0].name);
  const sibling =
    status && deliveries.find(({ isFolder, files }) => !isFolder && (statusOfName(files[0].name) ?? status) !== status);
  if (!sibling) return { ...newest, rivals };
  return refuse(finding("inbox-split", { other: sibling.files[0].name }), { file: newest.files[0].name });
}

export const fingerprint = (files: readonly InboxFile[] = []) =>
  JSON.stringify(files.map(({ path, size, modified }) => [path, size, modified]));

export async function untilQuiet(modified: number, signal?: AbortSignal): Promise<void> {
  const wait = Math.min(QUIET_MS, modified + QUIET_MS - Date.now());
  if (wait > 0) await setTimeout(wait, undefined, { signal });
}

/** It waits until the delivery has been quiet for a moment. On Linux it also sees a writer that merely pauses. */
export async function isBeingWritten(inbox: string, delivery: Delivery, signal?: AbortSignal): Promise<boolean> {
  await untilQuiet(delivery.modified, signal);
  const now = newestDelivery(inbox);
  return (
    now?.isIncomplete === true ||
    fingerprint(now?.files) !== fingerprint(delivery.files) ||
    isOpenForWriting(delivery.files.map(({ path }) => path))
  );
}
