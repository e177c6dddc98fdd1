/** Ways to do one job. The first is the baseline. */
export interface Group {
  readonly name: string;
  readonly cases: Record<string, (() => unknown) | undefined>;
  /** What a result comes to. It must be the same for every case before any is timed. */
  readonly outcome: (result: never) => unknown;
}

/** Bun's native XML, which is a peer only there. */
export const bunXml = (globalThis as {
  Bun?: {
    XML: {
      parse(xml: string, options?: object): unknown;
      stringify(value: object, replacer: null, indent: number): string;
    };
  };
}).Bun?.XML;

/** Makes a string that was built in pieces whole, as any use of it would. */
export function flat(text: string): string {
  if (/\0/y.test(text)) throw new Error("The XML starts with NUL.");
  return text;
}

export function withoutDeclaration(xml: string): string {
  return xml.replace(/^<\?xml.*\n/, "").trimEnd();
}

/** The cases that can run here, once their results are found to agree. */
export async function checkedCases({ name, cases, outcome }: Group): Promise<[name: string, run: () => unknown][]> {
  const runnable = Object.entries(cases).filter((entry): entry is [string, () => unknown] => entry[1] !== undefined);
  let wanted: unknown;
  for (const [caseName, run] of runnable) {
    const found = await outcome(await run() as never);
    if (found !== (wanted ??= found)) throw new Error(`${name}: "${caseName}" gives another result.`);
  }
  return runnable;
}
