import { expect, test } from "vitest";
import { restoreConstants } from "../../../tools/restore-constants.mjs";

test("the build turns only true constants into const, in the chunk that has them and in one that imports them", () => {
  const chunks = restoreConstants(
    new Map([
      ["a.js", "var LIMIT=3,COUNT=0,LATE,{LOW,high}=Math,plain=1;function add(){COUNT++}export{LIMIT,COUNT,add};"],
      ["b.js", 'import{LIMIT as MOST,COUNT}from"./a.js";import{SEP}from"node:path";'],
    ]),
  );
  expect([...chunks.values()]).toEqual([
    "const LIMIT=3;var COUNT=0;var LATE;var {LOW,high}=Math;var plain=1;function add(){COUNT++}const LIMIT$=LIMIT;export{LIMIT$ as LIMIT,COUNT as COUNT,add as add};",
    'import{LIMIT as MOST$,COUNT}from"./a.js";const MOST=MOST$;import{SEP}from"node:path";',
  ]);
});
