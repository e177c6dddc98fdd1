import { HTTPException } from "hono/http-exception";
import { placeOf, XmlError } from "../error.ts";

const TITLES = {
  400: "Bad Request",
  401: "Unauthorized",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
  500: "Internal Server Error",
};

type Status = keyof typeof TITLES;

/** A fault of the request itself, rather than of the template or the data in it. */
export function refusal(status: Status, detail: string, headers?: Record<string, string>): HTTPException {
  return new HTTPException(status, { message: detail, res: headers && new Response(null, { headers }) });
}

/** Whatever a caller made, a browser neither guesses its type nor runs it as a page of this origin. */
export const INERT_HEADERS: Readonly<Record<string, string>> = {
  "X-Content-Type-Options": "nosniff",
  "Content-Security-Policy": "sandbox; default-src 'none'",
};

/** An RFC 9457 problem document. */
export function problemOf(error: unknown): Response {
  if (error instanceof XmlError) {
    const status = error.code === "limit" ? 413 : error.code === "option" ? 400 : 422;
    return problem(status, { detail: error.message, code: error.code, reason: error.reason, ...placeOf(error) });
  }
  if (error instanceof HTTPException && error.status in TITLES) {
    const detail = error.message || 'Send the header "Authorization: Bearer <token>".';
    return problem(
      error.status as Status,
      { detail, code: error.status === 413 ? "limit" : undefined },
      error.res?.headers,
    );
  }
  console.error(error);
  return problem(500, { detail: "The server failed. Its log says why." });
}

function problem(status: Status, fields: object, given?: Headers): Response {
  const headers = new Headers({ ...Object.fromEntries(given ?? []), ...INERT_HEADERS });
  headers.set("Content-Type", "application/problem+json");
  return new Response(JSON.stringify({ type: "about:blank", title: TITLES[status], status, ...fields }), {
    status,
    headers,
  });
}
