import { located, quote } from "../error.ts";
import { overLimit, type ResolvedLimits } from "../limits.ts";
import { didYouMean } from "../nearest.ts";
import type { Column } from "../table/columns.ts";
import { AGGREGATES } from "./aggregates.ts";
import { Cursor, type Source, WORD, WORD_CHARACTER } from "./cursor.ts";
import { Decimal } from "./decimal.ts";
import type { FunctionDefinition } from "./function_definition.ts";
import type { ArithmeticOperator, ColumnList, Expression, Variable } from "./syntax_tree.ts";

/** What the names in an expression can mean. The parser adds the columns and parameters that it meets. */
export interface Vocabulary {
  readonly columns: ColumnList;
  /** Each computed hole as it is written, since a header may spell the same: `2025`, or `Price/Unit`. */
  readonly formulas: Column[];
  readonly parameters: Map<string, Expression>;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  readonly limits: ResolvedLimits;
}

const NUMBER = new RegExp(`\\d+(?:\\.\\d+)?(?!${WORD_CHARACTER}|\\.)`, "y");
const COMPARISON = /!=|<=|>=|=(?!=)|<(?!>)|>/y;
const SUM = /[+-]/y;
const PRODUCT = /[*/]/y;
const PARAMETER = new RegExp(`\\$${WORD.source}`, "y");
const WORDS_OF_HOLE = new RegExp(`(?!\\d+\\s*\\})${WORD_CHARACTER}(?:${WORD_CHARACTER}| )*`, "y");
const PER = new RegExp(`per\\s+(?=${WORD_CHARACTER}|[[$(])`, "y");

/** Parses the expressions of one text: a hole, or the value of a directive. */
export class ExpressionParser extends Cursor {
  readonly #vocabulary: Vocabulary;
  /** The words that end a column's name, which may itself be several words. */
  readonly #keywords: Set<string>;
  #depth = 0;

  constructor(source: Source, vocabulary: Vocabulary, keywords: string[] = []) {
    super(source);
    this.#vocabulary = vocabulary;
    this.#keywords = new Set(["and", "or", "per", ...keywords]);
  }

  /** What stands between `{` and `}`. Words and spaces alone are one column, whatever the words. */
  hole(): Expression {
    const { start } = this;
    const words = this.take(WORDS_OF_HOLE).trimEnd();
    if (words && this.skip("}")) return this.#reference([words], start);
    this.at = start;
    const expression = this.expression();
    const name = this.source.text.slice(start, this.at).trim();
    if (expression.kind !== "column" && expression.kind !== "variable") {
      this.#vocabulary.formulas.push({ name, path: [name], place: this.#placeOf(start) });
    }
    if (!this.skip("}")) throw this.expected('"}" (write a literal "{" as "{{")');
    return expression;
  }

  list<T>(readItem: () => T): T[] {
    const items = [readItem()];
    while (this.skip(",")) items.push(readItem());
    return items;
  }

  expectEnd(): void {
    if (!this.isAtEnd) throw this.expected("the end");
  }

  expression(): Expression {
    return this.#nested(() => this.#logical("or", () => this.#logical("and", () => this.#negation())));
  }

