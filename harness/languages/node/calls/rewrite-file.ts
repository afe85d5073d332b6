// Makes a submitted file fit to be called. Every line keeps its number.
import type { TopLevelStatement } from "../../calls/top-level.ts";
import type { SourceFile } from "../../language.ts";
import type { Span } from "../../source-edits.ts";
import { type Initialiser, type NodeStatement, nodeTopLevelOf } from "./node-top-level.ts";

/** The global through which a file reaches the caller: see `Hooks` in runtime/loading.ts. */
const HOOKS = "globalThis.casejudgeHooks";

function replaceSpans<Part extends Span>(
  text: string,
  within: Span,
  parts: Part[],
  replace: (part: Part, written: string) => string,
): string {
  let replaced = "";
  let copiedUpTo = within.start;
  for (const part of parts) {
    replaced +=
      text.slice(copiedUpTo, part.start) + replace(part, text.slice(part.start, part.end));
    copiedUpTo = part.end;
  }
  return replaced + text.slice(copiedUpTo, within.end);
}

/** Its variables stay declared, since other statements may export or set them. */
function leftOut({ form, declares, isExported }: NodeStatement, written: string): string {
  const keyword = isExported ? "export var" : "var";
  const variables = form === "variables" && declares.length > 0 ? `${keyword} ${declares}` : "";
  return `;${variables};${written.replace(/[^\n]/g, "")}`;
}

/** If the statement throws, loading goes on with the next. */
function guarded(file: SourceFile, statement: NodeStatement, written: string): string {
  const place = `${JSON.stringify(file.name)}, ${statement.line}`;
  const attempt = (code: string): string =>
    `try { ${code} } catch (error) { ${HOOKS}.passOver(${place}, error); }`;
  if (statement.form === "action") return attempt(written);
  const guardValue = ({ isTakenApart, awaits }: Initialiser, value: string): string => {
    const body = `${attempt(`return (${value});`)} ${isTakenApart ? "return [];" : ""}`;
    return awaits ? `await (async () => { ${body} })()` : `(() => { ${body} })()`;
  };
  return replaceSpans(file.text, statement, statement.initialisers, guardValue);
}

/** Hands the caller all that the file declares, exported or not. */
function exposure({ name }: SourceFile, statements: NodeStatement[]): string {
  const names = new Set(statements.flatMap(({ declares }) => declares));
  const getters = [...names].map((declared) => `["${declared}", () => ${declared}]`);
  return `;${HOOKS}.expose(${JSON.stringify(name)}, [${getters.join(", ")}]);`;
}

/** Leaves the student's lines as they are, and so leaves nothing out. */
export function withExposureAtEnd(file: SourceFile): SourceFile {
  const added = exposure(file, nodeTopLevelOf(file).statements);
  return { name: file.name, text: `${file.text}\n${added}\n` };
}

export function rewriteFile(file: SourceFile, trials: Set<TopLevelStatement>): SourceFile {
  const { statements, hasSyntaxError } = nodeTopLevelOf(file);
  const { name, text } = file;
  if (hasSyntaxError) return withExposureAtEnd(file);
  const first = statements.find(({ form }) => form !== "directive");
  const whole = { start: 0, end: text.length };
  const rewritten = replaceSpans(text, whole, statements, (statement, written) => {
    if (statement.form === "directive") return written;
    const isLeftOut = statement.form === "mainGuard" || trials.has(statement);
    const code = isLeftOut ? leftOut(statement, written) : guarded(file, statement, written);
    return statement === first ? exposure(file, statements) + code : code;
  });
  return { name, text: rewritten };
}
