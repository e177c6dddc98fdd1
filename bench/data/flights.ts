import { seededRandom } from "./random.ts";

export type Flight = Record<string, string>;

/** A year of flights from one large city. */
export const FULL_SIZE = 336_776;

export const FLIGHTS_TEMPLATE = `<root>
  <airlines>
    <airline rt:key="name" carrier="{carrier}" name="{name}">
      <year rt:key="year" year="{year}">
        <flight rt:key="id" id="{id}" flight="{flight}">
          <airports><origin>{origin}</origin><destination>{dest}</destination></airports>
          <details><time>{time_hour}</time><air_time>{air_time}</air_time></details>
        </flight>
      </year>
    </airline>
  </airlines>
</root>`;

const PLAIN = {
  airlines: 16,
  names: ["Northwind Air Lines", "Blue Heron Airways"],
  ports: ["AAL", "BRX", "CYD", "DUN", "ELK"],
};
const HARD = {
  airlines: 40_000,
  names: ['Großflug & Söhne "Nord"', "北風航空 <貨物>"],
  ports: ["Zürich", "Łódź", "東京", "São Paulo", "R&D <1>"],
};

/** Made-up flights of 21 columns. The hard kind has 40,000 shuffled airlines, text beyond ASCII, and values to escape. */
export function* flights(count: number, kind: "plain" | "hard" = "plain"): Generator<Flight> {
  const random = seededRandom(7);
  const { airlines, names, ports } = kind === "plain" ? PLAIN : HARD;
  const two = (number: number) => String(number).padStart(2, "0");
  for (let id = 0; id < count; id++) {
    const [airline, month, day, hour, minute] = [
      random(airlines),
      1 + random(12),
      1 + random(28),
      random(24),
      random(60),
    ];
    yield {
      id: String(id),
      year: "2025",
      month: String(month),
      day: String(day),
      dep_time: `${random(2400)}.0`,
      sched_dep_time: String(hour * 100 + minute),
      dep_delay: `${random(90) - 15}.0`,
      arr_time: `${random(2400)}.0`,
      sched_arr_time: String(random(2400)),
      arr_delay: `${random(90) - 30}.0`,
      carrier: (airline + 360).toString(36).toUpperCase(),
      flight: String(1 + random(5000)),
      tailnum: `N${10000 + random(90000)}`,
      origin: ports[random(3)],
      dest: ports[random(ports.length)],
      air_time: random(40) === 0 ? "" : `${20 + random(400)}.0`,
      distance: String(80 + random(2500)),
      hour: String(hour),
      minute: String(minute),
      time_hour: `2025-${two(month)}-${two(day)} ${two(hour)}:00:00`,
      name: `${names[airline % names.length]} ${airline}`,
    };
  }
}
