import { XmlError, type XmlErrorPlace } from "../../error.ts";
import { has } from "../../expression/syntax_tree.ts";
import { childElements, ownHoles, repeats, type TemplateElement } from "../compile/compiled.ts";
import { isListOfAllRows, stageOfCondition } from "./selection.ts";

/** The one outermost repeating element of a template that can be written while its rows come, if it has any. */
export function streamedElement(root: TemplateElement): TemplateElement | undefined {
  const [first, second] = outermostRepeats(root);
  if (second) refuse(`<${second.name}> needs the rows again after <${first.name}>`, second.place());
  if (!first) return undefined;
  if (first.directives.sort) refuse("rt:sort must see all groups before the first", first.place());
  if (isListOfAllRows(first.directives)) refuse("this list needs all rows for each item", first.place());
  if (stageOfCondition(first.directives) === "places") refuse("this rt:if counts over all groups", first.place());
  return first;
}

function outermostRepeats(element: TemplateElement): TemplateElement[] {
  if (repeats(element)) return [element];
  const { condition } = element.directives;
  const needy = [...condition ? [condition] : [], ...ownHoles(element)].find((it) => has(it, "column", "aggregate"));
  if (needy) {
    refuse("this needs all rows, as it stands outside the repeating element (a $parameter would not)", needy.place());
  }
  return childElements(element).flatMap(outermostRepeats);
}

function refuse(why: string, place: XmlErrorPlace): never {
  throw new XmlError(
    "template",
    `The template cannot stream with --sorted: ${why}. Change it, or leave out --sorted.`,
    place,
  );
}
