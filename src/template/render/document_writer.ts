import type { Feed } from "../../table/feed.ts";
import type { Output } from "../../writer/output.ts";
import type { Run } from "../../writer/results.ts";
import type { TemplateElement } from "../compile/compiled.ts";
import type { Context } from "./context.ts";
import type { PlanElement } from "./plan.ts";
import { Renderer } from "./renderer.ts";
import { NO_ROWS, Scope } from "./scope.ts";
import { SortedGroups } from "./sorted_groups.ts";

export interface DocumentPlan {
  readonly root: PlanElement;
  /** The markup before and after the root. */
  readonly head: string;
  readonly tail: string;
}

/** Writes whole documents by one plan. */
export class DocumentWriter {
  readonly context: Context;
  readonly plan: DocumentPlan;
  readonly #output: Output;
  readonly #renderer: Renderer;

  constructor(context: Context, output: Output, plan: DocumentPlan) {
    this.context = context;
    this.plan = plan;
    this.#output = output;
    this.#renderer = new Renderer(context, output);
  }

  /** All the loaded rows that the root's condition keeps. */
  rowsOfRoot(): Scope {
    const { cells: { rowCount }, budget } = this.context;
    const { selection } = this.plan.root;
    const rows = budget.grow(NO_ROWS, rowCount);
    for (let row = 0; row < rowCount; row++) rows[row] = row;
    const all = new Scope().moveTo(rows, 0, rowCount);
    selection?.select(all);
    return !selection ? all : selection.count > 0 ? selection.enter(0) : new Scope();
  }

  *write(rows: Scope): Run {
    const output = this.#output;
    output.restart();
    output.writeMarkup(this.plan.head);
    yield* this.#renderer.writeElement(this.plan.root, rows);
    output.writeMarkup(this.plan.tail);
    yield output.takeUtf8();
  }

  /** Writes one document whose outermost repeating element takes its rows from the feed, a group at a time. */
  writeStreaming(feed: Feed, outermost: TemplateElement | undefined): Run {
    const element = outermost && findPlan(this.plan.root, outermost);
    if (element) {
      const { rowTest, key } = element.selection!;
      const groups = new SortedGroups(feed, this.context, { rowTest, key: key ?? [], mostRows: key ? Infinity : 1 });
      this.#renderer.streamed = { element, groups };
    }
    return this.write(new Scope());
  }
}

function findPlan(element: PlanElement, source: TemplateElement): PlanElement | undefined {
  if (element.source === source) return element;
  return element.children.map((child) => child.kind === "element" ? findPlan(child, source) : undefined).find(Boolean);
}
