import { EDITOR_SCRIPT } from "./editor_script.ts";
import { MARKUP } from "./markup.ts";
import { HEAD_LENGTH } from "./preview.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

export interface Example {
  readonly title: string;
  readonly template: string;
  readonly table: string;
  readonly params: string;
}

/** The page is whole in one response, so it works wherever the app is mounted, bundled or compiled. */
export function playgroundPage(examples: readonly Example[]): Response {
  const nonce = crypto.randomUUID();
  const settings = JSON.stringify({ examples, headLength: HEAD_LENGTH }).replaceAll("<", "\\u003c");
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>rowtree playground</title>
<link rel="icon" href="data:,">
<style nonce="${nonce}">${STYLE}</style>
</head>
<body>${MARKUP}<script type="module" nonce="${nonce}">const settings = ${settings};${EDITOR_SCRIPT}${SCRIPT}</script></body>
</html>
`;
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; connect-src 'self'; ` +
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  return new Response(page, {
    headers: {
      "Content-Type": "text/html; charset=utf-8",
      "Content-Security-Policy": policy,
      "X-Content-Type-Options": "nosniff",
    },
  });
}
