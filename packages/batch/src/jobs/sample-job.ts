import { type SampleOptions, sampleMembers } from "@barwert/core";
import { sampleCsvLine } from "@barwert/formats";
import type { Job } from "./job.ts";

export const sampleJob: Job<SampleOptions, { readonly from: number; readonly end: number }, Uint8Array> =
  (options) =>
  ({ from, end }) =>
    new TextEncoder().encode(
      Array.from(sampleMembers(options, from, end), (member) => sampleCsvLine(member, options)).join(""),
    );
