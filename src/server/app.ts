import { type Context, type Handler, Hono, type MiddlewareHandler } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { cors } from "hono/cors";
import { quote, XmlError } from "../error.ts";
import { resolveLimits } from "../limits.ts";
import { didYouMean } from "../nearest.ts";
import { compileTemplate } from "../template/compile/compile.ts";
import type { CompiledTemplate } from "../template/compile/compiled.ts";
import { namesIn } from "../template/template.ts";
import { VERSION } from "../version.ts";
import { BUILD, type Conversion, ROWS } from "./conversions.ts";
import { readEnvelope } from "./envelope.ts";
import { describeApi } from "./openapi.ts";
import { type AppOptions, DEFAULT_BODY_LIMIT, SERVER_LIMITS } from "./options.ts";
import { EXAMPLES } from "./playground/examples.ts";
import { playgroundPage } from "./playground/page.ts";
import { previewTable } from "./playground/preview.ts";
import { INERT_HEADERS, problemOf, refusal } from "./problems.ts";
import { countedBody, mediaTypeOf, queryValues } from "./request.ts";
import { respond } from "./response.ts";

/**
 * Hono documents its own class.
 * @ignore
 */
type HonoApp = Hono;

/**
 * Makes the Hono app. It keeps no state between requests, and can be served as it is or mounted in another.
 *
 * ```ts
 * import { createApp } from "@rowtree/xml/server";
 * const app = createApp({ templates: { names: '<names><name rt:each="row">{name}</name></names>' } });
 * await app.request("/build/names", { method: "POST", body: "name\nAda\n" });
 * ```
 */
export function createApp(options: AppOptions = {}): HonoApp {
  const limits = resolveLimits(options.limits, SERVER_LIMITS);
  const { bodyLimit = DEFAULT_BODY_LIMIT } = options;
  if (!(bodyLimit > 0)) throw new XmlError("option", "The body limit must be a number above 0.");
  const templates = compileNamed(options);
  const app = new Hono().onError(problemOf).notFound(() =>
    problemOf(refusal(404, "There is no such route. See /openapi.json."))
  );
  const { open, guarded } = middlewareOf(options);

  // Middleware goes on each route, not on "*", so that an app which mounts this one keeps its own routes as they are.
  const route = (method: "GET" | "POST", path: string, handler: Handler, middleware = guarded) => {
    for (const it of middleware) app.use(path, it);
    app.on(method, path, handler);
    if (method === "POST") app.all(path, () => problemOf(refusal(405, "This route takes POST.", { Allow: "POST" })));
  };

  const withOwnTemplate = (conversion: Conversion) => async (context: Context) => {
    const request = context.req.raw;
    const values = queryValues(request, conversion.flags);
    const envelope = await readEnvelope(request, countedBody(request, bodyLimit), limits);
    const template = compileTemplate(envelope.template, { limits });
    return respond(context, conversion.answer({ ...envelope, template, values, limits }, context));
  };

  const withNamedTemplate = (conversion: Conversion) => (context: Context) => {
    const [request, name] = [context.req.raw, context.req.param("name")!];
    const template = templates.get(name);
    if (!template) throw refusal(404, `There is no template ${quote(name)}.${didYouMean(name, templates.keys())}`);
    const described = conversion.describeBody(mediaTypeOf(request));
    const values = queryValues(request, conversion.flags);
    return respond(
      context,
      conversion.answer({ ...described, template, data: countedBody(request, bodyLimit), values, limits }, context),
    );
  };

  const json = (value: (context: Context) => object | Promise<object>) => async (context: Context) =>
    context.json(await value(context), 200, INERT_HEADERS);

  route("POST", "/build", withOwnTemplate(BUILD));
  route("POST", "/build/:name", withNamedTemplate(BUILD));
  route("POST", "/rows", withOwnTemplate(ROWS));
  route("POST", "/rows/:name", withNamedTemplate(ROWS));
  route("GET", "/templates", json(() => [...templates].map(([name, template]) => ({ name, ...namesIn(template) }))));
  route(
    "GET",
    "/openapi.json",
    json(({ req }) => describeApi(req.path.replace(/\/openapi\.json$/, ""), options.token !== undefined)),
  );
  route("GET", "/health", json(() => ({ status: "ok", version: VERSION })), open);
  route("GET", "/", () => playgroundPage(EXAMPLES), []);
  route("POST", "/playground/table", json(({ req }) => previewTable(req.raw, { bodyLimit, limits })));
  return app;
}

function compileNamed({ templates = {}, functions, limits }: AppOptions): Map<string, CompiledTemplate> {
  return new Map(
    Object.entries(templates).map(([name, source]) => {
      try {
        return [name, compileTemplate(source, { functions, limits })];
      } catch (error) {
        throw error instanceof XmlError
          ? new XmlError(error.code, `In the template ${quote(name)}: ${error.reason}`, error)
          : error;
      }
    }),
  );
}

function middlewareOf(
  { cors: origins, token }: AppOptions,
): { open: MiddlewareHandler[]; guarded: MiddlewareHandler[] } {
  if (token !== undefined && !/^[\w.~+/-]+=*$/.test(token)) {
    throw new XmlError("option", "The token must be letters, digits and - . _ ~ + /, and cannot be empty.");
  }
  const listed = [origins ?? []].flat();
  const open = listed.length > 0
    ? [cors({ origin: listed.includes("*") ? "*" : listed, exposeHeaders: ["Rowtree-Note"] })]
    : [];
  return { open, guarded: token === undefined ? open : [...open, bearerAuth({ token })] };
}
