import FastBuilder from "fast-xml-builder";
import { inferSchema, initParser } from "udsv";
import { create } from "xmlbuilder2";
import { csv, template, XmlBuilder } from "../../mod.ts";
import { type Flight, flights, FLIGHTS_TEMPLATE, FULL_SIZE } from "../data/flights.ts";
import { csvOf } from "../data/random.ts";
import { flightsByHand } from "../peers/by_hand.ts";
import { flightObjects } from "../peers/flight_objects.ts";
import { bunXml, flat, type Group, withoutDeclaration } from "./group.ts";

const ROWS = 100_000;
const compiled = template(FLIGHTS_TEMPLATE);

export function grouping(kind: "plain" | "hard"): Group {
  const bytes = new TextEncoder().encode(csvOf([...flights(ROWS, kind)], kind === "hard"));
  const byHand = () => {
    const text = new TextDecoder().decode(bytes);
    return flat(flightsByHand(initParser(inferSchema(text)).stringObjs<Flight>(text)));
  };
  return {
    name: `CSV to XML, ${kind}`,
    cases: { "by hand, on uDSV": byHand, "template.render": () => flat(compiled.render(csv(bytes))) },
    outcome: withoutDeclaration,
  };
}

export function objects(): Group {
  const rows = [...flights(ROWS)];
  return {
    name: "objects to XML",
    cases: {
      "by hand": () => flat(flightsByHand(rows)),
      "template.render": () => flat(compiled.render(rows)),
      "template.stream": () => Array.fromAsync(compiled.stream(rows)),
      "Bun.XML": bunXml && (() => flat(bunXml!.stringify(flightObjects(rows), null, 2))),
    },
    outcome: async (xml: string | Uint8Array<ArrayBuffer>[]) =>
      withoutDeclaration(typeof xml === "string" ? xml : await new Blob(xml).text()),
  };
}

function buildFlights(rows: Flight[]): string {
  const xb = new XmlBuilder(`<root><airlines><airline><year><flight>
    <airports><origin/><destination/></airports><details><time/><air_time/></details>
  </flight></year></airline></airlines></root>`);
  for (const row of rows) {
    xb.setKey("airline", row.name).attribute("carrier", row.carrier).attribute("name", row.name);
    xb.setKey("year", row.year).attribute("year", row.year);
    xb.setKey("flight", row.id).attribute("id", row.id).attribute("flight", row.flight);
    xb.addElement("origin", row.origin);
    xb.addElement("destination", row.dest);
    xb.addElement("time", row.time_hour);
    xb.addElement("air_time", row.air_time || null);
  }
  return xb.toString();
}

export function builder(): Group {
  const rows = [...flights(FULL_SIZE)];
  const fast = new FastBuilder({ format: true, ignoreAttributes: false, attributeNamePrefix: "@" });
  return {
    name: "builder",
    cases: {
      "fast-xml-builder": () => flat(fast.build(flightObjects(rows))),
      "xmlbuilder2": () => flat(create(flightObjects(rows)).end({ prettyPrint: true })),
      "XmlBuilder": () => flat(buildFlights(rows)),
    },
    outcome: withoutDeclaration,
  };
}
