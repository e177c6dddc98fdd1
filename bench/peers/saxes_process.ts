// usage: saxes_process.ts FILE.xml
import { createReadStream } from "node:fs";
import process from "node:process";
import { SaxesParser } from "saxes";

const parser = new SaxesParser({ xmlns: true });
for await (const text of createReadStream(process.argv[2], "utf8")) parser.write(text);
parser.close();
