import { type Document, isMap, isNode, isScalar, LineCounter } from "yaml";
import { CourseError, collectFaults, type Fault, messageOf } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import type { ListedCase } from "../listed-case.ts";
import { checkShape } from "../shape.ts";
import { readYamlText, withPlainSpaces } from "../yaml.ts";
import { describeCase } from "./describe-case.ts";
import { parseWithCode, writeReturnsAsCode } from "./parse-with-code.ts";
import { caseListSchema, type WrittenCase } from "./schema.ts";
import { findSlips } from "./slips.ts";

export interface ListReading {
  /** The problem's folder. */
  folder: string;
  encoding: string | undefined;
  warnings: string[];
}

interface ParsedList {
  cases: WrittenCase[];
  /** The file and the line of the value under these keys. */
  locate(keys: PropertyKey[]): string;
}

const QUOTE_IT = "Put quotes around text that holds a colon, or starts with a sign.";

const SYNTAX_REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces, not tabs.",
  BAD_DQ_ESCAPE: "Use single quotes around text with backslashes, such as a regular expression.",
  DUPLICATE_KEY: 'Start each case with "- ", and give each key once.',
  MULTIPLE_DOCS: 'Remove the "---", and keep all cases in one list.',
  BLOCK_AS_IMPLICIT_KEY: `Check the indentation. ${QUOTE_IT}`,
  BAD_SCALAR_START: QUOTE_IT,
  TAG_RESOLVE_FAILED: QUOTE_IT,
};

/** Many cases may share one anchor, while aliases of aliases must not fill the memory. */
const MOST_ALIASES = 10_000;

/** Where the value under `keys` starts, or else the nearest that encloses it. */
function offsetOf(document: Document, keys: PropertyKey[]): number {
  if (keys.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === keys.at(-1))?.key
    : document.getIn(keys, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, keys.slice(0, -1));
}

function parseList(path: string, text: string, warnings: string[]): ParsedList {
  const lineCounter = new LineCounter();
  for (const { index } of text.matchAll(/(?<![^\n])/g)) lineCounter.addNewLine(index);
  const document = parseWithCode(text);
  const lineAt = (offset: number): string =>
    `${shownPath(path)}, line ${lineCounter.linePos(offset).line}`;
  const locate = (keys: PropertyKey[]): string => lineAt(offsetOf(document, keys));

  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    // The parser often names what a tab led to, and not the tab.
    const line = text.split("\n")[lineCounter.linePos(error.pos[0]).line - 1] ?? "";
    const code = /^ *\t/.test(line) ? "TAB_AS_INDENT" : error.code;
    throw new CourseError({
      file: lineAt(error.pos[0]),
      cause: `is not valid YAML: ${error.message}`,
      remedy: SYNTAX_REMEDIES[code] ?? "Check that line's indentation, quotes and brackets.",
    });
  }
  const slips = findSlips(document, text).map((slip) => ({ ...slip, file: lineAt(slip.offset) }));
  const ambiguous = slips.filter(({ isAmbiguous }) => isAmbiguous);
  if (ambiguous.length > 0) throw new CourseError(...ambiguous);

  let data: unknown;
  try {
    writeReturnsAsCode(document);
    data = document.toJS({ maxAliasCount: MOST_ALIASES }) || [];
  } catch (error) {
    const alias = /(?<=[\s[,])\*/.exec(text);
    const cause = `is not valid YAML: ${messageOf(error)}`;
    throw new CourseError({ file: lineAt(alias?.index ?? 0), cause, remedy: QUOTE_IT });
  }
  const cases = checkShape(path, data, caseListSchema, locate);
  warnings.push(...slips.map(({ file, cause, remedy }) => `${file}: ${cause}. ${remedy}`));
  return { cases, locate };
}

/** A no-break space may be part of a case's text, so it is replaced only if it breaks the list. */
function parseListAsPasted(path: string, text: string, warnings: string[]): ParsedList {
  try {
    return parseList(path, text, warnings);
  } catch (error) {
    if (withPlainSpaces(text) === text) throw error;
    return parseList(path, withPlainSpaces(text), warnings);
  }
}

/** The cases of a cases.yaml, in its order. Throws a CourseError with the fault of each. */
export async function readCaseList(path: string, reading: ListReading): Promise<ListedCase[]> {
  const { folder, warnings } = reading;
  const { cases, locate } = parseListAsPasted(path, readYamlText(path, reading), warnings);
  const faults: Fault[] = [];
  const listed: ListedCase[] = [];
  for (const [index, written] of cases.entries()) {
    const place = { folder, locate: (...keys: PropertyKey[]) => locate([index, ...keys]) };
    const name = written.name ?? `secret/${index + 1}`;
    await collectFaults(faults, () => listed.push(describeCase(name, written, place)));
  }
  if (faults.length > 0) throw new CourseError(...faults);
  return listed;
}
