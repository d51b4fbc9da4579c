import { FLOW_KEYS, type Ias19Flows, refuse, settle } from "@barwert/core";
import { finding } from "#problems";
import { readJsonFile } from "./json-file.ts";
import { checked, objectOf, shapeOf } from "./schema.ts";

const flowsSchema = objectOf(shapeOf(FLOW_KEYS));

/** The assets and the year's flows of IAS 19, from JSON. */
export function parseFlows(json: unknown): Ias19Flows {
  const flows = settle(FLOW_KEYS, checked(flowsSchema, json));
  for (const side of ["opening", "closing"] as const) {
    if (flows[`${side}EmployerReserve`] > flows[`${side}Assets`])
      refuse(finding("reserve-above-assets", { reserve: `${side}EmployerReserve`, assets: `${side}Assets` }));
  }
  return flows.group === undefined ? flows : { ...flows, group: flows.group.trim().normalize() };
}

export function readFlows(file: string): Promise<Ias19Flows> {
  return readJsonFile(file, parseFlows);
}
