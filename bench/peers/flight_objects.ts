import type { Flight } from "../data/flights.ts";
import { groupFlights } from "./by_hand.ts";

/** The nested object that object-to-XML libraries need, with `@` before attributes. */
export function flightObjects(rows: Iterable<Flight>): object {
  const flight = (row: Flight) => ({
    "@id": row.id,
    "@flight": row.flight,
    airports: { origin: row.origin, destination: row.dest },
    details: row.air_time ? { time: row.time_hour, air_time: row.air_time } : { time: row.time_hour },
  });
  const airline = [...groupFlights(rows).values()].map(({ first, years }) => ({
    "@carrier": first.carrier,
    "@name": first.name,
    year: [...years].map(([year, byId]) => ({ "@year": year, flight: [...byId.values()].map(flight) })),
  }));
  return { root: { airlines: { airline } } };
}
