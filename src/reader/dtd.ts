import type { ResolvedLimits } from "../limits.ts";
import { overLimit } from "../limits.ts";
import { Fault } from "../syntax/fault.ts";
import type { Name } from "../syntax/names.ts";
import { characterOf, referenceAt, undeclaredEntity } from "../syntax/references.ts";
import { lessThanInValue } from "../syntax/tokenizer.ts";
import type { XmlReference } from "./events.ts";

export interface Entity {
  readonly name: string;
  /** The replacement text; undefined for an external entity. */
  readonly text: string | undefined;
  readonly isUnparsed: boolean;
  readonly isFromParameterEntity: boolean;
  /** It is being expanded, so another reference to it would never end. */
  isOpen: boolean;
}

export interface AttributeValue {
  readonly value: string;
  readonly parts: (string | XmlReference)[] | undefined;
}

export interface AttributeList {
  /** For each declared attribute, whether its type is other than CDATA. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: (AttributeValue & { name: Name })[];
}

/** What a document's internal subset declares, and the expansion of its entities within the limits. */
export class Dtd {
  readonly limits: ResolvedLimits;
  readonly entities: Map<string, Entity> = new Map();
  readonly attributeLists: Map<string, AttributeList> = new Map();
  isStandalone = false;
  /** There is an external subset or a parameter entity reference, either of which may declare more. */
  mayDeclareMore = false;
  /** Leave every entity as a reference. */
  keepsReferences = false;
  #producedLength = 0;

  constructor(limits: ResolvedLimits) {
    this.limits = limits;
  }

  /** WFC: Entity Declared */
  get requiresDeclarations(): boolean {
    return this.isStandalone || !this.mayDeclareMore;
  }

  /** The entity that a reference names; undefined when that is legal but unknown. */
  lookUp(name: string, offset: number): Entity | undefined {
    if (name.includes(":")) throw new Fault(`An entity's name cannot hold a colon: "${name}".`, offset, "name");
    if (this.keepsReferences) return undefined;
    const entity = this.entities.get(name);
    if (this.requiresDeclarations && (!entity || entity.isFromParameterEntity)) throw undeclaredEntity(name, offset);
    if (entity?.isUnparsed) throw new Fault(`The entity "${name}" is unparsed data, not text.`, offset, "entity");
    return entity;
  }

  /** Starts an expansion, `depth` entities deep. Clear `isOpen` at its end. */
  open(entity: Entity, depth: number, offset: number): void {
    if (entity.isOpen) throw new Fault(`The entity "${entity.name}" refers to itself.`, offset, "entity");
    if (depth >= this.limits.depth) throw overLimit("Entities nest too deeply", "depth", this);
    this.produce(entity.text!.length);
    entity.isOpen = true;
  }

  produce(length: number): void {
    this.#producedLength += length;
    if (this.#producedLength > this.limits.entityText) {
      throw overLimit("The DTD's entities and defaults produce too much text", "entityText", this);
    }
  }

  /** Section 3.3.3, for a value that stands at `offset`. */
  attributeValue(raw: string, offset: number): AttributeValue {
    const parts: (string | XmlReference)[] = [];
    const stack: { text: string; at: number; entity?: Entity }[] = [{ text: raw, at: 0 }];
    let text = "";
    try {
      while (stack.length > 0) {
        const top = stack[stack.length - 1];
        const found = top.text.indexOf("&", top.at);
        text += top.text.slice(top.at, found < 0 ? undefined : found).replace(/[\t\n\r]/g, " ");
        if (found < 0) {
          if (top.entity) top.entity.isOpen = false;
          stack.pop();
          continue;
        }
        top.at = found;
        const name = referenceAt(top.text, found);
        const character = characterOf(name, found);
        const entity = character === undefined ? this.#openInValue(name, stack.length) : undefined;
        top.at += name.length + 2;
        if (character !== undefined) text += character;
        else if (entity) stack.push({ text: entity.text!, at: 0, entity });
        else {
          parts.push(text, { kind: "reference", name });
          text = "";
        }
      }
    } catch (error) {
      throw error instanceof Fault ? new Fault(error.reason, offset + stack[0].at, error.code) : error;
    }
    if (parts.length === 0) return { value: text, parts: undefined };
    return { value: spell([...parts, text]), parts: [...parts, text].filter((part) => part !== "") };
  }

  #openInValue(name: string, depth: number): Entity | undefined {
    const entity = this.lookUp(name, 0);
    if (entity === undefined) return undefined;
    if (entity.text === undefined) {
      throw new Fault(`An attribute cannot use the external entity "${name}".`, 0, "entity");
    }
    if (entity.text.includes("<")) throw lessThanInValue(0);
    this.open(entity, depth, 0);
    return entity;
  }
}

/** A value's text, with each unknown entity as `&name;`. */
export function spell(parts: readonly (string | XmlReference)[]): string {
  return parts.map((part) => typeof part === "string" ? part : `&${part.name};`).join("");
}

/** The further normalisation of a value whose type is not CDATA. */
export function collapseSpaces(value: string): string {
  return value.replace(/ +/g, " ").replace(/^ | $/g, "");
}
