import process from "node:process";
import { test } from "node:test";
import { ROOT, succeed } from "./support/tools.ts";

const ON_DENO = { skip: !globalThis.Deno && "this needs Deno" };

test("the types are inferred, and the misuses refused", ON_DENO, () => {
  const files = [
    "tests/types/models.ts",
    "tests/types/builder.ts",
    "examples/atom/read.ts",
    "examples/soap/envelope.ts",
  ];
  succeed([process.execPath, "check", "--config", "deno.json", ...files], { cwd: ROOT });
});

test("the code in comments and docs compiles and runs", ON_DENO, () => {
  succeed([process.execPath, "test", "--doc", "--config", "deno.json", "mod.ts", "src", "README.md", "docs"], {
    cwd: ROOT,
  });
});
