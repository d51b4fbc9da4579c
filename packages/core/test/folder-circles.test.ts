import { expect, test } from "vitest";
import { folderCircles } from "../../../tools/folder-circles.mjs";

test("two folders that import from each other are a circle, though no file is in one", () => {
  const imports = [
    ["src/life/a.ts", "src/plan/b.ts"],
    ["src/plan/c.ts", "src/life/deep/d.ts"],
  ];
  expect(folderCircles(imports)).toEqual([["src/life/a.ts → src/plan/b.ts", "src/plan/c.ts → src/life/deep/d.ts"]]);
  expect(folderCircles(imports.slice(1))).toEqual([]);
});

test("a file and a folder beside it can form a circle, and an index above them forms none", () => {
  const layered = [
    ["src/index.ts", "src/fund/a.ts"],
    ["src/fund/a.ts", "src/problem.ts"],
  ];
  expect(folderCircles(layered)).toEqual([]);
  expect(folderCircles([...layered, ["src/problem.ts", "src/fund/b.ts"]])).toHaveLength(1);
});
