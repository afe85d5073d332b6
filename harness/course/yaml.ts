import { readFileSync } from "node:fs";
import { parseDocument, type SchemaOptions } from "yaml";
import { CourseError, codeOf, messageOf } from "../common/errors.ts";
import { shownPath, statIfPresent } from "../common/files.ts";
import { decodeText, doubtAbout, withLineFeeds } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";
import { MIB } from "../common/units.ts";

const LARGEST_MIB = 4;

interface TextReading {
  encoding?: string | undefined;
  warnings?: string[];
}

const refusal = (path: string, cause: string, remedy: string): CourseError =>
  new CourseError({ file: shownPath(path), cause, remedy });

/** Text that is pasted from a page or a word processor brings no-break spaces. */
export const withPlainSpaces = (text: string): string => text.replaceAll("\u00a0", " ");

/** A YAML file's text with LF line ends, however it was saved. */
export function readYamlText(path: string, { encoding, warnings }: TextReading): string {
  if ((statIfPresent(path)?.size ?? 0) > LARGEST_MIB * MIB) {
    throw refusal(path, `is over ${LARGEST_MIB} MiB`, "Make it smaller.");
  }
  let text: string;
  try {
    const decoded = decodeText(readFileSync(path), encoding);
    const doubt = doubtAbout(shownPath(path), decoded, encoding);
    if (doubt) warnings?.push(doubt);
    text = withLineFeeds(decoded.text);
  } catch (error) {
    const cause = `cannot be read (${codeOf(error) ?? messageOf(error)})`;
    throw refusal(path, cause, "Check that the file exists and may be read.");
  }
  if (looksBinary(text)) throw refusal(path, "is not a text file", "Save it as plain text.");
  return text;
}

/** A YAML file's data. An empty file is an empty map, and a key with no value is left out. */
export function readYamlData(
  path: string,
  options: SchemaOptions & TextReading & { rewrite?: (text: string) => string } = {},
): unknown {
  const { rewrite, encoding, warnings, ...schemaOptions } = options;
  const text = withPlainSpaces(readYamlText(path, { encoding, warnings }));
  const document = parseDocument(rewrite?.(text) ?? text, { merge: true, ...schemaOptions });
  const [error] = document.errors;
  if (error) {
    const cause = `is not valid YAML: ${error.message.split("\n")[0]?.replace(/:$/, "")}`;
    throw refusal(
      path,
      cause,
      error.code === "TAB_AS_INDENT"
        ? "Indent with spaces, not tabs."
        : "Check that line's indentation, quotes and brackets.",
    );
  }
  try {
    return document.toJS({ reviver: (_key: unknown, value: unknown) => value ?? undefined }) ?? {};
  } catch (error) {
    throw refusal(
      path,
      `is not valid YAML: ${messageOf(error)}`,
      "Put quotes around a value that starts with * or &.",
    );
  }
}
