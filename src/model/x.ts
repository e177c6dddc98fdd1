import { legalName } from "../writer/markup.ts";
import type { Combinators } from "./combinators.ts";
import { modelOf } from "./model.ts";
import { BIGINT, BOOLEAN, DATE, DATE_TIME, DECIMAL, enumOf, FLOAT, INT, STRING } from "./scalars.ts";
import { badModel, describe, type Form, isField, type Scalar, type Spec, specOf } from "./specs.ts";
import type { ElementOptions, Field, Naming } from "./types.ts";

function field(kind: Field["kind"], spec: Spec): Field<never, never> {
  return describe({ kind: kind as never }, spec);
}

function scalar(scalar: Scalar): Field<never, "scalar"> {
  return field("scalar", { form: { is: "scalar", scalar } });
}

function changed(given: Field, changes: Partial<Spec>, kind?: Field["kind"]): Field<never, never> {
  const spec = { ...specOf(given), ...changes };
  return field(kind ?? given.kind, spec);
}

function changedScalar(given: Field, changes: Partial<Spec>, kind: Field["kind"]): Field<never, never> {
  if (specOf(given).form.is !== "scalar") {
    badModel("Only a scalar, such as x.string(), can be an attribute, a text or CDATA.");
  }
  return changed(given, changes, kind);
}

function specsOf(fields: object): [string, Spec][] {
  return Object.entries(fields ?? specOf(fields)).map(([key, it]) => [key, specOf(it)]);
}

function elementSpec(content: object, options: ElementOptions = {}, name?: string): Spec {
  const form: Form = {
    is: "element",
    fields: isField(content) ? [[undefined, specOf(content)]] : specsOf(content),
    options,
  };
  return {
    form,
    naming: { ...name && { name }, ...options.namespace !== undefined && { namespace: options.namespace } },
  };
}

function element(first: string | object, second?: object, third?: ElementOptions): Field {
  if (typeof first === "string") return modelOf(elementSpec(second!, third, legalName(first).text));
  return field("element", elementSpec(first, second));
}

function named<F extends Field>(naming: string | Naming, given: F): F {
  const spec = specOf(given);
  const renamed = { ...spec, naming: { ...spec.naming, ...typeof naming === "string" ? { name: naming } : naming } };
  return ("parse" in given ? modelOf(renamed) : field(given.kind, renamed)) as unknown as F;
}

/**
 * Describes an object once, to read it from XML and to write it.
 *
 * ```ts
 * import { type Infer, x } from "@rowtree/xml";
 * const Pet = x.element("pet", { kind: x.attribute(x.enum(["cat", "dog"])), name: x.text(x.string()) });
 * const pet: Infer<typeof Pet> = Pet.parse('<pet kind="cat">Tom</pet>');
 * Pet.stringify(pet);
 * ```
 */
export const x: Combinators = {
  element: element as never,
  attribute: (given) => changedScalar(given, { place: "attribute" }, "part"),
  text: (given) => changedScalar(given, { place: "text" }, "part"),
  cdata: (given) => changedScalar(given, { isCData: true }, "scalar"),
  string: () => scalar(STRING),
  int: () => scalar(INT),
  bigint: () => scalar(BIGINT),
  float: () => scalar(FLOAT),
  decimal: () => scalar(DECIMAL),
  boolean: () => scalar(BOOLEAN),
  date: () => scalar(DATE),
  dateTime: () => scalar(DATE_TIME),
  enum: (values) => scalar(enumOf(Array.isArray(values) ? values.map((it) => [it, it]) : Object.entries(values))),
  custom: (read, write) =>
    scalar({ expected: "a value that its functions take", read, write: write as Scalar["write"] }),
  flag: () => field("part", { form: { is: "flag" } }),
  raw: () => field("element", { form: { is: "raw" } }),
  list: (item) => field("part", { form: { is: "list", item: specOf(item) } }),
  map: (item, options) => field("part", { form: { is: "map", item: specOf(item), keyAttribute: options?.key } }),
  choice: (options) => field("element", { form: { is: "choice", options: specsOf(options) } }),
  mixed: (options) => field("part", { form: { is: "mixed", options: specsOf(options) } }),
  lazy: (resolve) => field("element", { form: { is: "lazy", resolve } }),
  optional: (given: Field, fallback?: unknown) => changed(given, { isOptional: true, fallback }),
  nullable: (given) => changed(given, { isNullable: true }),
  readOnly: (given) => changed(given, { isOptional: true, isReadOnly: true }, "part"),
  named,
};
