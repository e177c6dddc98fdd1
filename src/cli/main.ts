import { quote, XmlError } from "../error.ts";
import { didYouMean } from "../nearest.ts";
import { VERSION } from "../version.ts";
import { badUsage, columns, type Command, describeFlags, readInvocation } from "./command.ts";
import { isClosedPipe, report, say } from "./messages.ts";
import { printText } from "./standard_streams.ts";

/** Each command is loaded only when it runs, which keeps start-up short. */
const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ command: Command }>]>([
  ["build", ["turn a table into XML, by a template", () => import("./build.ts")]],
  ["rows", ["read XML back to a table, by the same template", () => import("./rows.ts")]],
  ["init", ["draft a template from a table or a sample document", () => import("./init.ts")]],
  ["check", ["check that documents are well-formed", () => import("./check.ts")]],
  ["fmt", ["lay a document out", () => import("./fmt.ts")]],
  ["serve", ["serve templates and the playground over HTTP", () => import("./serve.ts")]],
]);

const STREAMS_AND_STATUS = "No file, or -, is standard input. Exit status: 0 done, 1 bad input, 2 bad usage.\n";

/** Runs the command line, and gives the exit status. */
export async function main(args: string[]): Promise<number> {
  const [name, ...rest] = args[0] === "help" ? [...args.slice(1), "--help"] : args;
  try {
    return await dispatch(name, rest) ?? 0;
  } catch (error) {
    if (isClosedPipe(error)) return 0;
    report(error);
    if (!(error instanceof XmlError && error.code === "option")) return 1;
    say(`See "rowtree ${COMMANDS.has(name) ? `${name} ` : ""}--help".`);
    return 2;
  }
}

async function dispatch(name: string | undefined, args: string[]): Promise<number | void> {
  if (name === "--version" || name === "-V") return printText(`rowtree ${VERSION}\n`);
  if (name === "--help" || name === "-h") return printText(overview());
  if (name === undefined) return (say(overview().trimEnd()), 2);
  const [summary, load] = COMMANDS.get(name) ?? [];
  if (!load) throw badUsage(`There is no command ${quote(name)}.${didYouMean(name, COMMANDS.keys())}`);
  const { command } = await load();
  const invocation = readInvocation(command, args);
  if (invocation) return command.run(invocation);
  return printText(
    `rowtree ${name}: ${summary}\n\nUsage: rowtree ${name} ${command.usage} [flags]\n\n${
      describeFlags(command)
    }\n${STREAMS_AND_STATUS}`,
  );
}

function overview(): string {
  const commands = columns([...COMMANDS].map(([name, [summary]]) => [name, summary]));
  return `rowtree ${VERSION}: rows in, nested XML out, and back again

Usage: rowtree COMMAND [files] [flags]

${commands}
Start with:
  rowtree init table.csv --group customer -o template.xml
  rowtree build template.xml table.csv -o out.xml

"rowtree COMMAND --help" lists a command's flags; --version shows the version.
${STREAMS_AND_STATUS}`;
}
