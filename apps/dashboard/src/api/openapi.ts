import { typeOfFile } from "./answers.ts";
import type { Endpoint } from "./endpoint.ts";
import { ENDPOINTS } from "./endpoints.ts";
import { reference, SCHEMAS } from "./schemas.ts";

const json = (schema: object) => ({ "application/json": { schema } });
const file = (type = "application/octet-stream") => ({ [type]: {} });

function operationOf({ path, summary, role, query = {}, body, status = 200, returns }: Endpoint) {
  const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => ({
    name,
    in: "path",
    required: true,
    description: `The ${name}'s id.`,
    schema: { type: name === "fund" ? "string" : "integer" },
  }));
  const content =
    returns === undefined
      ? file(typeOfFile(path))
      : json(typeof returns === "string" ? reference(returns) : { type: "array", items: reference(returns[0]) });
  return {
    summary,
    description: role && `It needs at least the role ${role} in the fund.`,
    parameters: [...inPath, ...Object.entries(query).map(([name, parameter]) => ({ name, in: "query", ...parameter }))],
    requestBody: body && { content: body === "file" ? file() : json(reference(body)) },
    responses: {
      [status]: { description: "Done.", content },
      default: {
        description:
          "401 with no valid key; 403 for too low a role or a read-only key; 404 for what the caller may not know of; 409 for a run in another state; 422 for input that cannot be used; 503 for a fault of the database; 507 for a full disk.",
        content: json(reference("Refusal")),
      },
    },
  };
}

export function openApiDocument(version: string) {
  const paths: Record<string, object> = {};
  for (const endpoint of ENDPOINTS)
    paths[endpoint.path] = { ...paths[endpoint.path], [endpoint.method.toLowerCase()]: operationOf(endpoint) };
  return {
    openapi: "3.1.0",
    info: { title: "Barwert", version, description: "Amounts are Swiss francs, and rates are fractions." },
    servers: [{ url: "/api/v1" }],
    security: [{ apiKey: [] }, { bearer: [] }],
    paths,
    components: {
      schemas: SCHEMAS,
      securitySchemes: {
        apiKey: { type: "apiKey", in: "header", name: "x-api-key" },
        bearer: { type: "http", scheme: "bearer" },
      },
    },
  };
}
