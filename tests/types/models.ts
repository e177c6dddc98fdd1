// Compiled, never run: the types that are inferred, and the misuses that are refused.
import { type Infer, type Model, x, type XmlElement, XmlReader } from "../../mod.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;

const Pet = x.element("pet", { kind: x.attribute(x.enum(["cat", "dog"])), name: x.text(x.string()) });
const Person = x.element("person", { age: x.attribute(x.int()), name: x.string(), pets: x.list(Pet) });
true satisfies Same<Infer<typeof Person>, { age: number; name: string; pets: { kind: "cat" | "dog"; name: string }[] }>;

const Everything = x.element("e", {
  maybe: x.optional(x.bigint()),
  given: x.attribute(x.optional(x.boolean(), true)),
  nil: x.nullable(x.date()),
  never: x.readOnly(x.decimal()),
  side: x.enum({ credit: "CRDT", debit: "DBIT" }),
  url: x.custom((text) => new URL(text), (url) => url.href),
  on: x.flag(),
  kind: x.element(x.map(x.float())),
  one: x.choice({ a: x.int(), b: x.raw() }),
  prose: x.mixed({ b: x.cdata(x.string()) }),
});
true satisfies Same<Infer<typeof Everything>, {
  maybe?: bigint | undefined;
  given: boolean;
  nil: Date | null;
  never?: string | undefined;
  side: "credit" | "debit";
  url: URL;
  on: boolean;
  kind: Record<string, number>;
  one: { kind: "a"; value: number } | { kind: "b"; value: XmlElement };
  prose: (string | { kind: "b"; value: string })[];
}>;

interface Folder {
  name: string;
  folders: Folder[];
}
const Folder: Model<Folder> = x.element("folder", {
  name: x.attribute(x.string()),
  folders: x.list(x.lazy(() => Folder)),
});
x.named("directory", Folder).parse("") satisfies Folder;
new XmlReader("").read(Folder) satisfies Folder;
Folder.records("") satisfies AsyncIterable<Folder>;

// @ts-expect-error: not one of the enum
Pet.stringify({ kind: "fish", name: "" });
// @ts-expect-error: a field is missing
Person.stringify({ age: 1, pets: [] });
// @ts-expect-error: a list is always an array
Person.stringify({ age: 1, name: "", pets: { kind: "cat", name: "" } });
// @ts-expect-error: an attribute is a scalar
x.attribute(Pet);
// @ts-expect-error: an attribute cannot be nil
x.attribute(x.nullable(x.int()));
// @ts-expect-error: attributes do not repeat
x.list(x.attribute(x.int()));
// @ts-expect-error: an inner list needs a wrapper
x.list(x.list(x.int()));
// @ts-expect-error: the default has another type
x.optional(x.int(), "1");
// @ts-expect-error: the call is missing
x.element("a", { b: x.string });
// @ts-expect-error: an element with no name cannot be a root
x.element({ b: x.int() }).parse("");
// @ts-expect-error: the model describes another type
Pet satisfies Model<Folder>;
