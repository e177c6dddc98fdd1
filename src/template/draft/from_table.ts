import { NameIndex } from "../../table/columns.ts";
import { el, type XmlElement } from "../../tree/nodes.ts";
import { type Draft, holeFor, legalNameFor, NamePool, referenceTo, writeDraft } from "./spelling.ts";
import type { Field, Survey } from "./survey.ts";

/** Drafts a template with one element for each row, inside one for each of the `groups`, outermost first. */
export function draftFromTable(survey: Survey, groups: readonly string[]): Draft {
  const plain = survey.fields.filter(({ items }) => !items);
  const names = new NameIndex(plain.map(({ path }) => path.join(".")));
  const keys = [...new Set(groups.map((name) => plain[names.require({ name, path: [name] })]))];
  const variables = new NamePool();
  for (const { path } of survey.fields) variables.take(path[0]);
  const root = el("rows");
  let parent = root;
  let left = survey.fields.filter((field) => !keys.includes(field));
  let leaders = new Int32Array(survey.rowCount);
  for (const key of keys) {
    leaders = regroup(survey, key, leaders);
    const moved = new Set(left.filter((field) => !field.items && isConstant(survey, field, leaders)));
    left = left.filter((field) => !moved.has(field));
    parent.children.push(parent = groupElement([key, ...moved]));
  }
  if (left.length > 0 || leaders.some((leader, row) => leader !== row)) {
    parent.children.push(el("row", { "rt:each": "row" }, elementsFor(left, { prefix: [], depth: 0, variables })));
  }
  return { template: writeDraft({ kind: "document", prolog: [], root, epilog: [] }), notes: survey.notes };
}

/** For each row, the first row of its group, once the groups are split by one more key. */
function regroup(survey: Survey, key: Field, leaders: Int32Array): Int32Array<ArrayBuffer> {
  const firstRows = new Map<string, number>();
  return leaders.map((leader, row) => {
    const group = `${leader} ${textOrBlank(survey, key, row)}`;
    return firstRows.get(group) ?? (firstRows.set(group, row), row);
  });
}

function textOrBlank(survey: Survey, field: Field, row: number): string {
  const text = survey.textAt(field, row);
  return text.trim() && text;
}

/** A blank counts as a value here: a note on one row of a group is not the group's. */
function isConstant(survey: Survey, field: Field, leaders: Int32Array): boolean {
  return leaders.every((leader, row) => textOrBlank(survey, field, row) === textOrBlank(survey, field, leader)) &&
    leaders.some((_, row) => textOrBlank(survey, field, row) !== "");
}

function groupElement(fields: Field[]): XmlElement {
  const names = new NamePool();
  const attributes = fields.map(({ path }) => [names.take(legalNameFor(path.join(" "))), holeFor(path)]);
  return el(attributes[0][0], Object.fromEntries([["rt:key", referenceTo(fields[0].path)], ...attributes]));
}

interface Level {
  /** The variable of the list that the fields are in, if any. */
  readonly prefix: string[];
  /** How much of each path the elements around stand for. */
  readonly depth: number;
  readonly variables: NamePool;
}

function elementsFor(fields: Field[], level: Level): (XmlElement | string)[] {
  const [first] = fields;
  if (first?.path.length === level.depth) return [contentFor(first, level)];
  const byKey = new Map<string, Field[]>(fields.map(({ path }) => [path[level.depth], []]));
  for (const field of fields) byKey.get(field.path[level.depth])!.push(field);
  const names = new NamePool();
  return [...byKey].map(([key, inner]) =>
    el(names.take(legalNameFor(key)), {}, elementsFor(inner, { ...level, depth: level.depth + 1 }))
  );
}

function contentFor({ path, items }: Field, { prefix, variables }: Level): XmlElement | string {
  if (!items) return holeFor([...prefix, ...path]);
  const variable = variables.take("item");
  const content = elementsFor(items.length > 0 ? items : [{ path: [] }], { prefix: [variable], depth: 0, variables });
  return el("item", { "rt:each": `${variable} in ${referenceTo([...prefix, ...path])}` }, content);
}
