// The flights job as a careful programmer writes it without rowtree.
import type { Flight } from "../data/flights.ts";

export type Airlines = Map<string, { first: Flight; years: Map<string, Map<string, Flight>> }>;

export function groupFlights(rows: Iterable<Flight>): Airlines {
  const airlines: Airlines = new Map();
  for (const row of rows) {
    const { years } = airlines.get(row.name) ?? airlines.set(row.name, { first: row, years: new Map() }).get(row.name)!;
    const byId = years.get(row.year) ?? years.set(row.year, new Map()).get(row.year)!;
    if (!byId.has(row.id)) byId.set(row.id, row);
  }
  return airlines;
}

function text(value: string): string {
  return /[&<>]/.test(value) ? value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;") : value;
}

function attribute(value: string): string {
  return /[&<>"]/.test(value) ? text(value).replaceAll('"', "&quot;") : value;
}

function flightXml(row: Flight): string {
  const airTime = row.air_time && `            <air_time>${text(row.air_time)}</air_time>\n`;
  return `        <flight id="${attribute(row.id)}" flight="${attribute(row.flight)}">\n          <airports>\n` +
    `            <origin>${text(row.origin)}</origin>\n            <destination>${text(row.dest)}</destination>\n` +
    `          </airports>\n          <details>\n            <time>${text(row.time_hour)}</time>\n` +
    `${airTime}          </details>\n        </flight>\n`;
}

export function writeFlights(airlines: Airlines, emit: (xml: string) => void): void {
  emit('<?xml version="1.0" encoding="UTF-8"?>\n<root>\n  <airlines>\n');
  for (const { first, years } of airlines.values()) {
    emit(`    <airline carrier="${attribute(first.carrier)}" name="${attribute(first.name)}">\n`);
    for (const [year, byId] of years) {
      emit(`      <year year="${attribute(year)}">\n`);
      for (const row of byId.values()) emit(flightXml(row));
      emit("      </year>\n");
    }
    emit("    </airline>\n");
  }
  emit("  </airlines>\n</root>\n");
}

export function flightsByHand(rows: Iterable<Flight>): string {
  let xml = "";
  writeFlights(groupFlights(rows), (piece) => xml += piece);
  return xml;
}
