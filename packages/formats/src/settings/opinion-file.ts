import * as z from "zod/mini";
import { phrase } from "#problems";
import { readJsonFile } from "./json-file.ts";
import { checked, mustBe, objectOf } from "./schema.ts";

/** What makes an actuarial balance sheet an expert's opinion (Art. 52e BVG). */
export interface Opinion {
  readonly expert: string;
  readonly remarks: string;
  readonly recommendations: string;
}

function written(most: number) {
  const error = mustBe(phrase("expected.writtenText", { most }));
  return z.string(error).check(z.trim(), z.minLength(1, error), z.maxLength(most, error));
}

const opinionSchema = objectOf({ expert: written(200), remarks: written(20_000), recommendations: written(20_000) });

export function parseOpinion(json: unknown): Opinion {
  return checked(opinionSchema, json);
}

export function readOpinion(file: string): Promise<Opinion> {
  return readJsonFile(file, parseOpinion);
}
