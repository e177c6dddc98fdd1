// Our own cases for the rules of XML 1.0 (fifth edition) and its namespaces, and the W3C's where they are at hand.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as fc from "fast-check";
import { parse, readEvents, stringify, XmlError } from "../mod.ts";
import { chunkSizes, holds } from "./support/independent.ts";
import { all, cut, encode, everySplit, latin1, NEEDS_SHARED, SHARED, utf16 } from "./support/tools.ts";

const dtd = (subset, root = "<a/>") => `<!DOCTYPE a [${subset}]>${root}`;
const STANDALONE = '<?xml version="1.0" standalone="yes"?>';

/** Each with its root as it is written again. */
const WELL_FORMED = [
  ["\ufeff<?xml version='1.1' encoding='x' ?><a\n b = '\"'\t></a >", '<a b="&quot;"/>'],
  ["<a>\r\n\r&#13;]]&gt;]></a>", "<a>\n\n&#13;]]&gt;]&gt;</a>"],
  ['<a b="\r\n\t&#10;"/>', '<a b="  &#10;"/>'],
  ["<𐀀·-.0 _\u0300='\ufffd'/>", '<𐀀·-.0 _\u0300="\ufffd"/>'],
  [
    '<a xmlns:x="u" x:b="" b="" xml:lang="en"><x:c xmlns=""/></a>',
    '<a xmlns:x="u" x:b="" b="" xml:lang="en"><x:c xmlns=""/></a>',
  ],
  [
    dtd('<!ENTITY e "1<b c=\'&f;\'>&f;</b>2"><!ENTITY f "&#38;#60;"><!ENTITY f "late">', "<a>0&e;3</a>"),
    '<a>01<b c="&lt;">&lt;</b>23</a>',
  ],
  [dtd('<!ENTITY e "&#13;&#10;">', '<a b="&e;">&e;</a>'), '<a b="  ">&#13;\n</a>'],
  [
    dtd(
      '<!ATTLIST a b NMTOKENS " x  y " c CDATA #FIXED " z" d ID #IMPLIED><!ATTLIST a b CDATA "late">',
      '<a d=" i "/>',
    ),
    '<a d="i" b="x y" c=" z"/>',
  ],
  [dtd('<!ATTLIST a xmlns:x CDATA "u">', "<a><x:b/></a>"), '<a xmlns:x="u"><x:b/></a>'],
  [dtd("<!ENTITY % p '<!ENTITY e \"v\"><!-- c -->'>%p;", "<a>&e;&maybe;</a>"), "<a>v&maybe;</a>"],
  [dtd('<!ENTITY % p SYSTEM "p">%p;<!ENTITY e "v"><!ATTLIST a b CDATA "v">', "<a>&e;</a>"), "<a>&e;</a>"],
  [STANDALONE + dtd('<!ENTITY % p SYSTEM "p">%p;<!ENTITY e "v">', "<a>&e;</a>"), "<a>v</a>"],
  [dtd('<!ATTLIST a b CDATA "&later;"><!ENTITY % p "">%p;'), '<a b="&later;"/>'],
  ['<!DOCTYPE a PUBLIC "-//x//y" "u"><a b="1&e;&amp;">&e;</a>', '<a b="1&e;&amp;">&e;</a>'],
  [dtd('<!ENTITY e SYSTEM "file:///secret"><!ENTITY unused "<open>&nowhere;">', "<a>&e;</a>"), "<a>&e;</a>"],
  [
    dtd(
      "<!ELEMENT a ((b,c?)*|d+)><!ELEMENT b ( #PCDATA | c )*><!NOTATION n PUBLIC 'p'><!ATTLIST b c NOTATION (n) #REQUIRED d (1|2) '1'><?p ']>?>",
    ),
    "<a/>",
  ],
  [utf16('\ufeff<?xml version="1.0" encoding="UTF-16"?><a>😀</a>', false), "<a>😀</a>"],
  [latin1('<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe9\x80</a>'), "<a>é\x80</a>"],
  [latin1('<?xml version="1.0" encoding="latin5"?><a>\xfd\x80</a>'), "<a>ı\x80</a>"],
  [latin1('<?xml version="1.0" encoding="Shift_JIS"?><a>\x95\x5c</a>'), "<a>表</a>"],
];

