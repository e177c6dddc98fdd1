import type { XmlComment, XmlDeclaration, XmlDoctype, XmlInstruction } from "../reader/events.ts";
import type { ReadOptions } from "../reader/parser.ts";
import type { ChunkedInput } from "../syntax/chunks.ts";
import type { WriteOptions } from "../writer/options.ts";

/**
 * Describes a value and where it stands in XML. A `scalar` is one text, which can be an element, an attribute or an
 * element's text; an `element` is just one element; a `part` is anything else that an element can hold.
 */
export interface Field<T = unknown, Kind extends "scalar" | "element" | "part" = "scalar" | "element" | "part"> {
  /** Decides which combinators take it. */
  readonly kind: Kind;
  /** Carries the type of the value. It is never set. */
  readonly "~value"?: [T];
}

/** The type of the values that a model or a field describes. */
export type Infer<F extends Field> = F extends Field<infer T> ? T : never;

/** Options of reading with a model. */
export interface ModelReadOptions extends ReadOptions {
  /** Refuses elements, attributes and text that the model does not name, instead of passing over them. */
  strict?: boolean;
  /** Matches the names of elements and attributes in any case. */
  ignoreCase?: boolean;
}

/** Options of writing with a model. */
export interface ModelWriteOptions extends Omit<WriteOptions, "declaration"> {
  /** The XML declaration, or whether the default one is written. */
  declaration?: boolean | XmlDeclaration;
  /** What is written before the root. */
  prolog?: readonly (XmlDoctype | XmlInstruction | XmlComment)[];
}

/** A named element that describes values of type `T`, for reading and for writing. */
export interface Model<T> extends Field<T, "element"> {
  /** Reads a document whose root is this element. */
  parse(xml: string | Uint8Array | ArrayBuffer, options?: ModelReadOptions): T;
  /** Writes a document whose root is this element. */
  stringify(value: T, options?: ModelWriteOptions): string;
  /** Yields each element of this name, at any depth of a document of any size, in constant memory. */
  records(xml: ChunkedInput, options?: ModelReadOptions): AsyncGenerator<T, void, undefined>;
  /** Standard Schema, version 1. Text or bytes are read as XML; any other value is checked against the model. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) => { value: T; issues?: undefined } | { issues: readonly { message: string; path?: readonly string[] }[] };
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

/** How an element's fields are named in XML, and its namespace. */
export interface ElementOptions {
  /** The element's namespace, which its child elements share unless they name another. `""` is none. */
  namespace?: string;
  /** Turns each field's key into this convention. */
  case?: "camel" | "pascal" | "snake" | "kebab" | "upper" | "lower" | "upper-snake" | "upper-kebab";
  /** Goes before each field's name. */
  prefix?: string;
  /** Goes after each field's name. */
  suffix?: string;
}

/** How one field is named in XML. */
export interface Naming {
  /** The exact name. A prefix in it is the one to write with; reading goes by the namespace. */
  name?: string;
  /** The field's namespace. `""` is none. */
  namespace?: string;
  /** `false` opts out of the element's case convention. */
  case?: false;
  /** `false` opts out of the element's prefix. */
  prefix?: false;
  /** `false` opts out of the element's suffix. */
  suffix?: false;
}

/** The value of an element with this content: one field's own, or an object of several. */
export type ContentValue<Content> = Content extends Field<infer T> ? T
  : (
    & {
      [Key in keyof Content as undefined extends ContentValue<Content[Key]> ? never : Key]: ContentValue<Content[Key]>;
    }
    & {
      [Key in keyof Content as undefined extends ContentValue<Content[Key]> ? Key : never]?: ContentValue<Content[Key]>;
    }
  ) extends infer Fields ? { -readonly [Key in keyof Fields]: Fields[Key] }
  : never;

/** One of several elements, told apart by `kind`. */
export type ChoiceValue<Options> = {
  [Key in keyof Options & string]: { kind: Key; value: ContentValue<Options[Key]> };
}[keyof Options & string];
