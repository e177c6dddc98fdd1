// Scanners test and copy bytes four at a time, as one 32-bit word. Hot modules copy these constants into their own,
// since engines fold a module's own constants into loops, but load imported ones at each use.

export const WORD = 4;

export function inEachByte(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

export const EACH_BYTE: number = inEachByte(1);
export const HIGH_BITS: number = inEachByte(0x80);
