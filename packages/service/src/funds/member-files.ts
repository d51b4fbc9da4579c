import { basename } from "node:path";
import { type FileCheck, type PoolOptions, readToParts, type StoredMembers } from "@barwert/batch";
import { type Assumptions, refuse } from "@barwert/core";
import type { MemberFile } from "@barwert/formats";
import { hashOf, type MemberFileRow, type NewMemberFile, type Store } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { assumptionsOfFund } from "./assumptions.ts";
import { refuseDamaged } from "./documents.ts";
import type { Fund } from "./funds.ts";

/** Stored under their names alone: a path may say more than the fund needs. */
export type NamedFile = Exclude<MemberFile, string>;

export function namedFile(path: string): NamedFile {
  return { path, name: basename(path) };
}

export interface MemberFileInfo extends Omit<MemberFileRow, "check"> {
  readonly check: FileCheck;
}

function memberFileOfRow(row: MemberFileRow): MemberFileInfo {
  return { ...row, check: JSON.parse(row.check) };
}

export function newMemberFile(
  { parts, check }: StoredMembers,
  files: readonly NamedFile[],
  about: Pick<NewMemberFile, "fundId" | "date" | "origin" | "createdBy">,
): NewMemberFile {
  return {
    ...about,
    name: files.map(({ name }) => name).join(", "),
    members: check.members,
    check: JSON.stringify(check),
    parts,
  };
}

/** The latest date first. */
export async function listMemberFiles(store: Store, fundId: string): Promise<MemberFileInfo[]> {
  return (await store.db.memberFile.findMany({ where: { fundId }, orderBy: [{ date: "desc" }, { id: "desc" }] })).map(
    memberFileOfRow,
  );
}

/** The newest that is not for a later date. */
export function newestMemberFile(store: Store, fundId: string, date: string): Promise<MemberFileRow | null> {
  return store.db.memberFile.findFirst({
    where: { fundId, date: { lte: date } },
    orderBy: [{ date: "desc" }, { id: "desc" }],
  });
}

export async function findMemberFile(store: Store, fundId: string, id: number): Promise<MemberFileInfo> {
  const row = await store.db.memberFile.findFirst({ where: { id, fundId } });
  return row === null ? refuse(finding("member-file-unknown"), { value: String(id) }) : memberFileOfRow(row);
}

/** The one with this id, or else the newest up to the date. */
export async function chosenMemberFile(store: Store, fundId: string, id?: number, date = "9999") {
  const file = id === undefined ? await newestMemberFile(store, fundId, date) : await findMemberFile(store, fundId, id);
  return file ?? refuse(finding("members-missing"));
}

/** Members or results as they were stored, or a refusal. */
export function checkedParts(parts: Uint8Array[], hash: string | null, what: "members" | "results"): Uint8Array[] {
  return hashOf(parts) === hash ? parts : refuseDamaged(what);
}

export async function loadMembers(store: Store, { id, hash, check }: MemberFileInfo): Promise<StoredMembers> {
  return { parts: checkedParts(await store.bulk.readParts("members", id), hash, "members"), check };
}

/** What was left out when the file was read cannot be had from the store, so a run that needs it is refused. */
export function checkMembersSuffice(
  { name, check }: MemberFileInfo,
  { assumptions, skipInvalid }: { readonly assumptions: Pick<Assumptions, "plans">; readonly skipInvalid: boolean },
): void {
  if (check.skipped > 0 && !skipInvalid && !check.isSkipChosen) {
    refuse(finding("members-incomplete", { count: check.skipped }), { file: name });
  }
  const lacksPlans =
    check.problems.some(({ code }) => code === "plan-not-given") ||
    check.sheets.some(({ columns }) => !columns.some(({ readAs }) => readAs === "plan"));
  if (assumptions.plans.length > 1 && lacksPlans) {
    refuse(finding("members-without-plans"), { file: name });
  }
}

/** Checks the files on the fund's settings, and stores the columns that a valuation needs, and nothing else. */
export async function uploadMembers(
  acting: Acting,
  fund: Fund,
  files: readonly NamedFile[],
  date: string,
  { isSkipChosen, ...pool }: PoolOptions & Pick<FileCheck, "isSkipChosen"> = {},
): Promise<MemberFileInfo> {
  const { store, actor } = acting;
  const { assumptions, skipInvalid } = await assumptionsOfFund(store, fund, date);
  const { members } = await readToParts(
    { files, mapping: fund.settings.mapping, idKey: fund.idKey },
    { ...pool, assumptions, skipInvalid: skipInvalid || isSkipChosen },
  );
  const file = newMemberFile({ ...members, check: { ...members.check, isSkipChosen } }, files, {
    fundId: fund.id,
    date,
    origin: "upload",
    createdBy: actor,
  });
  const id = await store.bulk.addMemberFile(file);
  await audit(acting, "members-uploaded", fund, `${file.name}, ${date}`);
  return findMemberFile(store, fund.id, id);
}
