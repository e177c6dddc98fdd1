import { x } from "../../mod.ts";

const STOCK = { namespace: "urn:example:stock", case: "pascal" } as const;

const GetPrice = x.element("m:GetPrice", { sku: x.string(), quantity: x.optional(x.int(), 1) }, STOCK);
const Price = x.element("m:GetPriceResponse", { total: x.decimal() }, STOCK);

// In SOAP 1.1 the children of a fault have no namespace.
const unqualified = x.named({ namespace: "" }, x.string());
const Fault = x.element("Fault", { faultcode: unqualified, faultstring: unqualified });

const SOAP = { namespace: "http://schemas.xmlsoap.org/soap/envelope/" };
const header = x.optional(x.element("Header", x.list(x.raw())));

const Request = x.element("soap:Envelope", { header, body: x.element("Body", GetPrice) }, SOAP);
const Reply = x.element(
  "soap:Envelope",
  { header, body: x.element("Body", x.choice({ price: Price, fault: Fault })) },
  SOAP,
);

console.log(Request.stringify({ body: { sku: "007", quantity: 3 } }));

const { body } = Reply.parse(`<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/">
  <e:Body><GetPriceResponse xmlns="urn:example:stock"><Total>37.50</Total></GetPriceResponse></e:Body>
</e:Envelope>`);

console.log(body.kind === "price" ? `Total: ${body.value.total}` : `Fault: ${body.value.faultstring}`);
