import { BVG_PLAN, memberAt, membersOf } from "@barwert/core";
import { expect, test } from "vitest";
import { decodeMembers, encodeMembers } from "../src/index.ts";

const partOf = (list) => encodeMembers(membersOf(list, [BVG_PLAN]), [BVG_PLAN.name]);
const rowsOf = ({ members }) => Array.from({ length: members.count }, (_, row) => memberAt(members, row, [BVG_PLAN]));

test("members that are decoded into the memory of others keep nothing of them", () => {
  const retired = { sex: "f", birthDate: "1950-01-01", status: "retired", pension: 9000, married: true, group: "A" };
  const many = partOf(["one", "two", "three"].map((id) => ({ id, ...retired, pensionStart: "2014-02-01" })));
  const few = partOf([{ id: "4", sex: "m", birthDate: "1990-01-01", status: "active", salary: 1, savings: 2 }]);
  expect(rowsOf(decodeMembers(few, decodeMembers(many).members))).toEqual(rowsOf(decodeMembers(few)));
  expect(rowsOf(decodeMembers(many, decodeMembers(few).members))).toEqual(rowsOf(decodeMembers(many)));
});
