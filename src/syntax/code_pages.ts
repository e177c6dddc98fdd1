export const REPLACEMENT_CHARACTER = 0xfffd;

/** Node 20 decodes 0x80 to 0x9F of Windows-1252 as controls, so those are spelled out here. */
const WINDOWS_1252_EXTRAS = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/**
 * The character of each byte in a single-byte encoding, with U+FFFD where there is none; undefined for any other
 * encoding. `TextDecoder` alone will not do, as it takes the ISO and ASCII labels for their Windows supersets.
 */
export function codePage(label: string): Uint16Array | undefined {
  const name = label.toLowerCase().replace(/^iso[-_]?8859[-_]/, "iso-8859-").replace(/^cp-?(?=125\d$)/, "windows-");
  const page = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (/^(us-)?ascii$/.test(name)) return page.fill(REPLACEMENT_CHARACTER, 0x80);
  if (/^(iso-8859-1|latin-?1)$/.test(name)) return page;
  if (name === "windows-1252") {
    page.set([...WINDOWS_1252_EXTRAS].map((character) => character.charCodeAt(0)), 0x80);
    return page;
  }
  const decoder = /^(iso-8859-\d+|windows-125\d)$/.test(name) ? platformDecoder(name) : undefined;
  if (decoder === undefined) return undefined;
  const text = decoder.decode(Uint8Array.from(page));
  for (let byte = name.startsWith("iso") ? 0xa0 : 0x80; byte < 256; byte++) {
    page[byte] = text.charCodeAt(byte) < 0xa0 ? REPLACEMENT_CHARACTER : text.charCodeAt(byte);
  }
  return page;
}

export function platformDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
  } catch {
    return undefined;
  }
}
