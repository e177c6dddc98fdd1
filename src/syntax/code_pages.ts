export const REPLACEMENT_CHARACTER = 0xfffd;

/** Node 20 decodes 0x80 to 0x9F of Windows-1252 as controls, so those are spelled out here. */
const WINDOWS_1252_EXTRAS = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/**
 * The character of each byte in a single-byte encoding, with U+FFFD where there is none; undefined for any other
 * encoding. `TextDecoder` alone will not do, as it takes the ISO and ASCII labels for their Windows supersets.
 */
export function codePage(label: string): Uint16Array | undefined {
  const name = standardName(label);
  const page = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (name === "us-ascii") return page.fill(REPLACEMENT_CHARACTER, 0x80);
  if (name === "iso-8859-1") return page;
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

/** The platform knows the aliases, but takes three encodings for the Windows ones that extend them. */
export function standardName(label: string): string {
  const name = label.toLowerCase().replace(/^latin-(?=\d)/, "latin").replace(/^cp-/, "cp");
  const platformName = platformDecoder(name)?.encoding ?? name;
  if (/125\d/.test(name)) return platformName;
  if (platformName === "windows-1252") return /ascii|ansi/.test(name) ? "us-ascii" : "iso-8859-1";
  return platformName === "windows-1254" ? "iso-8859-9" : name === "iso-8859-11" ? name : platformName;
}

export function platformDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
  } catch {
    return undefined;
  }
}
