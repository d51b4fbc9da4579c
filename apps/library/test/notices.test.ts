import { readFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import { expect, test } from "vitest";
import { scratch } from "../../../packages/formats/test/scratch.ts";
import { componentOf } from "../../../tools/notices/licences.mjs";

const built = (name) => readFileSync(installedPath("dist", name), "utf8");

test("the bill of materials and the notices name what the command, the pages and the fonts bring", () => {
  const { components } = JSON.parse(built("sbom.cdx.json"));
  const names = components.map(({ group, name }) => (group ? `${group}/${name}` : name));
  const expected = [
    "next",
    "react",
    "recharts",
    "d3-shape",
    "pdfkit",
    "@prisma/client",
    "zod",
    "@fontsource/ibm-plex-sans",
    "@expo-google-fonts/ibm-plex-sans",
  ];
  expect(names).toEqual(expect.arrayContaining(expected));
  expect(names.filter((name) => ["vitest", "typescript", "nx"].includes(name))).toEqual([]);
  const notices = built("THIRD-PARTY-NOTICES.txt");
  expect(names.filter((name, index) => !notices.includes(`\n${name} ${components[index].version}`))).toEqual([]);
  expect(notices).toContain("SIL OPEN FONT LICENSE");
});

function packageWith(manifest) {
  const { folder, file } = scratch();
  file("package.json", JSON.stringify({ name: "some", version: "1.0.0", ...manifest }));
  return folder;
}

test.each([{}, { license: "UNLICENSED" }, { license: "SEE LICENSE IN README" }])(
  "a package with %j cannot be shipped",
  (manifest) => {
    expect(() => componentOf(packageWith(manifest))).toThrow("some 1.0.0 has no licence");
  },
);

test("a package that only names its licence gets the standard text", () => {
  expect(componentOf(packageWith({ license: "MIT" })).texts).toEqual([
    expect.stringContaining("Permission is hereby granted"),
  ]);
});
