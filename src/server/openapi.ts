import { VERSION } from "../version.ts";
import { BUILD, type Conversion, FORMAT_TYPES, ROWS } from "./conversions.ts";

const TEXT = { type: "string" };
const NAMES = { type: "array", items: TEXT };
const XML = { "application/xml": { schema: TEXT } };
const TABLES = Object.fromEntries(
  [...FORMAT_TYPES].map(([type, format]) => [type, { schema: format === "json" ? {} : TEXT }]),
);

const PROBLEM = {
  type: "object",
  required: ["type", "title", "status", "detail"],
  properties: {
    ...Object.fromEntries(
      ["type", "title", "detail", "code", "reason", "source", "path", "field", "value", "excerpt"].map((
        name,
      ) => [name, TEXT]),
    ),
    ...Object.fromEntries(["status", "line", "column", "row"].map((name) => [name, { type: "integer" }])),
  },
};

function objectOf(properties: object, required: string[] = Object.keys(properties)): { schema: object } {
  return { schema: { type: "object", required, properties } };
}

function envelope(jsonProperties: object): object {
  return {
    "multipart/form-data": objectOf({ template: TEXT, data: { contentMediaType: "application/octet-stream" } }),
    "application/json": objectOf({ template: TEXT, data: TEXT, ...jsonProperties }, ["template"]),
  };
}

function responses(content: object): object {
  return {
    200: { description: "Done.", content },
    "4XX": {
      description: "Refused.",
      content: { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } },
    },
  };
}

function post(
  summary: string,
  { flags }: Conversion,
  { takes, gives, isNamed }: { takes: object; gives: object; isNamed?: boolean },
): object {
  const query = Object.entries(flags).map(([name, { value, help, isRepeatable }]) => ({
    name,
    in: "query",
    description: value ? `${value}: ${help}` : help,
    schema: isRepeatable ? NAMES : value ? TEXT : { type: "boolean" },
  }));
  const parameters = [...isNamed ? [{ name: "name", in: "path", required: true, schema: TEXT }] : [], ...query];
  return {
    post: { summary, parameters, requestBody: { required: true, content: takes }, responses: responses(gives) },
  };
}

function get(summary: string, content: object): object {
  return { get: { summary, responses: responses(content) } };
}

/** The OpenAPI 3.1 document of an app that is mounted at `base`. */
export function describeApi(base: string, needsToken: boolean): object {
  const rowsAndParams = { rows: { type: "array", items: { type: "object" } }, params: { type: "object" } };
  const listing = { type: "array", items: objectOf({ name: TEXT, columns: NAMES, parameters: NAMES }).schema };
  return {
    openapi: "3.1.0",
    info: { title: "rowtree", version: VERSION, summary: "Rows in, nested XML out, and back again." },
    servers: [{ url: base || "/" }],
    paths: {
      "/build": post("Build XML from a template and a table", BUILD, { takes: envelope(rowsAndParams), gives: XML }),
      "/build/{name}": post("Build XML by a named template", BUILD, { takes: TABLES, gives: XML, isNamed: true }),
      "/rows": post("Read XML back to rows by a template", ROWS, { takes: envelope({}), gives: TABLES }),
      "/rows/{name}": post("Read XML back to rows by a named template", ROWS, {
        takes: XML,
        gives: TABLES,
        isNamed: true,
      }),
      "/templates": get("List the named templates", { "application/json": { schema: listing } }),
      "/health": get("Say that the server is up", { "application/json": objectOf({ status: TEXT, version: TEXT }) }),
    },
    components: {
      schemas: { Problem: PROBLEM },
      ...needsToken && { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
    },
    ...needsToken && { security: [{ token: [] }] },
  };
}
