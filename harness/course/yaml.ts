import { readFileSync } from "node:fs";
import { parseDocument, type SchemaOptions } from "yaml";
import { z } from "zod";
import { CourseError, codeOf, type Fault, messageOf } from "../common/errors.ts";
import { shownPath, statIfPresent } from "../common/files.ts";
import { decodeText, doubtAbout, withLineFeeds } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";
import { MIB } from "../common/units.ts";
import { suggest } from "../common/words.ts";

const LARGEST_MIB = 4;

/** The known keys go into the issue's message, where `faultsOf` finds the nearest. */
export const strictMap = <Shape extends z.ZodRawShape>(
  shape: Shape,
  ifNoMap?: string,
): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ code }) => (code === "unrecognized_keys" ? Object.keys(shape).join(" ") : ifNoMap),
  });

const KINDS: Record<string, string> = {
  object: "keys with values (key: value, with a space after the colon)",
  record: "keys with values (key: value, with a space after the colon)",
  array: "a list, such as [a, b]",
  string: "text",
  number: "a number",
  boolean: "true or false",
};

/** Gives the file, with its line if that is known, that holds the value under these keys. */
type Locate = (keys: PropertyKey[]) => string;

const SHOWN_VALUE_LENGTH = 60;

/** Of the forms that a value may take, the faults of the only one whose type it has. */
function issuesOfNearestForm(union: z.core.$ZodIssueInvalidUnion): z.core.$ZodIssue[] | undefined {
  const isInside = ({ path, code }: z.core.$ZodIssue): boolean =>
    path.length > 0 || code === "unrecognized_keys";
  const [nearest, rival] = union.errors.filter((issues) => issues.every(isInside));
  if (rival) return undefined;
  return nearest?.map((issue) => ({ ...issue, path: [...union.path, ...issue.path] }));
}

function remedyFor(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_value") return suggest(String(issue.input), issue.values.map(String));
  const kind = issue.code === "invalid_type" && issue.message === "" && KINDS[issue.expected];
  return kind ? `Give ${kind}.` : issue.message || "Give another value.";
}

function faultsOf(issue: z.core.$ZodIssue, locate: Locate, firstShownKey: number): Fault[] {
  const place = z.core.toDotPath(issue.path.slice(firstShownKey));
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({
      file: locate([...issue.path, key]),
      cause: `unknown key "${key}"${place && ` in ${place}`}`,
      remedy: suggest(key, issue.message.split(" ")),
    }));
  }
  const inner = issue.code === "invalid_union" && issuesOfNearestForm(issue);
  if (inner) return inner.flatMap((nested) => faultsOf(nested, locate, firstShownKey));
  const subject = place || (issue.path.length > 0 ? "this item" : "the file");
  const value = JSON.stringify(issue.input)?.slice(0, SHOWN_VALUE_LENGTH);
  const cause = `${subject} ${value === undefined ? "is missing" : `cannot be ${value}`}`;
  return [{ file: locate(issue.path), cause, remedy: remedyFor(issue) }];
}

/**
 * Throws a CourseError with every way in which `data`, read from `path`, departs from the schema.
 * `locateItem` is for a list, whose items are then known by their lines rather than their indexes.
 */
export function checkShape<T>(
  path: string,
  data: unknown,
  schema: z.ZodType<T>,
  locateItem?: Locate,
): T {
  const parsed = schema.safeParse(data, {
    reportInput: true,
    // Left blank, so that a schema's own message can be told from none.
    error: ({ code }) => (code === "invalid_type" ? { message: "" } : undefined),
  });
  if (parsed.success) return parsed.data;
  const locate = locateItem ?? (() => shownPath(path));
  const firstShownKey = locateItem ? 1 : 0;
  throw new CourseError(
    ...parsed.error.issues.flatMap((issue) => faultsOf(issue, locate, firstShownKey)),
  );
}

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
