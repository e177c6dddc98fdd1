import { XMLParser } from "fast-xml-parser";
import FastBuilder from "fast-xml-builder";
import { parse as txml } from "txml";
import { parse, x } from "../../mod.ts";
import { flights } from "../data/flights.ts";
import { seededRandom } from "../data/random.ts";
import { flightsByHand } from "../peers/by_hand.ts";
import { bunXml, flat, type Group, withoutDeclaration } from "./group.ts";

type AnyNode = string | { name?: string; tagName?: string; attributes: object; children: AnyNode[] };

/** A tree's names, attributes and texts, without the white space that txml drops unless it is told not to. */
function outline(node: AnyNode): string {
  if (typeof node === "string") return node.trim();
  return `<${node.name ?? node.tagName}${JSON.stringify(node.attributes)}>${node.children.map(outline).join("")}</>`;
}

export function tree(): Group {
  // Decoded from bytes, as a file's text is.
  const xml = new TextDecoder().decode(new TextEncoder().encode(withoutDeclaration(flightsByHand(flights(30_000)))));
  return {
    name: "XML to a tree",
    cases: {
      "txml, keeping white space": () => txml(xml, { keepWhitespace: true })[0],
      "txml, dropping white space": () => txml(xml)[0],
      "parse": () => parse(xml).root,
      "Bun.XML": bunXml && (() => bunXml!.parse(xml, { compact: false })),
    },
    outcome: outline,
  };
}

const Line = x.element("line", { sku: x.attribute(x.string()), quantity: x.int(), price: x.float() });
const Order = x.element("order", {
  id: x.attribute(x.string()),
  customer: x.string(),
  paid: x.boolean(),
  line: x.list(Line),
});
const Orders = x.element("orders", { order: x.list(Order) });

function orders(): { order: ReturnType<typeof Order.parse>[] } {
  const random = seededRandom(3);
  const line = () => ({ sku: `S-${random(9999)}`, quantity: 1 + random(20), price: random(100_000) / 100 });
  const order = (id: number) => ({
    id: `O-${id}`,
    customer: `Miller & Sons ${random(500)}`,
    paid: random(2) === 0,
    line: Array.from({ length: 1 + random(5) }, line),
  });
  return { order: Array.from({ length: 20_000 }, (_, id) => order(id)) };
}

function sortedJson(value: unknown): string {
  return JSON.stringify(value, ["order", "id", "customer", "paid", "line", "sku", "quantity", "price"]);
}

export function modelReading(): Group {
  const xml = flat(Orders.stringify(orders()));
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    isArray: (name) => name === "order" || name === "line",
  });
  return {
    name: "XML to typed objects",
    cases: { "fast-xml-parser": () => parser.parse(xml).orders, "Model.parse": () => Orders.parse(xml) },
    outcome: sortedJson,
  };
}

export function modelWriting(): Group {
  const value = orders();
  const marked = JSON.parse(JSON.stringify({ orders: value }).replace(/"(id|sku)":/g, '"@$1":'));
  const builder = new FastBuilder({ format: true, ignoreAttributes: false, attributeNamePrefix: "@" });
  return {
    name: "typed objects to XML",
    cases: {
      "fast-xml-builder": () => flat(builder.build(marked)),
      "Model.stringify": () => flat(Orders.stringify(value)),
    },
    outcome: withoutDeclaration,
  };
}
