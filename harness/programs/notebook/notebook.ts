import { z } from "zod";
import { withLineFeeds } from "../../common/text/decode.ts";
import { listed } from "../../common/words.ts";
import { unusableSource } from "../errors.ts";
import { cellAsPython } from "./cell.ts";

const lines = z.union([z.string(), z.array(z.string()).transform((parts) => parts.join(""))]);
const optionalName = z.string().nullish().catch(undefined);

// Up to nbformat 3, cells lie in worksheets, keep their code in `input` and name their language.
const cellSchema = z.object({
  cell_type: z.enum(["code", "markdown", "raw", "heading"]),
  source: lines.nullish(),
  input: lines.nullish(),
  language: optionalName,
});
const notebookSchema = z.object({
  cells: z.array(cellSchema).optional(),
  worksheets: z.array(z.object({ cells: z.array(cellSchema) })).optional(),
  metadata: z
    .object({
      kernelspec: z.object({ language: optionalName, name: optionalName }).optional(),
      language_info: z.object({ name: optionalName }).optional(),
    })
    .optional()
    .catch(undefined),
});
type Notebook = z.infer<typeof notebookSchema>;
type Cell = z.infer<typeof cellSchema>;

/** Colab names the kernel of an R notebook, and not always its language. */
const R_KERNEL = "ir";

/** No Python program starts with a dictionary that has a notebook's keys. */
export const looksLikeNotebook = (text: string): boolean =>
  /^\s*\{\s*"(cells|metadata|nbformat|nbformat_minor|worksheets)"\s*:/.test(text);

const STRING_OR_ODD_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*")|NaN|-?Infinity/g;

/** Python writes NaN and Infinity into a cell's output, though JSON has neither. */
function parseAsPythonDoes(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return JSON.parse(json.replace(STRING_OR_ODD_NUMBER, (_, string = "null") => string));
  }
}

function parseNotebook(name: string, json: string): Notebook {
  const remedy = "Open it in Jupyter, save it and hand it in again.";
  if (json.trim() === "") throw unusableSource(name, "is empty");
  let data: unknown;
  try {
    data = parseAsPythonDoes(json);
  } catch {
    throw unusableSource(name, "is a damaged notebook: it is not valid JSON", remedy);
  }
  const notebook = notebookSchema.safeParse(data).data;
  if (notebook?.cells || notebook?.worksheets) return notebook;
  const cause = "is not a notebook: it has no list of cells of the known types";
  throw unusableSource(name, cause, remedy);
}

function languageOf({ metadata }: Notebook, codeCells: Cell[]): string {
  const { kernelspec, language_info } = metadata ?? {};
  const stated = kernelspec?.language || language_info?.name || codeCells[0]?.language;
  return stated || (kernelspec?.name === R_KERNEL ? "R" : "python");
}

/** The code cells, in order, as one program. Throws a CourseError if that cannot be had. */
export function notebookAsPython(name: string, json: string): { text: string; guesses: string[] } {
  const notebook = parseNotebook(name, json);
  const cells = notebook.cells ?? notebook.worksheets?.flatMap((sheet) => sheet.cells) ?? [];
  const codeCells = cells.filter((cell) => cell.cell_type === "code");
  const language = languageOf(notebook, codeCells);
  if (!/python/i.test(language)) {
    const remedy = "Only Python notebooks are graded. Hand in the code as a source file.";
    throw unusableSource(name, `is a notebook in ${language.slice(0, 40)}`, remedy);
  }
  const converted = codeCells.map(({ source, input }, index) =>
    cellAsPython(withLineFeeds(source ?? input ?? ""), index + 1),
  );
  const code = converted.map(({ text }) => text).filter((text) => text.trim() !== "");
  if (code.length === 0) throw unusableSource(name, "is a notebook with no code");
  const skipped = converted.flatMap((cell) => cell.skipped);
  const guess = `${name} was run as plain Python, without its ${listed(skipped)}.`;
  // A linter wants two blank lines around each definition.
  return { text: `${code.join("\n\n\n")}\n`, guesses: skipped.length > 0 ? [guess] : [] };
}
