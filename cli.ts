/**
 * The `rowtree` command. It runs on Deno, Bun and Node; `rowtree --help` lists what it does.
 *
 * @module
 */
import process from "node:process";
import { main } from "./src/cli/main.ts";

process.exit(await main(process.argv.slice(2)));
