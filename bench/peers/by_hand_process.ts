// usage: by_hand_process.ts TABLE.csv OUT.xml
import { openSync, readFileSync, writeSync } from "node:fs";
import process from "node:process";
import { inferSchema, initParser } from "udsv";
import type { Flight } from "../data/flights.ts";
import { groupFlights, writeFlights } from "./by_hand.ts";

const [tablePath, outPath] = process.argv.slice(2);
const csv = readFileSync(tablePath, "utf8");
const out = openSync(outPath, "w");
let waiting = "";
writeFlights(groupFlights(initParser(inferSchema(csv)).stringObjs<Flight>(csv)), (xml) => {
  if ((waiting += xml).length < 1 << 16) return;
  writeSync(out, waiting);
  waiting = "";
});
writeSync(out, waiting);
