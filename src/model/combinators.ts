import type { XmlElement } from "../tree/nodes.ts";
import type { ChoiceValue, ContentValue, ElementOptions, Field, Model, Naming } from "./types.ts";

/** The combinators that describe a model. Each gives a plain value, and changes none that it is given. */
export interface Combinators {
  /** An element. Its content is an object of fields, or one field, whose value is then the element's. */
  element<Content extends Field | Record<string, Field>>(
    name: string,
    content: Content,
    options?: ElementOptions,
  ): Model<ContentValue<Content>>;
  /** An element that is named after the field that holds it. */
  element<Content extends Field | Record<string, Field>>(
    content: Content,
    options?: ElementOptions,
  ): Field<ContentValue<Content>, "element">;
  /** A scalar as an attribute. */
  attribute<T extends NonNullable<unknown> | undefined>(scalar: Field<T, "scalar">): Field<T, "part">;
  /** A scalar as the text of the element that holds it. */
  text<T extends NonNullable<unknown> | undefined>(scalar: Field<T, "scalar">): Field<T, "part">;
  /** A scalar that is written as a CDATA section. */
  cdata<T>(scalar: Field<T, "scalar">): Field<T, "scalar">;

  /** Text, never trimmed or retyped. */
  string(): Field<string, "scalar">;
  /** An integer. One beyond the safe range is an error. */
  int(): Field<number, "scalar">;
  /** An integer of any size. */
  bigint(): Field<bigint, "scalar">;
  /** A double, with `INF`, `-INF` and `NaN`. */
  float(): Field<number, "scalar">;
  /** An exact decimal, kept as its text. */
  decimal(): Field<string, "scalar">;
  /** `true` or `false`; `1` and `0` are read too. */
  boolean(): Field<boolean, "scalar">;
  /** A day such as `2025-03-04`, as a `Date` at midnight UTC. */
  date(): Field<Date, "scalar">;
  /** An instant such as `2025-03-04T10:00:00+01:00`. It is written in UTC. */
  dateTime(): Field<Date, "scalar">;
  /** One of some strings: a list of them, or an object of each with its spelling in XML. */
  enum<const Value extends string>(values: readonly Value[] | Readonly<Record<Value, string>>): Field<Value, "scalar">;
  /** A scalar of your own. What either function throws becomes an `XmlError` with the path. */
  custom<T>(read: (text: string) => T, write: (value: T) => string): Field<T, "scalar">;

  /** An empty element, whose presence is `true`. */
  flag(): Field<boolean, "part">;
  /** An element that is carried through as a tree. With no field to name it, it is any element. */
  raw(): Field<XmlElement, "element">;
  /** Any number of elements, always as an array. Put it in an element for a wrapper. */
  list<T extends NonNullable<unknown> | null>(item: Field<T, "scalar" | "element">): Field<T[], "part">;
  /** Elements as an object: keyed by their names, or by the attribute `key`. */
  map<T extends NonNullable<unknown> | null>(
    item: Field<T, "scalar" | "element">,
    options?: { key?: string },
  ): Field<Record<string, T>, "part">;
  /** One of several elements, as `{ kind, value }`. */
  choice<Options extends Record<string, Field<unknown, "scalar" | "element">>>(
    options: Options,
  ): Field<ChoiceValue<Options>, "element">;
  /** Text among elements, in order: an array of strings and `{ kind, value }`. */
  mixed<Options extends Record<string, Field<unknown, "scalar" | "element">>>(
    options: Options,
  ): Field<(string | ChoiceValue<Options>)[], "part">;
  /** An element that is defined later, as a recursive model needs. */
  lazy<T>(resolve: () => Field<T, "element">): Field<T, "element">;

  /** A field that may be absent. */
  optional<T, Kind extends Field["kind"]>(field: Field<T, Kind>): Field<T | undefined, Kind>;
  /** A field with a default, which is read when it is absent and left out when the value equals it. */
  optional<T, Kind extends Field["kind"]>(field: Field<T, Kind>, fallback: NoInfer<T>): Field<T, Kind>;
  /** An element that is `null` where it has `xsi:nil="true"`. */
  nullable<T, Kind extends "scalar" | "element">(field: Field<T, Kind>): Field<T | null, Kind>;
  /** A field that is read where it is present, and never written. */
  readOnly<T>(field: Field<T>): Field<T | undefined, "part">;
  /** The same field or model under another name or namespace, or outside its element's naming convention. */
  named<F extends Field>(naming: string | Naming, field: F): F;
}
