import { finding } from "#problems";
import { SEXES, type Sex } from "../basis/basis.ts";
import { formatIsoDate, parseIsoDate } from "../life/calendar.ts";
import { type Law, legalSalary } from "../plan/law.ts";
import type { Plan } from "../plan/plan.ts";
import { refuse } from "../problem.ts";
import { recordOf } from "../records.ts";
import {
  DATE_FIELDS,
  type DateField,
  NUMBER_FIELDS,
  type NumberField,
  WORD_FIELDS,
  type WordField,
} from "./columns.ts";

export const STATUSES = [
  "active",
  "disabled",
  "retired",
  "survivor",
  "orphan",
  "child",
  "divorce",
  "bridging",
] as const;
export type Status = (typeof STATUSES)[number];

/** Each status's number in `Members.status`. */
export const STATUS_CODES = Object.fromEntries(STATUSES.map((status, code) => [status, code])) as Record<
  Status,
  number
>;

/** By the status's code: whether the pension runs for a term, with no mortality. */
export const IS_CERTAIN = STATUSES.map((status) => status === "orphan" || status === "child" || status === "bridging");

/** In a column of words: blank, or unreadable. */
export const UNKNOWN = 255;

/** One row of a member file. Amounts are yearly francs, and dates are like 1960-12-31. */
export interface Member extends Readonly<Partial<Record<NumberField, number> & Record<DateField, string>>> {
  readonly id: string;
  readonly sex: Sex;
  readonly birthDate: string;
  readonly status: Status;
  readonly married?: boolean;
  /** Whether an insurer pays the pension. */
  readonly insured?: boolean;
  /** The gross salary from which `salary` was coordinated. It decides the BVG salary, unless that is given. */
  readonly grossSalary?: number;
  /** Of a partly disabled member who was split: this row's share of what `grossSalary` gives. */
  readonly part?: number;
  readonly spouseSex?: Sex;
  readonly group?: string;
  /** The name of one of the plans. */
  readonly plan?: string;
}

/** The fields that have a column. */
export type MemberField = Exclude<keyof Member, "grossSalary" | "part">;

const FLAG_FIELDS = ["married", "insured"] as const;

/**
 * Many members, a column for each field. A blank amount is NaN, and a blank date 0. A sex is an index into SEXES, a
 * status one into STATUSES, and yes is 1.
 */
export interface Members
  extends Readonly<Record<NumberField, Float64Array> & Record<DateField, Int32Array> & Record<WordField, Uint8Array>> {
  count: number;
  /** All ids in UTF-8, end to end. The id of row r lies between `idOffsets[r]` and `idOffsets[r + 1]`. */
  idBytes: Uint8Array;
  readonly idOffsets: Uint32Array;
  /** An index into the assumptions' plans. */
  readonly plan: Uint16Array;
  /** An index into `groupNames`, of which the first is the empty name. */
  readonly group: Uint32Array;
  readonly groupNames: string[];
  /** 1 where a row cannot be valued. It then counts in no result and no total. */
  readonly invalid: Uint8Array;
}

/** Room for `capacity` members, with every field blank. */
export function allocateMembers(capacity: number, idCapacity: number): Members {
  const amounts = () => new Float64Array(capacity).fill(Number.NaN);
  return {
    count: 0,
    idBytes: new Uint8Array(idCapacity),
    idOffsets: new Uint32Array(capacity + 1),
    ...recordOf(WORD_FIELDS, () => new Uint8Array(capacity).fill(UNKNOWN)),
    ...recordOf(DATE_FIELDS, () => new Int32Array(capacity)),
    ...recordOf(NUMBER_FIELDS, amounts),
    plan: new Uint16Array(capacity),
    group: new Uint32Array(capacity),
    groupNames: [""],
    invalid: new Uint8Array(capacity),
  };
}

function codeOf(choices: readonly (string | undefined)[], member: Member, field: MemberField): number {
  const value = String(member[field]);
  const code = choices.indexOf(value);
  if (code >= 0) return code;
  return refuse(
    finding("word-unknown.member", {
      id: member.id,
      field,
      choices: choices.filter((choice) => choice !== undefined).join(", "),
    }),
    { column: field, value },
  );
}

