/** The name of an element or attribute, with its namespace resolved. */
export interface XmlName {
  /** The name as written, with its prefix. */
  name: string;
  /** The part before the colon, or `""`. */
  prefix: string;
  /** The part after the colon. */
  localName: string;
  /** The namespace's URI, or `""` for none. */
  namespace: string;
}

/** An attribute of a start event. Namespace declarations and the DTD's defaults are among them. */
export interface XmlAttribute extends XmlName {
  /** The value, unescaped. A reference to an entity whose text is unknown stands in it as `&name;`. */
  value: string;
  /** Only with such a reference: the value as its texts and references. */
  parts?: (string | XmlReference)[];
}

/** A start tag. A tag that closes itself gives a start and an end. */
export interface XmlStart extends XmlName {
  /** Tells this from the other events. */
  kind: "start";
  /** The attributes, in order. */
  attributes: XmlAttribute[];
}

/** An end tag. */
export interface XmlEnd extends XmlName {
  /** Tells this from the other events. */
  kind: "end";
}

/** A run of text, unescaped. */
export interface XmlText {
  /** Tells this from the other events. */
  kind: "text";
  /** The characters. */
  text: string;
}

/** A CDATA section. */
export interface XmlCData {
  /** Tells this from the other events and nodes. */
  kind: "cdata";
  /** The characters. */
  text: string;
}

/** A comment. */
export interface XmlComment {
  /** Tells this from the other events and nodes. */
  kind: "comment";
  /** What stands between `<!--` and `-->`. */
  text: string;
}

/** A processing instruction. */
export interface XmlInstruction {
  /** Tells this from the other events and nodes. */
  kind: "instruction";
  /** The name after `<?`. */
  target: string;
  /** What follows the target and its white space. */
  data: string;
}

/** A legal reference to an entity whose text is unknown, because nothing external is read. */
export interface XmlReference {
  /** Tells this from the other events and nodes. */
  kind: "reference";
  /** The entity's name. */
  name: string;
}

/** A document type declaration. */
export interface XmlDoctype {
  /** Tells this from the other events and nodes. */
  kind: "doctype";
  /** The root's name. */
  name: string;
  /** The identifier after `PUBLIC`. */
  publicId?: string;
  /** The address of the external DTD, which is never read. */
  systemId?: string;
  /** The internal subset as written, without its brackets. */
  subset?: string;
}

/** The XML declaration. */
export interface XmlDeclaration {
  /** `"1.0"`, as a rule. */
  version: string;
  /** The encoding's name, as written. */
  encoding?: string;
  /** `standalone="yes"` or `"no"`. */
  standalone?: boolean;
}

/** What a reader gives, in document order. White space outside the root gives no event. */
export type XmlEvent =
  | XmlStart
  | XmlEnd
  | XmlText
  | XmlCData
  | XmlComment
  | XmlInstruction
  | XmlReference
  | XmlDoctype
  | (XmlDeclaration & { kind: "declaration" });
