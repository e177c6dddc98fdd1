// What the playground needs of a table: its first rows to show, those rows again as a small table, and a draft.
import type { ResolvedLimits } from "../../limits.ts";
import { concatBytes } from "../../syntax/chunks.ts";
import { decodeUtf8 } from "../../syntax/utf8.ts";
import { jsonText } from "../../table/fields.ts";
import { TableDecoder } from "../../table/table_decoder.ts";
import { draftFromTable } from "../../template/draft/from_table.ts";
import { type Field, type Survey, surveyTable } from "../../template/draft/survey.ts";
import { type Flags, isOn, nameList, renderOptions, TABLE_FLAGS } from "../../template/flags.ts";
import { allChunks, countedBody, queryValues } from "../request.ts";

/** The page sends no more than this of a table. It is enough to tell a JSON wrapper from a first row. */
export const HEAD_LENGTH = 1_200_000;
const PREVIEW_ROWS = 200;
const MOST_GROUPS = 8;

const FLAGS: Flags = {
  ...TABLE_FLAGS,
  group: { value: "A,B", help: "columns to group by" },
  cut: { help: "the body is only the table's start" },
};

export async function previewTable(
  request: Request,
  { bodyLimit, limits }: { bodyLimit: number; limits: ResolvedLimits },
): Promise<object> {
  const values = queryValues(request, FLAGS);
  const bytes = concatBytes(await allChunks(countedBody(request, Math.min(bodyLimit, HEAD_LENGTH))));
  const notes: string[] = [];
  const options = {
    ...renderOptions(values),
    limits,
    isCutOff: isOn(values, "cut"),
    onNote: (note: string) => notes.push(note),
  };
  const survey = surveyTable(bytes, options);
  const draft = draftFromTable(survey, (nameList(values, "group") ?? []).slice(0, MOST_GROUPS));
  const isPart = options.isCutOff || survey.rowCount > PREVIEW_ROWS;
  const count = Math.min(survey.rowCount - Number(options.isCutOff), PREVIEW_ROWS);
  const rows = Array.from({ length: count }, (_, row) => survey.fields.map((field) => shownText(survey, field, row)));
  return {
    template: draft.template,
    notes: [...notes, ...draft.notes],
    columns: survey.fields.map(({ path, items }) => ({ name: path.join("."), isList: items !== undefined })),
    rows,
    lines: survey.lines && [...survey.lines.subarray(0, count)],
    // The whole table is previewed where it is small.
    part: !isPart
      ? undefined
      : survey.objects
      ? `[\n${survey.objects.slice(0, count).map(jsonText).join(",\n")}\n]`
      : linesBefore(
        decodeUtf8(new TableDecoder({ encoding: options.encoding }).decode(bytes, false)),
        survey.lines![count],
      ),
  };
}

function shownText(survey: Survey, field: Field, row: number): string {
  return field.items ? "[…]" : survey.textAt(field, row).slice(0, 200);
}

function linesBefore(text: string, line: number): string {
  const lineEnd = /\r\n?|\n/g;
  while (--line > 0 && lineEnd.test(text));
  return text.slice(0, lineEnd.lastIndex);
}
