import { quote, XmlError } from "../../error.ts";
import { WORD } from "../../expression/cursor.ts";
import { ExpressionParser, type Vocabulary } from "../../expression/parser.ts";
import { partsOf, type Variable } from "../../expression/syntax_tree.ts";
import { didYouMean } from "../../nearest.ts";
import type { StartStep } from "../../reader/step.ts";
import { type Directives, EMPTY_RULES, type EmptyRule, repeats, type SortKey } from "./compiled.ts";
import { attributeSource, DIRECTIVE_PREFIX, placeIn } from "./source_tree.ts";

const NAMES = ["rt:if", "rt:key", "rt:each", "rt:sort", "rt:empty"];

/** An element's directives, and the vocabulary that holds inside it. */
export function readDirectives(start: StartStep, outer: Vocabulary): [Directives, Vocabulary] {
  const given = new Map(
    start.event.attributes.filter((it) => it.prefix === DIRECTIVE_PREFIX).map((it) => [it.name, it.value]),
  );
  const fail = (name: string, reason: string): never => {
    throw new XmlError("template", reason, placeIn(start, name));
  };
  const read = <T>(name: string, vocabulary: Vocabulary, parse: (parser: ExpressionParser) => T): T | undefined => {
    const text = given.get(name);
    if (text === undefined) return undefined;
    if (/^\s*\{/.test(text)) fail(name, `${name} takes an expression with no braces. Remove them.`);
    const keywords = name === "rt:sort" ? ["asc", "desc"] : [];
    const parser = new ExpressionParser(attributeSource(start, name, text), vocabulary, keywords);
    const result = parse(parser);
    parser.expectEnd();
    return result;
  };
  for (const name of given.keys()) {
    if (!NAMES.includes(name)) {
      fail(name, `There is no directive ${name}.${didYouMean(name, NAMES)} There are ${NAMES.join(", ")}.`);
    }
  }
  const each = read("rt:each", outer, (parser) => readEach(parser, outer));
  const inner = typeof each === "object"
    ? { ...outer, variables: new Map(outer.variables).set(each.name, each) }
    : outer;
  const directives: Directives = {
    condition: read("rt:if", inner, (parser) => parser.expression()),
    keys: read("rt:key", inner, (parser) => parser.list(() => parser.expression())),
    each,
    sort: read("rt:sort", inner, (parser) => parser.list(() => readSortKey(parser))),
    whenEmpty: read("rt:empty", inner, readEmptyRule),
  };
  if (directives.sort && !repeats({ directives })) fail("rt:sort", "rt:sort orders repeats. Add rt:key or rt:each.");
  if (directives.keys?.some((key) => partsOf(key).some((part) => part.kind === "variable" && part.variable === each))) {
    fail("rt:key", "rt:key groups the rows before rt:each makes items of them, so it cannot use an item.");
  }
  return [directives, inner];
}

function readEach(parser: ExpressionParser, { variables }: Vocabulary): "row" | Variable {
  const name = parser.take(WORD);
  if (name === "row" && parser.isAtEnd) return name;
  if (name === "" || !parser.skipWord("in")) {
    throw parser.error(`rt:each is "row", or a name and a list, as in "tag in split(tags, ';')".`, 0);
  }
  return {
    name,
    index: Math.max(-1, ...[...variables.values()].map(({ index }) => index)) + 1,
    list: parser.expression(),
  };
}

function readSortKey(parser: ExpressionParser): SortKey {
  return { expression: parser.expression(), isDescending: !parser.skipWord("asc") && parser.skipWord("desc") };
}

function readEmptyRule(parser: ExpressionParser): EmptyRule {
  const word = parser.take(WORD);
  const rule = EMPTY_RULES.find((it) => it === word);
  if (rule) return rule;
  throw parser.error(`rt:empty is one of ${EMPTY_RULES.join(", ")}, not ${quote(word)}.`, 0);
}
