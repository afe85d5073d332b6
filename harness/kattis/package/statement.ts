import { join } from "node:path";
import { readText } from "../../common/text/decode.ts";
import { entriesOf } from "./entries.ts";
import type { PackageContext } from "./types.ts";

function preference(name: string): number {
  const isEnglish = /^problem\.(en\.)?\w+$/.test(name);
  return 2 * Number(isEnglish) + Number(name.endsWith(".md"));
}

/** In English if there is one, and Markdown before LaTeX, which is shown as its source. */
export function readStatement(context: PackageContext): { statement: string; title?: string } {
  const [file] = ["statement", "problem_statement"]
    .flatMap((folder) => entriesOf(join(context.folder, folder), context))
    .filter(({ name, isFolder }) => !isFolder && /^problem(\.[\w-]+)?\.(md|tex)$/.test(name))
    .sort((a, b) => preference(b.name) - preference(a.name));
  if (!file) return { statement: "" };
  const text = context.fillConstants(readText(file.path));
  if (file.name.endsWith(".md"))
    return { statement: text.replace(/\{\{(nextsample|remainingsamples)\}\}/g, "") };
  const title = /plainproblemname:(.*)/.exec(text)?.[1] ?? /\\problemname\{(.*)\}/.exec(text)?.[1];
  // Comments may hold notes on the solution.
  const shown = text.replace(/(?<!\\)%.*/g, "").trim();
  // Indented, it is a code block in Markdown.
  return { statement: shown.replace(/^/gm, "    "), title: title?.trim() || undefined };
}
