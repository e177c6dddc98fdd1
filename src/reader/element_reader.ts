import type { XmlStart } from "./events.ts";
import type { StartStep, Step } from "./step.ts";

/** Makes a value of one element, from the steps that follow its start. */
export interface ElementReader<T> {
  /** True when the step was the element's end. */
  take(step: Step): boolean;
  readonly value: T;
}

/** What `XmlReader` needs of a model, which lives in a layer that it cannot import. */
export interface ElementReading<T> {
  matches(start: XmlStart): boolean;
  /** Refuses a start that does not match. */
  open(start: StartStep): ElementReader<T>;
}

/** The reading behind each model, kept off the model so that it is no part of the public interface. */
export const readings: WeakMap<object, (options: object) => ElementReading<unknown>> = new WeakMap();
