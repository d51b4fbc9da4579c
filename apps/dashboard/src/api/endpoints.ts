import { DOWNLOAD_ENDPOINTS } from "./download-endpoints.ts";
import type { Endpoint } from "./endpoint.ts";
import { FUND_ENDPOINTS } from "./fund-endpoints.ts";
import { IAS19_ENDPOINTS } from "./ias19-endpoints.ts";
import { OUTLOOK_ENDPOINTS } from "./outlook-endpoints.ts";
import { RUN_ENDPOINTS } from "./run-endpoints.ts";

/** The API. The router and the OpenAPI document both come from this list. */
export const ENDPOINTS: readonly Endpoint[] = [
  ...FUND_ENDPOINTS,
  ...RUN_ENDPOINTS,
  ...IAS19_ENDPOINTS,
  ...DOWNLOAD_ENDPOINTS,
  ...OUTLOOK_ENDPOINTS,
];
