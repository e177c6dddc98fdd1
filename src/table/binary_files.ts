import { XmlError } from "../error.ts";
import { startsWithBytes } from "../syntax/chunks.ts";

const SAVE_AS_CSV = "Save the sheet as CSV (UTF-8), and give that file.";
const UNPACK = "Unpack it, and give the CSV or JSON file inside.";
const EXPORT = "Export the table as CSV or JSON Lines.";

const SIGNATURES: [signatures: string[], what: string, remedy: string][] = [
  [
    ["PK\x03\x04", "PK\x05\x06"],
    "a workbook (.xlsx, .ods) or a ZIP archive",
    `${SAVE_AS_CSV} An archive must be unpacked.`,
  ],
  [["\xd0\xcf\x11\xe0"], "an Excel workbook (.xls), or another Office file", SAVE_AS_CSV],
  [["\x1f\x8b"], "a gzip archive", UNPACK],
  [
    ["\x28\xb5\x2f\xfd", "\xfd7zXZ", "7z\xbc\xaf", "Rar!\x1a", "BZh91AY", "\x04\x22\x4d\x18"],
    "a compressed archive",
    UNPACK,
  ],
  [["%PDF-"], "a PDF document", EXPORT],
  [["SQLite format 3\0"], "an SQLite database", EXPORT],
  [["PAR1\x15"], "a Parquet file", EXPORT],
  [["ARROW1\0"], "an Arrow file", EXPORT],
  [["\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a"], "an image", EXPORT],
];

/** As many bytes as the longest signature has. */
export const SIGNATURE_LENGTH = 16;

export function refuseKnownBinary(head: Uint8Array): void {
  const found = SIGNATURES.find(([signatures]) => signatures.some((signature) => startsWithBytes(head, signature)));
  if (found) throw new XmlError("table", `This is ${found[1]}, not a table in text. ${found[2]}`);
}

export function binaryFile(): XmlError {
  return new XmlError(
    "table",
    `This is a binary file, not a table in text. ${EXPORT} If it is text, name its --encoding.`,
  );
}