/** A column would take "1'000" for a blank, and "yes" for no. */
function checkTypes(member: Member): void {
  const amount = NUMBER_FIELDS.find((field) => member[field] !== undefined && !Number.isFinite(member[field]));
  const field = amount ?? FLAG_FIELDS.find((flag) => typeof (member[flag] ?? true) !== "boolean");
  if (field === undefined) return;
  refuse(finding(amount === undefined ? "field-invalid.flag" : "field-invalid.number", { id: member.id, field }), {
    column: field,
    value: String(member[field]),
  });
}

export function membersOf(list: readonly Member[], plans: readonly Plan[]): Members {
  const encoder = new TextEncoder();
  const ids = list.map((member) => encoder.encode(member.id));
  const members = allocateMembers(
    list.length,
    ids.reduce((bytes, id) => bytes + id.length, 0),
  );
  const planNames = plans.map((plan) => plan.name);
  const groups = new Map([["", 0]]);
  list.forEach((member, row) => {
    checkTypes(member);
    members.idBytes.set(ids[row], members.idOffsets[row]);
    members.idOffsets[row + 1] = members.idOffsets[row] + ids[row].length;
    members.sex[row] = codeOf(SEXES, member, "sex");
    members.status[row] = codeOf(STATUSES, member, "status");
    if (member.spouseSex !== undefined) members.spouseSex[row] = codeOf(SEXES, member, "spouseSex");
    if (member.plan !== undefined) members.plan[row] = codeOf(planNames, member, "plan");
    for (const field of FLAG_FIELDS) if (member[field] !== undefined) members[field][row] = Number(member[field]);
    for (const field of NUMBER_FIELDS) members[field][row] = member[field] ?? Number.NaN;
    for (const field of DATE_FIELDS) {
      const date = member[field];
      if (date !== undefined || field === "birthDate") members[field][row] = parseIsoDate(String(date));
    }
    const group = member.group ?? "";
    if (!groups.has(group)) groups.set(group, members.groupNames.push(group) - 1);
    members.group[row] = groups.get(group) ?? 0;
  });
  members.count = list.length;
  return members;
}

const idDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function idAt({ idBytes, idOffsets }: Pick<Members, "idBytes" | "idOffsets">, row: number): string {
  return idDecoder.decode(idBytes.subarray(idOffsets[row], idOffsets[row + 1]));
}

/** One row as an object, with its blank fields left out. */
export function memberAt(members: Members, row: number, plans: readonly Plan[]): Member {
  const optional = {
    ...Object.fromEntries(NUMBER_FIELDS.map((field) => [field, members[field][row]])),
    ...Object.fromEntries(
      DATE_FIELDS.map((field) => [field, members[field][row] ? formatIsoDate(members[field][row]) : undefined]),
    ),
    ...recordOf(FLAG_FIELDS, (field) => (members[field][row] === UNKNOWN ? undefined : members[field][row] === 1)),
    spouseSex: SEXES[members.spouseSex[row]],
    group: members.groupNames[members.group[row]] || undefined,
    plan: plans[members.plan[row]].name,
  };
  return {
    id: idAt(members, row),
    sex: SEXES[members.sex[row]],
    birthDate: formatIsoDate(members.birthDate[row]),
    status: STATUSES[members.status[row]],
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined && !Number.isNaN(value))),
  };
}

export function spouseSexOf(members: Members, row: number): number {
  return members.spouseSex[row] === UNKNOWN ? 1 - members.sex[row] : members.spouseSex[row];
}

/**
 * The field on which a temporarily disabled member is valued from s on. Savings of 0 have been converted already, so
 * the row's pension is then the old-age pension.
 */
export function sourceOfOldAgePension(plan: Plan, members: Members, row: number) {
  if (!Number.isNaN(members.oldAgePension[row])) return "oldAgePension";
  return plan.type === "savings" && members.savings[row] > 0 ? "savings" : "pension";
}

/** Whether an insurer pays the row's pension. An active has none. */
export function isInsured({ insured, status }: Members, row: number): boolean {
  return insured[row] === 1 && status[row] !== STATUS_CODES.active;
}

/** The salary on which a member with a shadow account earns the legal credits. */
export function bvgSalaryOf(
  law: Law | undefined,
  { bvgSalary, grossSalary, salary, part }: Members,
  row: number,
): number {
  if (!Number.isNaN(bvgSalary[row]) || law === undefined) return bvgSalary[row];
  const share = part[row] > 0 ? part[row] : 1;
  return share * legalSalary(law, grossSalary[row], salary[row] / share);
}
