import { join } from "node:path";
import { readText } from "../../common/text/decode.ts";
import { entriesOf } from "./entries.ts";
import type { PackageContext } from "./types.ts";

/** In English if there is one, and Markdown before LaTeX, which is shown as its source. */
export function readStatement(context: PackageContext): { statement: string; title?: string } {
  const rank = (name: string): number =>
    (/^problem\.(en\.)?\w+$/.test(name) ? 0 : 2) + (name.endsWith(".md") ? 0 : 1);
  const [file] = ["statement", "problem_statement"]
    .flatMap((folder) => entriesOf(join(context.folder, folder), context))
    .filter(({ name, isFolder }) => !isFolder && /^problem(\.[\w-]+)?\.(md|tex)$/.test(name))
    .sort((a, b) => rank(a.name) - rank(b.name));
  if (!file) return { statement: "" };
  const text = context.fillConstants(readText(file.path));
  if (file.name.endsWith(".md"))
    return { statement: text.replace(/\{\{(nextsample|remainingsamples)\}\}/g, "") };
  const title = /plainproblemname:(.*)/.exec(text)?.[1] ?? /\\problemname\{(.*)\}/.exec(text)?.[1];
  // Comments may hold notes on the solution.
  const shown = text.replace(/(?<!\\)%.*/g, "").trim();
  return { statement: shown.replace(/^/gm, "    "), title: title?.trim() || undefined };
}