  #nested(read: () => Expression): Expression {
    const { limits } = this.#vocabulary;
    if (this.#depth++ > limits.expressionDepth) {
      throw overLimit("The expression nests too deeply", "expressionDepth", {
        limits,
        ...this.source.placeAt(this.start),
      });
    }
    const expression = read();
    this.#depth--;
    return expression;
  }

  #logical(name: "and" | "or", readOperand: () => Expression): Expression {
    const args = [readOperand()];
    while (this.skipWord(name)) args.push(readOperand());
    return args.length === 1 ? args[0] : { kind: "call", name, args, place: args[0].place };
  }

  #negation(): Expression {
    const place = this.#placeOf(this.start);
    if (!this.skipWord("not")) return this.#comparison();
    return { kind: "call", name: "not", args: [this.#nested(() => this.#negation())], place };
  }

  #comparison(): Expression {
    const readSum = () => this.#arithmetic(SUM, () => this.#arithmetic(PRODUCT, () => this.#signed()));
    const left = readSum();
    const name = this.take(COMPARISON);
    if (this.sees("==") || this.sees("<>")) throw this.error("Compare with = or !=.", this.start);
    return name ? { kind: "call", name, args: [left, readSum()], place: left.place } : left;
  }

  #arithmetic(pattern: RegExp, readOperand: () => Expression): Expression {
    const args = [readOperand()];
    const operators: ArithmeticOperator[] = [];
    for (let operator; (operator = this.take(pattern)); args.push(readOperand())) {
      operators.push(operator as ArithmeticOperator);
    }
    return args.length === 1 ? args[0] : { kind: "arithmetic", operators, args, place: args[0].place };
  }

  #signed(): Expression {
    const place = this.#placeOf(this.start);
    if (!this.skip("-")) return this.#primary();
    const zero: Expression = { kind: "literal", value: new Decimal(0n), place };
    return { kind: "arithmetic", operators: ["-"], args: [zero, this.#nested(() => this.#signed())], place };
  }

  #primary(): Expression {
    const { start } = this;
    const place = this.#placeOf(start);
    if (this.sees("'")) return { kind: "literal", value: this.enclosed("'"), place };
    if (this.sees("$")) return this.#parameter();
    if (this.skip("(")) return this.#closed(this.expression());
    const number = this.take(NUMBER);
    if (number && !this.#seesNamePart()) return this.#number(number, start);
    this.at = start;
    const word = this.take(WORD);
    if (word && this.skip("(")) return this.#call(word, start);
    if ((word === "true" || word === "false") && !this.#seesNamePart()) {
      return { kind: "literal", value: word === "true", place };
    }
    this.at = start;
    const path = [this.#name()];
    while (this.skip(".")) path.push(this.#name());
    return this.#reference(path, start);
  }

  #closed<T>(inner: T): T {
    if (!this.skip(")")) throw this.expected('")"');
    return inner;
  }

  #number(digits: string, start: number): Expression {
    const { limits } = this.#vocabulary;
    const place = this.#placeOf(start);
    if (digits.replace(".", "").length > limits.digits) {
      throw overLimit("A number has too many digits", "digits", { limits, ...place() });
    }
    return { kind: "literal", value: Decimal.parse(digits), place };
  }

  #parameter(): Expression {
    const place = this.#placeOf(this.start);
    const name = this.take(PARAMETER).slice(1);
    if (name === "") throw this.error('Expected a parameter\'s name after "$".', this.start);
    const parameter: Expression = { kind: "parameter", name, place };
    if (!this.#vocabulary.parameters.has(name)) this.#vocabulary.parameters.set(name, parameter);
    return parameter;
  }

  #seesNamePart(): boolean {
    const word = this.peek(WORD);
    return word !== "" && !this.#keywords.has(word);
  }

  #name(): string {
    if (this.sees("[")) return this.enclosed("]");
    const { start } = this;
    if (this.take(WORD) === "") throw this.expected("a column, a text, a number or a function");
    while (this.#seesNamePart()) this.take(WORD);
    return this.source.text.slice(start, this.at).trimEnd();
  }

  #reference(path: string[], start: number): Expression {
    const { columns, variables } = this.#vocabulary;
    const place = this.#placeOf(start);
    const variable = variables.get(path[0]);
    if (!variable) return { kind: "column", column: columns.add(path, place), place };
    const listColumn = "column" in variable.list ? variable.list.column : undefined;
    const column = listColumn === undefined
      ? undefined
      : columns.add([...columns.items[listColumn].path, ...path.slice(1)], place);
    return { kind: "variable", variable, path: path.slice(1), column, place };
  }

  #call(name: string, start: number): Expression {
    const place = this.#placeOf(start);
    const aggregate = AGGREGATES.get(name);
    const { functions } = this.#vocabulary;
    const definition = aggregate ?? functions.get(name) ?? (name === "position" ? { arity: [0, 0] } : undefined);
    if (!definition) {
      const names = [...AGGREGATES.keys(), "position", ...functions.keys()].filter((it) =>
        /^(?!(and|or|not)$)\w/.test(it)
      );
      const hint = didYouMean(name, names) || " A column's name with brackets in it goes in square brackets.";
      throw this.error(`There is no function ${quote(name)}.${hint}`, start);
    }
    const args = this.sees(")") || (aggregate && this.peek(PER)) ? [] : this.list(() => this.expression());
    const per = this.#closed(aggregate && this.skipWord("per") ? this.list(() => this.expression()) : []);
    const [least, most] = definition.arity;
    if (args.length < least || args.length > most) {
      const count = least === most ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`;
      throw this.error(
        `${name}() takes ${count} argument${most === 1 && least === 1 ? "" : "s"}, not ${args.length}.`,
        start,
      );
    }
    if (aggregate) return { kind: "aggregate", name, args, per, place };
    if (name === "position") return { kind: "position", place };
    this.#checkLiterals(functions.get(name)!, args);
    return { kind: "call", name, args, place };
  }

  #checkLiterals({ literalChecks }: FunctionDefinition, args: Expression[]): void {
    for (const [index, arg] of args.entries()) {
      try {
        if (arg.kind === "literal" && arg.value !== "") literalChecks?.[index]?.(String(arg.value));
      } catch (error) {
        throw located(error, arg.place());
      }
    }
  }

  #placeOf(offset: number): Expression["place"] {
    const { source } = this;
    return () => source.placeAt(offset);
  }
}
