import { resolveLimits } from "../limits.ts";
import { compileTemplate } from "../template/compile/compile.ts";
import type { CompiledTemplate } from "../template/compile/compiled.ts";
import { badUsage, type Invocation } from "./command.ts";
import { Input } from "./input.ts";
import { withFile } from "./messages.ts";

/** The template and the data of a command that takes both. */
export async function openTemplateAndData(
  { files: [templatePath, dataPath = "-"], limits }: Invocation,
): Promise<{ template: CompiledTemplate; source: Input; data: Input }> {
  if (templatePath === "-" && dataPath === "-") {
    throw badUsage("The template and the data cannot both be standard input.");
  }
  const source = new Input(templatePath);
  if (/\.(csv|tsv|jsonl?)$/i.test(templatePath)) {
    throw badUsage(`The template comes first, and ${templatePath} looks like data.`);
  }
  const bytes = await source.bytes(resolveLimits(limits).template);
  return {
    template: withFile(source.name, () => compileTemplate(bytes, { limits })),
    source,
    data: new Input(dataPath),
  };
}
