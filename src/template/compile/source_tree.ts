import { XmlError, type XmlErrorPlace } from "../../error.ts";
import type { Source } from "../../expression/cursor.ts";
import { overLimit, type ResolvedLimits } from "../../limits.ts";
import { Parser } from "../../reader/parser.ts";
import { nextStep, type StartStep, type Step } from "../../reader/step.ts";

export const DIRECTIVE_PREFIX = "rt";

/** An element as the template has it, without comments. */
export class SourceElement {
  readonly start: StartStep;
  readonly children: (SourceElement | Step)[] = [];

  constructor(start: StartStep) {
    this.start = start;
  }
}

/** The root, and the steps around it. */
export function readSource(source: string | Uint8Array, limits: ResolvedLimits): (SourceElement | Step)[] {
  if (source?.length > limits.template) throw overLimit("The template is too long", "template", { limits });
  const top: SourceElement["children"] = [];
  const open = [top];
  try {
    const parser = Parser.over(source, {
      limits: { ...limits, entityText: Math.min(limits.entityText, limits.template) },
    });
    parser.namespaces.declare(DIRECTIVE_PREFIX, "urn:rowtree");
    for (let step; (step = nextStep(parser));) {
      const { event } = step;
      if (event.kind === "end") open.pop();
      else if (event.kind === "start") {
        // The DOCTYPE is written through, so its defaults reach the output's reader without being written out.
        const directive = event.attributes.splice(parser.attributes.writtenCount).find((it) =>
          it.prefix === DIRECTIVE_PREFIX
        );
        if (directive) {
          throw step.error("template", `A DOCTYPE cannot give ${directive.name}. Write it on the element.`);
        }
        const element = new SourceElement(step as StartStep);
        open[open.length - 1].push(element);
        open.push(element.children);
      } else if (event.kind !== "comment") open[open.length - 1].push(step);
    }
  } catch (error) {
    throw error instanceof XmlError ? new XmlError(error.code, error.reason, { ...error, source: "template" }) : error;
  }
  return top;
}

export function placeIn(step: Step, attribute?: string, index?: number): XmlErrorPlace {
  return { ...step.place(attribute, index), source: "template", path: undefined };
}

export function attributeSource(start: StartStep, name: string, text: string): Source {
  return { text, placeAt: (offset) => placeIn(start, name, offset) };
}
