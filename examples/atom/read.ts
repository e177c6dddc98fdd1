import { createReadStream } from "node:fs";
import process from "node:process";
import { x } from "../../mod.ts";

const Link = x.element("link", {
  href: x.attribute(x.string()),
  rel: x.attribute(x.optional(x.string(), "alternate")),
});

const Entry = x.element("entry", {
  title: x.string(),
  updated: x.dateTime(),
  links: x.list(Link),
  tags: x.list(x.element("category", x.named("term", x.attribute(x.string())))),
}, { namespace: "http://www.w3.org/2005/Atom" });

for await (const { title, updated, links, tags } of Entry.records(createReadStream(process.argv[2]))) {
  const page = links.find(({ rel }) => rel === "alternate");
  console.log(`${updated.toISOString()} ${title} <${page?.href}> [${tags.join(", ")}]`);
}
