import { located } from "../../error.ts";
import { isHole, type Part } from "../../expression/holes.ts";
import type { Expression } from "../../expression/syntax_tree.ts";
import { isBlank, textOf, type Value } from "../../expression/values.ts";
import { checkSpellable } from "../../writer/charset.ts";
import { type Escaping, IN_ATTRIBUTE, IN_CDATA, IN_TEXT } from "../../writer/escaping.ts";
import type { Layout } from "../../writer/options.ts";
import { Fragment, type Output } from "../../writer/output.ts";
import type { TemplateAttribute, TemplateElement, TemplateText } from "../compile/compiled.ts";
import type { Context } from "./context.ts";
import { evaluator } from "./evaluation.ts";
import { Line } from "./line.ts";
import { alternate, type Hole, type PlanElement, type PlanText } from "./plan.ts";
import { Selection } from "./selection.ts";

interface Place {
  readonly depth: number;
  readonly isInline: boolean;
}

/** About what an engine needs for one fragment, beside its bytes. */
const BYTES_PER_FRAGMENT = 320;

/** Makes the plan of a template, for the table and the options of one run. */
export class Planner {
  readonly #context: Context;
  readonly #output: Output;
  readonly #layout: Layout;
  readonly #fragments = new Map<string, Fragment>();
  /** The columns that are keys of the element being planned, or of one around it. */
  readonly #keyColumns = new Set<number>();

  constructor(context: Context, output: Output, layout: Layout) {
    this.#context = context;
    this.#output = output;
    this.#layout = layout;
  }

  plan(source: TemplateElement, outer: Place = { depth: 0, isInline: true }): PlanElement {
    const { name, directives, isInline } = source;
    const { condition, keys, each, whenEmpty } = directives;
    const keyed = (keys ?? []).flatMap((key) =>
      key.kind === "column" && !this.#keyColumns.has(key.column) ? [key.column] : []
    );
    for (const column of keyed) this.#keyColumns.add(column);
    const inner = { depth: outer.depth + 1, isInline };
    const attributes = source.attributes.map((attribute) => this.#attribute(attribute, source));
    const children = source.children.map((child) => {
      if (child.kind === "element") return this.plan(child, inner);
      if (child.kind === "text") return this.#text(child, !source.isMixed);
      return this.#join([this.#lineBreak(inner, inner.depth) + this.#spelled(child.markup, source)], false);
    });
    for (const column of keyed) this.#keyColumns.delete(column);
    const elements = children.filter((child) => child.kind === "element");
    const element: PlanElement = {
      kind: "element",
      source,
      open: this.fragment(`${this.#lineBreak(outer, outer.depth)}<${this.#spelled(name, source)}`),
      close: this.fragment(`${this.#lineBreak(inner, outer.depth)}</${name}>`),
      attributes,
      children,
      selection: condition || keys || each ? new Selection(directives, this.#context) : undefined,
      isVariable: [...attributes, ...children].some((it) =>
        it.kind === "text" ? it.holes.length > 0 : it.isVariable || it.hasDirective
      ),
      hasDirective: !!(condition || keys || each || whenEmpty),
      whenEmpty: outer.depth === 0 && (whenEmpty ?? "omit") === "omit" ? "keep" : whenEmpty ?? "omit",
      holdsRepeats: elements.some((child) => child.holdsRepeats || child.selection?.repeats),
      line: undefined,
    };
    element.line = Line.of(element, this.#context, (text) => this.fragment(text));
    return element;
  }

  fragment(text: string): Fragment {
    if (!this.#fragments.has(text)) {
      this.#context.budget.hold(BYTES_PER_FRAGMENT + text.length * 2);
      this.#fragments.set(text, new Fragment(text));
    }
    return this.#fragments.get(text)!;
  }

  #lineBreak({ isInline }: Place, depth: number): string {
    return isInline ? "" : this.#layout.lineBreak(depth);
  }

  #spelled(markup: string, source: TemplateElement): string {
    try {
      return checkSpellable(markup, this.#output.charset);
    } catch (error) {
      throw located(error, source.place());
    }
  }

  #attribute({ name, parts }: TemplateAttribute, source: TemplateElement): PlanText {
    return this.#join([` ${this.#spelled(name, source)}="`, ...this.#pieces(parts, IN_ATTRIBUTE), '"'], true);
  }

  #text({ sections }: TemplateText, isOptional: boolean): PlanText {
    const pieces = sections.flatMap(({ isCData, parts }) =>
      isCData ? ["<![CDATA[", ...this.#pieces(parts, IN_CDATA), "]]>"] : this.#pieces(parts, IN_TEXT)
    );
    return this.#join(pieces, isOptional);
  }

  #pieces(parts: Part[], escaping: Escaping): (string | Hole)[] {
    return parts.map((part, index) => {
      if (isHole(part)) return this.#hole(part, escaping);
      const mayEndSection = escaping === IN_CDATA && index > 0 && /^\]?>/.test(part);
      return mayEndSection ? this.#lateText(part) : escaping.apply(part, this.#output);
    });
  }

  /** Fixed text that could complete a `]]>` with the value before it is escaped only as it is written. */
  #lateText(text: string): Hole {
    return {
      escaping: IN_CDATA,
      column: -1,
      isSettled: false,
      write: () => (IN_CDATA.write(this.#output, text), false),
    };
  }

  #hole(expression: Expression, escaping: Escaping): Hole {
    const write = evaluator(expression, this.#context, (value: Value) => {
      if (typeof value === "string" || !isBlank(value)) escaping.write(this.#output, textOf(value));
      return !isBlank(value);
    });
    const column = expression.kind === "column" ? expression.column : -1;
    return { escaping, column, isSettled: this.#keyColumns.has(column), write };
  }

  #join(pieces: (string | Hole)[], isOptional: boolean): PlanText {
    const [texts, holes] = alternate(pieces);
    return {
      kind: "text",
      fragments: texts.map((text) => this.fragment(text)),
      holes,
      isOptional: isOptional && holes.length > 0,
    };
  }
}
