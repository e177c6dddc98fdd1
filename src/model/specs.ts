// What a field describes. It is kept beside the field, not on it, so that it is no part of the public interface.
import { XmlError } from "../error.ts";
import type { ElementOptions, Field, Naming } from "./types.ts";

export interface Scalar {
  /** For messages: "an integer". */
  readonly expected: string;
  /** Each gives undefined for what does not fit. */
  readonly read: (text: string) => unknown;
  readonly write: (value: unknown) => string | undefined;
}

export type Form =
  | { readonly is: "scalar"; readonly scalar: Scalar }
  /** A key of undefined is content that is the element's whole value. */
  | { readonly is: "element"; readonly fields: [key: string | undefined, Spec][]; readonly options: ElementOptions }
  | { readonly is: "raw" | "flag" }
  | { readonly is: "lazy"; readonly resolve: () => Field }
  | { readonly is: "list"; readonly item: Spec }
  | { readonly is: "map"; readonly item: Spec; readonly keyAttribute: string | undefined }
  | { readonly is: "choice" | "mixed"; readonly options: [key: string, Spec][] };

export interface Spec {
  readonly form: Form;
  readonly naming?: Naming;
  readonly place?: "attribute" | "text";
  readonly isCData?: boolean;
  readonly isOptional?: boolean;
  readonly fallback?: unknown;
  readonly isNullable?: boolean;
  readonly isReadOnly?: boolean;
}

const specs = new WeakMap<object, Spec>();

export function describe<F extends Field>(field: F, spec: Spec): F {
  specs.set(field, spec);
  return field;
}

export function isField(value: unknown): value is Field {
  return specs.has(value as object);
}

export function specOf(field: unknown): Spec {
  return specs.get(field as object) ?? badModel("A field must be made by x, as in x.string(). Is a call's () missing?");
}

/** The spec that a lazy one stands for, with what was wrapped around it. */
export function resolved(spec: Spec): Spec {
  if (spec.form.is !== "lazy") return spec;
  const inner = resolved(specOf(spec.form.resolve()));
  return { ...inner, ...spec, form: inner.form, naming: { ...inner.naming, ...spec.naming } };
}

export function badModel(reason: string): never {
  throw new XmlError("option", reason);
}