const MALFORMED = [
  "",
  "<a>",
  "<a/><a/>",
  "<a/>x",
  "<a></b>",
  "<a b/>",
  "<a b=c/>",
  '<a b="1"c="2"/>',
  '<a b="" b=""/>',
  '<a b="<"/>',
  "<a/ >",
  "< a/>",
  "<1/>",
  "<\u0300/>",
  "<a\u00d7/>",
  "<a>]]></a>",
  "<a>&</a>",
  "<a>&e;</a>",
  "<a>&#0;</a>",
  "<a>&#xD800;</a>",
  "<a>&#X41;</a>",
  "<a>\x0b</a>",
  "<a>\ufffe</a>",
  "<a>\ud800</a>",
  "&#32;<a/>",
  "<a><!-- -- --></a>",
  "<a><!-- ---></a>",
  "<![CDATA[]]><a/>",
  "<a><![cdata[]]></a>",
  "<?XML?><a/>",
  "<?a:b?><a/>",
  "<?a\x01?><a/>",
  ' <?xml version="1.0"?><a/>',
  '<?xml version="2.0"?><a/>',
  '<?xml encoding="UTF-8"?><a/>',
  '<?xml version="1.0" standalone="YES"?><a/>',
  "<x:a/>",
  "<a:b:c/>",
  '<a xmlns:x=""/>',
  '<a xmlns:xml="u"/>',
  '<a xmlns:xmlns="u"/>',
  '<a xmlns:x="u" xmlns:y="u" x:b="" y:b=""/>',
  "<xmlns:a/>",
  "<a/><!DOCTYPE a>",
  "<!DOCTYPE a><!DOCTYPE a><a/>",
  "<!DOCTYPE a SYSTEM><a/>",
  '<!DOCTYPE a PUBLIC "p"><a/>',
  '<!DOCTYPE a PUBLIC "{" "s"><a/>',
  ...[
    "<!ELEMENT a (b,c|d)>",
    "<!ELEMENT a (#PCDATA|b)>",
    "<!ELEMENT a ()>",
    "<!ELEMENT a (b) *>",
    "<!ELEMENT a(b)>",
    "<!ELEMENT a (b,#PCDATA)>",
    "<!ATTLIST a b CDATA>",
    "<!ATTLIST a b cdata #IMPLIED>",
    '<!ATTLIST a b CDATA "<">',
    '<!ATTLIST a b CDATA "&e;"><!ENTITY e "v">',
    "<!ATTLIST a b () #IMPLIED>",
    '<!ENTITY e "%p;">',
    '<!ENTITY e "&">',
    '<!ENTITY %p "">',
    '<!ENTITY % p SYSTEM "s" NDATA n>',
    '<!ENTITY e SYSTEM "s"NDATA n>',
    '<!ENTITY a:b "">',
    "<![INCLUDE[]]>",
    '<!ENTITY % p "<!ELEMENT a">%p; ANY>',
    '<!ENTITY % p "&#37;p;">%p;',
    '<!ENTITY % p "ANY"><!ELEMENT a %p;>',
    "<!NOTATION n>",
    "<?xml version='1.0'?>",
  ].map((subset) => dtd(subset)),
  dtd('<!ENTITY e "&f;"><!ENTITY f "&e;">', "<a>&e;</a>"),
  dtd('<!ENTITY e "<b>">', "<a>&e;</b></a>"),
  dtd('<!ENTITY e "</a><a>">', "<a>&e;</a>"),
  dtd('<!ENTITY e "&#60;">', '<a b="&e;"/>'),
  dtd('<!ENTITY e SYSTEM "s">', '<a b="&e;"/>'),
  dtd('<!ENTITY e SYSTEM "s" NDATA n>', "<a>&e;</a>"),
  `${STANDALONE}<!DOCTYPE a SYSTEM "s"><a>&e;</a>`,
  STANDALONE + dtd("<!ENTITY % p '<!ENTITY e \"v\">'>%p;", "<a>&e;</a>"),
  latin1("<a>\xe9</a>"),
  latin1("<a/>\xc3"),
  latin1('<?xml version="1.0" encoding="ANSI_X3.4-1968"?><a>\xe9</a>'),
  latin1('<?xml version="1.0" encoding="US-ASCII"?><a>\xe9</a>'),
  latin1('<?xml version="1.0" encoding="UTF-16"?><a/>'),
  latin1('\xef\xbb\xbf<?xml version="1.0" encoding="ISO-8859-1"?><a/>'),
  utf16('\ufeff<?xml version="1.0" encoding="UTF-8"?><a/>'),
];

function outcome(chunks) {
  return all(readEvents(chunks)).catch((error) => {
    assert.ok(error instanceof XmlError, error.stack);
    return [error.code, error.line];
  });
}

test("well-formed documents are read to the right content", () => {
  for (const [xml, root] of WELL_FORMED) {
    assert.ok(stringify(parse(xml)).endsWith(root.replace("\x80", "&#128;")), stringify(parse(xml)));
  }
});

test("malformed documents are refused, with a place", () => {
  for (const xml of MALFORMED) {
    assert.throws(
      () => parse(xml),
      (error) => error instanceof XmlError && error.line > 0 && error.column > 0,
      String(xml),
    );
  }
});

test("every split gives the same events, or the same error", async () => {
  for (const xml of [...WELL_FORMED.map(([it]) => it), ...MALFORMED]) {
    const wanted = await outcome(xml);
    for (const chunks of everySplit(xml)) assert.deepEqual(await outcome(chunks), wanted, String(xml));
  }
});

test("mutated documents raise only XmlError, the same however they are cut, and what is accepted can be written again", () => {
  const seeds = WELL_FORMED.map(([xml]) => typeof xml === "string" ? encode(xml) : xml);
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.array(fc.oneof(fc.constantFrom(...encode("<>&;%\"'[]!?-/=:# a")), fc.nat(255)), { maxLength: 2 }),
  );
  return holds(
    fc.asyncProperty(
      fc.constantFrom(...seeds),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      chunkSizes,
      async (seed, edits, sizes) => {
        const bytes = Uint8Array.from(
          edits.reduce((list, [at, count, added]) => list.toSpliced(at % list.length, count, ...added), [...seed]),
        );
        const wanted = await outcome(bytes);
        assert.deepEqual(await outcome(cut(bytes, sizes)), wanted);
        if (typeof wanted[0] === "object") assert.deepEqual(parse(stringify(parse(bytes))).root, parse(bytes).root);
      },
    ),
    4000,
  );
});

test("the W3C's cases", NEEDS_SHARED, () => {
  const cases = readFileSync(join(SHARED, "data/xmlconf.jsonl"), "utf8").trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  for (const { id, wellFormed, base64 } of cases) {
    if (wellFormed) parse(latin1(atob(base64)));
    else assert.throws(() => parse(latin1(atob(base64))), XmlError, id);
  }
});
